package cp

import "github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"

// sum keeps the sum of its terms within a limit. It serves for lateness, and for cash that is linear in the starts.
type sum struct {
	s     *lcg.Solver
	terms []term
	// limit may be lowered, before a [lcg.Solver.Revisit].
	limit int64
	parts []contribution
}

// term costs weight for each period by which its view is past base. The weight is positive.
type term struct {
	view   lcg.View
	base   int32
	weight int64
}

func (t *term) cost(value int32) int64 { return t.weight * max(int64(value)-int64(t.base), 0) }

func (u *sum) Propagate([]lcg.Event) bool {
	s, slack := u.s, u.limit
	s.Steps += int64(2 * len(u.terms))
	for i := range u.terms {
		slack -= u.terms[i].cost(s.Low(u.terms[i].view))
	}
	if slack < 0 {
		return s.Fail(lcg.LazyReason{A: -1})
	}
	for i := range u.terms {
		t := &u.terms[i]
		from := max(s.Low(t.view), t.base)
		tooWide := t.weight*(int64(s.High(t.view))-int64(from)) > slack
		if tooWide && !s.Set(t.view.AtMost(from+int32(slack/t.weight)), lcg.LazyReason{A: int32(i)}) {
			return false
		}
	}
	return true
}

// Explain leaves out the cheapest terms, and weakens the others, while the limit is still passed.
func (u *sum) Explain(l lcg.Lit, lazy lcg.LazyReason, at lcg.Moment, reason []lcg.Lit) []lcg.Lit {
	surplus := -u.limit - 1
	u.parts = u.parts[:0]
	for i := range u.terms {
		t := &u.terms[i]
		if int32(i) == lazy.A {
			surplus += t.cost(l.Not().Bound)
			continue
		}
		low := u.s.LowAt(t.view, at)
		surplus += t.cost(low)
		if excess := t.cost(low) - t.cost(u.s.RootLow(t.view)); excess > 0 {
			u.parts = append(u.parts, contribution{int32(i), low, excess})
		}
	}
	u.s.Steps += int64(3*len(u.terms) + 8*len(u.parts))
	sortContributions(u.parts)
	for _, part := range u.parts {
		if part.excess <= surplus {
			surplus -= part.excess
			continue
		}
		t := &u.terms[part.term]
		less := surplus / t.weight
		surplus -= less * t.weight
		reason = append(reason, t.view.AtLeast(part.low-int32(less)))
	}
	return reason
}
