package paper

import (
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
)

func withCosts(costs ...int64) (all []*decode.Solution) {
	for _, cost := range costs {
		all = append(all, &decode.Solution{Start: []int32{int32(cost)}, Score: decode.Score{Cost: cost}})
	}
	return all
}

func TestElitistSelectionKeepsTheBestOfBoth(t *testing.T) {
	p := &population{parents: withCosts(2, 4, 6, 8), children: withCosts(9, 1, 4, 7)}
	p.selectElite(p.children)
	var costs []int64
	for _, s := range slices.Concat(p.parents, p.children) {
		costs = append(costs, s.Score.Cost)
	}
	slices.Sort(costs[4:])
	if want := []int64{1, 2, 4, 4, 6, 7, 8, 9}; !slices.Equal(costs, want) {
		t.Errorf("parents and spares cost %v, want %v", costs, want)
	}
}

func TestConvergence(t *testing.T) {
	p := &population{parents: withCosts(1, 3, 3, 3, 3)}
	if !p.holdsIdentical(4) || p.holdsIdentical(5) {
		t.Error("want four identical individuals, and not five")
	}
	p.parents[4].Start[0]++
	if p.holdsIdentical(4) {
		t.Error("an equal score counted as an identical schedule")
	}
}
