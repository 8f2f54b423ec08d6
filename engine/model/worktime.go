package model

import (
	"slices"
	"time"
)

// WorkCalendar is the working time of tasks, resources or lags. Its shifts must
// begin and end between the project's periods.
type WorkCalendar struct {
	ID string
	// Week and Exceptions are as in [WorkingTime].
	Week       [7][]Shift
	Exceptions []Exception
}

// CalendarNumber names one of Project.Calendars, counted from 1. With 0, every period is worked.
type CalendarNumber int32

// Worktime says which of a project's periods are worked. In a nil one, all are.
type Worktime struct {
	calendar      *Calendar
	start, period int64 // in seconds
}

func newWorktime(timeline *Calendar, week [7][]Shift, exceptions []Exception) (*Worktime, error) {
	w := timeline.spec
	w.Week, w.Exceptions = week, exceptions
	c, err := newCalendar(w)
	return &Worktime{c, w.Start.Unix(), seconds(w.Period)}, err
}

// Done returns the periods worked from 0 until t.
func (w *Worktime) Done(t Time) Time {
	if w == nil {
		return t
	}
	return w.done(t)
}

func (w *Worktime) done(t Time) Time {
	const farthest = 1 << 45
	return Time((w.calendar.workBeforeUnix(w.start+min(max(int64(t), -farthest), farthest)*w.period) - w.calendar.origin) / w.period)
}

// Start returns the working period that has so much work before it: the last time at which just that much is done.
func (w *Worktime) Start(work Time) Time {
	if w == nil {
		return work
	}
	return w.periodOf(work)
}

func (w *Worktime) periodOf(work Time) Time {
	return Time((w.calendar.unixOfWork(w.calendar.workAt(work)) - w.start) / w.period)
}

// End returns the first time by which so much work is done.
func (w *Worktime) End(work Time) Time { return w.Start(work-1) + 1 }

// Next returns the first working period from t on.
func (w *Worktime) Next(t Time) Time { return w.Start(w.Done(t)) }

// meet returns the time in which both work.
func (w *Worktime) meet(timeline *Calendar, other *Worktime) (*Worktime, error) {
	a, b := w.calendar, other.calendar
	var week [7][]Shift
	for d := range week {
		week[d] = overlap(a.spec.Week[d], b.spec.Week[d])
	}
	var edges []int64
	for _, e := range slices.Concat(a.exceptions, b.exceptions) {
		edges = append(edges, e.first, e.end)
	}
	slices.Sort(edges)
	var exceptions []Exception
	midnight := func(day int64) time.Time { return time.Unix(day*secondsPerDay, 0).UTC() }
	for i := 1; i < len(edges); i++ {
		// Between two edges, only the weekday makes a difference.
		first, end := edges[i-1], edges[i]
		regular, even := true, true
		on := func(day int64) []Shift { return overlap(a.shiftsOn(day), b.shiftsOn(day)) }
		for day := first; day < min(end, first+7); day++ {
			_, weekday := weekOf(day)
			regular, even = regular && slices.Equal(on(day), week[weekday]), even && slices.Equal(on(day), on(first))
		}
		if !regular && even {
			exceptions = append(exceptions, Exception{midnight(first), midnight(end - 1), on(first)})
		}
		for day := first; !regular && !even && day < end && len(exceptions) <= maxExceptions; day++ {
			exceptions = append(exceptions, Exception{midnight(day), midnight(day), on(day)})
		}
	}
	return newWorktime(timeline, week, exceptions)
}

func overlap(a, b []Shift) (both []Shift) {
	for _, x := range a {
		for _, y := range b {
			if s := (Shift{max(x.From, y.From), min(x.To, y.To)}); s.From < s.To {
				both = append(both, s)
			}
		}
	}
	return both
}
