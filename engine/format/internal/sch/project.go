package sch

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// project has the same schedules as the instance. The jobs keep their numbers as ids.
func (in *instance) project() *parsed.Project {
	first, end := in.keptJobs()
	jobs := in.Jobs[first:end]
	file := in.Unlinked(jobs, first)
	p := file.Project
	if first == 0 {
		p.Activities[0].Fixed = true
	}
	minimum := in.minimumLags()
	for _, a := range slices.Concat(in.arcs...) {
		if a.to >= end || a.from == a.to && a.lag <= 0 {
			continue
		}
		from, to := a.from-first, a.to-first
		switch {
		case a.from == 0 && a.to != 0:
			p.Activities[to].Release = max(p.Activities[to].Release, a.lag)
		case !minimum(a):
			p.Activities[from].Within = append(p.Activities[from].Within, model.Link{From: to, Type: model.SS, Lag: -a.lag})
		case a.lag == jobs[from].Duration:
			p.Activities[to].After = append(p.Activities[to].After, model.Link{From: from})
		default:
			p.Activities[to].After = append(p.Activities[to].After, model.Link{From: from, Type: model.SS, Lag: a.lag})
		}
	}
	return file
}

// keptJobs leaves out the source unless a latest start counts from it, and the
// sink unless it holds a job back or may stand later than the last finish.
func (in *instance) keptJobs() (first, end int) {
	sink := len(in.Jobs) - 1
	source, last := in.Jobs[0].Duration > 0, in.Jobs[sink].Duration > 0 || len(in.arcs[sink]) > 0
	for _, arcs := range in.arcs {
		for _, a := range arcs {
			source = source || a.to == 0 && (a.from != 0 || a.lag > 0)
			last = last || a.to == sink && a.lag > in.Jobs[a.from].Duration
		}
	}
	if !source {
		first = 1
	}
	if end = sink; last {
		end++
	}
	return first, end
}

// minimumLags returns a test for the arcs that become links of After, which must
// form no cycle. Those are the arcs on no cycle, and of the others those without a
// negative lag, except where they close a cycle among themselves.
func (in *instance) minimumLags() func(arc) bool {
	n := len(in.arcs)
	forward, backward, ahead := make([][]int, n), make([][]int, n), make([][]int, n)
	for _, arcs := range in.arcs[1:] { // those from the source are releases
		for _, a := range arcs {
			forward[a.from], backward[a.to] = append(forward[a.from], a.to), append(backward[a.to], a.from)
			if a.lag >= 0 {
				ahead[a.from] = append(ahead[a.from], a.to)
			}
		}
	}
	all := whole.Indices(n)
	// Kosaraju's method: two jobs are on a cycle if the second search finds both from one root.
	order, _ := depthFirst(forward, all)
	slices.Reverse(order)
	_, root := depthFirst(backward, order)
	order, _ = depthFirst(ahead, all)
	left := make([]int, n)
	for position, j := range order {
		left[j] = position
	}
	return func(a arc) bool {
		return a.to != 0 && (root[a.from] != root[a.to] || a.lag >= 0 && left[a.to] < left[a.from])
	}
}

// depthFirst searches from each root in turn. It returns the jobs in the order in
// which it left them, and for each job the root from which it was found.
func depthFirst(next [][]int, roots []int) (order, foundFrom []int) {
	foundFrom = slices.Repeat([]int{-1}, len(next))
	var visit func(j, root int)
	visit = func(j, root int) {
		if foundFrom[j] >= 0 {
			return
		}
		foundFrom[j] = root
		for _, k := range next[j] {
			visit(k, root)
		}
		order = append(order, j)
	}
	for _, root := range roots {
		visit(root, root)
	}
	return order, foundFrom
}
