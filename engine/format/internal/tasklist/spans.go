package tasklist

import (
	"math"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

// daysBetween counts all the days that the time touches.
func daysBetween(from, to time.Time) float64 {
	return math.Ceil(to.Sub(from.Truncate(fullDay)).Hours() / 24)
}

// orderByDurations decides the order of day and month, if only one makes every task as long as its duration.
func (r *reader) orderByDurations() {
	fits := func(order string) (rows int) {
		dates := typed.Dates{Order: order}
		for _, row := range r.rows {
			start, noStart := dates.Date(r.cell(row, startRole).Text)
			finish, noFinish := dates.Date(r.cell(row, finishRole).Text)
			length, err := r.amount(row, durationRole)
			if noStart != nil || noFinish != nil || err != nil || length.Unit != typed.Day {
				continue
			}
			if length.Value < weekdaysBetween(start.Time, finish.End())-1 || length.Value > daysBetween(start.Time, finish.End()) {
				return 0
			}
			rows++
		}
		return rows
	}
	switch dayFirst, monthFirst := fits("dmy"), fits("mdy"); {
	case dayFirst > 1 && monthFirst == 0:
		r.dates.Order = "dmy"
		r.plan.Notes.Add("dates are read with the day first, since only that fits the durations (--date-order mdy says otherwise)", "")
	case monthFirst > 1 && dayFirst == 0:
		r.dates.Order = "mdy"
		r.plan.Notes.Add("dates are read with the month first, since only that fits the durations (--date-order dmy says otherwise)", "")
	}
}

// chooseWorkdays plans a list on all seven days if its durations plainly count the weekends between its dates.
func (r *reader) chooseWorkdays() {
	if r.options.Anew || r.options.HasWorkdays || len(r.plan.Calendars) > 0 {
		return
	}
	withWeekends, without := 0, 0
	for i, t := range r.plan.Tasks {
		if t.Start.IsZero() || !t.Finish.After(t.Start) || t.Duration.Value == 0 || t.Duration != (typed.Amount{Value: t.Duration.Value}) ||
			r.cell(r.rows[i], durationRole).Text == "" || r.cell(r.rows[i], actualStartRole).Text != "" {
			continue
		}
		// The day of the finish may count or not.
		fits := func(days float64) bool { return t.Duration.Value == days || t.Duration.Value == days-1 }
		all, weekdays := daysBetween(t.Start, t.Finish), weekdaysBetween(t.Start, t.Finish)
		if fits(all) && t.Duration.Value > weekdays && (all-weekdays > 1 || t.Duration.Value == all) {
			withWeekends++
		} else if fits(weekdays) && !fits(all) {
			without++
		}
	}
	if withWeekends > 1+2*without && r.settings.Set(plan.Workdays, "Mon-Sun", r.dates, r.numbers) == nil {
		r.goesByDates = true
		r.plan.Notes.Add("the durations count the weekends between the tasks' dates, so all seven days are worked (--workdays Mon-Fri says otherwise)", "")
	}
}
