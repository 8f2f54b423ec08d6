package engine_test

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

var (
	tinyCount = flag.Int("tiny", 0, "hold that many tiny projects of each kind against enumeration, in place of the usual share")
	tinyFrom  = flag.Int("tiny-from", 0, "the number of the first tiny project")
)

// againstEnumeration solves seeded tiny projects under each objective. Each result must rank
// with the best of all schedules up to a horizon well past the solver's, and be proved.
func againstEnumeration(t *testing.T, usual int, draw func(*rand.Rand) (p *model.Project, horizon model.Time)) {
	if *tinyCount > 0 {
		usual = *tinyCount
	}
	tally := map[model.Status]int{}
	for number := *tinyFrom; number < *tinyFrom+usual; number++ {
		p, horizon := draw(rand.New(rand.NewPCG(uint64(number), 7)))
		for _, objective := range model.Objectives() {
			o := engine.Options{Objective: objective, Seed: uint64(number), Workers: 1 + number%2}
			if number%4 == 3 {
				o.Algorithm = engine.Exact
			}
			r, err := engine.Solve(context.Background(), p, o)
			if err != nil && !errors.Is(err, engine.ErrNoSchedule) {
				t.Fatalf("project %d, %v: %v", number, objective, err)
			}
			if fault := disagreement(p, r, horizon); fault != "" {
				t.Fatalf("project %d, %v: %s\n%+v\n%+v", number, objective, fault, r, p)
			}
			tally[r.Status]++
		}
	}
	t.Log(tally)
}

func disagreement(p *model.Project, r *model.Result, horizon model.Time) string {
	best := testkit.Enumerate(p, r.Objective, max(horizon, r.Makespan))
	switch {
	case best == nil && r.Status != model.StatusInfeasible:
		return "there is no schedule, but that is not proved"
	case best != nil && r.Status != model.StatusOptimal:
		return "there is an optimum, but it is not proved"
	case (len(r.Conflict) > 0) != (best == nil || r.Lateness > 0 || r.Shortfall > 0):
		return "a conflict is named just if something cannot be kept"
	case best != nil && r.Objective.Compare(p.Figures(r.Schedule, r.Deadline), p.Figures(best, r.Deadline)) != 0:
		return "enumeration ranks differently"
	}
	return ""
}

func TestRulesEqualEnumeration(t *testing.T) {
	againstEnumeration(t, 200, func(rng *rand.Rand) (*model.Project, model.Time) {
		p := testkit.Ruled(rng, 2+rng.IntN(4))
		return p, p.Horizon() + 3
	})
}

func TestMoneyEqualsEnumeration(t *testing.T) {
	againstEnumeration(t, 60, func(rng *rand.Rand) (*model.Project, model.Time) {
		p := testkit.Ruled(rng, 2+rng.IntN(2)+rng.IntN(12)/11)
		testkit.AddMoney(rng, p)
		return p, p.Horizon() + 4*model.Time(len(p.Activities))
	})
}

func TestCalendarsEqualEnumeration(t *testing.T) {
	againstEnumeration(t, 60, func(rng *rand.Rand) (*model.Project, model.Time) {
		for {
			p := testkit.Ruled(rng, 2+rng.IntN(3))
			if testkit.AddCalendars(rng, p); p.Validate() == nil {
				return p, 3*p.Horizon() + 21
			}
		}
	})
}
