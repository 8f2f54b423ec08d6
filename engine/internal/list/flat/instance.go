// Package flat restates a project as the read-only arrays that searches work on.
//
// Activities are renumbered so that each follows its predecessors. Time is in
// ticks, the largest unit that keeps every time whole. Links that others imply,
// and resources that can never be short, are left out.
package flat

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Instance is a project in flat arrays. Workers share one and never write to it.
type Instance struct {
	N int
	// Source maps an activity to its index in the project.
	Source []int32
	// Tick is the length of a tick in the project's periods.
	Tick model.Time

	Duration, Release []int32
	// Fixed activities start at their release. They have no Uses: what they
	// hold is already taken out of each resource's Changes.
	Fixed []bool
	// Weight is the net cash. Cash availability is highest where the sum of
	// weight * start is lowest.
	Weight      []int64
	HasOutflows bool

	// Pred and Succ hold the same links, seen from either end.
	Pred, Succ Table[Arc]

	Resources []Resource
	Uses      Table[Use]

	// Deadline is rounded down to a tick, and exact if there are outflows.
	// It is MaxTicks if the project has none, or a later one.
	Deadline int32
	// Horizon is a time by which every serial decode has finished, and
	// BackHorizon the same for a backward pass, in its mirrored time.
	Horizon, BackHorizon int32
}

// Arc is one end of a link: the successor starts at least Delta after the
// predecessor starts. Other is the activity at the far end.
type Arc struct{ Other, Delta int32 }

// Use is a positive demand of an activity with a positive duration.
type Use struct{ Resource, Units int32 }

// Resource is a capacity with the spans, in order and disjoint, where it differs.
type Resource struct {
	Capacity int32
	Changes  []Change
}

// Peak returns the highest capacity at any time.
func (r Resource) Peak() int32 {
	peak := r.Capacity
	for _, c := range r.Changes {
		peak = max(peak, c.Capacity)
	}
	return peak
}

// Change sets a capacity on [From, To).
type Change struct{ From, To, Capacity int32 }

// Table holds a row of any length for each activity.
type Table[T any] struct {
	First []int32 // row j is Items[First[j]:First[j+1]]
	Items []T
}

// Of returns the row of activity j.
func (t *Table[T]) Of(j int32) []T { return t.Items[t.First[j]:t.First[j+1]] }

func newTable[T any](rows, items int) Table[T] {
	return Table[T]{First: make([]int32, 1, rows+1), Items: make([]T, 0, items)}
}

func (t *Table[T]) endRow() { t.First = append(t.First, int32(len(t.Items))) }

// New flattens a valid project. It fails with a [model.InputError] if a rule is
// [Uncovered], or the horizon is past [MaxTicks].
func New(p *model.Project) (*Instance, error) {
	if rule := Uncovered(p); rule != "" {
		return nil, &model.InputError{Cause: "activity lists cannot keep " + rule + ": use the algorithm auto or exact"}
	}
	order, err := p.Order()
	if err != nil {
		return nil, err
	}
	n := len(order)
	in := &Instance{
		N: n, Source: make([]int32, n),
		Duration: make([]int32, n), Release: make([]int32, n),
		Fixed: make([]bool, n), Weight: make([]int64, n),
		HasOutflows: slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Net() < 0 }),
	}
	in.Tick = commonTick(p, in.HasOutflows)
	for j, source := range order {
		a := &p.Activities[source]
		in.Source[j], in.Fixed[j], in.Weight[j] = int32(source), a.Fixed, int64(a.Net())
		in.Duration[j], in.Release[j] = in.ticks(a.Duration), in.ticks(a.Release)
	}
	in.Deadline = MaxTicks
	if p.Deadline != nil {
		in.Deadline = in.ticks(*p.Deadline)
	}
	in.addLinks(p)
	in.addResources(p)
	if err := in.addHorizons(); err != nil {
		return nil, err
	}
	return in, nil
}

// Schedule turns starts in ticks into a schedule of the project.
func (in *Instance) Schedule(start []int32) model.Schedule {
	s := make(model.Schedule, in.N)
	for j, source := range in.Source {
		s[source] = model.Time(start[j]) * in.Tick
	}
	return s
}

// EarliestStarts returns the critical path method's starts and their makespan.
func (in *Instance) EarliestStarts() (start []int32, makespan int32) {
	start = slices.Clone(in.Release)
	for j := range int32(in.N) {
		for _, a := range in.Pred.Of(j) {
			start[j] = max(start[j], start[a.Other]+a.Delta)
		}
		makespan = max(makespan, start[j]+in.Duration[j])
	}
	return start, makespan
}

// Tails returns the least time from each activity's start to the end of the
// project, by links alone. A latest start is the end less the tail.
func (in *Instance) Tails() []int32 {
	tail := slices.Clone(in.Duration)
	for j := int32(in.N) - 1; j >= 0; j-- {
		for _, a := range in.Succ.Of(j) {
			tail[j] = max(tail[j], a.Delta+tail[a.Other])
		}
	}
	return tail
}
