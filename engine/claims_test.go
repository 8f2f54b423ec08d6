package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// unluckyClock is a context that lets a random time pass whenever a search looks at it. Under the fake
// clock of package synctest, that cuts turns short and passes them on at points that follow from a seed.
type unluckyClock struct {
	context.Context
	rng *rand.Rand
	// longest is the most that passes at one look. Each halving of it is as likely.
	longest time.Duration
}

func (c unluckyClock) Err() error {
	time.Sleep(time.Duration(c.rng.Int64N(int64(c.longest >> c.rng.IntN(6)))))
	return nil
}

// underUnluckyClock calls solve with such a context, and options that have a time limit by its clock.
func underUnluckyClock(t *testing.T, seed uint64, solve func(context.Context, engine.Options)) {
	rng := rand.New(rand.NewPCG(seed, 11))
	// The clock stands still inside a search over lists, which the count of schedules ends.
	o := engine.Options{Time: time.Second, Schedules: 20_000, Workers: 1, Seed: seed}
	if rng.IntN(3) == 0 {
		o.Algorithm = engine.Exact
	}
	synctest.Test(t, func(t *testing.T) { solve(unluckyClock{t.Context(), rng, o.Time >> (1 + rng.IntN(6))}, o) })
}

// strapped returns a tiny project in which each activity costs first and pays later, with next to no credit.
// Less shortfall then takes more lateness, which is what makes a proof under earlier conditions go stale.
func strapped(rng *rand.Rand) *model.Project {
	p := testkit.Ruled(rng, 3)
	p.CreditLimit = new(model.Money(rng.IntN(500)))
	for j := range p.Activities {
		cost := model.Money(500 + rng.IntN(4000))
		p.Activities[j].Cash, p.Activities[j].Flows = model.Money(rng.IntN(2)*(rng.IntN(6000)-3000)), []model.Flow{
			{Amount: -cost, At: model.Accrual(rng.IntN(3))},
			{Amount: cost * model.Money(5+rng.IntN(12)) / 10, Every: model.Time(3 * rng.IntN(2)), Delay: model.Time(rng.IntN(4))},
		}
	}
	return p
}

// truth is what enumeration says of one project. It works each answer out once.
type truth struct {
	project *model.Project
	known   map[question]*model.Figures
}

// question asks for the best schedule by a deadline. If it is strict, only those that keep all dates count.
type question struct {
	objective model.Objective
	deadline  model.Time
	strict    bool
}

func newTruth(p *model.Project) truth { return truth{p, map[question]*model.Figures{}} }

// best returns nil if there is no such schedule.
func (tr truth) best(q question) *model.Figures {
	if f, known := tr.known[q]; known {
		return f
	}
	p, horizon := *tr.project, tr.project.Horizon()+4*model.Time(len(tr.project.Activities))
	if p.Deadline = &q.deadline; q.strict {
		p.CreditLimit, horizon = nil, 0
	}
	tr.known[q] = nil
	if s := testkit.Enumerate(&p, q.objective, horizon); s != nil {
		if f := p.Figures(s, q.deadline); !q.strict || f.Lateness == 0 {
			tr.known[q] = &f
		}
	}
	return tr.known[q]
}

// falseClaim returns what a result claims falsely, or "". The bounds are those that were announced on the way.
func (tr truth) falseClaim(r *model.Result, bounds ...model.Value) string {
	o := r.Objective
	best := tr.best(question{objective: o, deadline: r.Deadline})
	if best == nil {
		return ""
	}
	own := tr.project.Figures(r.Schedule, r.Deadline)
	switch {
	case r.Status == model.StatusInfeasible:
		return "it is called infeasible"
	case r.Optimal != (r.Status == model.StatusOptimal):
		return "its status and its proof differ"
	case r.Optimal && o.Compare(*best, own) < 0:
		return fmt.Sprintf("it is called optimal, but %+v is better", *best)
	case r.ShortfallProved && best.Shortfall < r.Shortfall:
		return fmt.Sprintf("its shortfall is called the least, but %v will do", best.Shortfall)
	}
	for _, bound := range append(bounds, r.Bound) {
		if best.Shortfall == 0 && best.Lateness == 0 && o.CompareValues(o.Value(*best), bound) < 0 {
			return fmt.Sprintf("the bound %d cuts off %+v", bound, *best)
		}
	}
	return ""
}

func TestNoClockMakesAClaimFalse(t *testing.T) {
	tally := map[string]int{}
	for number := *tinyFrom; number < *tinyFrom+max(*tinyCount, 150); number++ {
		p := strapped(rand.New(rand.NewPCG(uint64(number), 13)))
		tr := newTruth(p)
		for seed := range uint64(18) {
			underUnluckyClock(t, uint64(number)<<8+seed, func(ctx context.Context, o engine.Options) {
				var bounds []model.Value
				o.Objective, o.OnBound = model.Objective(seed%3), func(b model.Value) { bounds = append(bounds, b) }
				r, err := engine.Solve(ctx, p, o)
				if err != nil && !errors.Is(err, engine.ErrNoSchedule) {
					t.Errorf("project %d, seed %d: %v", number, seed, err)
				} else if claim := tr.falseClaim(r, bounds...); claim != "" {
					t.Errorf("project %d, seed %d: %s\n%+v", number, seed, claim, r)
				} else if r.Shortfall > 0 && r.Lateness > 0 {
					tally[string(r.Status)]++
				}
			})
		}
	}
	if tally["optimal"] < 30 || tally["feasible"] < 30 {
		t.Errorf("too few runs with a shortfall and lateness were proved, or were cut short: %v", tally)
	}
}

func TestNoClockMakesAClaimOfATradeoffFalse(t *testing.T) {
	tally := map[bool]int{}
	for number := *tinyFrom; number < *tinyFrom+max(*tinyCount, 150); number++ {
		rng := rand.New(rand.NewPCG(uint64(number), 17))
		p := strapped(rng)
		if rng.IntN(3) > 0 {
			p.CreditLimit = nil
		}
		if rng.IntN(2) == 0 {
			p.Deadline = nil
		}
		tr := newTruth(p)
		for seed := range uint64(4) {
			underUnluckyClock(t, uint64(number)<<8+seed, func(ctx context.Context, o engine.Options) {
				o.Time *= 12
				points, err := engine.Tradeoff(ctx, p, o)
				if err != nil && !errors.Is(err, engine.ErrNoSchedule) {
					t.Errorf("project %d, seed %d: %v", number, seed, err)
				}
				for _, point := range points {
					tally[point.Proved]++
					if claim := tr.falsePoint(point); claim != "" {
						t.Errorf("project %d, seed %d: %s\n%+v", number, seed, claim, point.Result)
					}
				}
			})
		}
	}
	if tally[true] < 30 || tally[false] < 30 {
		t.Errorf("too few points were proved, or were not: %v", tally)
	}
}

func (tr truth) falsePoint(point engine.TradeoffPoint) string {
	r := point.Result
	if r.Schedule != nil && tr.project.HasCash() && r.Objective != model.Funding {
		return "it is no result for funding"
	}
	if point.Proved {
		cheapest := tr.best(question{model.Funding, r.Makespan, true})
		if cheapest != nil && cheapest.Funding < r.Funding {
			return fmt.Sprintf("it is called the cheapest by its finish, but %+v is cheaper", *cheapest)
		}
	}
	return tr.falseClaim(r)
}

// A plan with less shortfall may need more lateness, which voids what was proved of cash under the old lateness.
func TestAProofDoesNotOutliveItsConditions(t *testing.T) {
	p, proved := project(t, "testdata/claims/false-optimal.json"), 0
	for seed := range uint64(40) {
		underUnluckyClock(t, seed, func(ctx context.Context, o engine.Options) {
			r, err := engine.Solve(ctx, p, o)
			if err != nil || r.Optimal && r.CashAvailability != 8_65 {
				t.Errorf("seed %d: %+v, %v", seed, r, err)
			} else if r.Optimal {
				proved++
			}
		})
	}
	if proved == 0 {
		t.Error("no run was proved")
	}
}

func TestAPointBorrowsNoProofFromALongerDeadline(t *testing.T) {
	points, err := engine.Tradeoff(t.Context(), project(t, "testdata/claims/tradeoff-false-optimal.json"), engine.Options{Workers: 1})
	at := slices.IndexFunc(points, func(point engine.TradeoffPoint) bool { return point.Result.Deadline == 10 })
	if err != nil || at < 0 {
		t.Fatal(points, err)
	}
	if r := points[at].Result; r.Optimal && r.CashAvailability != 173_41 {
		t.Errorf("%+v", r)
	}
}

func TestALateTradeoffStillGivesTheLeastFunding(t *testing.T) {
	points, err := engine.Tradeoff(t.Context(), project(t, "testdata/claims/tradeoff-late.json"), engine.Options{})
	if err != nil || len(points) != 1 {
		t.Fatal(points, err)
	}
	if r := points[0].Result; r.Objective != model.Funding || r.Funding != 2_00 || r.Lateness != 1 || len(r.Conflict) == 0 {
		t.Errorf("%+v", r)
	}
}

func TestAProjectWithoutCashIsSolvedForMakespan(t *testing.T) {
	p := crowded()
	for j := range p.Activities {
		p.Activities[j].Cash = 0
	}
	want := solved(t, p, engine.Options{Objective: model.Makespan, Schedules: 500, Workers: 1})
	for _, objective := range model.Objectives() {
		r := solved(t, p, engine.Options{Objective: objective, Schedules: 500, Workers: 1})
		if r.Objective != model.Makespan || r.Makespan != want.Makespan || r.Optimal {
			t.Errorf("%v: %+v", objective, r)
		}
	}
}

func TestNoBoundOfAnApproximationIsAnnouncedOrEndsTheSearch(t *testing.T) {
	p := crowded()
	p.Approximate = true
	o := engine.Options{Objective: model.Makespan, Schedules: 3000, Workers: 1, Gap: 50}
	o.OnBound = func(b model.Value) { t.Errorf("the bound %d was announced", b) }
	if r := solved(t, p, o); r.GapPct() <= o.Gap || r.Run.Schedules < o.Schedules/10 {
		t.Errorf("the search ended with a gap of %v: %+v", r.GapPct(), r.Run)
	}
}

func TestSchedulesAreAnnouncedWhileADeadlineIsDerived(t *testing.T) {
	var all []engine.Progress
	r := solved(t, crowdedMixed(), engine.Options{Schedules: 5000, Workers: 1, OnBest: func(p engine.Progress) { all = append(all, p) }})
	if first, last := all[0], all[len(all)-1]; first.Schedules > 3 || first.Lateness > 0 || last.Value != r.Value() {
		t.Errorf("from %+v to %+v, for the value %d", first, last, r.Value())
	}
}

func TestAPanicOnAWorkerComesBackAsAnError(t *testing.T) {
	for _, algorithm := range engine.Algorithms() {
		for calls := range 3 {
			if algorithm == engine.Exact && calls > 0 {
				break // it may find no second schedule
			}
			o := engine.Options{Algorithm: algorithm, Schedules: 3000, Workers: 4}
			left := calls
			o.OnBest = func(engine.Progress) {
				if left--; left < 0 {
					panic("planted")
				}
			}
			if r, err := engine.Solve(t.Context(), crowded(), o); r != nil || err == nil || !strings.Contains(err.Error(), "planted") {
				t.Errorf("%s, after %d calls: %v", algorithm, calls, err)
			}
		}
	}
}
