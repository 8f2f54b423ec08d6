package lp

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// grid is the linear program's rows, over periods of a whole number of ticks.
type grid struct {
	*Problem
	period, periods int
	// share[j] is how much of activity j has started by each period.
	share []row
	// The prices on each activity's share falling, on each link of Pred, and on each resource.
	fall, link, load []row
	capacity         []row
	// linkOf maps a place in Succ to the same link's place in Pred.
	linkOf []int32
	// size is how many values the rows take.
	size int32
	// unit is the weight that counts as 1, and scale what a unit of each resource counts for.
	unit  float64
	scale []float64
}

func newGrid(p *Problem, period int) *grid {
	in := p.In
	g := &grid{
		Problem: p, period: period, periods: (p.Horizon + period - 1) / period, unit: meanMagnitude(p.Weight),
		share: make([]row, in.N), fall: make([]row, in.N),
		link: make([]row, len(in.Pred.Items)), linkOf: make([]int32, len(in.Pred.Items)),
	}
	l := newLayout()
	for j, w := range startRanges(in, p.Deadline) {
		g.share[j] = l.place(w.first/period, min(w.last/period, g.periods), ones)
	}
	nextSucc := slices.Clone(in.Succ.First)
	for j, own := range g.share {
		g.fall[j] = l.place(own.from, own.to-1, zeros)
		for e := in.Pred.First[j]; e < in.Pred.First[j+1]; e++ {
			a := in.Pred.Items[e]
			g.link[e] = l.place(own.from, min(g.share[a.Other].to+g.delta(a), g.periods), zeros)
			g.linkOf[nextSucc[a.Other]] = e
			nextSucc[a.Other]++
		}
	}
	for range in.Resources {
		g.load = append(g.load, l.place(0, g.periods, zeros))
		g.capacity = append(g.capacity, l.place(0, g.periods, zeros))
	}
	g.size = l.size
	g.setScales()
	return g
}

func meanMagnitude(weight []int64) float64 {
	var sum int64
	for _, w := range weight {
		sum += max(w, -w)
	}
	return float64(max(sum, 1)) / float64(len(weight))
}

// linksInto returns the prices on the links of Pred.Of(j).
func (g *grid) linksInto(j int32) []row { return g.link[g.In.Pred.First[j]:g.In.Pred.First[j+1]] }

// linkFrom returns the prices on the link Succ.Of(j)[i].
func (g *grid) linkFrom(j int32, i int) row { return g.link[g.linkOf[int(g.In.Succ.First[j])+i]] }

// delta rounds a link down to periods, so that it holds between the periods in which its activities start.
func (g *grid) delta(a flat.Arc) int {
	if a.Delta < 0 {
		return (int(a.Delta) - g.period + 1) / g.period
	}
	return int(a.Delta) / g.period
}

// length is an activity's duration in periods, at least 1.
func (g *grid) length(j int32) int { return max((int(g.In.Duration[j])+g.period/2)/g.period, 1) }

// work spreads the work of a use evenly over the activity's length.
func (g *grid) work(j int32, u flat.Use, scale float64) float64 {
	return scale * float64(int64(u.Units)*int64(g.In.Duration[j])) / float64(g.length(j)*g.period)
}

func (g *grid) demand(j int32, u flat.Use) float32 { return float32(g.work(j, u, g.scale[u.Resource])) }

// setScales makes each capacity count for 8. Where demands are then tiny, as in
// long periods, prices would take too long to matter, so the mean demand counts for 1.
func (g *grid) setScales() {
	sums, counts := make([]float64, len(g.In.Resources)), make([]float64, len(g.In.Resources))
	for j := range int32(g.In.N) {
		for _, u := range g.In.Uses.Of(j) {
			sums[u.Resource] += g.work(j, u, 1)
			counts[u.Resource]++
		}
	}
	for k, r := range g.In.Resources {
		scale, mean := 8/float64(r.Capacity), sums[k]/counts[k]
		if scale*mean < 0.25 {
			scale = 1 / mean
		}
		g.scale = append(g.scale, scale)
	}
}

// supply returns a resource's capacity times ticks in each period, counting no tick from end on.
func (g *grid) supply(k, end int) []int64 {
	r, supply := g.In.Resources[k], make([]int64, g.periods)
	add := func(from, to int, units int32) {
		for to = min(to, end, g.periods*g.period); from < to; {
			t := from / g.period
			next := min(to, (t+1)*g.period)
			supply[t] += int64(units) * int64(next-from)
			from = next
		}
	}
	add(0, end, r.Capacity)
	for _, c := range r.Changes {
		add(int(c.From), int(c.To), c.Capacity-r.Capacity)
	}
	return supply
}
