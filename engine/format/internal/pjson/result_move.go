package pjson

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// madeWith reports whether the plan's periods still mean the dates that they did.
func (r *planReader) madeWith(c *model.Calendar) bool {
	switch {
	case r.period != c.WorkingTime().Period:
		return false
	case !c.Dated() || r.origin.IsZero():
		return true
	}
	sameEnd := r.end.IsZero() || r.plan.Makespan == nil || r.end.Equal(c.FinishOf(*r.plan.Makespan))
	return r.origin.Equal(c.StartOf(0)) && (sameEnd || r.misdated(c) == nil)
}

// misdated returns the ids of the rows whose date is not that of their start.
func (r *planReader) misdated(c *model.Calendar) (ids []string) {
	for i, row := range r.plan.Rows {
		if c.Dated() && !r.dates[i].IsZero() {
			if at, _ := c.TimeAt(r.dates[i]); at != row.Start {
				ids = append(ids, typed.Quote(row.ID))
			}
		}
	}
	return ids
}

func (r *planReader) noteEditedDates(c *model.Calendar) {
	if ids := r.misdated(c); ids != nil {
		r.plan.Warnings = append(r.plan.Warnings, `"start" counts, and a "start_date" that differs from it is ignored: `+plan.List(ids))
	}
}

// movedTo restates the plan after an edit of the project has changed its period,
// its start or its holidays: by its dates, or without those by its working time.
// The plan's own figures then no longer apply.
func (r *planReader) movedTo(p *model.Project) (*parsed.Result, error) {
	c, w := p.Calendar, p.Calendar.WorkingTime()
	placements := make([]plan.Placement, len(r.plan.Rows))
	for i, row := range r.plan.Rows {
		start := &plan.Moment{Days: float64(row.Start) * r.period.Seconds() / w.Day.Seconds()}
		if c.Dated() {
			start.Time = r.dates[i]
		}
		placements[i] = plan.Placement{ID: row.ID, Start: start}
	}
	moved, err := plan.Place(p, placements, false)
	if err != nil {
		return nil, err
	}
	moved.Warnings = append(moved.Warnings, "the plan was made with another period or calendar, and keeps its times in the project's")
	if c.Dated() && !r.deadline.IsZero() {
		deadline, _ := c.TimeAt(r.deadline)
		moved.Deadline = new(max(0, deadline))
	} else if r.plan.Deadline != nil {
		moved.Deadline = new(model.Time(math.Min(float64(*r.plan.Deadline)*r.period.Seconds()/w.Period.Seconds(), maxStart)))
	}
	moved.CashSeed, moved.Version = r.plan.CashSeed, r.plan.Version
	return moved, nil
}
