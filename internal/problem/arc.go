package problem

import "github.com/pcamp-solver/pcamp/engine/model"

// TimeMap maps a time to another, and a later time to none that is earlier. It
// adds Before, goes to the working period that lies Work working periods on, and adds After.
// Every lag and duration is a TimeMap, and so is the inverse of one.
type TimeMap struct {
	Calendar            *model.Worktime
	Before, Work, After Time
}

// Apply maps t.
func (s TimeMap) Apply(t Time) Time {
	return s.Calendar.Start(s.Calendar.Done(t+s.Before)+s.Work) + s.After
}

// Inverse returns the map from a time to the first one that s takes at least that far.
func (s TimeMap) Inverse() TimeMap { return TimeMap{s.Calendar, -s.After, -s.Work - 1, 1 - s.Before} }

// LastWithin returns the last time that s takes no further than t.
func (s TimeMap) LastWithin(t Time) Time {
	if t >= Never/2 {
		return Never
	}
	return s.Inverse().Apply(t+1) - 1
}

// End is the start or the finish of a task.
type End struct {
	Task   int32
	Finish bool
}

// Arc says that To is no earlier than From, mapped. A maximum lag is an arc the other way round.
type Arc struct {
	From, To End
	TimeMap
	// Backward marks a maximum lag.
	Backward bool
}

func (p *Problem) addArcs() {
	add := func(a Arc) {
		from, to, index := &p.Tasks[a.From.Task], &p.Tasks[a.To.Task], int32(len(p.Arcs))
		p.Arcs, from.OutOf, to.Into = append(p.Arcs, a), append(from.OutOf, index), append(to.Into, index)
	}
	for j := range p.Tasks {
		ends := func(l model.Link) (source, target End) {
			return End{int32(l.From), l.Type.FromFinish()}, End{int32(j), l.Type.ToFinish()}
		}
		for _, l := range p.Project.Activities[j].After {
			source, target := ends(l)
			add(Arc{From: source, To: target, TimeMap: p.leastLag(l)})
		}
		for _, l := range p.Project.Activities[j].Within {
			source, target := ends(l)
			add(Arc{target, source, TimeMap{Calendar: p.Timing.Numbered(l.Calendar), Work: l.Lag}.Inverse(), true})
		}
	}
}

// leastLag is [model.Timing.Earliest] as a map of time.
func (p *Problem) leastLag(l model.Link) TimeMap {
	switch w := p.Timing.Numbered(l.Calendar); {
	case l.Lag == 0:
		return TimeMap{}
	case l.Lag < 0 && !l.Type.ToFinish():
		return TimeMap{Calendar: w, Work: l.Lag}
	default:
		return TimeMap{Calendar: w, Work: l.Lag - 1, After: 1}
	}
}

// FirstAfter returns the first start that an arc allows its second task, given that of its first.
func (p *Problem) FirstAfter(a *Arc, start Time) Time {
	if a.From.Finish {
		start = p.Tasks[a.From.Task].Finish(start)
	}
	start = a.Apply(start)
	if a.To.Finish {
		return p.Tasks[a.To.Task].StartToFinish().Inverse().Apply(start)
	}
	return start
}

// LastBefore returns the last start that an arc allows its first task, given that of its second.
func (p *Problem) LastBefore(a *Arc, start Time) Time {
	if a.To.Finish && start < Never/2 {
		start = p.Tasks[a.To.Task].Finish(start)
	}
	start = a.LastWithin(start)
	if a.From.Finish {
		return p.Tasks[a.From.Task].StartToFinish().LastWithin(start)
	}
	return start
}
