package engine

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// longHorizon is the number of ticks past which lists, which walk through time, are too slow for a project.
func longHorizon(activities int) model.Time { return model.Time(250_000 + 5_000*activities) }

// nearestPlain returns a project that lists cover, and whose good orders are likely to suit p.
// Nothing that holds of it is claimed for p.
//
// If end is not 0, one more activity follows each due date and fixed finish by as much as that is
// before end. The makespan then passes end by the greatest lateness.
func nearestPlain(p *model.Project, end model.Time) model.Project {
	timing, coarse := p.Timing(), model.Time(1)
	var own *model.Worktime
	if len(p.Calendars) > 0 {
		own = timing.Numbered(1)
	}
	if horizon := max(p.Horizon(), end); horizon > longHorizon(len(p.Activities)) {
		coarse = horizon/model.Time(1000+50*len(p.Activities)) + 1
	}
	length := func(t model.Time) model.Time { return whole.Ceil(t, coarse) }
	moment := func(t model.Time) model.Time { return length(own.Done(t)) }
	plain := model.Project{Activities: make([]model.Activity, len(p.Activities)), Resources: slices.Clone(p.Resources)}
	if *p.Deadline <= model.MaxTime {
		plain.Deadline = new(moment(*p.Deadline))
	}
	for k := range plain.Resources {
		r := &plain.Resources[k]
		r.Changes, r.Calendar = nil, 0
		for _, c := range p.Resources[k].Changes {
			if c.From, c.To = moment(c.From), moment(c.To); c.From < c.To {
				r.Changes = append(r.Changes, c)
			}
		}
	}
	last := model.Activity{ID: "end"}
	for j := range p.Activities {
		a := &p.Activities[j]
		if due := dueOf(a, timing.Finish(j, a.Release)); due < end {
			last.After = append(last.After, model.Link{From: j, Lag: moment(end) - moment(max(due, 0))})
		}
		b := model.Activity{ID: a.ID, Duration: length(a.Duration), Cash: a.Net(), Release: moment(a.Release), Demands: slices.Clone(a.Demands), After: slices.Clone(a.After)}
		for i, d := range b.Demands {
			b.Demands[i].Units = min(d.Units, p.Resources[d.Resource].Capacity)
		}
		for i, l := range b.After {
			if l.Calendar == 0 && own != nil {
				l.Lag /= 3 // elapsed time holds about that much work
			}
			b.After[i] = model.Link{From: l.From, Type: l.Type, Lag: length(l.Lag)}
		}
		plain.Activities[j] = b
	}
	if len(last.After) > 0 {
		plain.Activities = append(plain.Activities, last)
	}
	return plain
}

// dueOf returns the time by which an activity should or must finish, given its finish from its release.
func dueOf(a *model.Activity, firstFinish model.Time) model.Time {
	switch {
	case a.Fixed:
		return firstFinish
	case a.Due != nil:
		return *a.Due
	}
	return problem.Never
}
