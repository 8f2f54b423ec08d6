package problem

import (
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// Horizon returns a time such that, for any schedule that keeps the rules, one that
// ends by then does too, and finishes nothing later. With money, that one needs no more funding.
//
// Once releases, changes and exceptions are past, time repeats itself. So a
// cycle in which nothing works, waits out a lag or waits for money can be cut out.
// Months do not repeat soon enough: with dated flows the horizon is ample, but not certain.
func (p *Problem) Horizon(money bool) (horizon Time, certain bool) {
	settled, cycle := p.lastChange(), Time(1)
	if len(p.Project.Calendars) > 0 {
		cycle = p.periodsIn(7)
	}
	week, certain := cycle, true
	span := func(w *model.Worktime, work Time) Time {
		if w == nil {
			return work
		}
		return (whole.Ceil(work, w.Done(settled+week)-w.Done(settled)) + 1) * week
	}
	var sum Time
	for j := range p.Tasks {
		a := &p.Project.Activities[j]
		var lag, lead, wait Time
		for _, l := range a.After {
			lag = max(lag, span(p.Timing.Numbered(l.Calendar), max(l.Lag, 0)))
		}
		for _, l := range a.Within {
			lead = max(lead, span(p.Timing.Numbered(l.Calendar), max(-l.Lag, 0)))
		}
		for _, f := range a.Flows {
			if every := max(f.Every, 1); money {
				cycle = min(cycle/whole.GCD(cycle, every)*every, model.MaxTime)
				wait, certain = max(wait, p.Wait(f)), certain && !f.Dated() && cycle < model.MaxTime
			}
		}
		sum = min(sum+span(p.Tasks[j].Work, a.Duration)+lag+lead+wait, Never/2)
	}
	return settled + sum + (cycle-1)*Time(len(p.Tasks)), certain
}

// Wait is at least the periods that a flow takes to fall due, where no day off holds it up.
func (p *Problem) Wait(f model.Flow) Time {
	wait := max(f.Every, 1) - 1 + f.Delay
	if f.Dated() {
		wait += p.periodsIn(int64(f.DelayDays) + 32)
	}
	return wait
}

// periodsIn returns the most periods that so many days can hold.
func (p *Problem) periodsIn(days int64) Time {
	return Time(whole.Ceil(days*24*60*60, int64(p.Project.Calendar.WorkingTime().Period/time.Second)))
}

// lastChange returns the time of the last release, change of capacity or exception.
func (p *Problem) lastChange() (last Time) {
	for j := range p.Tasks {
		last = max(last, p.Tasks[j].Release)
	}
	for _, capacity := range p.Capacity {
		last = max(last, capacity[len(capacity)-1].At)
	}
	for _, c := range p.Project.Calendars {
		for _, e := range c.Exceptions {
			end, _ := p.Project.Calendar.TimeAt(e.Last.AddDate(0, 0, 1))
			last = max(last, end+1)
		}
	}
	return last
}
