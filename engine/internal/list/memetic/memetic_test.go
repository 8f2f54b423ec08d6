package memetic

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lp"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func newWorker(t *testing.T, p *model.Project, schedules int64) *worker.Worker {
	t.Helper()
	program := kerneltest.Compile(t, p, kernel.Auto)
	return worker.New(context.Background(), worker.Job{Program: program, TeamSize: 1, Budget: budget.Budget{Schedules: schedules}})
}

func random(activities int) *model.Project {
	return testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{
		Activities: activities, Resources: 3, Links: 2, MaxDuration: 9, MaxCapacity: 20,
	})
}

func TestAdmit(t *testing.T) {
	program := kerneltest.Compile(t, random(1), kernel.Auto)
	at := func(cost int64, start int32) *decode.Solution {
		return &decode.Solution{Start: append(program.NewStarts()[:0], start), Score: decode.Score{Cost: cost}}
	}
	for name, c := range map[string]struct {
		newcomer *decode.Solution
		want     []int64
		leftOver int64
	}{
		"worse than all":      {at(40, 90), []int64{10, 20, 30}, 40},
		"near a better one":   {at(15, 5), []int64{10, 20, 30}, 15},
		"near a worse one":    {at(5, 25), []int64{5, 10, 30}, 20},
		"far from all":        {at(15, 6), []int64{10, 15, 20}, 30},
		"as good as the last": {at(30, 90), []int64{10, 20, 30}, 30},
	} {
		p := newPopulation(program, []*decode.Solution{at(30, 40), at(10, 0), at(50, 60), at(20, 20)}, 3)
		p.spacing = 5
		leftOver := p.admit(c.newcomer)
		var costs []int64
		for _, m := range p.members {
			costs = append(costs, m.Score.Cost)
		}
		if !slices.Equal(costs, c.want) || leftOver.Score.Cost != c.leftOver {
			t.Errorf("%s: the members cost %v, and %d is left over", name, costs, leftOver.Score.Cost)
		}
	}
}

func TestThePeakIsWhereTheDonorWorksMost(t *testing.T) {
	p := random(4)
	for j := range p.Activities {
		p.Activities[j].Duration, p.Activities[j].After = 3+model.Time(j%2), nil
	}
	w := newWorker(t, p, 1)
	parents := w.NewSolutions(2)
	copy(parents[0].Start, []int32{0, 0, 0, 96})
	copy(parents[1].Start, []int32{70, 70, 70, 96})
	parents[0].Makespan, parents[1].Makespan = 100, 100
	members := newPopulation(w.Program, parents, 2)
	c := newCrossover(w, []int32{1, 1, 1, 1}, members)
	for range 20 {
		if s := c.peak(members.members[0], members.members[1]); s.From > 70 || s.From+s.Length < 74 {
			t.Errorf("the span %+v misses the donor's work", s)
		}
	}
}

func withSchedule(w *worker.Worker) *worker.Worker {
	w.Breed(w.NewSolutions(1), func(*decode.Solution) {})
	return w
}

func TestShakingPacksBetterThanPlainFBI(t *testing.T) {
	p, err := generate.Project(generate.Options{Activities: 1000, Resources: 4, NC: 1.8, RF: 1, RS: 0.1, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	plain, shaken := newWorker(t, p, 200), newWorker(t, p, 200)
	plain.Decoder.SetGoal(flat.LastFinish)
	shaken.Decoder.SetGoal(flat.LastFinish)
	shaken.StartList = slices.Clone(withSchedule(plain).Best.List)
	for plain.Running() {
		plain.Breed(plain.NewSolutions(1), func(s *decode.Solution) { copy(s.List, plain.Best.List) })
	}
	if Shake(shaken); shaken.Spent > 200 || 100*shaken.Best.Makespan > 99*plain.Best.Makespan {
		t.Errorf("%d schedules give the makespan %d, and plain FBI %d", shaken.Spent, shaken.Best.Makespan, plain.Best.Makespan)
	}
}

func TestNoiseStaysWithinWhatASortTakes(t *testing.T) {
	p := random(3)
	for j := range p.Activities {
		p.Activities[j].Duration = 100_000 + model.Time(j)
	}
	w := newWorker(t, p, 1)
	g := kernel.Graft{ByFinish: true}
	if newNoise(w).addTo(&g, childNoise, w.In.Horizon); g.Width != 2 {
		t.Errorf("at the horizon the width is %d, which does more than break ties", g.Width)
	}
	if newNoise(w).addTo(&g, childNoise, w.In.Horizon/2); g.Width != math.MaxUint16 {
		t.Errorf("the widest noise is %d", g.Width)
	}
}

func TestTheRelaxationFitsItsBudget(t *testing.T) {
	w := withSchedule(newWorker(t, random(2000), 1))
	l := newRefinement(w, w.Goal)
	if work, _ := l.plan(w, 1); work != 0 {
		t.Errorf("one schedule gets %v of work", work)
	}
	for range 40 {
		l.level = l.above(l.level)
	}
	if bytes, _ := lp.Size(w.In); l.level.periods <= firstPeriods || l.level.periods*bytes > mostBytes {
		t.Errorf("the refinement ends on %d periods of %d bytes", l.level.periods, bytes)
	}
}

// A guide that goes on from a smaller budget must also get where a fresh one does.
func TestALargerBudgetNeverGivesAWeakerBound(t *testing.T) {
	for _, goal := range []flat.Goal{flat.WeightedStarts, flat.LastFinish} {
		program, resumed := kerneltest.Compile(t, random(80), kernel.Auto), NewGuide(1)
		var bounds []int64
		for schedules := int64(3); schedules < 10_000; schedules *= 3 {
			w, fresh := worker.New(context.Background(), worker.Job{Program: program, Goal: goal, TeamSize: 1, Budget: budget.Budget{Schedules: schedules}}), NewGuide(1)
			fresh.prepare(withSchedule(w))
			if resumed.prepare(w); resumed.LeastCost != fresh.LeastCost {
				t.Errorf("at %d schedules the bound is %d, but %d in steps", schedules, fresh.LeastCost, resumed.LeastCost)
			}
			bounds = append(bounds, fresh.LeastCost)
		}
		if !slices.IsSorted(bounds) || goal == flat.WeightedStarts && bounds[0] == bounds[len(bounds)-1] {
			t.Errorf("goal %d: the bounds are %v", goal, bounds)
		}
	}
}

func TestEachGuideBeatsTheLast(t *testing.T) {
	w := newWorker(t, random(150), 100_000)
	meanCost := func(build func([]*decode.Solution)) (sum int64) {
		for _, s := range w.BreedGroups(w.NewSolutions(50), build) {
			sum += s.Score.Cost
		}
		return sum / 50
	}
	costs := []int64{meanCost(func(batch []*decode.Solution) {
		for _, s := range batch {
			w.Mover.Shuffle(s.List)
		}
	})}
	for _, effort := range []float64{1e-9, 0.2} {
		g := NewGuide(effort)
		g.prepare(w)
		costs = append(costs, meanCost(func(batch []*decode.Solution) { g.draw(w, batch) }))
	}
	if costs[0] <= costs[1] || costs[1] <= costs[2] {
		t.Errorf("lists at random, by rule and by the relaxation cost %v", costs)
	}
}
