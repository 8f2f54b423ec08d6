package cp

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
)

// startCost is a cost for each start of a task, from first on.
type startCost struct {
	task  int
	first int32
	cost  []int64
}

func (t *startCost) between(low, high int32) []int64 { return t.cost[low-t.first : high+1-t.first] }

// startCostSum keeps a sum of tables of start costs within a limit. It serves for cash that falls due
// on billing dates or by a calendar.
type startCostSum struct {
	s     *lcg.Solver
	terms []startCostTerm
	// limit may be lowered, before a [lcg.Solver.Revisit].
	limit int64
	parts []contribution
}

type startCostTerm struct {
	startCost
	view lcg.View
	// now is the cheapest start in the window last seen, and root the same at level 0.
	now, root cheapest
}

type cheapest struct {
	low, high, at int32
	cost          int64
}

func newStartCostSum(s *lcg.Solver, all []startCost, jobs []job) *startCostSum {
	u := &startCostSum{s: s}
	for _, t := range all {
		unknown := cheapest{low: 1, high: -1}
		u.terms = append(u.terms, startCostTerm{t, jobs[t.task].start, unknown, unknown})
	}
	return u
}

// least returns the lowest cost in a window. It scans only if the one known does not settle that.
func (u *startCostSum) least(t *startCostTerm, known *cheapest, low, high int32) int64 {
	if low < known.low || high > known.high || known.at < low || known.at > high {
		costs := t.between(low, high)
		cost := slices.Min(costs)
		*known = cheapest{low, high, low + int32(slices.Index(costs, cost)), cost}
		u.s.Steps += int64(2 + len(costs)/2)
	}
	return known.cost
}

func (u *startCostSum) Propagate([]lcg.Event) bool {
	s, slack := u.s, u.limit
	s.Steps += int64(4 * len(u.terms))
	for i := range u.terms {
		t := &u.terms[i]
		slack -= u.least(t, &t.now, s.Low(t.view), s.High(t.view))
	}
	if slack < 0 {
		return s.Fail(lcg.LazyReason{A: -1})
	}
	for i := range u.terms {
		t := &u.terms[i]
		low, high, most := s.Low(t.view), s.High(t.view), t.now.cost+slack
		for t.cost[low-t.first] > most {
			low++
		}
		for t.cost[high-t.first] > most {
			high--
		}
		if lazy := (lcg.LazyReason{A: int32(i)}); !s.Set(t.view.AtLeast(low), lazy) || !s.Set(t.view.AtMost(high), lazy) {
			return false
		}
	}
	return true
}

// Explain gives each term the widest window in which it costs enough.
func (u *startCostSum) Explain(l lcg.Lit, lazy lcg.LazyReason, at lcg.Moment, reason []lcg.Lit) []lcg.Lit {
	s, surplus := u.s, -u.limit-1
	u.parts = u.parts[:0]
	for i := range u.terms {
		t := &u.terms[i]
		low, high := windowAt(s, t.view, at, l, int32(i) == lazy.A)
		known := t.now
		cost := u.least(t, &known, low, high)
		surplus += cost
		if excess := cost - u.least(t, &t.root, s.RootLow(t.view), s.RootHigh(t.view)); excess > 0 {
			u.parts = append(u.parts, contribution{int32(i), low, excess})
		}
	}
	s.Steps += int64(6*len(u.terms) + 16*len(u.parts))
	sortContributions(u.parts)
	for _, part := range u.parts {
		if part.excess <= surplus {
			surplus -= part.excess
			continue
		}
		t := &u.terms[part.term]
		cost := t.root.cost + part.excess
		low, high, least := u.widen(t, part.low, cost-surplus)
		surplus -= cost - min(least, cost)
		reason = appendWindow(reason, t.view, low, high, l, part.term == lazy.A)
	}
	return reason
}

// widen returns the widest window around a start in which no cost is below floor, and the least cost there.
func (u *startCostSum) widen(t *startCostTerm, start int32, floor int64) (low, high int32, least int64) {
	low, high, least = start, start, t.cost[start-t.first]
	for first := u.s.RootLow(t.view); low > first && t.cost[low-1-t.first] >= floor; low-- {
		least = min(least, t.cost[low-1-t.first])
	}
	for last := u.s.RootHigh(t.view); high < last && t.cost[high+1-t.first] >= floor; high++ {
		least = min(least, t.cost[high+1-t.first])
	}
	u.s.Steps += int64(high-low) / 2
	return low, high, least
}
