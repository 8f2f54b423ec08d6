package engine_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// tinyMixed returns a project of 4 to 7 activities, half of them costs, whose
// deadline is anything from just out of reach to loose.
func tinyMixed(rng *rand.Rand) *model.Project {
	shape := testkit.Tiny(rng)
	shape.Activities, shape.Outflows = 4+rng.IntN(4), true
	p := testkit.Project(rng, shape)
	p.Deadline = new(max(p.Makespan(testkit.Optimum(p, model.Makespan))-1+model.Time(rng.IntN(9)), 0))
	return p
}

// crowdedMixed is [crowded], with every other payment turned into a cost.
func crowdedMixed() *model.Project {
	p := crowded()
	for j := 0; j < len(p.Activities); j += 2 {
		p.Activities[j].Cash *= -1
	}
	return p
}

func TestMixedCashMatchesEnumeration(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		p := tinyMixed(testkit.DrawRand(t))
		best := testkit.Optimum(p, model.Cash)
		want, end := p.CashAvailability(best, *p.Deadline), max(p.Makespan(best), *p.Deadline)
		for _, algorithm := range listAlgorithms {
			r := solved(t, p, engine.Options{Algorithm: algorithm, Schedules: 2000, Workers: 1, Seed: 1})
			if r.CashAvailability != want || r.Makespan > end {
				t.Fatalf("%s reaches %d with %v, want %d with %v", algorithm, r.CashAvailability, r.Schedule, want, best)
			}
		}
	})
}

// A small budget leaves results short of the optimum, so that they cannot hide a wrong bound.
func TestBoundsHoldWithMixedCash(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		p := tinyMixed(rng)
		best := testkit.Optimum(p, model.Cash)
		want := p.CashAvailability(best, *p.Deadline)
		r := solved(t, p, engine.Options{Schedules: 1 << rng.IntN(10), Workers: 1})
		if p.Makespan(best) <= *p.Deadline && min(r.Bound, r.CPMBound) < want || r.Optimal && r.CashAvailability != want {
			t.Fatalf("the optimum is %d, but the result is %+v", want, r)
		}
	})
}

func TestCostsArePutOff(t *testing.T) {
	const far = model.MaxTime
	crew := []model.Demand{{Resource: 0, Units: 1}}
	first := []model.Link{{From: 0}}
	for name, c := range map[string]struct {
		deadline   model.Time
		changes    []model.Change
		activities []model.Activity
		want       model.Schedule
	}{
		"with a smaller payment after it": {9, nil,
			[]model.Activity{{Duration: 2, Cash: -5}, {Duration: 1, Cash: 4, After: first}}, model.Schedule{6, 8}},
		"not with a larger one": {9, nil,
			[]model.Activity{{Duration: 2, Cash: -5}, {Duration: 1, Cash: 6, After: first}}, model.Schedule{0, 2}},
		"as a group, up to a larger payment": {20, nil,
			[]model.Activity{
				{Duration: 2, Cash: -5}, {Duration: 1, Cash: 4, After: first},
				{Duration: 1, Cash: 9, Release: 7, After: []model.Link{{From: 1}}},
			}, model.Schedule{4, 6, 7}},
		"pushing a payment off the crew": {4, nil,
			[]model.Activity{
				{Duration: 2, Cash: -9, Demands: crew}, {Duration: 1, After: first}, {Duration: 1, Cash: 1, Release: 2, Demands: crew},
			}, model.Schedule{1, 3, 3}},
		"while work without cash stays early": {9, nil,
			[]model.Activity{{Duration: 2}, {Duration: 1, Cash: -5, After: first}, {Duration: 3}}, model.Schedule{0, 8, 0}},
		"the largest last": {far, nil,
			[]model.Activity{{Duration: 1, Cash: -9, Demands: crew}, {Duration: 1, Cash: -1, Release: 3, Demands: crew}},
			model.Schedule{far - 1, far - 2}},
		"until the crew leaves": {far, []model.Change{{From: 5000, To: far}},
			[]model.Activity{{Duration: 3, Cash: -9, Demands: crew}, {Duration: 1, Cash: -1}}, model.Schedule{4997, far - 1}},
		"never once begun": {9, nil,
			[]model.Activity{{Duration: 2, Cash: -5, Release: 1, Fixed: true}}, model.Schedule{1}},
		"to the end of a late project": {2, nil,
			[]model.Activity{{Duration: 6}, {Duration: 1, Cash: -5}}, model.Schedule{0, 5}},
	} {
		p := &model.Project{
			Deadline: &c.deadline, Activities: c.activities,
			Resources: []model.Resource{{ID: "crew", Capacity: 1, Changes: c.changes}},
		}
		for j := range p.Activities {
			p.Activities[j].ID = string(rune('a' + j))
		}
		for _, algorithm := range listAlgorithms {
			if r := solved(t, p, engine.Options{Algorithm: algorithm, Schedules: 1000, Workers: 1}); !slices.Equal(r.Schedule, c.want) {
				t.Errorf("%s: %s gives %v, want %v", name, algorithm, r.Schedule, c.want)
			}
		}
	}
}

func TestMakespanIgnoresCosts(t *testing.T) {
	o := engine.Options{Objective: model.Makespan, Schedules: 300, Workers: 1}
	if got, want := solved(t, crowdedMixed(), o), solved(t, crowded(), o); !slices.Equal(got.Schedule, want.Schedule) {
		t.Errorf("got %v, want %v", got.Schedule, want.Schedule)
	}
}

func TestMixedCashKeepsToItsBudgetAndReportsItsResult(t *testing.T) {
	for _, deadline := range []*model.Time{nil, new(model.Time(1))} {
		p := crowdedMixed()
		p.Deadline = deadline
		for _, algorithm := range listAlgorithms {
			for _, budget := range []int64{1, 2, 3, 5, 201} {
				var last engine.Progress
				o := engine.Options{Algorithm: algorithm, Schedules: budget, Workers: 2, OnBest: func(p engine.Progress) { last = p }}
				if r := solved(t, p, o); r.Run.Schedules != budget || last.Value != r.Value() {
					t.Errorf("%s with a budget of %d last reported %+v, and ended with %+v", algorithm, budget, last, r)
				}
			}
		}
	}
}

func TestMixedCashGivesOneResultOnEveryKernel(t *testing.T) {
	o := engine.Options{Schedules: 600, Workers: 3, Seed: 5}
	want := solved(t, crowdedMixed(), o)
	o.Time = time.Hour // a limit that is not reached changes nothing
	for _, o.Kernel = range sgs.Kernels() {
		if got := solved(t, crowdedMixed(), o); !slices.Equal(got.Schedule, want.Schedule) {
			t.Errorf("%s gives %v, want %v", o.Kernel, got.Schedule, want.Schedule)
		}
	}
}

func TestPolishingStopsWhenAsked(t *testing.T) {
	const budget = 4000
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var last engine.Progress
	p := crowdedMixed()
	deadline, _ := engine.DefaultDeadline(p)
	p.Deadline = &deadline
	r, err := engine.Solve(ctx, p, engine.Options{Schedules: budget, Workers: 1, OnBest: func(p engine.Progress) {
		if last = p; p.Schedules > budget/4 {
			cancel()
		}
	}})
	if err != nil || r.Run.Schedules != last.Schedules || r.Value() != last.Value {
		t.Errorf("stopped at %+v, but ended with %+v, %v", last, r, err)
	}
	// With no limit on schedules, only the clock ends this.
	solved(t, crowdedMixed(), engine.Options{Time: 20 * time.Millisecond})
}
