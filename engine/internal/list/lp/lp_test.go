package lp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func sameBits(a, b []float32) bool {
	return slices.EqualFunc(a, b, func(x, y float32) bool { return math.Float32bits(x) == math.Float32bits(y) })
}

func TestEveryKernelIteratesBitForBit(t *testing.T) {
	iteratesAsThePlainTwin(t, func(*rapid.T, *matrix) {})
}

func iteratesAsThePlainTwin(t *testing.T, prepare func(*rapid.T, *matrix)) {
	testkit.Check(t, 60, func(t *rapid.T) {
		in, rng := flattest.Flatten(t, testkit.DrawProject(t)), testkit.DrawRand(t)
		_, length := in.EarliestStarts()
		deadline := int(length) + 1 + rng.IntN(int(in.Horizon)+1)
		p := &Problem{In: in, Weight: in.Weight, Deadline: deadline, Horizon: 1 + rng.IntN(deadline)}
		periods, steps := 1+rng.IntN(100), 1+rng.IntN(20)
		want := New(p, periods, kernel.Portable)
		want.Iterate(steps)
		for _, kind := range kernel.Available()[1:] {
			got := New(p, periods, kind)
			prepare(t, got.matrix)
			got.StepOn(1 + rng.IntN(4))
			if got.Iterate(steps - 1); !sameBits(got.values, want.values) || !sameBits(got.shares, want.shares) {
				t.Fatalf("%s differs from the plain twin", kind)
			}
		}
	})
}

// tiny returns a project with any features, and a deadline that can be met.
func tiny(rng *rand.Rand) (p *model.Project, shortest model.Time) {
	shape := testkit.Tiny(rng)
	shape.Resources, shape.Overtaking, shape.Outflows = 1+rng.IntN(2), rng.IntN(2) == 0, rng.IntN(2) == 0
	shape.MaxDuration = model.Time(2 + rng.IntN(4))
	p = testkit.Project(rng, shape)
	scale := []model.Money{1, 1, 100, 1e11}[rng.IntN(4)]
	for j := range p.Activities {
		p.Activities[j].Cash = p.Activities[j].Cash*scale + model.Money(rng.IntN(2))
	}
	shortest = p.Makespan(testkit.Optimum(p, model.Makespan))
	p.Deadline = new(shortest + model.Time(rng.IntN(4)))
	return p, shortest
}

// anyRelaxation is at any stage, on any grid, and at times has its prices disturbed.
func anyRelaxation(rng *rand.Rand, p *Problem) *Relaxation {
	p.Horizon = max(p.Deadline-rng.IntN(2)*rng.IntN(p.Deadline+1), 1)
	r := New(p, []int{100, 100, 1 + rng.IntN(8)}[rng.IntN(3)], kernel.Available()[len(kernel.Available())-1])
	if r.Iterate(rng.IntN(2000)); rng.IntN(3) == 0 {
		r = r.Refined(1 + rng.IntN(100))
		r.Iterate(rng.IntN(3))
	}
	if rng.IntN(4) == 0 {
		for _, price := range slices.Concat(r.link, r.load) {
			for i := range r.valuesOf(price) {
				r.valuesOf(price)[i] += (rng.Float32() - 0.25) / 16
			}
		}
	}
	return r
}

func TestTheBoundNeverCutsOffTheBestCash(t *testing.T) {
	raised, met := 0, 0
	testkit.Check(t, 1500, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		project, _ := tiny(rng)
		in, best := flattest.Flatten(t, project), testkit.Optimum(project, model.Cash)
		var least int64
		for j, source := range in.Source {
			least += in.Weight[j] * int64(best[source])
		}
		p := &Problem{In: in, Weight: in.Weight, Deadline: int(in.Deadline)}
		bound := anyRelaxation(rng, p).Bound(p.Deadline)
		if bound*int64(in.Tick) > least || bound < p.IdealCost() {
			t.Fatalf("the bound %d is not between %d and the optimum %d", bound, p.IdealCost(), least)
		}
		if bound > p.IdealCost() {
			raised++
			if bound*int64(in.Tick) == least {
				met++
			}
		}
	})
	if raised < 300 || met < 50 {
		t.Errorf("the prices raised only %d bounds, and only %d of them to the optimum", raised, met)
	}
}

func TestNoDeadlineThatCanBeMetIsRuledOut(t *testing.T) {
	ruledOut := 0
	testkit.Check(t, 1000, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		project, shortest := tiny(rng)
		in := flattest.Flatten(t, project)
		least, best := LeastMakespan(in), int(shortest/in.Tick)
		if least > best {
			t.Fatalf("the least makespan %d is past the optimum %d", least, best)
		}
		r := anyRelaxation(rng, &Problem{In: in, Weight: make([]int64, in.N), Deadline: least})
		if r.Bound(best) > 0 || r.Bound(best+1) > 0 {
			t.Fatalf("the optimum %d is ruled out", best)
		}
		if r.Bound(least) > 0 {
			ruledOut++
		}
	})
	if ruledOut < 20 {
		t.Errorf("only %d deadlines were ruled out", ruledOut)
	}
}

func TestCheapestStartOfACoarseGridIsThatOfAllTicks(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		in := flattest.Flatten(t, testkit.Project(rng, testkit.Shape{
			Activities: 8, Resources: 2, Links: 2, MaxDuration: 30, MaxCapacity: 4, Lags: true, Overtaking: true, Outflows: true,
		}))
		r := anyRelaxation(rng, &Problem{In: in, Weight: in.Weight, Deadline: int(in.Horizon)})
		for j, w := range startRanges(in, r.Deadline) {
			p, want := r.newPricing(r.Deadline), math.Inf(1)
			p.excess = 0
			p.chargeCheapest(int32(j), w)
			for start := w.first; start <= w.last; start++ {
				want = min(want, p.costAt(int32(j), w, start))
			}
			if math.Abs(p.excess-want) > 1e-12*p.magnitude {
				t.Fatalf("activity %d is charged %v, want %v", j, p.excess, want)
			}
		}
	})
}

// queue has three activities of two ticks that need the same crew.
func queue(changes ...model.Change) *model.Project {
	p := &model.Project{Resources: []model.Resource{{ID: "crew", Capacity: 1, Changes: changes}}}
	for j, id := range []string{"small", "large", "middle"} {
		p.Activities = append(p.Activities, model.Activity{
			ID: id, Duration: 2, Release: 1, Cash: []model.Money{100, 500, 300}[j], Demands: []model.Demand{{Units: 1}},
		})
	}
	return p
}

func TestAQueueIsSolvedExactly(t *testing.T) {
	in := flattest.Flatten(t, queue())
	r := New(&Problem{In: in, Weight: in.Weight, Deadline: 10, Horizon: 10}, 10, kernel.Portable)
	r.Iterate(1000)
	if got, want := r.Bound(10), int64(500*1+300*3+100*5); got != want {
		t.Errorf("the bound is %d, want %d", got, want)
	}
	for j, quantiles := range r.Quantiles(10) {
		if want := []int32{5, 1, 3}[in.Source[j]]; slices.Min(quantiles[:]) != want || slices.Max(quantiles[:]) != want {
			t.Errorf("activity %d starts at %v, want %d", in.Source[j], quantiles, want)
		}
	}
}

func TestLeastMakespanCountsTheLoad(t *testing.T) {
	for want, p := range map[int]*model.Project{
		7:  queue(),
		10: queue(model.Change{From: 3, To: 6}),
		4:  queue(model.Change{From: 0, To: 9, Capacity: 2}),
	} {
		if got := LeastMakespan(flattest.Flatten(t, p)); got != want {
			t.Errorf("with %v it is %d, want %d", p.Resources[0].Changes, got, want)
		}
	}
}

func BenchmarkIterate(b *testing.B) {
	in := flattest.Flatten(b, testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{
		Activities: 120, Resources: 4, Links: 3, MaxDuration: 10, MaxCapacity: 20,
	}))
	for _, kind := range kernel.Available()[1:] {
		b.Run("kernel="+string(kind), func(b *testing.B) {
			r := New(&Problem{In: in, Weight: in.Weight, Deadline: 200, Horizon: 128}, 128, kind)
			for b.Loop() {
				r.Iterate(1)
			}
		})
	}
}
