package model

import (
	"slices"
	"sort"
	"time"

	"github.com/pcamp-solver/pcamp/internal/whole"
)

// WorkingTime describes a [Calendar]. Dates and times are as read from a wall
// clock: their time zone is ignored, and a calendar answers in UTC.
type WorkingTime struct {
	// Period is the working time in one period, in whole seconds.
	Period time.Duration
	// Day is the working time that counts as one day, such as eight hours.
	Day time.Duration
	// Start is the moment from which periods are counted. If it is zero, the
	// calendar has no dates, and Week may be empty.
	Start time.Time
	// Week holds the shifts of each day, indexed by [time.Weekday].
	Week [7][]Shift
	// Exceptions may come in any order, but must not overlap.
	Exceptions []Exception
}

// Shift is the working time [From, To), counted from midnight. The shifts of a
// day are in order, and do not overlap.
type Shift struct{ From, To time.Duration }

// Exception replaces the shifts of each day from First to Last, both included.
// A holiday has none.
type Exception struct {
	First, Last time.Time
	Shifts      []Shift
}

// Calendar maps periods to dates. It is made by [NewCalendar], and never changes.
type Calendar struct {
	spec WorkingTime
	// Working time is in seconds, and days are counted from 1 January 1970.
	weekBefore [8]int64 // the work in a week before each weekday; the last is the whole week
	exceptions []exceptionDays
	origin     int64 // the work before Start
}

// exceptionDays is an exception on the days [first, end).
type exceptionDays struct {
	first, end int64
	shifts     []Shift
	workBefore int64
}

const (
	secondsPerDay = 24 * 60 * 60
	// farthestDay bounds the search for a date, at some 300 million years.
	farthestDay = 100_000_000_000
)

// NewCalendar returns the calendar that w describes, or an [InputError].
func NewCalendar(w WorkingTime) (*Calendar, error) {
	c, err := newCalendar(w)
	if err != nil {
		return nil, inputErrorf("calendar: %v", err)
	}
	return c, nil
}

func newCalendar(w WorkingTime) (*Calendar, error) {
	c := &Calendar{spec: w.normalised()}
	if err := c.spec.validate(); err != nil {
		return nil, err
	}
	for d, shifts := range c.spec.Week {
		c.weekBefore[d+1] = c.weekBefore[d] + workIn(shifts, secondsPerDay)
	}
	for _, e := range c.spec.Exceptions {
		first := dayOf(e.First)
		c.exceptions = append(c.exceptions, exceptionDays{first, dayOf(e.Last) + 1, e.Shifts, c.workBeforeDay(first)})
	}
	c.origin = c.workBefore(c.spec.Start)
	return c, nil
}

// WorkingTime returns a copy of the calendar's description, with its exceptions in order.
func (c *Calendar) WorkingTime() WorkingTime { return c.spec.normalised() }

// Dated reports whether the calendar has a start. It is false for a nil
// calendar, and for one that knows only the period's length. The methods that
// take or give a date need a dated calendar.
func (c *Calendar) Dated() bool { return c != nil && !c.spec.Start.IsZero() }

// PeriodsPerDay returns the number of periods in a working day: 1 for a nil calendar.
func (c *Calendar) PeriodsPerDay() float64 {
	if c == nil {
		return 1
	}
	return float64(c.spec.Day) / float64(c.spec.Period)
}

// StartOf returns the moment at which period t begins.
func (c *Calendar) StartOf(t Time) time.Time { return c.secondOfWork(c.workAt(t)) }

// FinishOf returns the moment at which work that finishes at t ends: the end of
// period t-1, before any night or weekend that follows. For 0 it is StartOf(0).
func (c *Calendar) FinishOf(t Time) time.Time {
	if t == 0 {
		return c.StartOf(0)
	}
	return c.secondOfWork(c.workAt(t) - 1).Add(time.Second)
}

// TimeAt returns the number of whole periods from the calendar's start to the
// moment, rounded down, and whether nothing was rounded off. It is negative
// before the start, and undoes both StartOf and FinishOf.
func (c *Calendar) TimeAt(moment time.Time) (t Time, exact bool) {
	periods, rest := floorDiv(c.workBefore(wallClock(moment))-c.origin, seconds(c.spec.Period))
	return Time(periods), rest == 0
}

func (c *Calendar) workAt(t Time) int64 {
	period := seconds(c.spec.Period)
	limit := farthestDay * secondsPerDay / period
	return c.origin + period*min(max(int64(t), -limit), limit)
}

// secondOfWork returns the beginning of the working second that has so much work before it.
func (c *Calendar) secondOfWork(work int64) time.Time { return time.Unix(c.unixOfWork(work), 0).UTC() }

func (c *Calendar) unixOfWork(work int64) int64 {
	day, left := c.dayOfWork(work)
	for _, s := range c.shiftsOn(day) {
		if left < seconds(s.To-s.From) {
			return day*secondsPerDay + seconds(s.From) + left
		}
		left -= seconds(s.To - s.From)
	}
	return day * secondsPerDay
}

// dayOfWork returns the day of the working second that has so much work before it, and that day's part of the work.
func (c *Calendar) dayOfWork(work int64) (day, left int64) {
	if i := sort.Search(len(c.exceptions), func(i int) bool { return c.exceptions[i].workBefore > work }); i > 0 {
		e := &c.exceptions[i-1]
		daily, into := workIn(e.shifts, secondsPerDay), work-e.workBefore
		if into < daily*(e.end-e.first) {
			return e.first + into/daily, into % daily
		}
		work = into - daily*(e.end-e.first) + c.regularWorkBefore(e.end)
	}
	weeks, left := floorDiv(work, max(c.weekBefore[7], 1))
	weekday := int64(0)
	for weekday < 6 && c.weekBefore[weekday+1] <= left {
		weekday++
	}
	return 7*min(max(weeks, -farthestDay/7), farthestDay/7) + weekday - int64(time.Thursday), left - c.weekBefore[weekday]
}

func (c *Calendar) workBefore(moment time.Time) int64 { return c.workBeforeUnix(moment.Unix()) }

func (c *Calendar) workBeforeUnix(unix int64) int64 {
	day, second := floorDiv(unix, secondsPerDay)
	return c.workBeforeDay(day) + workIn(c.shiftsOn(day), second)
}

func (c *Calendar) workBeforeDay(day int64) int64 {
	e := c.lastException(day)
	if e == nil {
		return c.regularWorkBefore(day)
	}
	end := min(day, e.end)
	return e.workBefore + (end-e.first)*workIn(e.shifts, secondsPerDay) + c.regularWorkBefore(day) - c.regularWorkBefore(end)
}

// regularWorkBefore counts as if there were no exceptions.
func (c *Calendar) regularWorkBefore(day int64) int64 {
	weeks, weekday := weekOf(day)
	return weeks*c.weekBefore[7] + c.weekBefore[weekday]
}

func (c *Calendar) shiftsOn(day int64) []Shift {
	if e := c.lastException(day); e != nil && day < e.end {
		return e.shifts
	}
	_, weekday := weekOf(day)
	return c.spec.Week[weekday]
}

// lastException returns the last exception that begins by the day, or nil.
func (c *Calendar) lastException(day int64) *exceptionDays {
	i := sort.Search(len(c.exceptions), func(i int) bool { return c.exceptions[i].first > day })
	if i == 0 {
		return nil
	}
	return &c.exceptions[i-1]
}

// workIn returns the seconds worked in a day's shifts before the given second of that day.
func workIn(shifts []Shift, before int64) (work int64) {
	for _, s := range shifts {
		work += max(0, min(before, seconds(s.To))-seconds(s.From))
	}
	return work
}

func weekOf(day int64) (weeks, weekday int64) { return floorDiv(day+int64(time.Thursday), 7) }

func dayOf(moment time.Time) int64 { return whole.Floor(moment.Unix(), secondsPerDay) }

func seconds(d time.Duration) int64 { return int64(d / time.Second) }

// floorDiv returns a / b rounded down, and what is left over.
func floorDiv(a, b int64) (quotient, rest int64) {
	quotient = whole.Floor(a, b)
	return quotient, a - quotient*b
}

func wallClock(t time.Time) time.Time {
	_, offset := t.Zone()
	return time.Unix(t.Unix()+int64(offset), 0).UTC()
}

// normalised returns a deep copy in UTC, with the exceptions on whole days and in order.
func (w WorkingTime) normalised() WorkingTime {
	midnight := func(t time.Time) time.Time { return wallClock(t).Truncate(24 * time.Hour) }
	w.Start = wallClock(w.Start)
	for d := range w.Week {
		w.Week[d] = slices.Clone(w.Week[d])
	}
	w.Exceptions = slices.Clone(w.Exceptions)
	for i, e := range w.Exceptions {
		w.Exceptions[i] = Exception{midnight(e.First), midnight(e.Last), slices.Clone(e.Shifts)}
	}
	slices.SortFunc(w.Exceptions, func(a, b Exception) int { return a.First.Compare(b.First) })
	return w
}
