package decode_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// bothPasses decodes one random list in full and in linear time.
func bothPasses(t rapid.TB, p *model.Project, seed uint64) (in *flat.Instance, full, linear *decode.Solution) {
	program := kerneltest.Compile(t, p, kernel.Auto)
	d, both := decode.New(program, flat.WeightedStarts, nil), decode.NewSolutions(program, 2)
	moves.New(program.Instance(), rand.NewPCG(seed, 1)).Shuffle(both[0].List)
	both[1].CopyFrom(both[0])
	d.Decode(both[:1])
	d.DecodeLinear(both[1])
	return program.Instance(), both[0], both[1]
}

func TestALinearPassOverAShortListIsAFullOne(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		if _, full, linear := bothPasses(t, testkit.DrawProject(t), testkit.DrawRand(t).Uint64()); !reflect.DeepEqual(full, linear) {
			t.Fatalf("got %+v, want %+v", linear, full)
		}
	})
}

func TestALinearPassLeavesTheFarPastAlone(t *testing.T) {
	p := testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{Activities: 8000, Resources: 3, MaxDuration: 9, MaxCapacity: 15})
	in, full, linear := bothPasses(t, p, 1)
	if faults := p.Check(in.Schedule(linear.Start)); len(faults) > 0 {
		t.Fatal(faults[0])
	}
	inThePast := func(s *decode.Solution) (count int) {
		for _, j := range s.List[7000:] {
			if len(in.Uses.Of(j)) > 0 && s.Start[j] < s.Makespan/8 {
				count++
			}
		}
		return count
	}
	if inThePast(linear) > 0 || inThePast(full) == 0 {
		t.Errorf("%d of the last activities start in the far past, and %d in a full pass", inThePast(linear), inThePast(full))
	}
}
