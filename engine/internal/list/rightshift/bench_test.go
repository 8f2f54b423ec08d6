package rightshift

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// BenchmarkOutflows times a shift and a step of annealing beside a portable
// decode. Lists are random and vary, so that the shifter reuses little.
func BenchmarkOutflows(b *testing.B) {
	for _, size := range []struct{ activities, resources int }{{30, 4}, {120, 4}, {1500, 4}, {1500, 1000}, {100_000, 4}} {
		b.Run(fmt.Sprintf("n=%d/k=%d", size.activities, size.resources), func(b *testing.B) {
			f := generated(b, size.activities, size.resources)
			passes, decodes := make([]kernel.Pass, max(20_000/size.activities, 2)), []kernel.Pass(nil)
			for i := range passes {
				passes[i], decodes = f.pass(), append(decodes, kernel.Pass{List: f.program.NewStarts(), Start: f.program.NewStarts()})
				moves.New(f.in, f.rng).Shuffle(decodes[i].List)
			}
			runner, s := f.program.NewRunner(1), NewShifter(f.in)
			shift := func(i int) []int32 {
				start, _ := s.Shift(passes[i].Start, passes[i].Makespan, passes[i].List)
				return start
			}
			a := NewAnnealer(f.in, *f.rng, shift(0), stepsToCool)
			run := func(name string, work func(int)) {
				b.Run("op="+name, func(b *testing.B) {
					for i := 0; b.Loop(); i++ {
						work(i % len(passes))
					}
				})
			}
			run("decode", func(i int) { runner.Run(kernel.Forward, decodes[i:i+1]) })
			run("shift", func(i int) { shift(i) })
			run("anneal", func(int) { a.Step(0.5) })
		})
	}
}

// generated has costs on half its activities, and a deadline of 1.5 times a random list's makespan.
func generated(b *testing.B, activities, resources int) fixture {
	p, err := generate.Project(generate.Options{Activities: activities, Resources: resources, RF: 3 / float64(resources), RS: 0.2, Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for j := range p.Activities {
		p.Activities[j].Cash = model.Money(rng.IntN(20_001) - 10_000)
	}
	p.Deadline = new(model.Time(0))
	*p.Deadline = model.Time(newFixture(b, p, 1).pass().Makespan) * 3 / 2
	return newFixture(b, p, 1)
}
