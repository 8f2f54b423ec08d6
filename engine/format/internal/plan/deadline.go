package plan

import (
	"math"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// applyDeadline rounds down to a period, and returns the moment that it stands for, if there are dates.
// A deadline on a day allows all of that day.
func (s *Settings) applyDeadline(p *model.Project) (by time.Time, err error) {
	var deadline model.Time
	switch {
	case s.span != nil:
		w := OwnTime(p)
		deadline = model.Time(min(math.Floor(WorkMinutes(w, *s.span)/w.Period.Minutes()+1e-9), 1e18))
		if deadline > 0 && deadline <= model.MaxTime && p.Calendar.Dated() {
			deadline = derive.OwnWork(p, p.Timing()).End(deadline)
			by = p.Calendar.FinishOf(deadline)
		}
	case s.deadline.IsZero():
		return by, nil
	case !p.Calendar.Dated():
		return by, parsed.Errorf(0, "the deadline is a date, but the project has no start: give one with --start")
	default:
		if by = s.deadline.Time; s.deadline.WholeDay {
			by = by.Add(lastHour(p))
		}
		if deadline, _ = p.Calendar.TimeAt(by); deadline <= 0 {
			return by, parsed.Errorf(0, "the deadline %s is not after the project's start, %s",
				s.deadline.Format(time.DateOnly), p.Calendar.StartOf(0).Format(time.DateOnly))
		}
	}
	p.Deadline = &deadline
	return by, nil
}

// lastHour returns the time of day after which nothing in the project needs to finish, so that a deadline can be shown on its own day.
func lastHour(p *model.Project) (last time.Duration) {
	if len(p.Calendars) == 0 {
		return fullDay
	}
	period := p.Calendar.WorkingTime().Period
	at := func(t model.Time) { last = max(last, timeOfDay(p.Calendar.StartOf(t).Add(-time.Second))+time.Second) }
	elapsed := func(t model.Time) {
		if t%model.Time(max(1, fullDay/period)) != 0 {
			last = fullDay
		}
	}
	eachShift(p, func(s model.Shift) { last = max(last, s.To) })
	timing := p.Timing()
	for j := range p.Activities {
		a := &p.Activities[j]
		if at(a.Release); a.Fixed {
			at(timing.Finish(j, a.Release))
		} else if timing.Of(j) == nil {
			elapsed(a.Duration)
		}
		for _, l := range a.After {
			if l.Calendar == 0 {
				elapsed(l.Lag)
			}
		}
	}
	for _, r := range p.Resources {
		for _, c := range r.Changes {
			at(c.From)
			at(c.To)
		}
	}
	return last
}

// OwnTime returns the project's own working time, on either timeline. Without a calendar, it is an office's.
func OwnTime(p *model.Project) model.WorkingTime {
	if p.Calendar == nil {
		return OfficeTime()
	}
	w := p.Calendar.WorkingTime()
	if len(p.Calendars) > 0 {
		w.Week, w.Exceptions = p.Calendars[0].Week, p.Calendars[0].Exceptions
	}
	return w
}
