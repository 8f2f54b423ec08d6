package pjson

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const (
	momentLayout = "2006-01-02T15:04:05"
	// weekdays is in the order of time.Weekday.
	weekdays    = "sunday monday tuesday wednesday thursday friday saturday"
	standardDay = 8 * time.Hour
	// The limits of a calendar, here to stop reading early.
	maxShifts, maxExceptions = 24, 100_000
	// The limits of all calendars together.
	maxCalendars, maxAllExceptions = 10_000, 2_000_000
)

// givenCalendar is a project's calendar as the file has it. Its defaults depend on the rest of the file.
type givenCalendar struct {
	model.WorkingTime
	offset  int
	hasWeek bool
}

func (d *decoder) calendar() *givenCalendar {
	w := &givenCalendar{WorkingTime: model.WorkingTime{Day: standardDay}, offset: d.nextOffset()}
	d.record("period day start week exceptions", func(key []byte) {
		switch string(key) {
		case "period":
			w.Period = d.duration()
		case "day":
			w.Day = d.duration()
		case "start":
			w.Start = d.moment()
		case "week":
			w.Week, w.hasWeek = d.week(), true
		case "exceptions":
			w.Exceptions = d.exceptions()
		}
	})
	return w
}

// complete fills in the defaults. Beside other calendars, a project's own counts elapsed time.
func (d *decoder) complete(w *givenCalendar, elapsed bool) *model.Calendar {
	d.require(!elapsed || w.Period != 0, w.offset, `the calendar of a project with "calendars"`, "period")
	switch w.Period = cmp.Or(w.Period, w.Day); {
	case w.hasWeek || w.Start.IsZero():
	case elapsed:
		w.Week = plan.AllWeek()
	default:
		d.require(w.Day == standardDay, w.offset, "the calendar, whose day is not 8h,", "week")
		w.Week = plan.OfficeTime().Week
	}
	c, err := model.NewCalendar(w.WorkingTime)
	if err != nil {
		d.failAt(w.offset, "%v", err)
	}
	return c
}

func (r *projectReader) readCalendar() {
	c, offset := model.WorkCalendar{Week: plan.OfficeTime().Week}, r.nextOffset()
	r.record("id week exceptions", func(key []byte) {
		switch string(key) {
		case "id":
			c.ID = r.define(r.calendars, "calendar", len(r.p.Calendars))
		case "week":
			c.Week = r.week()
		case "exceptions":
			c.Exceptions = r.exceptions()
		}
	})
	r.require(c.ID != "", offset, "the calendar", "id")
	r.p.Calendars = append(r.p.Calendars, c)
}

// calendarNumber reads the id of a calendar, for an activity or with -1 for a resource.
func (r *projectReader) calendarNumber(user int) model.CalendarNumber {
	number := r.calendars.number(r.id(), r.offset(), user)
	if len(r.calendars.entries) > 2*maxCalendars {
		r.failf("the calendars that are named are past the limit of %d", maxCalendars)
	}
	return model.CalendarNumber(number + 1)
}

func (d *decoder) exceptions() (list []model.Exception) {
	d.list(maxExceptions, "exceptions", func() {
		if d.allExceptions++; d.allExceptions > maxAllExceptions {
			d.failf("the exceptions of all calendars are past the limit of %d", maxAllExceptions)
		}
		list = append(list, d.exception())
	})
	return list
}

func (d *decoder) week() (week [7][]model.Shift) {
	d.record(weekdays, func(key []byte) { week[slices.Index(strings.Fields(weekdays), string(key))] = d.shifts() })
	return week
}

func (d *decoder) exception() (e model.Exception) {
	offset, hasFirst, hasLast := d.nextOffset(), false, false
	d.record("first last shifts", func(key []byte) {
		switch string(key) {
		case "first":
			e.First, hasFirst = d.moment(), true
		case "last":
			e.Last, hasLast = d.moment(), true
		case "shifts":
			e.Shifts = d.shifts()
		}
	})
	if d.require(hasFirst, offset, "the exception", "first"); !hasLast {
		e.Last = e.First
	}
	return e
}

func (d *decoder) shifts() (shifts []model.Shift) {
	d.list(maxShifts, "shifts of a day", func() {
		spelt := clip(d.bytes())
		first, second, _ := strings.Cut(spelt, "-")
		from, fromOK := typed.ParseClock(strings.TrimSpace(first), "15:04", time.TimeOnly)
		to, toOK := typed.ParseClock(strings.TrimSpace(second), "15:04", time.TimeOnly)
		if !fromOK || !toOK {
			d.failf(`a shift should be like "08:00-12:00", not %q`, spelt)
		}
		shifts = append(shifts, model.Shift{From: from, To: to})
	})
	return shifts
}

func (d *decoder) moment() time.Time {
	spelt := clip(d.bytes())
	joined := strings.Replace(strings.TrimSpace(spelt), " ", "T", 1)
	t, ok := typed.ParseTime(joined, momentLayout, time.DateOnly, "2006-01-02T15:04", time.RFC3339)
	if !ok {
		d.failf(`%s should be like "2027-03-01" or "2027-03-01T08:00:00", not %q`, d.subject(), spelt)
	}
	return t
}

func (d *decoder) duration() time.Duration {
	spelt := clip(d.bytes())
	length, err := time.ParseDuration(spelt)
	if err != nil || length < time.Second {
		d.failf(`%s should be a length of working time like "8h" or "30m", not %q`, d.subject(), spelt)
	}
	return length
}
