package report

import (
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

const dayLayout = "2 Jan 2006"

// clock words times: as dates if the calendar has them, in working days if it
// knows only the period's length, and in periods if it is nil.
type clock struct {
	calendar *model.Calendar
	// work is the project's own working time if its periods run round the clock, and else nil.
	work *model.Worktime
	// perDay is [derive.PeriodsPerDay].
	perDay float64
	// wholeDays says that the plan's times need no hours.
	wholeDays bool
}

func newClock(p *model.Project, timing *model.Timing) clock {
	return clock{calendar: p.Calendar, work: derive.OwnWork(p, timing), perDay: derive.PeriodsPerDay(p)}
}

// unit is that of the periods as they pass.
func (c clock) unit() string {
	if c.work != nil {
		return "calendar day"
	}
	return c.workUnit()
}

func (c clock) workUnit() string {
	if c.calendar == nil {
		return "period"
	}
	return "working day"
}

// units converts periods to the clock's unit.
func (c clock) units(t model.Time) float64 { return float64(t) / c.perDay }

// span words a number of periods as they pass.
func (c clock) span(t model.Time) string {
	if c.work == nil {
		return c.workSpan(t)
	}
	if days := c.units(t); days < 1 {
		return count(24*days, "hour")
	}
	return count(c.units(t), c.unit())
}

// workSpan words a number of worked periods.
func (c clock) workSpan(t model.Time) string {
	days := float64(t) / c.calendar.PeriodsPerDay()
	if t > 0 && days < 0.1 {
		return count(float64(t)*c.calendar.WorkingTime().Period.Minutes(), "working minute")
	}
	return count(days, c.workUnit())
}

// worked returns the project's working time between two times, in its unit.
func (c clock) worked(from, to model.Time) float64 {
	return float64(c.work.Done(to)-c.work.Done(from)) / c.calendar.PeriodsPerDay()
}

// between words the project's working time between two times, or the time itself if none of it is worked.
func (c clock) between(from, to model.Time) string {
	if work := c.work.Done(to) - c.work.Done(from); work > 0 || from == to {
		return c.workSpan(work)
	}
	return c.span(to - from)
}

func (c clock) length(a *model.Activity) string {
	if a.Elapsed {
		return c.span(a.Duration)
	}
	return c.workSpan(a.Duration)
}

func (c clock) cashTime(v model.Value) string { return rounded(float64(v) / 100 / c.perDay) }

// showsHours reports whether work can start or finish in the middle of a day.
func (c clock) showsHours() bool { return c.calendar.Dated() && c.perDay > 1 && !c.wholeDays }

func (c clock) date(moment time.Time) string {
	if c.showsHours() {
		return moment.Format(dayLayout + " 15:04")
	}
	return moment.Format(dayLayout)
}

func (c clock) startOf(t model.Time) string {
	if !c.calendar.Dated() {
		return number(c.units(t))
	}
	return c.date(c.calendar.StartOf(t))
}

func (c clock) finishOf(t model.Time) string {
	if !c.calendar.Dated() {
		return number(c.units(t))
	}
	end, day := c.calendar.FinishOf(t), c.calendar.Day(model.Payment{At: t})
	if end.Day() != day.Day() { // midnight belongs to the day that it ends
		return day.Format(dayLayout)
	}
	return c.date(end)
}

// moment names the time at which work finishes: "3 May 2027" or "period 12".
func (c clock) moment(t model.Time) string {
	if c.calendar.Dated() {
		return c.finishOf(t)
	}
	return c.unit() + " " + c.finishOf(t)
}

// payday names when money falls due, as moment does, but never by the hour.
func (c clock) payday(p model.Payment) string {
	if c.calendar.Dated() {
		return c.calendar.Day(p).Format(dayLayout)
	}
	return c.moment(p.At)
}
