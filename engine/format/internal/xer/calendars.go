package xer

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// The limits of the calendars that one project uses, with the exceptions that they inherit.
const maxCalendars, maxExceptions = 10_000, 2_000_000

// calendars reads each calendar once, when it is first used.
type calendars struct {
	rows       map[string]*row
	workdays   map[string]workdays
	read       map[string]*calendar
	own        *calendar // the project's
	exceptions int
}

type calendar struct {
	model.WorkingTime
	name   string
	number int             // in the plan's calendars, or 0 before it is among them
	clock  *model.Calendar // in minutes, or nil if the calendar is not valid
}

// calendar returns the one with the id, and for none the project's.
func (r *reader) calendar(id string) *calendar {
	cs := &r.calendars
	if c := cs.read[id]; c != nil {
		return c
	}
	source := cs.rows[id]
	if source == nil {
		if id != "" {
			r.NoteChange("calendars that are not in the file are replaced by the project's", typed.Quote(id))
		}
		return cs.own
	}
	c := &calendar{WorkingTime: plan.OfficeTime(), name: cmp.Or(source.get("clndr_name"), id)}
	if cs.read[id] = c; len(cs.read) > maxCalendars || cs.exceptions > maxExceptions {
		r.failf(r.project, "the calendars are past the limit of %d, with %d exceptions in all", maxCalendars, maxExceptions)
		return c
	}
	r.fill(c, r.workdaysOf(id), r.workdaysOf(source.get("base_clndr_id")))
	if hours := r.number(*source, "day_hr_cnt"); hours >= 0.5 && hours <= 24 {
		c.Day = time.Duration(math.Round(hours*60)) * time.Minute
	}
	c.Start, c.Period = r.Time.Start, time.Minute
	var err error
	if c.clock, err = model.NewCalendar(c.WorkingTime); err != nil {
		r.failf(*source, "%s: %v", typed.Quote(c.name), err)
	}
	return c
}

// fill gives a calendar its own days, and the exceptions of its base that it does not overrule.
func (r *reader) fill(c *calendar, own, base workdays) {
	switch {
	case own.hasWeek:
		c.Week = own.week
	case base.hasWeek:
		c.Week = base.week
	default:
		r.Notes.Add("calendars without working hours get Monday to Friday, from 8 to 12 and 13 to 17", typed.Quote(c.name))
	}
	days := map[int][]model.Shift{}
	maps.Copy(days, base.exceptions)
	maps.Copy(days, own.exceptions)
	r.calendars.exceptions += len(days)
	for _, serial := range slices.Sorted(maps.Keys(days)) {
		if day := typed.FromSerial(float64(serial)).Time; !slices.Equal(days[serial], c.Week[day.Weekday()]) {
			c.Exceptions = append(c.Exceptions, model.Exception{First: day, Last: day, Shifts: days[serial]})
		}
	}
}

func (r *reader) workdaysOf(id string) workdays {
	w, known := r.calendars.workdays[id]
	if source := r.calendars.rows[id]; !known && source != nil {
		var err error
		if w, err = parseWorkdays(source.get("clndr_data")); err != nil {
			r.failf(*source, "the calendar %s cannot be read: %v", typed.Quote(source.get("clndr_name")), err)
		}
		r.calendars.workdays[id] = w
	}
	return w
}

// chooseCalendar makes the default calendar the project's own, or if no activity keeps that, the first activity's.
func (r *reader) chooseCalendar() {
	r.calendars = calendars{rows: r.byID("CALENDAR", "clndr_id"), workdays: map[string]workdays{}, read: map[string]*calendar{}}
	r.calendars.own = &calendar{WorkingTime: plan.OfficeTime()}
	id := r.project.get("clndr_id")
	if !slices.ContainsFunc(r.activities, func(a *activity) bool { return cmp.Or(a.get("clndr_id"), id) == id }) {
		id = r.activities[0].get("clndr_id")
	}
	if r.calendars.rows[id] == nil {
		r.Notes.Add("the project's calendar is not in the file, so work is from Monday to Friday, from 8 to 12 and 13 to 17", "")
	}
	r.calendars.own = r.calendar(id)
	start := r.Time.Start
	r.Time = r.calendars.own.WorkingTime
	r.Time.Start, r.TimeName = start, r.calendars.own.name
}

// numberOf returns a calendar's number in the plan: 0 for the project's own.
func (r *reader) numberOf(c *calendar) int {
	if c != r.calendars.own && c.number == 0 {
		r.Calendars = append(r.Calendars, plan.Calendar{Name: c.name, Week: c.Week, Exceptions: c.Exceptions, SharesHolidays: true})
		c.number = len(r.Calendars)
	}
	return c.number
}

// minutesTo returns the work from the project's start to a moment.
func (c *calendar) minutesTo(moment time.Time) model.Time {
	if c.clock == nil {
		return 0
	}
	t, _ := c.clock.TimeAt(moment)
	return t
}

// lastWork returns when the last work before a moment ends.
func (c *calendar) lastWork(moment time.Time) time.Time {
	if c.clock == nil || moment.IsZero() {
		return moment
	}
	return c.clock.StartOf(c.minutesTo(moment) - 1).Add(time.Minute)
}

// after returns when a lag that begins at the moment ends.
func (c *calendar) after(moment time.Time, lag typed.Amount) time.Time {
	const farthest = 1e8 // minutes
	minutes := model.Time(max(-farthest, min(math.Round(lag.Value*60), farthest)))
	if lag.Elapsed || minutes == 0 || c.clock == nil {
		return moment.Add(time.Duration(minutes) * time.Minute)
	}
	return c.clock.FinishOf(c.minutesTo(moment) + minutes)
}
