package memetic

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lp"
)

// startsByRule stands in for the relaxation: it spreads the activities over
// scale in the order of a priority rule.
func startsByRule(in *flat.Instance, goal flat.Goal, scale int) [][lp.Levels]int32 {
	urgency := make([]float64, in.N)
	if goal == flat.WeightedStarts {
		yields(in, urgency)
	} else {
		for j, tail := range in.Tails() {
			urgency[j] = float64(tail)
		}
	}
	order := make([]int32, in.N)
	for j := range order {
		order[j] = int32(j)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(urgency[b], urgency[a]), cmp.Compare(a, b)) })
	starts := make([][lp.Levels]int32, in.N)
	for rank, j := range order {
		for level := range starts[j] {
			starts[j][level] = int32((rank + level) * scale / in.N)
		}
	}
	return starts
}

// yields writes each activity's cash for its work, pooled with that of the
// successors that yield more. Each of those is shared among its predecessors.
func yields(in *flat.Instance, yield []float64) {
	cash, work := make([]float64, in.N), make([]float64, in.N)
	worth := worths(in, nil)
	for j := int32(in.N) - 1; j >= 0; j-- {
		cash[j], work[j] = float64(in.Weight[j]), float64(int64(worth[j])*int64(in.Duration[j])+1)
		for _, a := range in.Succ.Of(j) {
			if s, parts := a.Other, float64(len(in.Pred.Of(a.Other))); yield[s] > cash[j]/work[j] {
				cash[j], work[j] = cash[j]+cash[s]/parts, work[j]+work[s]/parts
			}
		}
		yield[j] = cash[j] / work[j]
	}
}
