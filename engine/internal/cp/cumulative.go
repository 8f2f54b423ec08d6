package cp

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// job is a task's variables. It finishes at finish + offset: unless it pauses, finish is its start.
type job struct {
	start, finish lcg.View
	offset        int32
}

// cumulative is what both timetables share: the resources, and the reasons.
//
// A task surely runs from its latest start to its earliest finish. A timetable adds
// those parts up, and moves every other task off the times at which it would not fit.
type cumulative struct {
	s     *lcg.Solver
	p     *problem.Problem
	jobs  []job
	users [][]user // by resource, the greatest demand first
	// taskOf is by variable, and negative unless that is the start or finish of a task with a demand.
	taskOf []int32
	cover  []witness
}

// witness is a task that has been sure to run at some time since a moment.
type witness struct {
	begun, unfinished lcg.Lit
	units             int32
	since             lcg.Moment
}

type user struct {
	job
	task, units int32
}

func newCumulative(s *lcg.Solver, p *problem.Problem, jobs []job) cumulative {
	c := cumulative{s: s, p: p, jobs: jobs, users: make([][]user, len(p.Capacity))}
	c.taskOf = slices.Repeat([]int32{-1}, s.Views()/2)
	for j, v := range jobs {
		for _, u := range p.Tasks[j].Uses {
			c.users[u.Resource] = append(c.users[u.Resource], user{v, int32(j), int32(u.Units)})
			c.taskOf[v.start/2], c.taskOf[v.finish/2] = int32(j), int32(j)
		}
	}
	for _, users := range c.users {
		slices.SortStableFunc(users, func(a, b user) int { return cmp.Compare(b.units, a.units) })
	}
	return c
}

// part returns the times [from, to) at which a task surely runs. It may be empty.
func (c *cumulative) part(v job) (from, to int32) {
	return c.s.High(v.start), c.s.Low(v.finish) + v.offset
}

// startAfter moves a task that would run at some time from t to last, when resource k has no room for it.
// Those times must have one capacity and the same parts, and the task must not finish by t.
func (c *cumulative) startAfter(v job, k int, t, last int32) bool {
	return c.s.Set(v.start.AtLeast(last+1), lcg.LazyReason{A: int32(k), B: t})
}

// finishBy is the mirror image: there is no room from first to t, and the task must start by t.
func (c *cumulative) finishBy(v job, k int, first, t int32) bool {
	return c.s.Set(v.finish.AtMost(first-v.offset), lcg.LazyReason{A: int32(k), B: t})
}

func (c *cumulative) overload(k int, t int32) bool {
	return c.s.Fail(lcg.LazyReason{A: int32(k), B: t})
}

// Explain names tasks that leave no room at the lazy reason's time: the pointwise
// reason of Schutt, Feydy, Stuckey and Wallace (2011).
func (c *cumulative) Explain(l lcg.Lit, lazy lcg.LazyReason, at lcg.Moment, reason []lcg.Lit) []lcg.Lit {
	s, capacity, moved := c.s, c.p.Capacity[lazy.A], c.taskOf[l.View/2]
	first, last := lazy.B, lazy.B
	if moved >= 0 {
		if v := c.jobs[moved]; l.View == v.start {
			last, reason = max(last, l.Bound-1), append(reason, v.finish.AtLeast(first+1-v.offset))
		} else {
			first, reason = min(first, v.offset-l.Bound), append(reason, v.start.AtMost(last))
		}
	}
	surplus := -capacity[capacity.Find(problem.Time(first))].Level - 1
	c.cover = c.cover[:0]
	for _, u := range c.users[lazy.A] {
		begun, unfinished := u.start.AtMost(first), u.finish.AtLeast(last+1-u.offset)
		if u.task == moved {
			surplus += int64(u.units)
		} else if s.Holds(begun) && s.Holds(unfinished) {
			if since := max(s.Since(begun), s.Since(unfinished)); since < at {
				surplus += int64(u.units)
				c.cover = append(c.cover, witness{begun, unfinished, u.units, since})
			}
		}
	}
	s.Steps += int64(len(c.users[lazy.A]) + 4*len(c.cover))
	if surplus > 0 { // those that came last are left out first
		slices.SortFunc(c.cover, func(a, b witness) int {
			return cmp.Or(cmp.Compare(a.since, b.since), cmp.Compare(a.begun.View, b.begun.View))
		})
	}
	for _, u := range slices.Backward(c.cover) {
		if u.since >= 0 && int64(u.units) <= surplus {
			surplus -= int64(u.units)
		} else {
			reason = append(reason, u.begun, u.unfinished)
		}
	}
	return reason
}
