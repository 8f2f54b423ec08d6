// Package serial is the serial generation scheme for every rule: calendars, maximum
// lags, fixed starts and a credit limit. It works on steps of time, so a long horizon
// costs it nothing. It is much slower than the kernels, and may find no schedule.
package serial

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// partial is some tasks' starts, with the capacity and the credit that they leave.
type partial struct {
	p      *problem.Problem
	start  model.Schedule
	placed []bool
	free   []profile.Profile
	// balance is kept only under a limit.
	balance profile.Profile
	limit   model.Money
	curves  []problem.Curve
	changes []profile.Step
	// steps counts work, in the units of the constraint engine.
	steps int64
	// lookUp is what calendars add to an arc or a try.
	lookUp int64
}

func newPartial(p *problem.Problem, limit model.Money) *partial {
	n := len(p.Tasks)
	pl := &partial{p: p, start: make(model.Schedule, n), placed: make([]bool, n), limit: limit}
	if len(p.Project.Calendars) > 0 {
		pl.lookUp = 25
	}
	for _, capacity := range p.Capacity {
		pl.free = append(pl.free, slices.Clone(capacity))
	}
	if limit != problem.NoLimit && p.HasCosts {
		pl.balance, pl.curves = profile.New(int64(p.Project.OpeningCash)), make([]problem.Curve, n)
	}
	return pl
}

func (pl *partial) put(j int, t problem.Time) {
	pl.start[j], pl.placed[j] = t, true
	if pl.balance != nil {
		pl.curves[j] = pl.curve(j, t)
	}
	pl.book(j, 1)
}

func (pl *partial) lift(j int) {
	pl.placed[j] = false
	pl.book(j, -1)
}

func (pl *partial) book(j int, sign int64) {
	task := &pl.p.Tasks[j]
	finish := task.Finish(pl.start[j])
	for _, u := range task.Uses {
		pl.free[u.Resource].Add(pl.start[j], finish, -sign*u.Units)
	}
	pl.steps += int64(60 + 30*len(task.Uses))
	if pl.balance != nil {
		pl.changes = pl.curves[j].AppendChanges(pl.changes[:0], sign)
		pl.steps += int64(pl.balance.Change(pl.changes) + 4*len(pl.changes))
	}
}

func (pl *partial) curve(j int, t problem.Time) problem.Curve {
	c := pl.p.Curve(j, t, problem.AllMoney)
	if !pl.p.Tasks[j].Uniform {
		pl.steps += int64(100 * (1 + len(c.Steps)))
	}
	return c
}

// firstAllowed returns the first start, from t on, that the placed tasks' arcs allow j.
func (pl *partial) firstAllowed(j int, t problem.Time) problem.Time {
	for _, i := range pl.p.Tasks[j].Into {
		if a := &pl.p.Arcs[i]; pl.placed[a.From.Task] {
			t = max(t, pl.p.FirstAfter(a, pl.start[a.From.Task]))
		}
	}
	pl.steps += int64(len(pl.p.Tasks[j].Into)) * (8 + pl.lookUp)
	return t
}

// lastAllowed returns the last start, up to t, that they allow.
func (pl *partial) lastAllowed(j int, t problem.Time) problem.Time {
	for _, i := range pl.p.Tasks[j].OutOf {
		if a := &pl.p.Arcs[i]; pl.placed[a.To.Task] {
			t = min(t, pl.p.LastBefore(a, pl.start[a.To.Task]))
		}
	}
	return t
}

// resourceWait returns t if j has its resources from there. Otherwise it has none until the time returned.
func (pl *partial) resourceWait(j int, t problem.Time) problem.Time {
	task := &pl.p.Tasks[j]
	finish := task.Finish(t)
	for _, u := range task.Uses {
		pl.steps += 10
		if i := pl.free[u.Resource].LastBelow(t, finish, u.Units); i >= 0 {
			return pl.free[u.Resource].End(i)
		}
	}
	return t
}

// cashWait returns t if the balance keeps the limit with j starting there, and otherwise a later start to try.
func (pl *partial) cashWait(j int, t problem.Time) problem.Time {
	if pl.balance == nil {
		return t
	}
	c, next := pl.curve(j, t), t
	for i, s := range c.Steps {
		from, to := s.At+c.Offset, problem.Never
		if i+1 < len(c.Steps) {
			to = c.Steps[i+1].At + c.Offset
		}
		pl.steps += 10
		if s.Level < 0 {
			if k := pl.balance.LastBelow(from, to, -int64(pl.limit)-s.Level); k >= 0 {
				next = max(next, min(t+pl.balance.End(k)-from, problem.Never))
			}
		}
	}
	return next
}

// firstFit returns the first start from t on at which j has resources and credit, or Never.
// After many tries it leaps to the given time, if that is later. Against money that is
// spread thin it would creep, so there it takes ever longer strides, and may pass the first.
func (pl *partial) firstFit(j int, t, leap problem.Time) problem.Time {
	const patience, creeping = 200, 100_000
	began, stride := pl.steps, problem.Time(1)
	for tries := 0; t < problem.Never/2; tries++ {
		if tries == patience {
			t = max(t, leap)
		}
		t, pl.steps = pl.p.Tasks[j].FirstFrom(t), pl.steps+pl.lookUp
		next := pl.resourceWait(j, t)
		if next == t {
			next = pl.cashWait(j, t)
			if next == t {
				return t
			}
			next = max(next, t+stride)
			if pl.steps-began > creeping {
				stride *= 2
			}
		}
		t = next
	}
	return problem.Never
}

// lastFit returns the last start from first to t at which j has its resources. It has them at first.
func (pl *partial) lastFit(j int, first, t problem.Time) problem.Time {
	task := &pl.p.Tasks[j]
	for {
		t = task.LastUntil(t)
		if t <= first {
			return first
		}
		next, finish := t, task.Finish(t)
		for _, u := range task.Uses {
			if i := pl.free[u.Resource].FirstBelow(t, finish, u.Units); i >= 0 {
				next = min(next, task.StartToFinish().LastWithin(max(pl.free[u.Resource][i].At, 0)))
			}
		}
		pl.steps += int64(10 * len(task.Uses))
		if next == t {
			return t
		}
		t = next
	}
}
