package testkit

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Optimum returns a best schedule of a project that has one. For cash and funding it needs a deadline.
func Optimum(p *model.Project, o model.Objective) model.Schedule {
	return Enumerate(p, o, p.Horizon())
}

// Enumerate returns a schedule that ranks first among those that end by the deadline or the horizon, or nil
// if there is none. It tries every start of every activity, and shares nothing with the searches.
func Enumerate(p *model.Project, o model.Objective, horizon model.Time) model.Schedule {
	if p.Deadline == nil {
		return enumerate(p, o, horizon, horizon)
	}
	// Without shortfall, a schedule that ends later than this one's lateness past the deadline is worse.
	end := max(horizon, *p.Deadline)
	for past := model.Time(0); *p.Deadline+past < end; past = 2*past + 1 {
		if s := enumerate(p, o, *p.Deadline, *p.Deadline+past); s != nil {
			if f := p.Figures(s, *p.Deadline); f.Shortfall == 0 && f.Lateness <= past {
				return s
			}
		}
	}
	return enumerate(p, o, *p.Deadline, end)
}

func enumerate(p *model.Project, o model.Objective, deadline, end model.Time) model.Schedule {
	order, _ := p.Order()
	e := enumeration{project: p, timing: p.Timing(), objective: o, order: order, deadline: deadline, end: end}
	e.starts, e.finishes, e.placed = make(model.Schedule, len(order)), make(model.Schedule, len(order)), make([]bool, len(order))
	for _, r := range p.Resources {
		row := slices.Repeat([]model.Units{r.Capacity}, int(e.end))
		for _, c := range r.Changes {
			for t := c.From; t < min(c.To, e.end); t++ {
				row[t] = c.Capacity
			}
		}
		e.free = append(e.free, row)
	}
	if e.least.Funding = model.Money(p.CPMBound(model.Funding, 0)); p.CreditLimit != nil {
		e.least.Shortfall = max(e.least.Funding-*p.CreditLimit, 0)
	}
	e.weighCash()
	e.place(0, model.Figures{})
	return e.best
}

type enumeration struct {
	project       *model.Project
	timing        *model.Timing
	objective     model.Objective
	order         []int
	deadline, end model.Time
	free          [][]model.Units
	// cash[j][t] is the cash availability of activity j from start t.
	cash [][]model.Value
	// mostRest[i] is the most that the activities from order[i] on can add to it.
	mostRest []model.Value

	starts, finishes, best model.Schedule
	placed                 []bool
	bestFigures, least     model.Figures
}

func (e *enumeration) weighCash() {
	e.cash, e.mostRest = make([][]model.Value, len(e.order)), make([]model.Value, len(e.order)+1)
	earliest := e.project.EarliestStarts()
	for i, j := range slices.Backward(e.order) {
		e.cash[j] = make([]model.Value, e.end+1)
		for t := range e.end + 1 {
			for f := range e.project.Activities[j].AllFlows() {
				for payment := range e.timing.Payments(j, f, t) {
					e.cash[j][t] += model.Value(payment.Amount) * model.Value(e.deadline-payment.At)
				}
			}
		}
		e.mostRest[i] = e.mostRest[i+1] + slices.Max(e.cash[j][min(earliest[j], e.end):])
	}
}

// place tries each start of the i-th activity. The figures are of those before it, and their lateness is by due dates alone.
func (e *enumeration) place(i int, so model.Figures) {
	hoped := so
	hoped.Funding, hoped.Shortfall = e.least.Funding, e.least.Shortfall
	hoped.Lateness += max(so.Makespan-e.deadline, 0)
	hoped.CashAvailability += e.mostRest[i]
	if e.best != nil && e.objective.Compare(hoped, e.bestFigures) >= 0 {
		return
	}
	if i == len(e.order) {
		if f := e.project.Figures(e.starts, e.deadline); e.best == nil || e.objective.Compare(f, e.bestFigures) < 0 {
			e.best, e.bestFigures = slices.Clone(e.starts), f
		}
		return
	}
	j := e.order[i]
	a := &e.project.Activities[j]
	e.placed[j] = true
	for step := range e.end - a.Release + 1 {
		t := a.Release + step
		if e.objective == model.Cash && a.Net() < 0 && e.end == e.deadline { // the better starts first, to prune sooner
			t = e.end - step
		}
		e.starts[j], e.finishes[j] = t, e.timing.Finish(j, t)
		if e.finishes[j] > e.end || a.Fixed && t != a.Release || !a.Fixed && e.timing.Of(j).Next(t) != t || !e.linksHold() {
			continue
		}
		next := so
		next.Makespan, next.CashAvailability = max(so.Makespan, e.finishes[j]), so.CashAvailability+e.cash[j][t]
		if a.Due != nil {
			next.Lateness += max(e.finishes[j]-*a.Due, 0)
		}
		if e.hold(j, 1) {
			e.place(i+1, next)
		}
		e.hold(j, -1)
	}
	e.placed[j] = false
}

// linksHold looks at the links between placed activities.
func (e *enumeration) linksHold() bool {
	at := func(j int, finish bool) model.Time {
		if finish {
			return e.finishes[j]
		}
		return e.starts[j]
	}
	for j, placed := range e.placed {
		if !placed {
			continue
		}
		for _, l := range e.project.Activities[j].After {
			if at(j, l.Type.ToFinish()) < e.timing.Earliest(l, at(l.From, l.Type.FromFinish())) {
				return false
			}
		}
		for _, l := range e.project.Activities[j].Within {
			if e.placed[l.From] && at(j, l.Type.ToFinish()) > e.timing.Latest(l, at(l.From, l.Type.FromFinish())) {
				return false
			}
		}
	}
	return true
}

// hold takes an activity's demands, or with sign -1 gives them back, and reports whether they fit.
func (e *enumeration) hold(j int, sign model.Units) (fits bool) {
	fits = true
	for _, d := range e.project.Activities[j].Demands {
		for t := e.starts[j]; t < e.finishes[j]; t++ {
			e.free[d.Resource][t] -= sign * d.Units
			fits = fits && e.free[d.Resource][t] >= 0
		}
	}
	return fits
}
