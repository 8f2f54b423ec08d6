package cp

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
)

// contribution is what a term of a sum cost at some moment, beyond what it must.
type contribution struct {
	term, low int32
	excess    int64
}

// sortContributions puts the cheapest first, since those are the first to be left out of a reason.
func sortContributions(parts []contribution) {
	slices.SortFunc(parts, func(a, b contribution) int {
		return cmp.Or(cmp.Compare(a.excess, b.excess), cmp.Compare(a.term, b.term))
	})
}

// windowAt returns the values that v could take at a moment.
// For the term that l is about, it returns those that l rules out.
func windowAt(s *lcg.Solver, v lcg.View, at lcg.Moment, l lcg.Lit, own bool) (low, high int32) {
	low, high = s.LowAt(v, at), s.HighAt(v, at)
	if own && l.View == v {
		high = l.Bound - 1
	} else if own {
		low = l.Not().Bound
	}
	return low, high
}

// appendWindow appends the ends of a window to the reason for l. The term that l is about needs only the other end.
func appendWindow(reason []lcg.Lit, v lcg.View, low, high int32, l lcg.Lit, own bool) []lcg.Lit {
	if !own || l.View != v.Neg() {
		reason = append(reason, v.AtLeast(low))
	}
	if !own || l.View != v {
		reason = append(reason, v.AtMost(high))
	}
	return reason
}
