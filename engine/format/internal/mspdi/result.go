package mspdi

import (
	"cmp"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// ReadPlan reads the dates of a file's tasks as a plan for the project. If the
// project has no dates, they count as working days from the file's own start.
func ReadPlan(text []byte, p *model.Project) (*parsed.Result, error) {
	r, err := newReader(text)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(r.readTasks(), r.Faults.Err(), r.readTime()); err != nil {
		return nil, err
	}
	r.Time.Period = time.Second
	own, err := model.NewCalendar(r.Time)
	if err != nil {
		return nil, err
	}
	moment := func(t time.Time) *plan.Moment {
		switch {
		case t.IsZero():
			return nil
		case p.Calendar.Dated() || !own.Dated():
			return &plan.Moment{Date: typed.Date{Time: t}}
		}
		seconds, _ := own.TimeAt(t)
		return &plan.Moment{Days: float64(seconds) / own.PeriodsPerDay()}
	}
	var placements []plan.Placement
	for i := range r.Tasks {
		if t := &r.Tasks[i]; !r.IsSummary(i) && !t.Start.IsZero() {
			placements = append(placements, plan.Placement{ID: t.ID, Line: t.Line, Start: moment(t.Start), Finish: moment(t.Finish)})
		}
	}
	if len(placements) == 0 {
		return nil, parsed.Errorf(0, "no task in the file has a start")
	}
	file, err := plan.Place(p, r.withSummaryEnds(p, placements, moment), true)
	if err != nil {
		return nil, err
	}
	file.Version = r.version
	if r.version == 0 && r.file.isVersion1() {
		file.Version = 1
	}
	return file, nil
}

// withSummaryEnds lets a summary's dates place the milestones at its ends, which only a written plan has as tasks.
func (r *reader) withSummaryEnds(p *model.Project, placements []plan.Placement, moment func(time.Time) *plan.Moment) []plan.Placement {
	lacking := map[string]bool{}
	for j := range p.Activities {
		lacking[p.Activities[j].ID] = true
	}
	for _, at := range placements {
		delete(lacking, at.ID)
	}
	for i := range r.Tasks {
		t := &r.Tasks[i]
		for _, at := range []plan.Placement{{ID: t.ID + plan.StartSuffix, Start: moment(t.Start)}, {ID: t.ID + plan.FinishSuffix, Start: moment(t.Finish)}} {
			if r.IsSummary(i) && lacking[at.ID] && at.Start != nil {
				placements = append(placements, at)
			}
		}
	}
	return placements
}

// isVersion1 tells a file that version 1 wrote: Microsoft Project and later versions write a currency and outline numbers.
func (p *project) isVersion1() bool {
	return p.SaveVersion == "14" && p.CurrencyCode == "" && p.DefaultFinishTime != nil && p.FinishDate != nil &&
		!slices.ContainsFunc(p.Tasks, func(t task) bool { return t.OutlineNumber != "" || t.Type != fixedDuration })
}
