package serial

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// byStart returns the tasks that may move, in order of start. Ties go by precedence.
func (pl *partial) byStart() []int {
	order := slices.DeleteFunc(slices.Clone(pl.p.Order), func(j int) bool {
		fromItself := func(l model.Link) bool { return l.From == j }
		return pl.p.Tasks[j].Fixed || slices.ContainsFunc(pl.p.Project.Activities[j].Within, fromItself)
	})
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(pl.start[i], pl.start[j]) })
	return order
}

// slideLater moves the chosen tasks as late as they go, to finish by end and no further past a due date.
func (pl *partial) slideLater(end problem.Time, chosen func(j int) bool) {
	for _, j := range slices.Backward(pl.byStart()) {
		if t, from := &pl.p.Tasks[j], pl.start[j]; chosen(j) {
			pl.lift(j)
			pl.put(j, pl.lastFit(j, from, pl.lastAllowed(j, t.StartToFinish().LastWithin(min(end, t.Due)))))
			if pl.overdrawn(j, from) {
				pl.lift(j)
				pl.put(j, from)
			}
		}
	}
}

// overdrawn reports whether the balance passes the limit, now that j has moved later from the given start.
func (pl *partial) overdrawn(j int, from problem.Time) bool {
	if pl.balance == nil || len(pl.curves[j].Steps) == 0 {
		return false
	}
	c := pl.curves[j]
	return pl.balance.FirstBelow(from, c.Steps[len(c.Steps)-1].At+c.Offset+1, -int64(pl.limit)) >= 0
}

// slideEarlier moves the chosen tasks as early as they go. If cash counts, none moves that would lose some.
func (pl *partial) slideEarlier(cashCounts bool, chosen func(j int) bool) {
	const longest = 500 // steps of a profile that a task looks back over
	for _, j := range pl.byStart() {
		t, from := &pl.p.Tasks[j], pl.start[j]
		if !chosen(j) || cashCounts && t.Net < 0 {
			continue
		}
		leap := problem.Time(0)
		for _, u := range t.Uses {
			leap = max(leap, pl.free[u.Resource][max(pl.free[u.Resource].Find(from)-longest, 0)].At)
		}
		pl.lift(j)
		to := min(pl.firstFit(j, pl.firstAllowed(j, t.Release), leap), from)
		if cashCounts && !t.Uniform && pl.curve(j, to).Cost() > pl.curve(j, from).Cost() {
			to = from
		}
		pl.put(j, to)
	}
}

// putOffCosts slides everything toward the deadline, and then back all that is no cost.
func (s *Scheme) putOffCosts(pl *partial) model.Schedule {
	before, end, all := pl.steps, max(s.p.Makespan(pl.start), s.p.Deadline), s.rng.IntN(2) == 0
	pl.slideLater(end, func(j int) bool { return all || s.p.Tasks[j].Net <= 0 })
	pl.slideEarlier(true, func(int) bool { return true })
	s.Steps += pl.steps - before
	return pl.start
}

// load books the best schedule, under a credit limit that keeps its rank.
func (s *Scheme) load() *partial {
	limit := max(s.p.CreditLimit(), s.Figures.Funding)
	if s.objective == model.Funding {
		limit = s.Figures.Funding
	}
	pl := newPartial(s.p, limit)
	byStart := func(i, j int) int { return cmp.Compare(s.Best[i], s.Best[j]) }
	for _, j := range slices.SortedFunc(slices.Values(s.p.Order), byStart) {
		pl.put(j, s.Best[j])
	}
	return pl
}

// StartEarly starts each task as early as it can, where that is no worse. Work then keeps its float.
func (s *Scheme) StartEarly() {
	pl := s.load()
	pl.slideEarlier(s.objective.InMoney(), func(int) bool { return true })
	s.Offer(pl.start)
}

// StartLate puts off the tasks that ask for it, as far as the best schedule gets no
// worse and no longer. They push what follows them, if that is no worse either.
func (s *Scheme) StartLate() {
	activities := s.p.Project.Activities
	free := func(j int) bool { return !s.objective.InMoney() || s.p.Tasks[j].Net <= 0 }
	late := func(j int) bool { return activities[j].AsLateAsPossible && free(j) }
	pushed := make([]bool, len(activities))
	for _, j := range s.p.Order {
		followsPushed := slices.ContainsFunc(activities[j].After, func(l model.Link) bool { return pushed[l.From] })
		pushed[j] = late(j) || free(j) && followsPushed
	}
	pl := s.load()
	pl.slideLater(s.Figures.Makespan, func(j int) bool { return pushed[j] })
	pl.slideEarlier(s.objective.InMoney(), func(j int) bool { return pushed[j] && !late(j) })
	s.Offer(pl.start)
	pl = s.load()
	pl.slideLater(s.Figures.Makespan, late)
	s.Offer(pl.start)
}
