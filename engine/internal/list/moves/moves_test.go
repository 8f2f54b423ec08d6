package moves

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// network returns a project of unit activities, with the given predecessors.
func network(preds ...[]int) *model.Project {
	p := &model.Project{}
	for j, list := range preds {
		a := model.Activity{ID: fmt.Sprint(j), Duration: 1}
		for _, i := range list {
			a.After = append(a.After, model.Link{From: i})
		}
		p.Activities = append(p.Activities, a)
	}
	return p
}

func TestEveryMoveKeepsPrecedenceOrder(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		p, rng := testkit.DrawProject(t), testkit.DrawRand(t)
		program := kerneltest.Compile(t, p, kernel.Auto)
		in := program.Instance()
		m := New(in, rand.NewPCG(rng.Uint64(), 0))
		sampler := NewSampler(m, program, flat.Goal(rng.IntN(2)))
		list, a, b := program.NewStarts(), program.NewStarts(), program.NewStarts()
		m.Shuffle(a)
		m.Shuffle(b)
		for _, move := range []func(){
			func() { m.Shuffle(list) },
			func() { m.LeftMoves(list, 5) },
			func() { m.Swaps(list, a, 5) },
			func() { m.Recombine(list, a, b) },
			func() { sampler.Sample(list, 0.02) },
			func() { sampler.Greedy(list) },
		} {
			move()
			flattest.SourceList(t, p, in, list)
		}
	})
}

func TestNeighbourhoods(t *testing.T) {
	m := New(flattest.Flatten(t, network(nil, []int{0}, nil, nil)), rand.NewPCG(1, 1))
	for name, c := range map[string]struct {
		move func(list []int32)
		want []string
	}{
		"left move": {func(l []int32) { m.LeftMoves(l, 1) }, []string{"[0 1 3 2]", "[0 2 1 3]", "[0 3 1 2]", "[2 0 1 3]", "[3 0 1 2]"}},
		// 1 and 2 start together, and 0 can pass no one.
		"2-swap": {func(l []int32) { m.Swaps(l, []int32{0, 1, 1, 2}, 1) }, []string{"[0 1 3 2]", "[0 3 2 1]"}},
	} {
		seen := map[string]bool{}
		for range 300 {
			list := []int32{0, 1, 2, 3}
			c.move(list)
			seen[fmt.Sprint(list)] = true
		}
		delete(seen, "[0 1 2 3]") // the tries may run out
		if got := slices.Sorted(maps.Keys(seen)); !slices.Equal(got, c.want) {
			t.Errorf("%s reaches %v, want %v", name, got, c.want)
		}
	}
}

func TestAChainHasNoMove(t *testing.T) {
	m := New(flattest.Flatten(t, network(nil, []int{0}, []int{1})), rand.NewPCG(1, 1))
	list := []int32{0, 1, 2}
	m.LeftMoves(list, 3)
	m.Swaps(list, []int32{0, 1, 2}, 3)
	if !slices.Equal(list, []int32{0, 1, 2}) {
		t.Errorf("the chain became %v", list)
	}
}

// plainRecombine is Figure 6, step by step.
func plainRecombine(in *flat.Instance, rng *rand.PCG, a, b []int32) (child []int32) {
	var positions []int
	var coins uint64
	for at := range b {
		if at%64 == 0 {
			coins = rng.Uint64()
		}
		if coins>>(at%64)&1 == 1 {
			positions = append(positions, at)
		}
	}
	draft, next := slices.Clone(b), 0
	for _, j := range a {
		if slices.Contains(positions, slices.Index(b, j)) {
			draft[positions[next]] = j
			next++
		}
	}
	var add func(j int32)
	add = func(j int32) {
		if !slices.Contains(child, j) {
			for _, arc := range in.Pred.Of(j) {
				add(arc.Other)
			}
			child = append(child, j)
		}
	}
	for _, j := range draft {
		add(j)
	}
	return child
}

func TestRecombineEqualsPlain(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		in, rng := flattest.Flatten(t, testkit.DrawProject(t)), testkit.DrawRand(t)
		m := New(in, rand.NewPCG(rng.Uint64(), 0))
		child, a, b := make([]int32, in.N), make([]int32, in.N), make([]int32, in.N)
		for range 4 {
			m.Shuffle(a)
			if m.Shuffle(b); rng.IntN(2) == 0 {
				copy(b, a)
				m.LeftMoves(b, rng.IntN(4))
			}
			stream := *m.rng
			m.Recombine(child, a, b)
			if want := plainRecombine(in, &stream, a, b); !slices.Equal(child, want) || stream != *m.rng {
				t.Fatalf("child %v, want %v", child, want)
			}
		}
	})
}

func TestSamplingFollowsEquation5(t *testing.T) {
	p := network(nil, nil, nil)
	for j, cash := range []model.Money{100_000, 300_000, 400_000} { // regrets 3, 1 and 0, in 100,000s
		p.Activities[j].Cash = cash
	}
	program := kerneltest.Compile(t, p, kernel.Auto)
	s := NewSampler(New(program.Instance(), rand.NewPCG(1, 1)), program, flat.WeightedStarts)
	const draws = 20_000
	list, first := make([]int32, 3), make([]float64, 3)
	for range draws {
		s.Sample(list, 0.1)
		first[list[0]] += 1.0 / draws
	}
	for j, want := range []float64{3.3 / 4.9, 1.3 / 4.9, 0.3 / 4.9} {
		if math.Abs(first[j]-want) > 0.01 {
			t.Errorf("activity %d came first with chance %.3f, want %.3f", j, first[j], want)
		}
	}
	if s.Greedy(list); !slices.Equal(list, []int32{0, 1, 2}) {
		t.Errorf("greedy list %v, want falling regret", list)
	}
}

func TestSamplingLeavesLargeCostsForLast(t *testing.T) {
	p := network(nil, nil, nil)
	p.Deadline = new(model.Time(100))
	for j, cash := range []model.Money{-400, -300, 500} {
		p.Activities[j].Cash = cash
	}
	program, list := kerneltest.Compile(t, p, kernel.Auto), make([]int32, 3)
	NewSampler(New(program.Instance(), rand.NewPCG(1, 1)), program, flat.WeightedStarts).Greedy(list)
	if !slices.Equal(list, []int32{2, 1, 0}) {
		t.Errorf("greedy list %v, want the payment and then rising costs", list)
	}
}
