package mspdi

import (
	"cmp"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

func (w *writer) addResources() {
	for k, r := range w.project.Resources {
		w.file.Resources = append(w.file.Resources, resource{
			UID: integer(k + 1), ID: integer(k + 1), Name: csvtext.Printable(r.ID), Type: new(integer(workResource)),
			MaxUnits: wholes(&r, r.Capacity), CalendarUID: w.resourceCalendar(&r), Periods: orNone(w.openPeriods(&r)),
		})
	}
	activityOf := make(map[integer]int, len(w.uids))
	for j, uid := range w.uids {
		activityOf[uid] = j
	}
	for i := range w.file.Tasks {
		if t := &w.file.Tasks[i]; !t.Summary {
			w.addBookings(t, &w.project.Activities[activityOf[t.UID]])
		}
	}
}

func wholes(r *model.Resource, units model.Units) *number {
	return new(number(derive.Wholes(r, units)))
}

// addBookings assigns a task's resources. Like Microsoft Project, it gives a task without any an assignment of none.
func (w *writer) addBookings(t *task, a *model.Activity) {
	book := func(resource integer, units *number) float64 {
		work, left := t.Duration.minutes*float64(*units), t.RemainingDuration.minutes*float64(*units)
		w.file.Assignments = append(w.file.Assignments, booking{
			UID: integer(len(w.file.Assignments) + 1), TaskUID: t.UID, ResourceUID: resource,
			Start: t.Start, Finish: t.Finish, Units: units,
			Work: &span{minutes: work}, ActualWork: &span{minutes: work - left}, RemainingWork: &span{minutes: left},
		})
		return work
	}
	before, work := len(w.file.Assignments), 0.0
	for _, d := range a.Demands {
		if d.Units > 0 {
			work += book(integer(d.Resource+1), wholes(&w.project.Resources[d.Resource], d.Units))
		}
	}
	if t.Work = &(span{minutes: work}); len(w.file.Assignments) == before {
		book(noResource, new(number(1)))
	}
}

// openPeriods spells out a capacity that changes, over all the dates that Microsoft Project knows.
func (w *writer) openPeriods(r *model.Resource) (periods []openPeriod) {
	if len(r.Changes) == 0 {
		return nil
	}
	from := time.Date(1984, 1, 1, 0, 0, 0, 0, time.UTC)
	add := func(end time.Time, units model.Units) {
		if end.After(from) {
			last := end
			if end.Equal(end.Truncate(fullDay)) {
				last = end.Add(-time.Minute)
			}
			periods, from = append(periods, openPeriod{new(date(from)), new(date(last)), wholes(r, units)}), end
		}
	}
	for _, c := range slices.SortedFunc(slices.Values(r.Changes), func(a, b model.Change) int { return cmp.Compare(a.From, b.From) }) {
		if w.project.Calendar.StartOf(c.To).After(lastDay2010) {
			break
		}
		add(w.boundary(c.From), r.Capacity)
		add(w.boundary(c.To), c.Capacity)
	}
	add(lastDay2010.Add(fullDay), r.Capacity)
	return periods
}

// boundary returns a moment between periods t-1 and t: midnight, if one lies there.
func (w *writer) boundary(t model.Time) time.Time {
	start := w.project.Calendar.StartOf(t)
	if at, exact := w.project.Calendar.TimeAt(start.Truncate(fullDay)); exact && at == t {
		return start.Truncate(fullDay)
	}
	return start
}
