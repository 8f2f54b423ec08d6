package decode

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestTheNetworkSortsAsCountingDoes(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		rng, project := testkit.DrawRand(t), testkit.DrawProject(t)
		if rng.IntN(6) == 0 {
			project = testkit.Project(rng, testkit.Shape{Activities: 1024>>rng.IntN(4) - rng.IntN(2)*rng.IntN(120), Links: 2, MaxDuration: 9})
		}
		program := kerneltest.Compile(t, project, kernel.Auto)
		in, count := program.Instance(), 1+rng.IntN(GroupSize(program.Instance()))
		from, got, want := NewSolutions(program, count), NewSolutions(program, count), NewSolutions(program, count)
		d := New(program, flat.LastFinish, nil)
		for _, key := range []kernel.Key{{For: kernel.Backward}, {}, {For: kernel.Backward, Finish: true}, {Finish: true}} {
			for _, s := range from {
				for j := range s.Start {
					s.Start[j] = rng.Int32N(2*in.Horizon + 1)
				}
			}
			if key.Finish {
				d.SortByStart(1-key.For, from)
				d.run(1-key.For, from)
			}
			d.sorter.sortAll(key, got, from)
			newSorter(program).sortAll(key, want, from)
			for i, s := range got {
				if !slices.Equal(s.List[:cap(s.List)], want[i].List[:cap(s.List)]) {
					t.Fatalf("%+v: list %v, want %v", key, s.List, want[i].List)
				}
			}
		}
	})
}
