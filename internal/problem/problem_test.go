package problem_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestAnArcAllowsTheSameFromEitherEnd(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p := testkit.Ruled(rng, 4)
		if testkit.AddCalendars(rng, p); p.Validate() != nil {
			continue
		}
		pr := problem.New(p)
		for i := range pr.Arcs {
			for range 30 {
				a, from, to := &pr.Arcs[i], problem.Time(rng.IntN(25)), problem.Time(rng.IntN(25))
				if (to >= pr.FirstAfter(a, from)) != (from <= pr.LastBefore(a, to)) {
					t.Fatalf("seed %d: %+v from %d to %d", seed, a, from, to)
				}
			}
		}
	}
}
