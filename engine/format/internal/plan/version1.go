package plan

import (
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// asVersion1 returns the plan as version 1 understood it: one calendar, all money at finishes, and no upper limits.
func (p *Draft) asVersion1() *Draft {
	first := *p
	first.Tasks, first.Resources = slices.Clone(p.Tasks), slices.Clone(p.Resources)
	for i := range first.Tasks {
		t := &first.Tasks[i]
		t.StartBy, t.FinishBy, t.MustStart, t.MustFinish = time.Time{}, time.Time{}, time.Time{}, time.Time{}
		t.Due, t.MustStartAfter, t.Within, t.Calendar = nil, nil, nil, 0
	}
	for k := range first.Resources {
		if r := &first.Resources[k]; r.Calendar > 0 {
			r.Calendar, r.version1Exceptions = 0, p.Calendars[r.Calendar-1].Exceptions
		}
	}
	return &first
}

// offerAsVersion1 changes what a resource offers as version 1 did. One that leaves
// while work still needs it comes back in the end, and it is absent on its own days off.
func (b *builder) offerAsVersion1(offered *profile.Profile, r *Resource, uses []use, peak model.Units) {
	last := (*offered)[len(*offered)-1]
	if slices.ContainsFunc(uses, func(u use) bool {
		return !b.begun(u.activity) && b.project.Activities[u.activity].Duration > 0 && int64(*u.units) > last.Level
	}) {
		work := (&model.Project{Activities: b.project.Activities}).Horizon()
		offered.Change([]profile.Step{{At: max(0, last.At) + work, Level: int64(peak) - last.Level}})
	}
	for _, e := range r.version1Exceptions {
		for from, to := max(0, b.at(e.First)), b.at(e.Last.Add(fullDay)); from < to && len(e.Shifts) == 0; {
			i := offered.Find(from)
			until := min(offered.End(i), to)
			offered.Add(from, until, -(*offered)[i].Level)
			from = until
		}
	}
}
