package testkit

import (
	"flag"
	"math/rand/v2"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Check tests a property on the same cases every time. The flags -rapid.seed
// and -rapid.checks choose others.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(cases), "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
			defer func() { _ = f.Value.Set(f.DefValue) }()
		}
	}
	rapid.Check(t, property)
}

// DrawRand returns a random stream that rapid can replay.
func DrawRand(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// DrawProject returns a project with any feature, and with sizes on either
// side of each limit that a kernel has.
func DrawProject(t *rapid.T) *model.Project {
	rng := DrawRand(t)
	coin := func() bool { return rng.IntN(2) == 0 }
	shape := Shape{
		Activities:  1 + rng.IntN(rapid.IntRange(1, 70).Draw(t, "activities")+rng.IntN(40)),
		Resources:   oneOf(rng, 0, 1, 1, 2, 3, 4, 4, 5, 12, 40),
		Links:       oneOf(rng, 0, 1, 2, 3, 4, 12),
		MaxDuration: oneOf[model.Time](rng, 1, 4, 10, 16, 16, 17, 32, 33, 70, 200),
		MaxCapacity: oneOf(rng, 1, 3, 20, 127, 128, 300, 70_000, model.MaxUnits),

		ZeroDurations: coin(), Lags: coin(), Overtaking: coin(), Releases: coin(), Changes: coin(), Fixed: coin(),
	}
	t.Logf("%+v", shape)
	return Project(rng, shape)
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }
