package rightshift

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// span is a span [from, to) of ticks that a profile holds. Tick t is word t+offset of a plane.
type span struct{ from, to, offset int32 }

// spansOf returns, in order, the spans in which work is worth placing: up to
// the horizon, just before the deadline, and in the last span before it that has
// room for everything. Their length does not depend on how far off the deadline is.
func spansOf(in *flat.Instance) (spans []span, ticks int) {
	work := totalWork(in)
	spans = []span{{to: in.Horizon}}
	for _, end := range []int32{lastOpenEnd(in, work), in.Deadline} {
		last := &spans[len(spans)-1]
		// The margin lets an activity reach across from one span into the next.
		if from := end - work; from-slices.Max(in.Duration) <= last.to {
			last.to = max(last.to, end)
		} else {
			spans = append(spans, span{from, end, last.to + last.offset - from})
		}
	}
	last := spans[len(spans)-1]
	return spans, int(last.to + last.offset)
}

// Reaches reports whether a feasible schedule lies within the spans of time that an [Annealer] works in.
// Those of lists always do, but another search may leave work anywhere before a far deadline.
func Reaches(in *flat.Instance, start []int32) bool {
	spans, _ := spansOf(in)
	for j, t := range start {
		holds := func(s span) bool { return s.from <= t && t+in.Duration[j] <= s.to }
		if len(in.Uses.Of(int32(j))) > 0 && !slices.ContainsFunc(spans, holds) {
			return false
		}
	}
	return true
}

// totalWork is the length of all durations and lags in a row.
func totalWork(in *flat.Instance) (work int32) {
	for j, duration := range in.Duration {
		for _, a := range in.Succ.Of(int32(j)) {
			duration = max(duration, a.Delta)
		}
		work += duration
	}
	return work
}

// lastOpenEnd returns the last time, not after the deadline, that ends a span
// of the given length in which any activity would fit alone.
func lastOpenEnd(in *flat.Instance, length int32) int32 {
	low := in.LowSpans()
	slices.SortFunc(low, func(a, b flat.Change) int { return cmp.Compare(b.To, a.To) })
	end := in.Deadline
	for _, c := range low {
		if c.To > end-length {
			end = min(end, c.From)
		}
	}
	return end
}
