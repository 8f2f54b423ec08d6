package flat_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestImpliedLinksAreDropped(t *testing.T) {
	for name, c := range map[string]struct {
		middle, shortcut model.Link
		links            int
	}{
		"implied":            {model.Link{From: 1}, model.Link{From: 0}, 2},
		"a longer lag":       {model.Link{From: 1}, model.Link{From: 0, Lag: 9}, 3},
		"a chain that leads": {model.Link{From: 1, Type: model.SS, Lag: -1}, model.Link{From: 0}, 3},
		"the same pair":      {model.Link{From: 1}, model.Link{From: 1, Type: model.FF}, 2},
	} {
		in := flattest.Flatten(t, &model.Project{Activities: []model.Activity{
			{ID: "a", Duration: 2},
			{ID: "b", Duration: 3, After: []model.Link{{From: 0}}},
			{ID: "c", Duration: 1, After: []model.Link{c.middle, c.shortcut}},
		}})
		if len(in.Pred.Items) != c.links || len(in.Succ.Items) != c.links {
			t.Errorf("%s: links %v, want %d", name, in.Pred.Items, c.links)
		}
	}
}

// Large projects take the blockwise path. Random releases bring each link into play.
func TestDroppingLinksKeepsEarliestStarts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	p := testkit.Project(rng, testkit.Shape{Activities: 1800, Links: 14, MaxDuration: 5, Lags: true, Overtaking: true, ZeroDurations: true})
	for range 20 {
		for j := range p.Activities {
			p.Activities[j].Release = model.Time(rng.IntN(1 << rng.IntN(12)))
		}
		in := flattest.Flatten(t, p)
		if start, _ := in.EarliestStarts(); !slices.Equal(in.Schedule(start), p.EarliestStarts()) {
			t.Fatal("the earliest starts differ from the project's")
		}
	}
}

func TestAFarChangeDoesNotStretchTheHorizon(t *testing.T) {
	in := flattest.Flatten(t, &model.Project{
		Resources: []model.Resource{{ID: "crew", Capacity: 5, Changes: []model.Change{{From: 1, To: 7}, {From: 7, To: model.MaxTime, Capacity: 3}}}},
		Activities: []model.Activity{
			{ID: "a", Duration: 2, Demands: []model.Demand{{Units: 3}}},
			{ID: "b", Duration: 3, Demands: []model.Demand{{Units: 2}}},
		},
	})
	if in.Horizon != 12 {
		t.Errorf("horizon %d, want 12", in.Horizon)
	}
}

func TestHorizonLimit(t *testing.T) {
	p := &model.Project{}
	for j := range 3 {
		p.Activities = append(p.Activities, model.Activity{ID: fmt.Sprint(j), Duration: model.MaxTime - model.Time(j)})
	}
	if _, err := flat.New(p); err == nil || !strings.Contains(err.Error(), "limit of 1073741823") {
		t.Errorf("error %v, want one that names the limit", err)
	}
}
