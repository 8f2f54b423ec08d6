package lns

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// newWorker returns one that has the schedule of a random list.
func newWorker(t rapid.TB, p *model.Project, goal flat.Goal, schedules int64) *worker.Worker {
	w := worker.New(context.Background(), worker.Job{Program: kerneltest.Compile(t, p, kernel.Auto), Goal: goal, TeamSize: 1, Budget: budget.Budget{Schedules: schedules}})
	w.Breed(w.NewSolutions(1), func(s *decode.Solution) { w.Mover.Shuffle(s.List) })
	return w
}

func TestWindowsKeepEveryRuleAndTheBudget(t *testing.T) {
	gains := 0
	testkit.Check(t, 25, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		coin := func() bool { return rng.IntN(2) == 0 }
		p := testkit.Project(rng, testkit.Shape{
			Activities: 100 + rng.IntN(300), Resources: 1 + rng.IntN(5), Links: rng.IntN(4), MaxDuration: 1 + model.Time(rng.IntN(40)), MaxCapacity: 20,
			ZeroDurations: coin(), Lags: coin(), Overtaking: coin(), Releases: coin(), Changes: coin(), Fixed: coin(),
		})
		w := newWorker(t, p, flat.Goal(rng.IntN(2)), 20+rng.Int64N(200))
		before := w.Best.Score
		w.Workers = 1 + rng.IntN(3)
		Run(context.Background(), w, 0)
		if faults := p.Check(w.Decoder.Schedule(w.Best)); len(faults) > 0 || before.Less(w.Best.Score) || w.Spent > w.Schedules {
			t.Fatalf("from %v to %v in %d schedules of %d, with the faults %v", before, w.Best.Score, w.Spent, w.Schedules, faults)
		}
		if w.Best.Score.Less(before) {
			gains++
		}
	})
	if gains < 15 {
		t.Errorf("windows gained on only %d projects", gains)
	}
}

// No pass over the whole mends this schedule: each window alone must leave it feasible.
func TestAWindowFitsWhatSurroundsIt(t *testing.T) {
	moved := 0
	testkit.Check(t, 20, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		p := testkit.Project(rng, testkit.Shape{Activities: 400, Resources: 3, Links: 2, MaxDuration: 12, MaxCapacity: 20, Releases: true, Changes: rng.IntN(2) == 0})
		for range 3 {
			p.Activities[rng.IntN(400)].Duration = 500
		}
		w := newWorker(t, p, flat.Goal(rng.IntN(2)), 200)
		m, shaken := breeding(1), rng.IntN(2) == 0
		if shaken {
			m = shaking(1)
			m.size = 150
		}
		part := newSweeper(w).divide(w.Best.Start, w.Goal, m, 1)[0]
		part.sweep(context.Background())
		if faults := p.Check(w.In.Schedule(part.start)); len(faults) > 0 {
			t.Fatal(faults)
		}
		if !slices.Equal(part.start, w.Best.Start) {
			moved++
		} else if !shaken { // shaking selects nothing, so it may find no gain
			t.Fatal("nothing moved")
		}
	})
	if moved < 15 {
		t.Errorf("only %d sweeps moved anything", moved)
	}
}

func TestSettlingDelaysNothing(t *testing.T) {
	p := testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{Activities: 2500, Resources: 2, Links: 1, MaxDuration: 9, MaxCapacity: 9})
	w := newWorker(t, p, flat.LastFinish, 3)
	s := w.NewSolutions(1)[0]
	for j, t := range w.Best.Start {
		s.Start[j] = t + 50
	}
	w.Decoder.Compact(s)
	for j, start := range s.Start {
		if start > w.Best.Start[j] {
			t.Fatalf("activity %d settles at %d, but was at %d before the gap", j, start, w.Best.Start[j])
		}
	}
	if faults := p.Check(w.In.Schedule(s.Start)); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestAnOverlappedWindowIsPaidForScarceWork(t *testing.T) {
	// The crew has twice as much to do as the crane.
	p := &model.Project{Resources: []model.Resource{{ID: "crew", Capacity: 1}, {ID: "crane", Capacity: 1}}}
	for j, duration := range []model.Time{1, 3, 1, 1} {
		p.Activities = append(p.Activities, model.Activity{ID: string(rune('a' + j)), Duration: duration, Cash: 7, Demands: []model.Demand{{Resource: j / 2, Units: 1}}})
	}
	in := flattest.Flatten(t, p)
	w := window{in: in, start: []int32{0, 1, 0, 1}, number: make([]int32, 4), work: scarceWork(in), to: 4, later: 28 + 8*1026}
	w.gather([]int32{0, 1, 2, 3}, nil)
	for overlapped, want := range map[bool][]model.Money{false: {0, 7, 7, 7, 7, 8 * 1026}, true: {0, 7 + 1024, 7 + 3072, 7 + 4, 7 + 4, 0}} {
		project := w.project()
		w.setGoal(project, flat.WeightedStarts, overlapped)
		for j, a := range project.Activities {
			if a.Cash < want[j]-1 || a.Cash > want[j] {
				t.Errorf("overlapped is %v: activity %d earns %d, want %d", overlapped, j, a.Cash, want[j])
			}
		}
	}
	if w.setGoal(w.project(), flat.LastFinish, false) != flat.LastFinish || w.setGoal(w.project(), flat.LastFinish, true) != flat.WeightedStarts {
		t.Error("for makespan, only an overlapped window changes its goal")
	}
}

func TestALargeProjectIsShakenAndThenBred(t *testing.T) {
	p := testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{Activities: shakenActivities, Resources: 3, Links: 2, MaxDuration: 9, MaxCapacity: 20, Lags: true})
	var results [][]int32
	for range 2 {
		w := newWorker(t, p, flat.WeightedStarts, 500)
		before := w.Best.Score
		w.Workers = 2
		Run(context.Background(), w, 0)
		if faults := p.Check(w.Decoder.Schedule(w.Best)); len(faults) > 0 || !w.Best.Score.Less(before) || w.Spent > 500 || w.Spent < 480 {
			t.Fatalf("from %v to %v in %d schedules, with the faults %v", before, w.Best.Score, w.Spent, faults)
		}
		results = append(results, w.Best.Start)
	}
	if !slices.Equal(results[0], results[1]) {
		t.Error("one seed gives two results")
	}
}

func TestAMilestoneIsACleanCut(t *testing.T) {
	// Two activities side by side, a milestone, and two more.
	in := &flat.Instance{Duration: []int32{3, 4, 0, 2, 2}}
	c := newCuts(in, []int32{0, 0, 4, 4, 4}, []int32{0, 1, 2, 3, 4})
	if c.clean(1) || !c.clean(2) || !c.clean(3) || c.clean(4) || c.near(1, 1) != 2 || c.near(1, 0) != 1 {
		t.Errorf("the overlaps are %v", c)
	}
}
