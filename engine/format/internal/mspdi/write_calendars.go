package mspdi

import (
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// standard is the UID of the project's own calendar. Each of the project's has its number for a UID.
const standard = 1

func (w *writer) addCalendars() {
	own, all := plan.OwnTime(w.project), w.project.Calendars
	if len(all) == 0 {
		all = []model.WorkCalendar{{ID: "Standard", Week: own.Week, Exceptions: own.Exceptions}}
	}
	usual := plan.UsualShifts(own.Week)
	w.file.CalendarUID, w.file.MinutesPerDay = standard, integer(own.Day/time.Minute)
	w.file.DefaultStartTime, w.file.DefaultFinishTime = new(clock(usual[0].From)), new(clock(usual[len(usual)-1].To))
	for _, shifts := range own.Week {
		w.file.MinutesPerWeek += w.file.MinutesPerDay * integer(min(len(shifts), 1))
	}
	for i, source := range all {
		c := calendar{UID: integer(i + 1), Name: csvtext.Printable(source.ID), IsBaseCalendar: true, BaseCalendarUID: noCalendar}
		var days []weekDay
		for day, shifts := range source.Week {
			days = append(days, weekDay{DayType: integer(day + 1), DayWorking: len(shifts) > 0, WorkingTimes: workingTimes(shifts)})
		}
		var exceptions []exception
		for _, e := range source.Exceptions {
			exceptions = append(exceptions, exception{
				TimePeriod: &timePeriod{new(date(e.First)), new(date(e.Last.Add(fullDay - time.Minute)))}, Occurrences: 1, Type: daily,
				DayWorking: len(e.Shifts) > 0, WorkingTimes: workingTimes(e.Shifts),
			})
		}
		c.WeekDays, c.Exceptions = &days, orNone(exceptions)
		w.file.Calendars = append(w.file.Calendars, c)
	}
}

// resourceCalendar adds a calendar that derives from one of the project's, as a resource's must, and returns its UID.
func (w *writer) resourceCalendar(r *model.Resource) integer {
	if r.Calendar == 0 {
		return 0
	}
	uid := integer(len(w.file.Calendars) + 1)
	w.file.Calendars = append(w.file.Calendars, calendar{UID: uid, Name: csvtext.Printable(r.ID), BaseCalendarUID: integer(r.Calendar)})
	return uid
}

// setCalendar gives a task its calendar, and returns the one that Microsoft Project counts its lags in.
func (w *writer) setCalendar(t *task, j int) model.CalendarNumber {
	a := &w.project.Activities[j]
	if len(w.project.Calendars) == 0 {
		return 0
	}
	own := a.Calendar
	shared := slices.ContainsFunc(a.Demands, func(d model.Demand) bool { return d.Units > 0 && w.project.Resources[d.Resource].Calendar != 0 })
	if w.timing.Of(j) == nil { // it keeps no calendar, so its lags may choose one
		own, shared = 0, false
		for _, l := range a.After {
			own = max(own, l.Calendar)
		}
	}
	if own > standard || own == standard && shared {
		t.CalendarUID, t.IgnoreResourceCalendar = integer(own), boolean(!shared && len(a.Demands) > 0 && w.timing.Of(j) != nil)
	}
	return max(own, standard)
}

func workingTimes(shifts []model.Shift) *[]workingTime {
	var times []workingTime
	for _, s := range shifts {
		times = append(times, workingTime{new(clock(s.From)), new(clock(s.To))})
	}
	return orNone(times)
}
