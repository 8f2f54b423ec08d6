package xer

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// addCalendar writes a working time, which is near that of the numbered calendar. It is
// exact until a year after the plan's end, or where several calendars meet, until that end.
func (w *writer) addCalendar(worked *model.Worktime, near model.CalendarNumber) string {
	p := w.Project
	spec, name := p.Calendar.WorkingTime(), "Project"
	first, last := p.Calendar.StartOf(0), p.Calendar.FinishOf(p.Makespan(w.Schedule))
	if worked != nil {
		c := p.Calendars[cmp.Or(near, 1)-1]
		if spec.Week, spec.Exceptions, name = c.Week, c.Exceptions, c.ID; worked != w.timing.Numbered(cmp.Or(near, 1)) {
			spec.Exceptions, name = w.departures(worked, c.Week, first, last), fmt.Sprintf("%s and resources %d", c.ID, len(w.rows("CALENDAR")))
		}
	} else if len(p.Calendars) > 0 {
		name = "Round the clock"
	}
	return w.add("CALENDAR", "clndr_id", "default_flag", "N", "clndr_name", name, "proj_id", "1", "clndr_type", "CA_Project",
		"day_hr_cnt", decimal(spec.Day.Hours()), "clndr_data", calendarData(spec.Week, spec.Exceptions, first, last.AddDate(1, 0, 0)))
}

// departures lists the days on which a working time is not as the week has it. Periods are elapsed time here.
func (w *writer) departures(worked *model.Worktime, week [7][]model.Shift, first, last time.Time) (days []model.Exception) {
	perDay := model.Time(fullDay / w.period)
	for day := first.Truncate(fullDay); day.Before(last); day = day.Add(fullDay) {
		midnight, _ := w.Project.Calendar.TimeAt(day)
		offset := w.Project.Calendar.StartOf(midnight).Sub(day)
		var shifts []model.Shift
		for t := worked.Next(midnight); t < midnight+perDay; {
			length := derive.NextBreak(worked, t, midnight+perDay) - t
			from := offset + time.Duration(t-midnight)*w.period
			shifts = append(shifts, model.Shift{From: max(from, 0), To: from + time.Duration(length)*w.period})
			t = worked.Next(t + length)
		}
		if !slices.Equal(shifts, week[day.Weekday()]) {
			days = append(days, model.Exception{First: day, Last: day, Shifts: shifts})
		}
	}
	return days
}
