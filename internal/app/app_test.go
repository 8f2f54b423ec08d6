package app

import (
	"context"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func withoutCash() *format.Document {
	return &format.Document{Project: &model.Project{Activities: []model.Activity{{ID: "a", Duration: 2}}}}
}

func TestAProjectWithoutCashIsSolvedForMakespan(t *testing.T) {
	switched := []string{"The project has no cash, so it was solved for makespan."}
	notes := map[model.Objective][]string{model.Cash: switched, model.Funding: switched, model.Makespan: nil}
	for asked, want := range notes {
		doc := withoutCash()
		r, err := Solve(t.Context(), doc, engine.Options{Objective: asked, Schedules: 10, Workers: 1})
		if err != nil || r.Objective != model.Makespan || !slices.Equal(doc.Notes, want) {
			t.Errorf("for %v: got %+v, %v and the notes %q", asked, r, err, doc.Notes)
		}
	}
}

func TestAnInterruptedTradeoffStillHasAPoint(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, cash := range []model.Money{0, 5, -5} {
		doc := withoutCash()
		doc.Project.Activities[0].Cash = cash
		points, err := Tradeoff(ctx, doc, engine.Options{})
		if err != nil || len(points) != 1 || points[0].Result.Makespan != 2 {
			t.Errorf("with cash of %v: got %v and %v", cash, points, err)
		}
	}
}
