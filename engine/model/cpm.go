package model

import "slices"

// EarliestStarts returns the critical path method's schedule, which ignores resources and maximum lags.
func (p *Project) EarliestStarts() Schedule {
	order, _ := p.Order() // a valid project has no cycle
	return p.Timing().earliestStarts(order)
}

// LatestStarts returns the last start of each activity that lets the links hold
// and all work end by the given time. It ignores resources, due dates and maximum lags.
func (p *Project) LatestStarts(end Time) Schedule {
	order, _ := p.Order() // a valid project has no cycle
	return p.Timing().latestStarts(order, end)
}

func (t *Timing) earliestStarts(order []int) Schedule {
	s := make(Schedule, len(order))
	for _, j := range order {
		a, w := &t.project.Activities[j], t.Of(j)
		s[j] = a.Release
		for _, l := range a.After {
			source := s[l.From]
			if l.Type.FromFinish() {
				source = t.Finish(l.From, source)
			}
			first := t.Earliest(l, source)
			if l.Type.ToFinish() {
				first = w.End(w.Done(first-1) + 1 - a.Duration)
			}
			s[j] = max(s[j], first)
		}
		if !a.Fixed {
			s[j] = w.Next(s[j])
		}
	}
	return s
}

func (t *Timing) latestStarts(order []int, end Time) Schedule {
	activities := t.project.Activities
	toFinishBy := func(j int, finish Time) Time { return t.Of(j).Start(t.Of(j).Done(finish) - activities[j].Duration) }
	s := make(Schedule, len(order))
	for j := range activities {
		if s[j] = toFinishBy(j, end); activities[j].Fixed {
			s[j] = activities[j].Release
		}
	}
	for _, j := range slices.Backward(order) {
		if w := t.Of(j); !activities[j].Fixed {
			s[j] = w.Start(w.Done(s[j]+1) - 1)
		}
		for _, l := range activities[j].After {
			target := s[j]
			if l.Type.ToFinish() {
				target = t.Finish(j, target)
			}
			last := t.latestSource(l, target)
			if l.Type.FromFinish() {
				last = toFinishBy(l.From, last)
			}
			s[l.From] = min(s[l.From], last)
		}
	}
	return s
}

// CPMBound returns the critical path method's limit on the objective, with
// resources ignored. For cash, each payment comes at its earliest and each cost
// at its latest, so no schedule that meets the deadline does better. For
// funding, it is what the opening and the closing balance need.
func (p *Project) CPMBound(o Objective, deadline Time) Value {
	if o == Funding {
		closing := p.OpeningCash
		for j := range p.Activities {
			closing += p.Activities[j].Net()
		}
		return Value(max(0, -p.OpeningCash, -closing))
	}
	order, _ := p.Order() // a valid project has no cycle
	timing := p.Timing()
	earliest := timing.earliestStarts(order)
	length := timing.makespan(earliest)
	if o == Makespan {
		return Value(length)
	}
	var sum Value
	for j, latest := range timing.latestStarts(order, max(deadline, length)) {
		a := &p.Activities[j]
		together := timing.Uniform(j)
		for f := range a.AllFlows() {
			start := earliest[j]
			if together && a.Net() < 0 || !together && f.Amount < 0 {
				start = latest
			}
			sum += timing.availability(j, f, start, deadline)
		}
	}
	return sum
}

// Net returns the sum of the activity's cash and flows.
func (a *Activity) Net() Money {
	net := a.Cash
	for _, f := range a.Flows {
		net += f.Amount
	}
	return net
}
