package plan

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// mostLevelled bounds the work of level, which is quadratic in its activities and changes of capacity.
const mostLevelled = 10_000

// level schedules the work that begun work still waits for, most urgent first, within the resources. It shows
// which of those links can be kept together. It returns nil if there is nothing to place, too much, or no room.
func (b *builder) level(held []heldLink, timing *model.Timing) model.Schedule {
	p := b.project
	order, _ := p.Order()
	wanted := make([]bool, len(order))
	for _, l := range held {
		wanted[l.From] = true
	}
	// The part keeps the fixed and the awaited activities in their places, and leaves the others blank.
	part := model.Project{Calendar: p.Calendar, Calendars: p.Calendars, Resources: p.Resources}
	part.Activities = make([]model.Activity, len(order))
	var awaited []int
	size := 0
	for _, j := range slices.Backward(order) {
		a := p.Activities[j]
		a.Cash, a.Flows, a.Due, a.Within = 0, nil, nil, nil
		switch {
		case a.Fixed:
			if finish := timing.Finish(j, a.Release); finish > b.at(b.Status) {
				size++
			} else { // of work that is over, only the dates matter
				a.Duration, a.Elapsed, a.Demands = finish-a.Release, true, nil
			}
			a.After = nil
		case wanted[j]:
			awaited, size = append(awaited, j), size+1
			for _, l := range a.After {
				wanted[l.From] = true
			}
		default:
			continue
		}
		part.Activities[j] = a
	}
	for _, r := range p.Resources {
		size += len(r.Changes)
	}
	if len(awaited) == 0 || size > mostLevelled {
		return nil
	}
	latest := p.LatestStarts(p.Makespan(p.EarliestStarts()))
	slices.SortStableFunc(awaited, func(i, j int) int { return cmp.Compare(latest[i], latest[j]) })
	priority := make([]model.Time, len(order))
	for rank, j := range awaited {
		priority[j] = model.Time(1 + rank)
	}
	scheme := serial.New(problem.New(&part), model.Makespan, 0, 0)
	scheme.Try(priority)
	return scheme.Best
}
