package model

import "github.com/pcamp-solver/pcamp/internal/shifts"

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
	a, b := &w.calendar.spec, &other.calendar.spec
	both := shifts.Of(a.Week, a.Exceptions).Meet(shifts.Of(b.Week, b.Exceptions))
	return newWorktime(timeline, both.Week, both.Exceptions)
}
