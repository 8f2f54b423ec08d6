package model

import (
	"cmp"
	"slices"
	"strings"
)

// loadEvent is a step in one resource's load or capacity.
type loadEvent struct {
	at             Time
	load, capacity Units
	activity       int
}

func (p *Project) loadEvents(start, finish Schedule) [][]loadEvent {
	counts := make([]int, len(p.Resources))
	for j := range p.Activities {
		for _, d := range p.Activities[j].Demands {
			counts[d.Resource]++
		}
	}
	events := make([][]loadEvent, len(p.Resources))
	for k, r := range p.Resources {
		events[k] = make([]loadEvent, 0, 2*(counts[k]+len(r.Changes)))
		for _, c := range r.Changes {
			step := c.Capacity - r.Capacity
			events[k] = append(events[k], loadEvent{at: c.From, capacity: step}, loadEvent{at: c.To, capacity: -step})
		}
	}
	for j := range p.Activities {
		a := &p.Activities[j]
		for _, d := range a.Demands {
			if a.Duration > 0 && d.Units > 0 {
				events[d.Resource] = append(events[d.Resource],
					loadEvent{at: start[j], load: d.Units, activity: j},
					loadEvent{at: finish[j], load: -d.Units, activity: j})
			}
		}
	}
	return events
}

// checkLoad reports each step that begins or deepens an overload of a resource.
func (c *checker) checkLoad(r *Resource, events []loadEvent) {
	slices.SortFunc(events, func(a, b loadEvent) int { return cmp.Compare(a.at, b.at) })
	var load, excess Units
	capacity := r.Capacity
	var running runningSet
	for i, e := range events {
		load, capacity = load+e.load, capacity+e.capacity
		running.apply(e)
		if i+1 < len(events) && events[i+1].at == e.at {
			continue
		}
		if load-capacity > excess {
			c.addOverload(r, e.at, load, capacity, running.members)
		}
		excess = max(0, load-capacity)
	}
}

// runningSet holds the activities in progress during a sweep.
type runningSet struct {
	members []int
	place   map[int]int
}

func (r *runningSet) apply(e loadEvent) {
	switch {
	case e.load > 0:
		if r.place == nil {
			r.place = map[int]int{}
		}
		r.place[e.activity] = len(r.members)
		r.members = append(r.members, e.activity)
	case e.load < 0:
		i, last := r.place[e.activity], r.members[len(r.members)-1]
		r.members[i], r.place[last] = last, i
		r.members = r.members[:len(r.members)-1]
		delete(r.place, e.activity)
	}
}

func (c *checker) addOverload(r *Resource, at Time, load, capacity Units, running []int) {
	const mostNamed = 8
	terms, verbs := []any{r.ID, at, resourceUnits{r, load}, resourceUnits{r, capacity}}, []string{}
	for _, j := range slices.Sorted(slices.Values(running[:min(len(running), mostNamed)])) {
		terms, verbs = append(terms, &c.Activities[j]), append(verbs, "%v")
	}
	if len(running) > mostNamed {
		terms, verbs = append(terms, len(running)-mostNamed), append(verbs, "and %d more")
	}
	c.add("%q is overloaded at %v: %v in use, of a capacity of %v, by "+strings.Join(verbs, ", "), terms...)
}
