package cp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// encoding is a root's variables and propagators in one solver.
type encoding struct {
	*root
	s      *lcg.Solver
	jobs   []job
	links  *differences
	orders []lcg.View // one for each pair
	// limit is the most that the goal may be, and limiters pass it on to the propagators.
	limit    int64
	limiters []func(limit int64)
	// rank breaks ties when branching.
	rank []problem.Time
}

// encode posts every rule. The root must not be empty.
func (f *root) encode(limit int64, seed uint64) *encoding {
	s := lcg.New(len(f.first), seed)
	e := &encoding{root: f, s: s, jobs: make([]job, len(f.first)), rank: f.last}
	for j := range e.jobs {
		t, start := &f.p.Tasks[j], s.NewVar(int32(f.first[j]), int32(f.last[j]))
		e.jobs[j] = (job{start, start, int32(t.Duration)})
		if t.Work != nil {
			e.jobs[j] = job{start, s.NewVar(int32(t.Finish(f.first[j])), int32(t.Finish(f.last[j]))), 0}
		}
	}
	for range f.pairs {
		e.orders = append(e.orders, s.NewVar(0, 1))
	}
	end := s.NewVar(0, int32(f.horizon))
	d := newDifferences(s)
	e.links = d
	s.Add(d)
	e.postLinks(d)
	for i, pair := range f.pairs {
		pair.post(d, e.jobs, e.orders[i])
	}
	if c := newCumulative(s, f.p, e.jobs); f.dense {
		s.Add(newDenseTimetable(c, int32(f.horizon)))
	} else {
		s.Add(newSweptTimetable(c))
	}
	e.postLateness(d, end)
	e.postGoal()
	e.postBalance()
	s.Branch = e.branch
	s.Steps += int64(2000 + 200*len(e.jobs) + 40*(len(f.p.Arcs)+len(f.pairs)))
	e.tighten(limit)
	return e
}

func (e *encoding) postLinks(d *differences) {
	c := newCalendars(e.s)
	for j, v := range e.jobs {
		if t := &e.p.Tasks[j]; t.Work != nil && !t.Fixed {
			c.add(v.start, v.start, problem.TimeMap{Calendar: t.Work})
			c.add(v.start, v.finish, t.StartToFinish())
			c.add(v.finish, v.start, t.StartToFinish().Inverse())
		}
	}
	at := func(end problem.End) (lcg.View, problem.Time) {
		if v := e.jobs[end.Task]; end.Finish {
			return v.finish, problem.Time(v.offset)
		}
		return e.jobs[end.Task].start, 0
	}
	for _, a := range e.p.Arcs {
		from, ahead := at(a.From)
		to, behind := at(a.To)
		a.Before, a.After = a.Before+ahead, a.After-behind
		if a.Calendar == nil {
			d.add(from, to, int64(a.Apply(0)), lcg.Lit{})
		} else {
			c.add(from, to, a.TimeMap)
		}
	}
	if len(c.maps) > 0 {
		e.s.Add(c)
	}
}

// postLateness is needed only where some lateness is allowed: the root domains rule it out otherwise.
func (e *encoding) postLateness(d *differences, end lcg.View) {
	if e.Figure != proof.Lateness && (e.MostLateness == 0 || e.MostLateness == problem.Never) {
		return
	}
	late := &sum{s: e.s, limit: int64(e.MostLateness)}
	var certain int64 // of due dates that are past before the task can end
	for j, v := range e.jobs {
		if due := e.p.Tasks[j].Due; due < e.horizon {
			base := max(due-problem.Time(v.offset), 0)
			late.terms = append(late.terms, term{v.finish, int32(base), 1})
			certain += int64(base + problem.Time(v.offset) - due)
		}
		d.add(v.finish, end, int64(v.offset), lcg.Lit{})
	}
	if e.p.Deadline < e.horizon {
		late.terms = append(late.terms, term{end, int32(e.p.Deadline), 1})
	}
	late.limit -= certain
	if e.Figure == proof.Lateness {
		e.onLimit(func(limit int64) { late.limit = limit - certain })
	}
	e.s.Add(late)
}

func (e *encoding) postGoal() {
	switch {
	case e.Figure == proof.Makespan:
		e.onLimit(func(limit int64) {
			for _, v := range e.jobs {
				e.s.Require(v.finish.AtMost(bound(problem.Time(limit)) - v.offset))
			}
		})
	case e.Figure == proof.ForgoneCash && e.cash.tables != nil:
		cash := newStartCostSum(e.s, e.cash.tables, e.jobs)
		e.s.Add(cash)
		e.onLimit(func(limit int64) { cash.limit = limit })
	case e.Figure == proof.ForgoneCash:
		cash := &sum{s: e.s}
		for j, v := range e.jobs {
			best := int32(e.p.Tasks[j].Finish(e.cash.cheapest[j])) - v.offset
			if net := int64(e.p.Tasks[j].Net); net > 0 {
				cash.terms = append(cash.terms, term{v.finish, best, net})
			} else if net < 0 {
				cash.terms = append(cash.terms, term{v.finish.Neg(), -best, -net})
			}
		}
		e.s.Add(cash)
		e.onLimit(func(limit int64) { cash.limit = limit - e.cash.constant })
	}
}

func (e *encoding) postBalance() {
	if !e.watchesBalance() {
		return
	}
	b := newBalance(e.s, e.p, e.jobs)
	e.s.Add(b)
	if e.watchedUntil != problem.Never {
		b.best.Change([]profile.Step{{At: e.watchedUntil + 1, Level: int64(problem.NoLimit) / 2}})
	}
	b.limit = int64(e.MostFunding)
	if e.Figure == proof.Funding {
		e.onLimit(func(limit int64) { b.limit = min(limit, int64(e.MostFunding)) })
	}
}

func (e *encoding) onLimit(pass func(int64)) { e.limiters = append(e.limiters, pass) }

// tighten lowers the limit on the goal.
func (e *encoding) tighten(limit int64) {
	e.limit = limit
	e.s.Revisit()
	for _, pass := range e.limiters {
		pass(limit)
	}
}

// follow makes the search try the values of a schedule first.
func (e *encoding) follow(schedule model.Schedule) {
	e.rank = schedule
	for j, v := range e.jobs {
		e.s.Guide(v.finish, bound(e.p.Tasks[j].Finish(schedule[j])))
		e.s.Guide(v.start, bound(schedule[j]))
	}
	for i, pair := range e.pairs {
		e.s.Guide(e.orders[i], 0)
		if schedule[pair.i] < schedule[pair.j] {
			e.s.Guide(e.orders[i], 1)
		}
	}
}

// branch starts the task that can start first. Where cash counts, a cost goes to the end of its window.
func (e *encoding) branch() (lcg.Lit, bool) {
	s, next := e.s, -1
	var first int32
	for j, v := range e.jobs {
		low := s.Low(v.start)
		if low < s.High(v.start) && (next < 0 || low < first || low == first && e.rank[j] < e.rank[next]) {
			next, first = j, low
		}
	}
	s.Steps += int64(len(e.jobs))
	if next < 0 {
		return lcg.Lit{}, false
	}
	v := e.jobs[next].start
	if e.Figure == proof.ForgoneCash && e.p.Tasks[next].Net < 0 {
		return v.AtLeast(s.High(v)), true
	}
	return v.AtMost(first), true
}

// schedule returns the solution, once the search is [lcg.Solved].
func (e *encoding) schedule() model.Schedule {
	s := make(model.Schedule, len(e.jobs))
	for j, v := range e.jobs {
		s[j] = problem.Time(e.s.Low(v.start))
	}
	return s
}
