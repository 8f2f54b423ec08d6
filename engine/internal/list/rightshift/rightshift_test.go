package rightshift

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// fixture is a project with costs, and a source of forward passes.
type fixture struct {
	project *model.Project
	in      *flat.Instance
	program *kernel.Program
	rng     *rand.PCG
}

// drawFixture draws a deadline from missed to a billion periods off, and
// sometimes changes of capacity near it.
func drawFixture(t *rapid.T) fixture {
	p, rng := testkit.DrawProject(t), testkit.DrawRand(t)
	for j := range p.Activities {
		if a := &p.Activities[j]; j == 0 || rng.IntN(2) == 0 {
			a.Cash = -a.Cash - 1
		}
	}
	horizon := p.Horizon()
	deadline := model.Time(rng.Int64N(int64([]model.Time{horizon/2 + 1, horizon + 1, 5*horizon + 1, model.MaxTime}[rng.IntN(4)])))
	for k := range p.Resources {
		if r := &p.Resources[k]; deadline > 4*horizon+20 && rng.IntN(2) == 0 {
			back := []model.Time{20, horizon + 11, deadline / 2}[rng.IntN(3)]
			r.Changes = append(r.Changes, model.Change{
				From: deadline - back, To: deadline - model.Time(rng.IntN(10)), Capacity: model.Units(rng.Int64N(int64(r.Capacity) + 1)),
			})
		}
	}
	p.Deadline = &deadline
	return newFixture(t, p, rng.Uint64())
}

func newFixture(t rapid.TB, p *model.Project, seed uint64) fixture {
	in := flattest.Flatten(t, p)
	program, err := kernel.Compile(in, kernel.Portable)
	if err != nil {
		t.Fatal(err)
	}
	return fixture{p, in, program, rand.NewPCG(seed, 0)}
}

// pass decodes a random list, and then replaces it with one for [Shifter.Shift].
func (f fixture) pass() kernel.Pass {
	passes := []kernel.Pass{{List: f.program.NewStarts(), Start: f.program.NewStarts()}}
	moves.New(f.in, f.rng).Shuffle(passes[0].List)
	f.program.NewRunner(1).Run(kernel.Forward, passes)
	a := NewAnnealer(f.in, *f.rng, passes[0].Start, 0)
	a.toward = a.later
	a.sortList()
	passes[0].List = a.list
	return passes[0]
}

// verify fails unless the starts are feasible, end by end, and have the given cost.
func (f fixture) verify(t *rapid.T, start []int32, end int32, cost int64) {
	schedule := f.in.Schedule(start)
	if faults := f.project.Check(schedule); faults != nil {
		t.Fatal(faults)
	}
	if makespan := f.project.Makespan(schedule); makespan > model.Time(end)*f.in.Tick {
		t.Fatalf("the schedule ends at %d, after tick %d", makespan, end)
	}
	if want := f.program.Cost(append(f.program.NewStarts()[:0], start...)); cost != want {
		t.Fatalf("cost %d, want %d", cost, want)
	}
}

func TestShiftIsFeasibleNoWorseAndForgetful(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		f := drawFixture(t)
		s := NewShifter(f.in)
		for range 3 {
			pass := f.pass()
			start, cost := s.Shift(pass.Start, pass.Makespan, pass.List)
			f.verify(t, start, max(pass.Makespan, f.in.Deadline), cost)
			if before := f.program.Cost(pass.Start); cost > before {
				t.Fatalf("the cost rose from %d to %d", before, cost)
			}
			if fresh, _ := NewShifter(f.in).Shift(pass.Start, pass.Makespan, pass.List); !slices.Equal(start, fresh) {
				t.Fatalf("a used shifter gives %v, and a new one %v", start, fresh)
			}
		}
	})
}

func TestAnnealingStaysFeasibleAndKeepsItsBest(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		f := drawFixture(t)
		pass := f.pass()
		start, least := NewShifter(f.in).Shift(pass.Start, pass.Makespan, pass.List)
		a, end := NewAnnealer(f.in, *f.rng, start, 1<<20), max(pass.Makespan, f.in.Deadline)
		for step := range 24 {
			if a.Step(1); step == 23 {
				a.Justify()
			}
			best, score := a.Best()
			overrun, cost := score.Overrun, score.Cost
			if f.in.Deadline+overrun > end || f.in.Deadline+overrun == end && cost > least {
				t.Fatalf("the best went from a cost of %d by %d to %d with an overrun of %d", least, end, cost, overrun)
			}
			least, end = cost, f.in.Deadline+overrun
			if step%6 == 5 {
				f.verify(t, a.start, end, a.cost)
				f.verify(t, best, end, cost)
			}
		}
	})
}

// The twin of the profile is the feasibility check, tried at every start.
func TestSlideFindsTheFurthestFeasibleStart(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		shape := testkit.Tiny(rng)
		shape.Resources, shape.MaxCapacity, shape.Overtaking, shape.Outflows = rng.IntN(8), 1<<rng.IntN(29), true, true
		p := testkit.Project(rng, shape)
		p.Activities[0].Cash, p.Deadline = -1, new(model.Time(rng.IntN(16)))
		f := newFixture(t, p, rng.Uint64())
		pass := f.pass()
		moved := newLoaded(f.in, pass.Start)
		moved.end = max(pass.Makespan, f.in.Deadline)
		for range 10 {
			j, d := rng.Int32N(int32(f.in.N)), []*direction{moved.later, moved.earlier}[rng.IntN(2)]
			want, trial := slices.Clone(moved.start), slices.Clone(moved.start)
			for ; trial[j] >= 0 && trial[j]+f.in.Duration[j] <= moved.end; trial[j] += d.sign {
				if p.Check(f.in.Schedule(trial)) == nil {
					want[j] = trial[j]
				}
			}
			if moved.slide(d, j); !slices.Equal(moved.start, want) {
				t.Fatalf("sliding %d by the sign %d gives %v, want %v", j, d.sign, moved.start, want)
			}
		}
	})
}

func TestLateSetIsTheCheapestClosure(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		in := flattest.Flatten(t, testkit.Project(rng, testkit.Shape{Activities: 1 + rng.IntN(11), Links: 3, MaxDuration: 1, Outflows: true}))
		weigh := func(holds func(int32) bool) (net int64, closed bool) {
			for j := range int32(in.N) {
				if holds(j) {
					if net += in.Weight[j]; slices.ContainsFunc(in.Succ.Of(j), func(a flat.Arc) bool { return !holds(a.Other) }) {
						return 0, false
					}
				}
			}
			return net, true
		}
		var least int64
		for set := range 1 << in.N {
			net, _ := weigh(func(j int32) bool { return set>>j&1 == 1 })
			least = min(least, net)
		}
		late := lateSet(in)
		if net, closed := weigh(func(j int32) bool { return late[j] }); net != least || !closed {
			t.Fatalf("%v has a net cash of %d, want a closed set with %d", late, net, least)
		}
	})
}

func mixed(t rapid.TB, activities int, deadline model.Time) fixture {
	shape := testkit.Shape{Activities: activities, Resources: 4, Links: 3, MaxDuration: 10, MaxCapacity: 20, Outflows: true}
	p := testkit.Project(rand.New(rand.NewPCG(1, 1)), shape)
	p.Deadline = &deadline
	return newFixture(t, p, 1)
}

func TestNothingIsAllocatedAfterSetUp(t *testing.T) {
	f := mixed(t, 60, 400)
	pass, s := f.pass(), NewShifter(f.in)
	a := NewAnnealer(f.in, *f.rng, pass.Start, 100)
	if count := testing.AllocsPerRun(1, func() {
		s.Shift(pass.Start, pass.Makespan, pass.List)
		for range 3 * stepsPerRound {
			a.Step(0.5)
		}
	}); count > 0 {
		t.Errorf("%v allocations", count)
	}
}

func TestAFarDeadlineTakesNoMoreMemory(t *testing.T) {
	f := mixed(t, 60, model.MaxTime)
	if words := len(newPackedLoad(f.in).words); words > 2*int(f.in.Horizon) {
		t.Errorf("%d words for a horizon of %d", words, f.in.Horizon)
	}
}

func TestAnnealingDoesNotReachTheMiddleOfAFarDeadline(t *testing.T) {
	p := &model.Project{
		Deadline: new(model.Time(1000)), Resources: []model.Resource{{ID: "crew", Capacity: 1}},
		Activities: []model.Activity{
			{ID: "a", Duration: 1, Cash: -1, Demands: []model.Demand{{Units: 1}}},
			{ID: "b", Duration: 1, Demands: []model.Demand{{Units: 1}}},
		},
	}
	if in := flattest.Flatten(t, p); !Reaches(in, []int32{999, 0}) || Reaches(in, []int32{999, 500}) {
		t.Error("it should reach the two ends alone")
	}
}
