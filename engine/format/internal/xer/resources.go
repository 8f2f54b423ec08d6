package xer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// resource is a row of RSRC.
type resource struct {
	row
	material bool
	calendar string
	index    int // among the plan's resources, or -1
	limits   []plan.Period
	// need is the most that one activity holds, among those still to be placed.
	need    float64
	holding map[*activity]float64
}

// readResources keeps the labour and equipment that unfinished work is assigned. Materials only cost.
func (r *reader) readResources() {
	if r.Faults.Err() != nil {
		return
	}
	rows, byID := r.byID("RSRC", "rsrc_id"), map[string]*resource{}
	var used []*resource
	for _, assignment := range r.rows("TASKRSRC") {
		a, id := r.byTaskID[assignment.get("task_id")], assignment.get("rsrc_id")
		if a == nil || a.finished() || assignment.get("act_end_date") != "" {
			continue
		}
		if source := rows[id]; source != nil && byID[id] == nil {
			byID[id] = &resource{row: *source, material: source.code("rsrc_type") == "RT_MAT", calendar: source.get("clndr_id"), index: -1}
		}
		units, res := r.number(assignment, "remain_qty_per_hr", "target_qty_per_hr"), byID[id]
		if hours := a.hoursLeft(); assignment.get("remain_qty_per_hr")+assignment.get("target_qty_per_hr") == "" && hours > 0 {
			units = r.number(assignment, "remain_qty", "target_qty") / hours
		}
		switch {
		case res == nil:
			r.Notes.Add("assignments of a role alone, or of a resource that is not in the file, hold no resource", a.label)
		case res.material || units == 0:
		case a.spanning:
			r.NoteChange("the resources of level of effort and WBS summary activities are not counted", a.label)
		case res.index < 0 && len(used) == model.MaxResources:
			r.failf(assignment, "the resources are past the limit of %d", model.MaxResources)
			return
		default:
			if res.index < 0 {
				res.index, res.holding, used = len(used), map[*activity]float64{}, append(used, res)
			}
			r.assign(a, res, assignment, units)
		}
	}
	r.addResources(used, byID)
}

func (a *activity) hoursLeft() float64 { return cmp.Or(a.task.Remaining, &a.task.Duration).Value }

func (r *reader) assign(a *activity, res *resource, assignment row, units float64) {
	t := &r.Tasks[a.last]
	t.Demands = append(t.Demands, plan.Demand{Resource: res.index, Units: units})
	if res.holding[a] += units; !t.Begun && a.hoursLeft() > 0 {
		res.need = max(res.need, res.holding[a])
	}
	if a.byResources && r.calendars.rows[res.calendar] != nil {
		t.Calendar, t.IgnoresResourceCalendars = 0, false
	}
	const rounding = 0.99
	shorter := assignment.get("remain_qty") != "" && r.number(assignment, "remain_qty") < rounding*units*a.hoursLeft()
	if shorter || r.number(assignment, "relag_drtn_hr_cnt") != 0 || assignment.get("curv_id")+assignment.get("remain_crv") != "" {
		r.NoteChange("a resource that works part of an activity, or unevenly, is held evenly for all of it", a.label)
	}
}

func (r *reader) addResources(used []*resource, byID map[string]*resource) {
	for _, rate := range r.rows("RSRCRATE") {
		if res := byID[rate.get("rsrc_id")]; res != nil && res.index >= 0 {
			res.limits = append(res.limits, plan.Period{From: r.date(rate, "start_date"), Capacity: r.number(rate, "max_qty_per_hr")})
		}
	}
	taken := map[string]bool{}
	for _, res := range used {
		name := cmp.Or(res.get("rsrc_name"), res.get("rsrc_short_name"), "Resource "+res.get("rsrc_id"))
		id := name
		if taken[plan.ResourceKey(id)] {
			id = fmt.Sprintf("%s (%s)", name, res.get("rsrc_short_name"))
		}
		for number := res.index + 1; taken[plan.ResourceKey(id)]; number += len(used) {
			id = fmt.Sprintf("%s (%d)", name, number)
		}
		taken[plan.ResourceKey(id)] = true
		planned := r.limited(res, id)
		for a := range res.holding {
			if a.byResources && r.calendars.rows[res.calendar] != nil {
				planned.Calendar = r.numberOf(r.calendar(res.calendar))
				break
			}
		}
		r.Resources = append(r.Resources, planned)
	}
	r.noteMixedCalendars()
}

// limited gives a resource its limits. Few planners keep them up, so one that
// is missing, or that a single activity already passes, is taken to mean nothing.
func (r *reader) limited(res *resource, id string) plan.Resource {
	slices.SortStableFunc(res.limits, func(a, b plan.Period) int { return cmp.Or(a.From.Compare(b.From), cmp.Compare(a.Capacity, b.Capacity)) })
	var periods []plan.Period
	for _, p := range res.limits {
		last := len(periods) - 1
		switch {
		case last < 0 || !p.From.After(r.Time.Start):
			periods = []plan.Period{{Capacity: p.Capacity}}
		case p.From.Equal(periods[last].From):
			periods[last].Capacity = p.Capacity
		case p.Capacity != periods[last].Capacity:
			periods[last].To = p.From
			periods = append(periods, p)
		}
	}
	planned := plan.Resource{ID: id}
	for _, p := range periods {
		planned.Capacity = max(planned.Capacity, p.Capacity)
	}
	const slack = 1e-6
	switch {
	case planned.Capacity == 0 || res.need > planned.Capacity+slack:
		planned.Unlimited = true
		r.doubted = append(r.doubted, doubted{res.index, planned.Capacity, res.need})
	case len(periods) > 1:
		planned.Periods = periods
	}
	if res.get("shift_id") != "" {
		r.NoteChange("resources that work in shifts have the limit of their largest shift", typed.Quote(id))
	}
	return planned
}

// doubted is a resource whose limit in the file was not believed.
type doubted struct {
	index       int
	limit, need float64
}

// NoteUnlimited warns of the resources that are still without a limit, once the options have had their say.
func (p *Project) NoteUnlimited(given func(id string) bool) {
	for _, d := range p.doubted {
		switch id := p.Resources[d.index].ID; {
		case given(id):
		case d.limit == 0:
			p.Notes.Add("resources without a limit hold no work back (--capacity NAME=N gives one)", typed.Quote(id))
		default:
			p.NoteChange("resources whose limit is below what one activity needs are taken to have none "+
				"(--capacity NAME=N gives one)",
				fmt.Sprintf("%s (has %g, needs %.4g)", typed.Quote(id), d.limit, d.need))
		}
	}
}

func (r *reader) noteMixedCalendars() {
	for _, a := range r.activities {
		if a.spanning || !a.byResources {
			continue
		}
		demands := r.Tasks[a.last].Demands
		if slices.ContainsFunc(demands, func(d plan.Demand) bool {
			return r.Resources[d.Resource].Calendar != r.Resources[demands[0].Resource].Calendar
		}) {
			r.NoteChange("the resources of a resource dependent activity work together, "+
				"and not each by its own calendar", a.label)
		}
	}
}
