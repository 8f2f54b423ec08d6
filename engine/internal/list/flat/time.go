package flat

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// MaxTicks limits the horizon, so that the sum of two times fits an int32.
const MaxTicks = 1<<30 - 1

// commonTick returns the greatest common divisor of the project's times. The
// deadline counts only with outflows, since only they are planned back from it.
func commonTick(p *model.Project, outflows bool) model.Time {
	var tick model.Time
	if outflows && p.Deadline != nil {
		tick = *p.Deadline
	}
	for _, r := range p.Resources {
		for _, c := range r.Changes {
			tick = whole.GCD(whole.GCD(tick, c.From), c.To)
		}
	}
	for j := 0; j < len(p.Activities) && tick != 1; j++ {
		a := &p.Activities[j]
		tick = whole.GCD(whole.GCD(tick, a.Duration), a.Release)
		for _, l := range a.After {
			tick = whole.GCD(tick, l.Lag)
		}
	}
	return max(tick, 1)
}

// ticks converts a time, and saturates. A saturated delta either never binds,
// or puts the horizon past its limit.
func (in *Instance) ticks(t model.Time) int32 {
	if in.Tick > 1 {
		t /= in.Tick
	}
	return int32(min(max(t, -MaxTicks), MaxTicks))
}

// MirroredDelta restates the link from i to j for a backward pass, in which
// time runs from the end and j is the predecessor.
func (in *Instance) MirroredDelta(i, j, delta int32) int32 {
	return int32(min(max(int64(delta)+int64(in.Duration[j])-int64(in.Duration[i]), -MaxTicks), MaxTicks))
}

// Varies reports whether any capacity changes over time.
func (in *Instance) Varies() bool {
	return slices.ContainsFunc(in.Resources, func(r Resource) bool { return len(r.Changes) > 0 })
}

// addHorizons bounds both passes. Once nothing is held back by a release or a
// low capacity, each placement extends a schedule by at most its duration and
// its widest gap from a predecessor's finish.
func (in *Instance) addHorizons() error {
	var work, backWork int64
	for j := range int32(in.N) {
		var gap, backGap int64
		for _, a := range in.Pred.Of(j) {
			gap = max(gap, int64(a.Delta)-int64(in.Duration[a.Other]))
		}
		for _, a := range in.Succ.Of(j) {
			backGap = max(backGap, int64(a.Delta)-int64(in.Duration[j]))
		}
		work += gap + int64(in.Duration[j])
		backWork += backGap + int64(in.Duration[j])
	}
	horizon := in.firstOpenSpan(int64(slices.Max(in.Release)), work) + work
	if in.Varies() {
		backWork += horizon
	}
	if longest := max(horizon, backWork); longest >= MaxTicks {
		return &model.InputError{Cause: fmt.Sprintf(
			"all durations and lags together span %d steps of %d periods, past the limit of %d: use a coarser unit of time",
			longest, in.Tick, MaxTicks)}
	}
	in.Horizon, in.BackHorizon = int32(horizon), int32(backWork)
	return nil
}

// LowSpans returns the changes during which some activity would not fit alone.
func (in *Instance) LowSpans() []Change {
	largest := make([]int32, len(in.Resources))
	for _, u := range in.Uses.Items {
		largest[u.Resource] = max(largest[u.Resource], u.Units)
	}
	var low []Change
	for k, r := range in.Resources {
		for _, c := range r.Changes {
			if c.Capacity < largest[k] {
				low = append(low, c)
			}
		}
	}
	return low
}

// firstOpenSpan returns the first time, not before from, that begins a span of
// the given length in which any activity would fit alone.
func (in *Instance) firstOpenSpan(from, length int64) int64 {
	low := in.LowSpans()
	slices.SortFunc(low, func(a, b Change) int { return cmp.Compare(a.From, b.From) })
	for _, c := range low {
		if int64(c.From) < from+length {
			from = max(from, int64(c.To))
		}
	}
	return from
}
