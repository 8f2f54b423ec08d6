// Package derive works out what the readers, the writers and the reports all need to know of a project, and
// package model does not export.
package derive

import (
	"slices"
	"sort"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// PeriodsPerDay returns the periods in the unit that time is shown in: a period,
// a working day or, where periods run round the clock, a calendar day.
func PeriodsPerDay(p *model.Project) float64 {
	if len(p.Calendars) > 0 {
		return 24 / p.Calendar.WorkingTime().Period.Hours()
	}
	return p.Calendar.PeriodsPerDay()
}

// OwnWork returns the project's own working time. It is nil if that is every period.
func OwnWork(p *model.Project, timing *model.Timing) *model.Worktime {
	return timing.Numbered(model.CalendarNumber(min(1, len(p.Calendars))))
}

// NextBreak returns the first period from t on that is not worked, or limit if none comes before that.
func NextBreak(w *model.Worktime, t, limit model.Time) model.Time {
	done := w.Done(t)
	broken := func(n int) bool { return w.Done(t+model.Time(n)+1) <= done+model.Time(n) }
	return t + model.Time(sort.Search(int(limit-t), broken))
}

// LinkEnds returns the two times that a link of activity j ties together, if j starts at the given time.
func LinkEnds(t *model.Timing, s model.Schedule, l model.Link, j int, start model.Time) (source, target model.Time) {
	source, target = s[l.From], start
	if l.Type.FromFinish() {
		source = t.Finish(l.From, source)
	}
	if l.Type.ToFinish() {
		target = t.Finish(j, target)
	}
	return source, target
}

// LastFinish returns when at least one span ends by the wall clock.
// That may be after the makespan's date, since a milestone may stand on the morning after the work.
func LastFinish(spans []model.Span) time.Time {
	return slices.MaxFunc(spans, func(a, b model.Span) int { return a.Finish.Compare(b.Finish) }).Finish
}

// Wholes returns units of a resource as planners count them, with 1 for one person or machine.
func Wholes(r *model.Resource, units model.Units) float64 {
	return float64(units) / float64(max(1, r.Scale))
}
