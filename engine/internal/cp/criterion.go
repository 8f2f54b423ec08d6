// Package cp schedules by constraint propagation and clause learning. It
// keeps every rule, proves optima and infeasibility, and raises bounds.
//
// The figures that rank a schedule are minimised one after another, each with
// those before it held at their best. Each propagator has a file of its own.
package cp

import (
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// figure is something to minimise.
type figure uint8

const (
	// feasibility is 0 for any schedule.
	feasibility figure = iota
	shortfall
	lateness
	makespan
	funding
	// forgoneCash is cash availability, negated.
	forgoneCash
)

func (g figure) of(f model.Figures) int64 {
	return [...]int64{0, int64(f.Shortfall), int64(f.Lateness), int64(f.Makespan), int64(f.Funding), -int64(f.CashAvailability)}[g]
}

var objectiveFigures = map[model.Objective][]figure{
	model.Cash: {forgoneCash}, model.Makespan: {makespan}, model.Funding: {funding, forgoneCash},
}

// criterion is a figure, and what is known of its least value.
type criterion struct {
	figure
	// No schedule that is as good in the earlier criteria is below proved. None
	// within the horizon is below floor, which is the same if the horizon is certain.
	proved, floor int64
	// conceded says that later criteria get their turn, although this one is open.
	conceded bool
	// hopeless says that the engine cannot take this one on.
	hopeless bool
}

// criteria returns those that rank schedules as the objective does. The first is feasibility.
func criteria(p *problem.Problem, o model.Objective) []criterion {
	needed := int64(p.Project.CPMBound(model.Funding, 0))
	all := []criterion{{figure: feasibility}}
	add := func(g figure, least int64) { all = append(all, criterion{figure: g, proved: least, floor: least}) }
	if limit := p.CreditLimit(); limit != problem.NoLimit && p.HasCosts {
		add(shortfall, max(needed-int64(limit), 0))
	}
	// With the deadline alone, the shortest schedule is also the least late.
	if o != model.Makespan || slices.ContainsFunc(p.Tasks, func(t problem.Task) bool { return t.Due != problem.Never }) {
		add(lateness, 0)
	}
	for _, g := range objectiveFigures[o] {
		add(g, map[figure]int64{funding: needed, forgoneCash: math.MinInt64 / 2}[g])
	}
	return all
}
