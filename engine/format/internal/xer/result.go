package xer

import (
	"cmp"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// ReadPlan reads a file's actual and early dates as a plan for the project. If that
// has no dates, they count as working days from the file's own start.
func ReadPlan(text, choice string, p *model.Project) (*parsed.Result, error) {
	r, err := open(text, choice, p.Name)
	if err != nil {
		return nil, err
	}
	r.Time.Start = cmp.Or(r.date(r.project, "plan_start_date"), r.Time.Start)
	r.chooseCalendar()
	known := make(map[string]bool, len(p.Activities))
	for j := range p.Activities {
		known[p.Activities[j].ID] = true
	}
	moment := func(t time.Time) *plan.Moment {
		switch {
		case t.IsZero():
			return nil
		case p.Calendar.Dated():
			return &plan.Moment{Date: typed.Date{Time: t}}
		}
		return &plan.Moment{Days: float64(r.calendars.own.minutesTo(t)) / r.Time.Day.Minutes()}
	}
	var placements []plan.Placement
	for _, a := range r.activities {
		id := a.get("task_code")
		start, finish := r.storedDates(a.row)
		if known[id+doneSuffix] && !start.IsZero() {
			placements = append(placements, plan.Placement{ID: id + doneSuffix, Line: a.line, Start: moment(start)})
			start = r.date(a.row, "restart_date", "early_start_date")
		}
		if a.isMilestone() {
			start = cmp.Or(finish, start)
		}
		if !a.spans() && !start.IsZero() {
			placements = append(placements, plan.Placement{ID: id, Line: a.line, Start: moment(start), Finish: moment(finish)})
		}
	}
	if err := r.Faults.Err(); err != nil {
		return nil, err
	}
	if len(placements) == 0 {
		return nil, parsed.Errorf(0, "no activity in the file has a start")
	}
	placed, err := plan.Place(p, placements, true)
	if err == nil {
		placed.Version = 2 // the first had no XER
	}
	return placed, err
}
