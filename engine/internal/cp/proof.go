package cp

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Infeasible reports whether it is proved that no schedule keeps the rules.
func (pr *Prover) Infeasible() bool { return pr.criteria[0].proved > 0 }

// Optimal reports whether it is proved that no schedule ranks before the best.
func (pr *Prover) Optimal() bool {
	pr.applyOuterBound()
	return pr.Best != nil && !slices.ContainsFunc(pr.criteria, pr.unproved)
}

// ShortfallProved reports whether it is proved that no schedule has less shortfall than the best.
func (pr *Prover) ShortfallProved() bool {
	return pr.Best != nil && !slices.ContainsFunc(pr.criteria, func(c criterion) bool { return c.figure == shortfall && pr.unproved(c) })
}

func (pr *Prover) unproved(c criterion) bool { return c.proved < c.of(pr.Figures) }

// Bound returns a proved limit on the objective, for the schedules with no shortfall or lateness.
func (pr *Prover) Bound() model.Value {
	c := pr.objectiveCriterion()
	return model.Value(c.signed(c.proved))
}

// Tighten passes on such a limit that was proved elsewhere.
func (pr *Prover) Tighten(bound model.Value) {
	pr.outerBound = new(pr.objectiveCriterion().signed(int64(bound)))
}

// applyOuterBound uses that limit once it covers every schedule that could be better than the best.
func (pr *Prover) applyOuterBound() {
	own := pr.objectiveCriterion()
	for i := 0; &pr.criteria[i] != own; i++ {
		if pr.criteria[i].of(pr.Figures) > 0 {
			return
		}
	}
	if pr.Best != nil && pr.outerBound != nil {
		own.proved, own.floor = max(own.proved, *pr.outerBound), max(own.floor, *pr.outerBound)
	}
}

func (pr *Prover) objectiveCriterion() *criterion {
	return &pr.criteria[len(pr.criteria)-len(objectiveFigures[pr.objective])]
}

// signed turns a value of the objective into the figure, and back.
func (g figure) signed(v int64) int64 {
	if g == forgoneCash {
		return -v
	}
	return v
}
