package app

import (
	"errors"
	"io"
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

func TestATradeoffWithoutAResultFoundNoSchedule(t *testing.T) {
	for _, given := range [][]engine.TradeoffPoint{nil, {{}}} {
		for _, cause := range []error{nil, engine.ErrNoSchedule} {
			points, err := withAPoint(given, cause)
			unknown := len(points) == 1 && points[0].Result.Status == model.StatusUnknown
			if !errors.Is(err, engine.ErrNoSchedule) || !unknown {
				t.Fatalf("for %v and %v: got %v and %v", given, cause, points, err)
			}
			if err := format.WriteResult(io.Discard, "result.json", withoutCash(), points[0].Result); err != nil {
				t.Error(err)
			}
		}
	}
	if _, err := withAPoint(nil, io.EOF); !errors.Is(err, io.EOF) {
		t.Errorf("another error became %v", err)
	}
}
