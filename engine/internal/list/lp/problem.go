package lp

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// Problem asks for the least sum of weight * start.
type Problem struct {
	In     *flat.Instance
	Weight []int64
	// Deadline is when all work must have ended, not before the critical path does.
	Deadline int
	// Horizon is the tick, at least 1, from which the relaxation ignores resources.
	Horizon int
}

// IdealCost returns the least cost by links alone: each activity starts as
// early as it can or, with a negative weight, as late.
func (p *Problem) IdealCost() (cost int64) {
	for j, w := range startRanges(p.In, p.Deadline) {
		cost += p.Weight[j] * int64(w.ideal(p.Weight[j]))
	}
	return cost
}

// startRange holds the first and the last start that links allow.
type startRange struct{ first, last int }

func (w startRange) ideal(weight int64) int {
	if weight < 0 {
		return w.last
	}
	return w.first
}

func startRanges(in *flat.Instance, deadline int) []startRange {
	earliest, _ := in.EarliestStarts()
	windows := make([]startRange, in.N)
	for j := int32(in.N) - 1; j >= 0; j-- {
		last := deadline - int(in.Duration[j])
		if in.Fixed[j] {
			last = min(last, int(in.Release[j]))
		}
		for _, a := range in.Succ.Of(j) {
			last = min(last, windows[a.Other].last-int(a.Delta))
		}
		windows[j] = startRange{int(earliest[j]), last}
	}
	return windows
}

// LeastMakespan returns the greater of the critical path's length and the time
// in which the busiest resource can do its work.
func LeastMakespan(in *flat.Instance) int {
	type load struct {
		work          int64
		before, after int32 // the least time that its users need around them
	}
	loads := make([]load, len(in.Resources))
	for k := range loads {
		loads[k] = load{before: math.MaxInt32, after: math.MaxInt32}
	}
	earliest, length := in.EarliestStarts()
	for j, tail := range in.Tails() {
		for _, u := range in.Uses.Of(int32(j)) {
			l := &loads[u.Resource]
			l.work += int64(u.Units) * int64(in.Duration[j])
			l.before, l.after = min(l.before, earliest[j]), min(l.after, tail-in.Duration[j])
		}
	}
	least := int(length)
	for k, l := range loads {
		least = max(least, whenDone(in.Resources[k], int64(l.before), l.work)+int(l.after))
	}
	return least
}

// whenDone returns the tick by which a resource, fully used from t on, has done that much work.
func whenDone(r flat.Resource, t, work int64) int {
	runUntil := func(end, capacity int32) {
		if work > 0 && t < int64(end) {
			ticks := int64(end) - t
			if c := int64(capacity); c > 0 {
				ticks = min(ticks, (work+c-1)/c)
			}
			t, work = t+ticks, work-ticks*int64(capacity)
		}
	}
	for _, c := range r.Changes {
		runUntil(c.From, r.Capacity)
		runUntil(c.To, c.Capacity)
	}
	runUntil(flat.MaxTicks, r.Capacity)
	return int(t)
}
