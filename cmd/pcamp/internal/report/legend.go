package report

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// kind decides a bar's colour. Its values are the style sheet's classes.
type kind string

const (
	work    kind = "work"
	payment kind = "payment"
	cost    kind = "cost"
	both    kind = "both"
	fixed   kind = "fixed"
	phase   kind = "phase"
)

type legendEntry struct {
	Kind  kind
	Label string
}

func hasBoth(a model.Activity) bool {
	in, out := ledger.Gross(a)
	return in != 0 && out != 0
}

func kindOf(a *model.Activity) kind {
	switch {
	case a.Fixed:
		return fixed
	case hasBoth(*a):
		return both
	case a.Net() > 0:
		return payment
	case a.Net() < 0:
		return cost
	}
	return work
}

// legend explains the colours that the chart has, if there is more than one, and its marks.
func legend(blocks []block) []legendEntry {
	absent := func(e legendEntry) bool {
		return !slices.ContainsFunc(blocks, func(b block) bool {
			return slices.ContainsFunc(b.Rows, func(r row) bool {
				return r.Kind == e.Kind || e.Kind == "pause" && r.Pauses != nil || e.Kind == "wait" && r.Wait != nil || e.Kind == "due" && r.Due != nil
			})
		})
	}
	colours := slices.DeleteFunc([]legendEntry{{work, "Task"}, {payment, "Brings a payment"}, {cost, "Has a cost"}, {both, "Cost and payment"}, {fixed, "Fixed in place"}}, absent)
	if len(colours) == 1 {
		colours = nil
	}
	return append(colours, slices.DeleteFunc([]legendEntry{{"pause", "Paused"}, {"wait", "Waits on purpose"}, {"due", "Due"}}, absent)...)
}
