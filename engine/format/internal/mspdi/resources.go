package mspdi

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/internal/shifts"
)

// Microsoft Project spells "for ever" as the last day that it knows: this one, or in newer versions a later one.
var lastDay2010 = time.Date(2049, 12, 31, 0, 0, 0, 0, time.UTC)

// readResources keeps the work resources that have an assignment. No others limit the schedule.
func (r *reader) readResources() error {
	for i := range r.file.Resources {
		r.resources[r.file.Resources[i].UID] = &r.file.Resources[i]
	}
	type assigned struct {
		booking
		task int
	}
	bookings := map[*resource][]assigned{}
	for _, b := range r.file.Assignments {
		i, known := r.index[b.TaskUID]
		if res := r.resources[b.ResourceUID]; known && i != leftOut && res != nil {
			bookings[res] = append(bookings[res], assigned{b, i})
		} else if known && i != leftOut && b.ResourceUID > 0 {
			r.NoteChange("an assignment of a resource that is not in the file is ignored", r.Tasks[i].Label())
		}
	}
	taken := map[string]bool{}
	for i := range r.file.Resources {
		res := &r.file.Resources[i]
		if !res.limitsWork() || len(bookings[res]) == 0 {
			continue
		}
		for _, b := range bookings[res] {
			t := &r.Tasks[b.task]
			t.Demands = append(t.Demands, plan.Demand{Resource: len(r.Resources), Units: r.unitsOf(b.booking, b.task)})
		}
		r.Resources = append(r.Resources, r.planned(res, taken))
	}
	return nil
}

func (res *resource) limitsWork() bool {
	placeholder := res.UID == 0 && res.Name == ""
	return valueOr(res.Type, workResource) == workResource && !placeholder && !bool(res.IsCostResource || res.IsNull)
}

// unitsOf returns what an assignment holds. Microsoft Project keeps the units that were first
// typed when more work is put into a fixed duration, so the work shows what it really takes.
func (r *reader) unitsOf(b booking, i int) float64 {
	const rounding = 1.01
	t, source, units := &r.Tasks[i], r.sources[i], float64(valueOr(b.Units, 1))
	if source.PercentComplete >= 100 || source.ActualFinish != nil || r.IsSummary(i) {
		return units
	}
	average := units
	if work := valueOr(b.Work, span{}).minutesIn(r.Time.Day); work > 0 && t.Duration.Value > 0 && !t.Duration.Elapsed {
		average = (work - valueOr(b.OvertimeWork, span{}).minutesIn(r.Time.Day)) / t.Duration.Value
	}
	endsEarly := !b.Finish.moment().IsZero() && b.Finish.moment().Before(t.Finish)
	if b.Delay != 0 || b.WorkContour != 0 || endsEarly || average*rounding < units {
		r.NoteChange("a resource that works part of a task, or unevenly, is held for all of it", t.Label())
	}
	if average > units*rounding {
		return average
	}
	return units
}

func (r *reader) planned(res *resource, taken map[string]bool) plan.Resource {
	id := cmp.Or(strings.TrimSpace(res.Name), fmt.Sprintf("Resource %d", res.UID))
	for taken[id] {
		id = fmt.Sprintf("%s (%d)", id, res.UID)
	}
	taken[id] = true
	planned := plan.Resource{ID: id, Capacity: float64(valueOr(res.MaxUnits, 1)), Calendar: r.calendarNumber(res.CalendarUID)}
	planned.Unlimited = !bool(valueOr(res.CanLevel, true))
	periods := valueOr(res.Periods, nil)
	if len(periods) == 0 && (res.AvailableFrom != nil || res.AvailableTo != nil) {
		periods = []openPeriod{{res.AvailableFrom, res.AvailableTo, res.MaxUnits}}
	}
	for _, p := range periods {
		period := plan.Period{From: p.AvailableFrom.moment(), Capacity: float64(valueOr(p.AvailableUnits, 1))}
		if to := p.AvailableTo.moment(); !to.IsZero() && to.Before(lastDay2010) {
			if period.To = to; to.Add(time.Minute).Truncate(fullDay).After(to) || to.Equal(to.Truncate(fullDay)) {
				period.To = to.Truncate(fullDay).Add(fullDay) // 23:59, or a bare date, is the whole day
			}
		}
		planned.Periods = append(planned.Periods, period)
	}
	return planned
}

// workInTurns is for a task that the file has scheduled with resources that never work together, such as a day and a night shift.
func (r *reader) workInTurns(t *plan.Task) {
	if t.Calendar != 0 || t.Start.IsZero() || t.Duration.Value == 0 || t.Duration.Elapsed {
		return
	}
	var all []*workdays
	var names []string
	together := plan.AllWeek()
	for _, d := range t.Demands {
		if n := r.Resources[d.Resource].Calendar; n > 0 && d.Units > 0 {
			all, names = append(all, r.workdays[n-1]), append(names, r.Calendars[n-1].Name)
			for day := range together {
				together[day] = shifts.Overlap(together[day], r.workdays[n-1].week[day])
			}
		}
	}
	if len(all) < 2 || plan.UsualShifts(together) != nil {
		return
	}
	t.Calendar, t.IgnoresResourceCalendars = r.addCalendar(strings.Join(names, " or "), r.calendars.union(all), true), true
	r.NoteChange("a task whose resources never work together goes on whenever one of them works, and holds them all",
		t.Label())
}
