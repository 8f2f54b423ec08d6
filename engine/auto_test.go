package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func valueOf(p *model.Project, o model.Objective, s model.Schedule) model.Value {
	if o == model.Makespan {
		return model.Value(p.Makespan(s))
	}
	return p.CashAvailability(s, *p.Deadline)
}

// The budgets are short, so that the search often ends away from the optimum.
func TestAutoNeverCutsOffTheOptimumOrClaimsItFalsely(t *testing.T) {
	provedPastCPM := map[model.Objective]int{}
	testkit.Check(t, 1200, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		shape := testkit.Tiny(rng)
		shape.Resources, shape.Overtaking, shape.Outflows = 1+rng.IntN(2), rng.IntN(2) == 0, rng.IntN(3) == 0
		p, objective := testkit.Project(rng, shape), model.Objective(rng.IntN(2))
		p.Deadline = new(p.Makespan(testkit.Optimum(p, model.Makespan)) + model.Time(rng.IntN(4)))
		best := valueOf(p, objective, testkit.Optimum(p, objective))
		r := solved(t, p, engine.Options{
			Objective: objective, Schedules: 1 + rng.Int64N(40), Workers: 1 + rng.IntN(2), BoundEffort: float64(rng.IntN(30)),
		})
		if objective == model.Cash && r.Bound < best || objective == model.Makespan && r.Bound > best {
			t.Fatalf("the bound %d on %v cuts off the optimum %d", r.Bound, objective, best)
		}
		if r.Optimal && r.Value() != best {
			t.Fatalf("%v %d is called optimal, but the optimum is %d", objective, r.Value(), best)
		}
		if r.Optimal && r.Bound != r.CPMBound {
			provedPastCPM[objective]++
		}
	})
	if provedPastCPM[model.Cash] < 20 || provedPastCPM[model.Makespan] < 20 {
		t.Errorf("too few optima were proved where resources matter: %v", provedPastCPM)
	}
}

// oneCrew has activities of one period that all need the same crew.
func oneCrew(cash ...model.Money) *model.Project {
	p := &model.Project{Resources: []model.Resource{{ID: "crew", Capacity: 1}}}
	for j, c := range cash {
		p.Activities = append(p.Activities, model.Activity{ID: string(rune('a' + j)), Duration: 1, Cash: c, Demands: []model.Demand{{Units: 1}}})
	}
	return p
}

func TestAutoStopsOnceProved(t *testing.T) {
	free := crowded()
	for k := range free.Resources {
		free.Resources[k].Capacity *= 100
	}
	for name, c := range map[string]struct {
		project   *model.Project
		objective model.Objective
		most      int64
	}{
		"by the critical path": {free, model.Cash, 3},
		"by the load":          {oneCrew(1, 2, 3, 4, 5), model.Makespan, 3},
		"by the relaxation":    {oneCrew(300, 100, 500, 200, 400), model.Cash, 10_000},
	} {
		r := solved(t, c.project, engine.Options{Objective: c.objective, Schedules: 1 << 60, Workers: 3})
		if !r.Optimal || r.Run.Schedules > c.most {
			t.Errorf("%s: optimal is %v after %d schedules", name, r.Optimal, r.Run.Schedules)
		}
	}
}

func TestAutoGivesOneResultThroughManyRounds(t *testing.T) {
	for _, objective := range []model.Objective{model.Cash, model.Makespan} {
		o := engine.Options{Objective: objective, Schedules: 4000, Workers: 4, Seed: 5}
		want := solved(t, crowded(), o)
		for _, o.Kernel = range sgs.Kernels() {
			if got := solved(t, crowded(), o); !slices.Equal(got.Schedule, want.Schedule) || got.Bound != want.Bound || got.Run.Placements != want.Run.Placements {
				t.Errorf("%v on %s: got %+v, want %+v", objective, o.Kernel, got, want)
			}
		}
	}
}

func TestAutoIsNeverWorseThanTheBaseline(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		p, rng := testkit.DrawProject(t), testkit.DrawRand(t)
		rule, err := engine.Baseline(p)
		if err != nil {
			t.Fatal(err)
		}
		p.Deadline = new(p.Makespan(rule))
		o := engine.Options{Objective: model.Objective(rng.IntN(2)), Schedules: 1 + rng.Int64N(12), Workers: 1 + rng.IntN(3)}
		r := solved(t, p, o)
		if !r.MeetsDeadline() || o.Objective == model.Cash && r.Value() < valueOf(p, o.Objective, rule) {
			t.Fatalf("%+v is worse than %v", r, rule)
		}
	})
}

// A huge project makes one full pass, and then linear ones.
func TestAHugeProjectBeatsTheBaseline(t *testing.T) {
	p := testkit.Project(rand.New(rand.NewPCG(1, 1)), testkit.Shape{Activities: 20_001, Resources: 2, Links: 1, MaxDuration: 4, MaxCapacity: 15})
	rule, err := engine.Baseline(p)
	if err != nil {
		t.Fatal(err)
	}
	p.Deadline = new(2 * p.Makespan(rule))
	if r := solved(t, p, engine.Options{Objective: model.Makespan, Schedules: 1}); r.Makespan > p.Makespan(rule) {
		t.Errorf("the makespan is %d, and the rule's %d", r.Makespan, p.Makespan(rule))
	}
	if r := solved(t, p, engine.Options{Schedules: 4, Workers: 2}); r.Value() <= valueOf(p, model.Cash, rule) {
		t.Errorf("the cash is %d, and the rule's %d", r.Value(), valueOf(p, model.Cash, rule))
	}
}

func TestAutoReachesATightDeadline(t *testing.T) {
	p := crowded()
	shortest := solved(t, p, engine.Options{Objective: model.Makespan, Schedules: 10_000, Workers: 1})
	loose := solved(t, p, engine.Options{Schedules: 10_000, Workers: 1})
	p.Deadline = new(shortest.Makespan * 102 / 100)
	if r := solved(t, p, engine.Options{Schedules: 10_000, Workers: 1}); !r.MeetsDeadline() || loose.Makespan <= *p.Deadline {
		t.Errorf("for a deadline of %d the makespan is %d, and without one %d", *p.Deadline, r.Makespan, loose.Makespan)
	}
}

func TestALatePlanHasNoGapOfZeroWithoutAProof(t *testing.T) {
	p := oneCrew(300, 100, 500)
	p.Deadline = new(model.Time(2))
	if r := solved(t, p, engine.Options{Schedules: 500, Algorithm: engine.MA3}); r.Makespan != 3 || r.Optimal || r.Bound != r.CPMBound {
		t.Errorf("got %+v", r)
	}
	if r := solved(t, p, engine.Options{Schedules: 500}); r.Lateness != 1 || !r.Optimal || r.GapPct() != 0 || len(r.Conflict) != 2 {
		t.Errorf("got %+v", r)
	}
	p = oneCrew(-300, -100, -500) // the later, the more cash: so a late plan passes the bound
	p.Deadline = new(model.Time(2))
	if r := solved(t, p, engine.Options{Schedules: 500, Algorithm: engine.MA3}); r.Optimal || r.GapPct() == 0 {
		t.Errorf("got %+v", r)
	}
}

func TestBoundEffortBuysATighterBound(t *testing.T) {
	var bounds []model.Value
	for _, effort := range []float64{0.001, 1, 10} {
		bounds = append(bounds, solved(t, crowded(), engine.Options{Schedules: 300, Workers: 1, BoundEffort: effort}).Bound)
	}
	if bounds[0] <= bounds[1] || bounds[1] <= bounds[2] {
		t.Errorf("the bounds are %v", bounds)
	}
}

func TestALongHorizonIsBoundedOnCoarsePeriods(t *testing.T) {
	p := testkit.Project(rand.New(rand.NewPCG(3, 3)), testkit.Shape{Activities: 30, Resources: 2, Links: 1, MaxDuration: 5000, MaxCapacity: 9})
	r := solved(t, p, engine.Options{Schedules: 600, Workers: 1})
	if gap, deviation := r.Bound-r.Value(), r.CPMBound-r.Value(); gap > deviation*2/3 {
		t.Errorf("the gap is %d, of a deviation of %d", gap, deviation)
	}
}
