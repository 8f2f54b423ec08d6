package lns

import (
	"slices"
	"sort"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// window restates the ticks [from, to) of a schedule as a project.
//
// An activity that reaches out of the window may move in, but no further out. So
// whatever lies outside still fits, and if all members keep some ticks further
// from the end, all that follows could start that much sooner. Two milestones stand
// for the two sides, and lags from and to them say how far out each member may go.
type window struct {
	in       *flat.Instance
	start    []int32
	from, to int32
	// members are in precedence order. number has each one's index in the project, and 0 for others.
	members, number []int32
	// through has the activities that run from before the window to after it. They are only load.
	through []int32
	// The project's time counts from origin, and the last member finishes at end.
	origin, end int32
	// later is the weight of the activities that start from here on, and ownWeight of those in the window.
	later, ownWeight int64
	// work has each activity's [scarceWork].
	work []float64
}

// gather takes the activities that start in the window, and those that are still running as it opens.
func (w *window) gather(starting, running []int32) {
	for _, j := range w.members {
		w.number[j] = 0
	}
	w.members, w.through, w.ownWeight = append(w.members[:0], starting...), w.through[:0], 0
	for _, j := range starting {
		w.ownWeight += w.in.Weight[j]
	}
	for _, j := range running {
		if w.finish(j) > w.to {
			w.through = append(w.through, j)
		} else {
			w.members = append(w.members, j)
		}
	}
	slices.Sort(w.members)
	w.origin, w.end = w.from, w.from
	for i, j := range w.members {
		w.number[j], w.origin, w.end = int32(i+1), min(w.origin, w.start[j]), max(w.end, w.finish(j))
	}
	if w.to == flat.MaxTicks { // nothing follows
		w.to = w.end
	}
}

func (w *window) finish(j int32) int32 { return w.start[j] + w.in.Duration[j] }

// project has the opening milestone, the members, and the closing one, which lasts as long as any member runs over.
func (w *window) project() *model.Project {
	in := w.in
	p := &model.Project{Activities: make([]model.Activity, len(w.members)+2), Resources: w.resources()}
	closing := &p.Activities[len(p.Activities)-1]
	closing.Duration = model.Time(max(w.end-w.to, 0))
	p.Deadline = new(model.Time(w.to-w.origin) + closing.Duration)

	// A lag from or to a milestone is left out if links between members imply it.
	implied := make([]int32, len(p.Activities))
	for i, j := range w.members {
		a, earliest := &p.Activities[i+1], max(min(w.from, w.start[j]), in.Release[j])
		a.Duration, implied[i+1] = model.Time(in.Duration[j]), -1
		for _, u := range in.Uses.Of(j) {
			a.Demands = append(a.Demands, model.Demand{Resource: int(u.Resource), Units: model.Units(u.Units)})
		}
		for _, arc := range in.Pred.Of(j) {
			if k := w.number[arc.Other]; k > 0 {
				a.After, implied[i+1] = append(a.After, lag(k, arc.Delta)), max(implied[i+1], implied[k]+arc.Delta)
			} else {
				earliest = max(earliest, w.start[arc.Other]+arc.Delta)
			}
		}
		if earliest > implied[i+1] {
			a.After, implied[i+1] = append(a.After, lag(0, earliest-w.origin)), earliest
		}
	}
	for i, j := range slices.Backward(w.members) {
		tail := min(in.Duration[j], w.to-w.start[j])
		implied[i+1] = -1
		for _, arc := range in.Succ.Of(j) {
			if k := w.number[arc.Other]; k > 0 {
				implied[i+1] = max(implied[i+1], arc.Delta+implied[k])
			} else if w.start[arc.Other] >= w.to {
				tail = max(tail, arc.Delta+w.to-w.start[arc.Other])
			}
		}
		if tail > implied[i+1] {
			closing.After, implied[i+1] = append(closing.After, lag(int32(i+1), tail)), tail
		}
	}
	return p
}

func lag(from, delta int32) model.Link {
	return model.Link{From: int(from), Type: model.SS, Lag: model.Time(delta)}
}

func (w *window) resources() []model.Resource {
	held := make([]int32, len(w.in.Resources))
	for _, j := range w.through {
		for _, u := range w.in.Uses.Of(j) {
			held[u.Resource] += u.Units
		}
	}
	resources := make([]model.Resource, len(held))
	for k, r := range w.in.Resources {
		free := func(capacity int32) model.Units { return model.Units(max(capacity-held[k], 0)) }
		resources[k].Capacity = free(r.Capacity)
		first := sort.Search(len(r.Changes), func(i int) bool { return r.Changes[i].To > w.origin })
		for _, c := range r.Changes[first:] {
			if c.From >= max(w.end, w.to) {
				break
			}
			resources[k].Changes = append(resources[k].Changes, model.Change{
				From: model.Time(max(c.From-w.origin, 0)), To: model.Time(c.To - w.origin), Capacity: free(c.Capacity),
			})
		}
	}
	return resources
}

// starts returns those that the members have now, as priorities for the flat project.
func (w *window) starts(in *flat.Instance) []int32 {
	priority := make([]int32, in.N)
	for j, source := range in.Source {
		switch {
		case int(source) > len(w.members):
			priority[j] = w.to - w.origin
		case source > 0:
			priority[j] = w.start[w.members[source-1]] - w.origin
		}
	}
	return priority
}

// adopt moves the members to their starts in a schedule of the project, if it closes in time.
func (w *window) adopt(s model.Schedule) {
	if s[len(s)-1] <= model.Time(w.to-w.origin) {
		for i, j := range w.members {
			w.start[j] = w.origin + int32(s[i+1])
		}
	}
}
