package decode_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// plainDecode is the serial SGS on the project itself: it sees every link and
// resource, in periods, so it also tests what flattening leaves out.
func plainDecode(p *model.Project, list []int) model.Schedule {
	starts := make(model.Schedule, len(list))
	type cell struct {
		resource int
		at       model.Time
	}
	load := map[cell]model.Units{}
	hold := func(j int) {
		for _, d := range p.Activities[j].Demands {
			for t := range p.Activities[j].Duration {
				load[cell{d.Resource, starts[j] + t}] += d.Units
			}
		}
	}
	for k, r := range p.Resources {
		for _, c := range r.Changes {
			for t := c.From; t < c.To; t++ {
				load[cell{k, t}] = r.Capacity - c.Capacity
			}
		}
	}
	for j, a := range p.Activities {
		if starts[j] = a.Release; a.Fixed {
			hold(j)
		}
	}
	for _, j := range list {
		a := &p.Activities[j]
		if a.Fixed {
			continue
		}
		for _, l := range a.After {
			starts[j] = max(starts[j], starts[l.From]+p.Delta(j, l))
		}
		for t := starts[j]; t < starts[j]+a.Duration; t++ {
			for _, d := range a.Demands {
				if d.Units > 0 && load[cell{d.Resource, t}]+d.Units > p.Resources[d.Resource].Capacity {
					starts[j] = t + 1
				}
			}
		}
		hold(j)
	}
	return starts
}

func stretch(p *model.Project, by model.Time) {
	for j := range p.Activities {
		a := &p.Activities[j]
		a.Duration, a.Release = by*a.Duration, by*a.Release
		for i := range a.After {
			a.After[i].Lag *= by
		}
	}
	for _, r := range p.Resources {
		for i := range r.Changes {
			r.Changes[i].From, r.Changes[i].To = by*r.Changes[i].From, by*r.Changes[i].To
		}
	}
}

func TestDecodeEqualsPlainSGSOnTheProject(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		shape := testkit.Tiny(rng)
		shape.Activities, shape.Links, shape.Overtaking = 1+rng.IntN(30), rng.IntN(9), true
		shape.MaxCapacity = 1 + model.Units(rng.IntN(12))
		p := testkit.Project(rng, shape)
		stretch(p, 1+model.Time(rng.IntN(3)))
		program := kerneltest.Compile(t, p, kernel.Auto)
		in, batch := program.Instance(), decode.NewSolutions(program, 1)
		moves.New(in, rand.NewPCG(rng.Uint64(), 0)).Shuffle(batch[0].List)
		decode.New(program, flat.LastFinish, rightshift.ShifterFor(program.Instance())).Decode(batch)

		got, want := in.Schedule(batch[0].Start), plainDecode(p, flattest.SourceList(t, p, in, batch[0].List))
		if !slices.Equal(got, want) {
			t.Fatalf("starts %v, want %v", got, want)
		}
	})
}

// TestIncrementalFBIEqualsPlain feeds results back in, with small changes, so that much is recalled.
func TestIncrementalFBIEqualsPlain(t *testing.T) {
	var made, plainMade int64
	testkit.Check(t, 150, func(t *rapid.T) {
		p, rng := testkit.DrawProject(t), testkit.DrawRand(t)
		goal, size := flat.Goal(rng.IntN(2)), 1+rng.IntN(30)
		oracle := kerneltest.Compile(t, p, kernel.Textbook)
		program := kerneltest.Compile(t, p, kernel.Available()[1+rng.IntN(len(kernel.Available())-1)])
		plain, fast := decode.New(oracle, goal, rightshift.ShifterFor(oracle.Instance())), decode.New(program, goal, rightshift.ShifterFor(program.Instance()))
		fast.Remember()
		want, got := decode.NewSolutions(oracle, size), decode.NewSolutions(program, size)
		mover := moves.New(oracle.Instance(), rand.NewPCG(rng.Uint64(), 0))
		for range 4 {
			for i := range want {
				copy(want[i].List, want[rng.IntN(size)].List)
				mover.LeftMoves(want[i].List, rng.IntN(3))
				copy(got[i].List, want[i].List)
			}
			plain.ImprovePlain(want)
			fast.Improve(got)
			for i, s := range got {
				if !slices.Equal(s.List, want[i].List) || !s.SameSchedule(want[i]) || s.Score != want[i].Score || s.Makespan != want[i].Makespan {
					t.Fatalf("%s gives %+v, want %+v", program.Kind(), s, want[i])
				}
				flattest.SourceList(t, p, program.Instance(), s.List)
			}
			if faults := p.Check(fast.Schedule(got[0])); faults != nil {
				t.Fatal(faults)
			}
		}
		made, plainMade = made+fast.Placements, plainMade+plain.Placements
	})
	if made > plainMade*9/10 {
		t.Errorf("%d placements of %d: too little was recalled to test it", made, plainMade)
	}
}

// TestReleasedMemoryRecallsNothing gives one list to projects of one size, in which it means different things.
func TestReleasedMemoryRecallsNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	shape := testkit.Shape{Activities: 12, Resources: 1, MaxDuration: 9, MaxCapacity: 5}
	for i := range 60 {
		shape.Activities = 12 + i/20
		program := kerneltest.Compile(t, testkit.Project(rng, shape), kernel.Auto)
		d, want, got := decode.New(program, flat.WeightedStarts, rightshift.ShifterFor(program.Instance())), decode.NewSolutions(program, 1), decode.NewSolutions(program, 1)
		d.Remember()
		d.ImprovePlain(want)
		d.Improve(got)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("project %d gives %+v, want %+v", i, got[0], want[0])
		}
		d.Release()
	}
}

func TestFBINeverLosesAndOftenGains(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	p := testkit.Project(rng, testkit.Shape{Activities: 60, Resources: 3, Links: 2, MaxDuration: 9, MaxCapacity: 20})
	program := kerneltest.Compile(t, p, kernel.Auto)
	for _, goal := range []flat.Goal{flat.WeightedStarts, flat.LastFinish} {
		d, mover := decode.New(program, goal, rightshift.ShifterFor(program.Instance())), moves.New(program.Instance(), rand.NewPCG(3, 4))
		d.Remember()
		batch, gains := decode.NewSolutions(program, 1), 0
		for range 100 {
			mover.Shuffle(batch[0].List)
			d.Decode(batch)
			before := batch[0].Score
			d.Improve(batch)
			if before.Less(batch[0].Score) {
				t.Fatalf("%v: FBI went from %v to %v", goal, before, batch[0].Score)
			}
			if batch[0].Score.Less(before) {
				gains++
			}
		}
		if gains < 20 {
			t.Errorf("%v: FBI gained on only %d of 100 random lists", goal, gains)
		}
	}
}

func TestListByPriorityEqualsStableSort(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		program := kerneltest.Compile(t, testkit.DrawProject(t), kernel.Auto)
		in, spread := program.Instance(), int32(flat.MaxTicks)>>rng.IntN(30)
		priority, raised, want := make([]int32, in.N), make([]int32, in.N), make([]int32, in.N)
		for j := range int32(in.N) {
			priority[j] = rng.Int32N(spread)
			want[j], raised[j] = j, priority[j]
			for _, a := range in.Pred.Of(j) {
				raised[j] = max(raised[j], raised[a.Other])
			}
		}
		slices.SortStableFunc(want, func(a, b int32) int { return int(raised[a] - raised[b]) })
		if got := decode.ListByPriority(program, priority); !slices.Equal(got, want) {
			t.Fatalf("list %v, want %v", got, want)
		}
	})
}
