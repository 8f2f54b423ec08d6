package kernel

import "github.com/pcamp-solver/pcamp/engine/internal/list/flat"

// textbook is the serial SGS as the books give it. It is the oracle for the
// other kernels and the yardstick of every benchmark, so it stays untuned.
type textbook struct {
	in       *flat.Instance
	pred     [2][][]flat.Arc
	release  [2][]int32
	demand   [][]int
	capacity []int
	used     [][]int
}

func newTextbook(in *flat.Instance) *textbook {
	n, resources := in.N, len(in.Resources)
	b := &textbook{in: in, release: [2][]int32{in.Release, make([]int32, n)}}
	for _, r := range in.Resources {
		b.capacity = append(b.capacity, int(r.Capacity))
		b.used = append(b.used, make([]int, max(in.Horizon, in.BackHorizon)))
	}
	demands, mirrored := make([]int, n*resources), make([]flat.Arc, 0, len(in.Succ.Items))
	for j := range int32(n) {
		demand := demands[int(j)*resources:][:resources]
		for _, u := range in.Uses.Of(j) {
			demand[u.Resource] = int(u.Units)
		}
		for _, a := range in.Succ.Of(j) {
			mirrored = append(mirrored, flat.Arc{Other: a.Other, Delta: in.MirroredDelta(j, a.Other, a.Delta)})
		}
		b.demand = append(b.demand, demand)
		b.pred[Forward] = append(b.pred[Forward], in.Pred.Of(j))
		b.pred[Backward] = append(b.pred[Backward], mirrored[in.Succ.First[j]:])
	}
	return b
}

func (b *textbook) run(dir Direction, pass *Pass) {
	dirty := b.bookChanges(dir, pass.End)
	pass.Makespan = int32(b.decode(pass.List, pass.Start, b.pred[dir], b.release[dir], b.used))
	for k := range b.used {
		clear(b.used[k][:max(dirty, pass.Makespan)])
	}
}

// bookChanges enters each change of capacity as load, and returns where they end.
func (b *textbook) bookChanges(dir Direction, end int32) (dirty int32) {
	for k, r := range b.in.Resources {
		for _, c := range r.Changes {
			from, to := c.From, min(c.To, b.in.Horizon)
			if dir == Backward {
				from, to = max(end-c.To, 0), end-c.From
			}
			for t := from; t < to; t++ {
				b.used[k][t] = int(r.Capacity - c.Capacity)
			}
			dirty = max(dirty, to)
		}
	}
	return dirty
}

func (b *textbook) decode(list, starts []int32, pred [][]flat.Arc, release []int32, used [][]int) (makespan int) {
	for _, j := range list {
		start, d, demand := int(release[j]), int(b.in.Duration[j]), b.demand[j]
		for _, a := range pred[j] {
			start = max(start, int(starts[a.Other]+a.Delta))
		}
		for t := start; t < start+d && len(demand) > 0; t++ {
			for k, r := range demand {
				if used[k][t]+r > b.capacity[k] {
					start = t + 1
					break
				}
			}
		}
		for k, r := range demand {
			for t := start; t < start+d; t++ {
				used[k][t] += r
			}
		}
		starts[j] = int32(start)
		makespan = max(makespan, start+d)
	}
	return makespan
}
