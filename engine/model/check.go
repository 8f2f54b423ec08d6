package model

import "slices"

// Check returns a sentence for each way in which the schedule breaks the
// project, and none if it is feasible. Lateness and shortfall are no faults: see [Project.Figures].
//
// It shares no code with the decoder, and its cost does not depend on the horizon.
func (p *Project) Check(s Schedule) []string {
	var sentences []string
	for _, f := range p.Faults(s) {
		sentences = append(sentences, f.Sentence(Wording{}))
	}
	return sentences
}

// Faults returns what [Project.Check] finds, before it is put into words.
func (p *Project) Faults(s Schedule) []Fault {
	switch {
	case p == nil:
		return []Fault{{pattern: "there is no project"}}
	case len(s) != len(p.Activities):
		return []Fault{{"the schedule has %d starts for %d activities", []any{len(s), len(p.Activities)}}}
	}
	c := checker{Project: p, timing: p.Timing(), start: slices.Clone(s)}
	for j, t := range s {
		c.start[j] = min(max(t, -farthestStart), farthestStart)
		if c.start[j] != t {
			c.add("%v starts at %v, past the limit of %d either way", &p.Activities[j], t, int64(farthestStart))
		}
	}
	c.finish = c.timing.Finishes(c.start)
	for j := range p.Activities {
		c.checkStart(j)
		c.checkLinks(j)
	}
	for k, events := range p.loadEvents(c.start, c.finish) {
		c.checkLoad(&p.Resources[k], events)
	}
	return c.faults
}

// farthestStart leaves room to add durations and lags to a start.
const farthestStart Time = 1 << 62

type checker struct {
	*Project
	timing        *Timing
	start, finish Schedule
	faults        []Fault
}

func (c *checker) add(pattern string, terms ...any) {
	c.faults = append(c.faults, Fault{pattern, terms})
}

func (c *checker) checkStart(j int) {
	switch a, t := &c.Activities[j], c.start[j]; {
	case a.Fixed && t != a.Release:
		c.add("%v starts at %v, but is fixed at %v", a, t, a.Release)
	case t < a.Release:
		c.add("%v starts at %v, before its release at %v", a, t, a.Release)
	case !a.Fixed && c.timing.Of(j).Next(t) != t:
		c.add("%v starts at %v, outside its working time", a, t)
	}
}

func (c *checker) checkLinks(j int) {
	a := &c.Activities[j]
	broken := func(pattern string, l Link, target, allowed Time) {
		if from := &c.Activities[l.From]; l.Type.ToFinish() {
			c.add(pattern, a, "finishes", finishTime(target), l.Type, from, finishTime(allowed))
		} else {
			c.add(pattern, a, "starts", target, l.Type, from, allowed)
		}
	}
	for _, l := range a.After {
		source, target := c.ends(j, l)
		if first := c.timing.Earliest(l, source); target < first {
			broken("%v %s at %v, but its %v link from %v allows %v at the earliest", l, target, first)
		}
	}
	for _, l := range a.Within {
		source, target := c.ends(j, l)
		if last := c.timing.Latest(l, source); target > last {
			broken("%v %s at %v, but its maximum %v lag from %v allows %v at the latest", l, target, last)
		}
	}
}

// ends returns the two times that a link of activity j ties together.
func (c *checker) ends(j int, l Link) (source, target Time) {
	source, target = c.start[l.From], c.start[j]
	if l.Type.FromFinish() {
		source = c.finish[l.From]
	}
	if l.Type.ToFinish() {
		target = c.finish[j]
	}
	return source, target
}
