package phases

import (
	"context"
	"testing"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Allocations are recorded one by one, so unlike samples of time they show the same stacks on every run.
func TestTheEnginesOwnStacksHavePhases(t *testing.T) {
	p, err := generate.Project(generate.Options{Activities: 30, Resources: 4, NC: 1.5, RF: 1, RS: 0.2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := Workload{
		Projects: []*model.Project{p}, Algorithms: []engine.Algorithm{engine.Auto, engine.Exact},
		Options: engine.Options{Schedules: 300, Workers: 1},
	}
	allocations, err := w.Allocations(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	seen := map[phase.Phase]bool{}
	for _, s := range allocations.Sample {
		seen[phase.Of(stack(s))] = true
	}
	for _, want := range []phase.Phase{phase.SetUp, phase.Relax, phase.Select, phase.Prove} {
		if !seen[want] {
			t.Errorf("no allocation is in the phase %s: only %v", want, seen)
		}
	}
}
