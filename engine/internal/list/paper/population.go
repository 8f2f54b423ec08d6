package paper

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// population holds the parents, best first, and room for as many children.
type population struct {
	worker            *worker.Worker
	parents, children []*decode.Solution
}

func newPopulation(w *worker.Worker, size int) *population {
	all := w.NewSolutions(2 * size)
	return &population{worker: w, parents: all[:size:size], children: all[size:]}
}

// compare orders by score, and then by hash so that identical schedules are neighbours.
func compare(a, b *decode.Solution) int {
	switch {
	case a.Score.Less(b.Score), a.Score == b.Score && a.Hash < b.Hash:
		return -1
	case a.Score == b.Score && a.Hash == b.Hash:
		return 0
	}
	return 1
}

func (p *population) rank() { slices.SortStableFunc(p.parents, compare) }

// tournament returns the best of size random parents.
func (p *population) tournament(size int) *decode.Solution {
	winner := len(p.parents)
	for range size {
		winner = min(winner, p.worker.Below(len(p.parents)))
	}
	return p.parents[winner]
}

// selectElite keeps the best of parents and children as the parents.
func (p *population) selectElite(children []*decode.Solution) {
	last := len(p.parents) - 1
	for i, child := range children {
		worst := p.parents[last]
		if compare(child, worst) >= 0 {
			continue
		}
		at := last
		for ; at > 0 && compare(child, p.parents[at-1]) < 0; at-- {
			p.parents[at] = p.parents[at-1]
		}
		p.parents[at], children[i] = child, worst
	}
}

// holdsIdentical reports whether count parents have the same starts.
func (p *population) holdsIdentical(count int) bool {
	for i, s := range p.parents[count-1:] {
		if s.SameSchedule(p.parents[i]) {
			return true
		}
	}
	return false
}
