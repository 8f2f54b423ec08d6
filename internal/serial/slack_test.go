package serial

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestSlackKeepsEveryRule(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 1500 {
		p := testkit.Ruled(rng, 6)
		if rng.IntN(2) == 0 {
			testkit.AddCalendars(rng, p)
		}
		if p.Validate() != nil {
			continue
		}
		s := New(problem.New(p), model.Makespan, 0, 0).ByRule()
		if s == nil {
			continue
		}
		latest, before := NewSlack(p, s).Latest(), p.Figures(s, problem.Never)
		after, faults := p.Figures(latest, problem.Never), p.Check(latest)
		if len(faults) > 0 || after.Makespan != before.Makespan || after.Lateness != before.Lateness {
			t.Fatalf("the latest starts %v of %v have the faults %q and %+v, in %+v", latest, s, faults, after, p)
		}
		slack := NewSlack(p, latest)
		for j, a := range p.Activities {
			moved := slices.Clone(latest)
			for moved[j] = 0; len(p.Check(moved)) > 0; {
				moved[j]++
			}
			want := moved[j]
			moved[j] = slack.Earliest(j)
			limitsItself := slices.ContainsFunc(a.Within, func(l model.Link) bool { return l.From == j })
			if len(p.Check(moved)) > 0 || moved[j] != want && !limitsItself {
				t.Fatalf("%d could start at %d, not %d, in %v of %+v", j, want, moved[j], latest, p)
			}
		}
	}
}
