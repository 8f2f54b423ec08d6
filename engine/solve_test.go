package engine_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func solved(t rapid.TB, p *model.Project, o engine.Options) *model.Result {
	t.Helper()
	r, err := engine.Solve(context.Background(), p, o)
	if err != nil {
		t.Fatalf("%s: %v", o.Algorithm, err)
	}
	return r
}

// crowded is too hard for any search to prove optimal.
func crowded() *model.Project {
	return testkit.Project(rand.New(rand.NewPCG(7, 7)), testkit.Shape{Activities: 60, Resources: 4, Links: 2, MaxDuration: 9, MaxCapacity: 20})
}

// The budget lets DVNS pass through all its neighbourhoods once.
func TestEachAlgorithmReachesTheOptimumOfTinyProjects(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		p, objective := testkit.Project(rng, testkit.Tiny(rng)), model.Objective(rng.IntN(2))
		p.Deadline = new(p.Makespan(testkit.Optimum(p, model.Makespan)) + model.Time(rng.IntN(5)))
		best := testkit.Optimum(p, objective)
		want := (&model.Result{Objective: objective, Makespan: p.Makespan(best), CashAvailability: p.CashAvailability(best, *p.Deadline)}).Value()
		for _, algorithm := range listAlgorithms {
			r := solved(t, p, engine.Options{Objective: objective, Algorithm: algorithm, Schedules: 8000, Workers: 1, Seed: 1})
			if r.Value() != want || !r.MeetsDeadline() {
				t.Fatalf("%s reaches %v %d with %v, want %d with %v", algorithm, objective, r.Value(), r.Schedule, want, best)
			}
		}
	})
}

func TestEveryKernelGivesTheSameResult(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		p, rng := testkit.DrawProject(t), testkit.DrawRand(t)
		o := engine.Options{
			Objective: model.Objective(rng.IntN(2)), Algorithm: listAlgorithms[rng.IntN(len(listAlgorithms))],
			Schedules: 1 + rng.Int64N(300), Workers: 1 + rng.IntN(3), Seed: rng.Uint64(),
		}
		want := solved(t, p, o)
		for _, o.Kernel = range sgs.Kernels() {
			got := solved(t, p, o)
			if !slices.Equal(got.Schedule, want.Schedule) || got.Bound != want.Bound ||
				got.Run.Schedules != want.Run.Schedules || got.Run.Placements != want.Run.Placements {
				t.Fatalf("got %+v, want %+v", got, want)
			}
		}
	})
}

// Tools reorder the keys of a JSON object as they please, and demands are such keys.
func TestTheOrderOfDemandsDecidesNothing(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		p := testkit.Project(rng, testkit.Shape{Activities: 30, Resources: 4, Links: 3, MaxDuration: 9, MaxCapacity: 20, Outflows: rng.IntN(3) == 0})
		o := engine.Options{Objective: model.Objective(rng.IntN(2)), Schedules: 200, Workers: 1}
		want := solved(t, p, o)
		for j := range p.Activities {
			slices.Reverse(p.Activities[j].Demands)
		}
		if got := solved(t, p, o); !slices.Equal(got.Schedule, want.Schedule) || got.Bound != want.Bound {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func TestTheBudgetIsSpentExactly(t *testing.T) {
	for _, algorithm := range listAlgorithms {
		for _, budget := range []int64{1, 2, 3, 4, 59, 60, 61, 500} {
			for workers := 1; workers <= 3; workers++ {
				run := solved(t, crowded(), engine.Options{Algorithm: algorithm, Schedules: budget, Workers: workers}).Run
				if run.Schedules != budget || run.Placements < 60 || run.Workers > workers {
					t.Errorf("%s on %d workers with a budget of %d: %+v", algorithm, workers, budget, run)
				}
			}
		}
	}
}

func TestSeedsDiffer(t *testing.T) {
	for _, algorithm := range listAlgorithms {
		o := engine.Options{Algorithm: algorithm, Schedules: 200, Workers: 1}
		first := solved(t, crowded(), o)
		if o.Seed++; slices.Equal(first.Schedule, solved(t, crowded(), o).Schedule) {
			t.Errorf("%s ignores the seed", algorithm)
		}
	}
}

func TestStoppingEarlyStillGivesASchedule(t *testing.T) {
	const endless = 1 << 60
	for _, algorithm := range listAlgorithms {
		o := engine.Options{Algorithm: algorithm, Schedules: endless, Workers: 2}
		ctx, cancel := context.WithCancel(context.Background())
		o.OnBest = func(engine.Progress) { cancel() }
		for range 2 { // the second time, the context is done from the start
			if r, err := engine.Solve(ctx, crowded(), o); err != nil || crowded().Check(r.Schedule) != nil {
				t.Errorf("%s: %+v, %v", algorithm, r, err)
			}
		}
		o.OnBest, o.Time = nil, time.Nanosecond
		if r := solved(t, crowded(), o); r.Run.Schedules == 0 || r.Run.Schedules > 1000 {
			t.Errorf("%s made %d schedules after its time was up", algorithm, r.Run.Schedules)
		}
	}
}

func TestOnBestRisesToTheResult(t *testing.T) {
	for _, algorithm := range listAlgorithms {
		var values []model.Value
		r := solved(t, crowded(), engine.Options{
			Algorithm: algorithm, Schedules: 2000, Workers: 2,
			OnBest: func(p engine.Progress) { values = append(values, p.Value) },
		})
		if len(values) < 2 || !slices.IsSorted(values) || values[len(values)-1] != r.Value() {
			t.Errorf("%s reported %v, and ended at %d", algorithm, values, r.Value())
		}
	}
}

func TestStartFrom(t *testing.T) {
	p := crowded()
	good := solved(t, p, engine.Options{Schedules: 20_000, Workers: 1})
	for _, algorithm := range listAlgorithms {
		o := engine.Options{Algorithm: algorithm, Schedules: 3, Workers: 1, StartFrom: slices.Clone(good.Schedule)}
		if r := solved(t, p, o); r.Value() < good.Value() {
			t.Errorf("%s fell from %d to %d", algorithm, good.Value(), r.Value())
		}
		// No longer a schedule, but still a good order.
		for j := range o.StartFrom {
			o.StartFrom[j] /= 2
		}
		o.StartFrom[slices.Index(o.StartFrom, 0)] = -1
		o.Schedules = 9
		guided := solved(t, p, o)
		if o.StartFrom = nil; guided.Value() <= solved(t, p, o).Value() {
			t.Errorf("%s gained nothing from an order to start with", algorithm)
		}
	}
}

func TestMeetingTheDeadlineComesBeforeCash(t *testing.T) {
	crew := []model.Demand{{Resource: 0, Units: 1}}
	p := &model.Project{
		Resources: []model.Resource{{ID: "crew", Capacity: 1}},
		Activities: []model.Activity{
			{ID: "paid", Duration: 2, Cash: 100, Demands: crew},
			{ID: "pour", Duration: 1, Demands: crew},
			{ID: "cure", Duration: 5, After: []model.Link{{From: 1}}},
		},
	}
	for deadline, want := range map[model.Time]model.Schedule{8: {0, 2, 3}, 7: {1, 0, 1}, 0: {1, 0, 1}} {
		p.Deadline = &deadline
		r := solved(t, p, engine.Options{Schedules: 500})
		if !slices.Equal(r.Schedule, want) || r.MeetsDeadline() != (deadline > 0) || !r.Optimal {
			t.Errorf("deadline %d: %+v, want %v", deadline, r, want)
		}
	}
	p.Deadline = nil
	deadline, err := engine.DefaultDeadline(p)
	if r := solved(t, p, engine.Options{Schedules: 9}); err != nil || deadline != 9 || r.Deadline != 9 || p.Deadline != nil {
		t.Errorf("default deadlines %d and %d, %v; want 1.5 times 6", deadline, r.Deadline, err)
	}
}

func TestBadOptions(t *testing.T) {
	for want, o := range map[string]engine.Options{
		"unknown algorithm": {Algorithm: "tabu"},
		"unknown kernel":    {Kernel: "sse"},
		"unknown objective": {Objective: 9},
		"budget -1":         {Schedules: -1},
		"time limit":        {Time: -1},
		"-1 workers":        {Workers: -1},
		"bound effort":      {BoundEffort: -1},
		"has 1 starts":      {StartFrom: model.Schedule{0}},
		"population 1":      {Paper: engine.PaperParameters{Population: 1}},
		"below Kmax":        {Paper: engine.PaperParameters{S: 30}},
	} {
		_, err := engine.Solve(context.Background(), crowded(), o)
		if _, ok := errors.AsType[*model.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want an input error with %q", err, want)
		}
	}
}

func TestSearchingAllocatesNothingAfterSetUp(t *testing.T) {
	p := crowded()
	for _, algorithm := range listAlgorithms {
		allocations := func(budget int64) float64 {
			return testing.AllocsPerRun(1, func() { solved(t, p, engine.Options{Algorithm: algorithm, Schedules: budget, Workers: 1}) })
		}
		if short, long := allocations(3000), allocations(9000); long > short+20 {
			t.Errorf("%s: %v allocations for 3,000 schedules, and %v for 9,000", algorithm, short, long)
		}
	}
}
