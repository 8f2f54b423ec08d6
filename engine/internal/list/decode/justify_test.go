package decode_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestJustifyAndDecodeBackwardArePartsOfFBI(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		in, err := flat.New(testkit.DrawProject(t))
		if err != nil {
			t.Fatal(err)
		}
		program, err := kernel.Compile(in, kernel.Auto)
		if err != nil {
			t.Fatal(err)
		}
		d, all := decode.New(program, flat.LastFinish, rightshift.ShifterFor(program.Instance())), decode.NewSolutions(program, 3)
		want, secondPass, backward := all[0], all[1], all[2]
		moves.New(in, rand.NewPCG(testkit.DrawRand(t).Uint64(), 0)).Shuffle(want.List)
		secondPass.CopyFrom(want)
		d.ImprovePlain(all[:1])

		d.Decode(all[1:2])
		first := secondPass.Makespan
		finish, ordered := slices.Clone(secondPass.Start), true
		for j := range int32(in.N) {
			finish[j] += in.Duration[j]
			for _, a := range in.Pred.Of(j) {
				ordered = ordered && finish[a.Other] <= finish[j]
			}
		}
		if d.Justify(all[1:2]); !secondPass.SameSchedule(want) {
			t.Fatalf("Justify gives %v, want %v", secondPass.Start, want.Start)
		}

		copy(backward.Start, finish)
		d.SortByStart(kernel.Backward, all[2:])
		backward.Makespan = first
		if d.DecodeBackward(all[2:]); ordered && backward.Makespan <= first && !backward.SameSchedule(want) {
			t.Fatalf("DecodeBackward gives %v, want %v", backward.Start, want.Start)
		}
	})
}
