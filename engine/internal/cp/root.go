package cp

import (
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// root is a subproblem with the root domains of its starts. All its solvers share one, and only read it.
type root struct {
	proof.Subproblem
	p *problem.Problem
	// All work ends by horizon. If that is certain, it loses no answer.
	horizon     problem.Time
	certain     bool
	first, last []problem.Time
	// lenient allows for schedules that pass MostFunding after the last date, if only that makes the horizon certain.
	lenient bool
	// watchedUntil is the last time at which the balance counts.
	watchedUntil problem.Time
	// empty says that some task has no start at all.
	empty bool
	// dense picks the timetable.
	dense bool
	pairs []pair
	cash  *cashCosts
}

// newRoot prepares a subproblem for limits up to the given one. It returns nil if that is too much for the engine.
func newRoot(p *problem.Problem, q proof.Subproblem, limit int64) *root {
	return (&root{Subproblem: q, p: p}).prepare(limit)
}

func (f *root) prepare(limit int64) *root {
	p, q := f.p, f.Subproblem
	f.first, f.watchedUntil = p.Earliest(), problem.Never
	pastDue := q.MostLateness
	if q.Figure == proof.Lateness {
		pastDue = problem.Time(limit)
	}
	f.setHorizon(pastDue, limit)
	f.last = p.Latest(f.horizon, pastDue)
	for j := range f.first {
		if f.first[j] > f.last[j] {
			f.empty = true
			return f
		}
	}
	f.pairs, f.dense = findPairs(p, f.first, f.last), suitsDense(p, f.horizon)
	if q.Figure == proof.ForgoneCash {
		f.cash = newCashCosts(f)
		if f.cash == nil {
			return nil
		}
	}
	return f
}

func (f *root) watchesBalance() bool {
	return (f.Figure == proof.Funding || f.MostFunding != problem.NoLimit) && f.p.HasCosts
}

func (f *root) setHorizon(pastDue problem.Time, limit int64) {
	end := min(f.p.Deadline+pastDue, problem.Never)
	if f.Figure == proof.Makespan {
		end = min(end, problem.Time(limit))
	}
	ample, certain := f.p.Horizon(f.watchesBalance())
	if !certain && f.lenient && end >= problem.Never {
		f.watchedUntil = lastDate(f.p)
		ample, certain = f.p.Horizon(false)
		ample += f.watchedUntil + 1
	}
	// A cost gains by waiting, up to the very end.
	waits := f.Figure == proof.ForgoneCash && f.p.HasCosts
	f.horizon, f.certain = end, true
	if ample < end && !waits && (certain || end >= problem.Never) {
		f.horizon, f.certain = ample, certain
	}
	if most := f.mostTime(); f.horizon > most {
		f.horizon, f.certain = most, false
	}
}

// lastDate returns the last due date or fixed finish.
func lastDate(p *problem.Problem) (last problem.Time) {
	for j := range p.Tasks {
		if t := &p.Tasks[j]; t.Fixed {
			last = max(last, t.Finish(t.Release))
		} else if t.Due != problem.Never {
			last = max(last, t.Due)
		}
	}
	return last
}

// mostTime is the last that fits a variable, and keeps cash times time within an int64.
func (f *root) mostTime() problem.Time {
	if f.Figure != proof.ForgoneCash {
		return lcg.MaxBound - 1
	}
	var cash int64
	for j := range f.p.Tasks {
		for flow := range f.p.Project.Activities[j].AllFlows() {
			cash += int64(max(flow.Amount, -flow.Amount))
		}
	}
	return min(lcg.MaxBound-1, problem.Time(math.MaxInt64/4/max(cash, 1)))
}

// least returns the lowest that the figure can be, by the domains alone.
func (f *root) least() (least int64) {
	switch f.Figure {
	case proof.Makespan:
		return int64(slices.Max(f.p.Timing.Finishes(f.first)))
	case proof.ForgoneCash:
		return f.cash.least
	}
	return 0
}
