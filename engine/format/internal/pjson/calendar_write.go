package pjson

import (
	"fmt"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func (e *encoder) calendar(w model.WorkingTime, elapsed bool) {
	e.object(manyLines)
	e.key("period").duration(w.Period)
	e.key("day").duration(w.Day)
	if !w.Start.IsZero() {
		e.key("start").moment(w.Start)
	}
	if !elapsed {
		e.shiftsByDay(w.Week, w.Exceptions)
	}
	e.end()
}

func (e *encoder) calendars(list []model.WorkCalendar) {
	e.list(manyLines)
	for _, c := range list {
		e.next().object(manyLines)
		e.key("id").string(c.ID)
		e.shiftsByDay(c.Week, c.Exceptions)
		e.end()
	}
	e.end()
}

func (e *encoder) calendarID(p *model.Project, n model.CalendarNumber) {
	if n != 0 {
		e.key("calendar").string(p.Calendars[n-1].ID)
	}
}

func (e *encoder) shiftsByDay(week [7][]model.Shift, exceptions []model.Exception) {
	if plan.UsualShifts(week) != nil {
		e.key("week").object(manyLines)
		for fromMonday := range 7 {
			if day := (fromMonday + 1) % 7; len(week[day]) > 0 {
				e.key(strings.Fields(weekdays)[day]).shifts(week[day])
			}
		}
		e.end()
	}
	if len(exceptions) > 0 {
		e.key("exceptions").list(manyLines)
		for _, exception := range exceptions {
			e.next().exception(exception)
		}
		e.end()
	}
}

func (e *encoder) exception(x model.Exception) {
	e.object(oneLine)
	e.key("first").string(x.First.Format(time.DateOnly))
	if !x.Last.Equal(x.First) {
		e.key("last").string(x.Last.Format(time.DateOnly))
	}
	if len(x.Shifts) > 0 {
		e.key("shifts").shifts(x.Shifts)
	}
	e.end()
}

func (e *encoder) shifts(shifts []model.Shift) {
	e.list(oneLine)
	for _, s := range shifts {
		e.next().string(clock(s.From) + "-" + clock(s.To))
	}
	e.end()
}

func clock(d time.Duration) string {
	seconds := int(d / time.Second)
	return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
}

func (e *encoder) moment(t time.Time) { e.string(t.Format(momentLayout)) }

// duration writes 8h, not 8h0m0s.
func (e *encoder) duration(d time.Duration) {
	e.string(strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(d.String()))
}
