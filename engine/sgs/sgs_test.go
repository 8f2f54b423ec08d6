package sgs_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func randomBatch(t testing.TB, p *model.Project, k sgs.Kernel, size int) (*sgs.Decoder, []*sgs.Solution) {
	t.Helper()
	d, err := sgs.NewDecoder(p, k)
	if err != nil {
		t.Fatal(err)
	}
	rng, batch := rand.NewPCG(1, 2), make([]*sgs.Solution, size)
	for i := range batch {
		batch[i] = d.NewSolution()
		batch[i].Shuffle(rng)
	}
	return d, batch
}

// outOfOrder is listed against its precedence order, in periods of two.
func outOfOrder() *model.Project {
	crew := []model.Demand{{Resource: 0, Units: 1}}
	return &model.Project{
		Resources: []model.Resource{{ID: "crew", Capacity: 1}},
		Activities: []model.Activity{
			{ID: "second", Duration: 2, Demands: crew, After: []model.Link{{From: 2}}},
			{ID: "other", Duration: 6, Demands: crew},
			{ID: "first", Duration: 4, Demands: crew},
		},
	}
}

func TestSetList(t *testing.T) {
	d, batch := randomBatch(t, outOfOrder(), sgs.Auto, 1)
	s := batch[0]
	if err := s.SetList([]int{2, 1, 0}); err != nil {
		t.Fatal(err)
	}
	for want, list := range map[string][]int{
		"2 entries for 3": {2, 1}, "is repeated": {2, 2, 0}, "3, is no activity": {2, 3, 0}, "0 is listed before its predecessor 2": {0, 1, 2},
	} {
		if err := s.SetList(list); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: error %v, want %q", list, err, want)
		}
	}
	d.Decode(batch)
	if !slices.Equal(s.AppendList(nil), []int{2, 1, 0}) || !slices.Equal(s.Schedule(), model.Schedule{10, 4, 0}) || s.Start(1) != 4 || s.Makespan() != 12 {
		t.Errorf("list %v, schedule %v, makespan %d", s.AppendList(nil), s.Schedule(), s.Makespan())
	}
	if schedules, placements := d.Counts(); schedules != 1 || placements != 3 {
		t.Errorf("%d schedules and %d placements, want 1 and 3", schedules, placements)
	}
}

func TestUnsafeBatchesPanic(t *testing.T) {
	d, own := randomBatch(t, outOfOrder(), sgs.Auto, 1)
	_, foreign := randomBatch(t, outOfOrder(), sgs.Auto, 1)
	for name, batch := range map[string][]*sgs.Solution{"foreign": foreign, "repeated": {own[0], own[0]}} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("a %s solution was decoded", name)
				}
			}()
			d.Decode(batch)
		}()
	}
}

func TestNoAllocationAfterSetUp(t *testing.T) {
	p := testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{Activities: 40, Resources: 6, Links: 5, MaxDuration: 40, MaxCapacity: 300, Changes: true})
	for _, k := range sgs.Kernels() {
		d, batch := randomBatch(t, p, k, 30)
		rng := rand.NewPCG(1, 1)
		if n := testing.AllocsPerRun(5, func() {
			batch[0].Shuffle(rng)
			d.Decode(batch)
			d.Improve(batch, model.Cash)
			d.ImprovePlain(batch, model.Makespan)
		}); n != 0 {
			t.Errorf("%s: %v allocations", k, n)
		}
	}
}
