package xer

import (
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// linkType passes over the digit that marks a further link between the same activities, as in PR_FF1.
func (r *reader) linkType(link row) model.LinkType {
	kind, err := model.ParseLinkType(strings.TrimRight(strings.TrimPrefix(link.code("pred_type"), "PR_"), "0123456789"))
	if err != nil {
		r.unknown(link, "pred_type")
	}
	return kind
}

// reached reports whether the end of the activity that a link counts from is in the past.
func (a *activity) reached(kind model.LinkType) bool {
	return a.finished() || a.task.Begun && !kind.FromFinish()
}

func (r *reader) readLinks() {
	if r.Faults.Err() != nil { // some activities may have no task
		return
	}
	lagsOn, overrides := r.options.code("sched_calendar_on_relationship_lag"), r.overridesLogic()
	usual := r.project.get("clndr_id")
	outside := &outsideTasks{reader: r, ignored: r.options.code("sched_outer_depend_type") == "SD_NONE"}
	links := 0
	for _, source := range r.rows("TASKPRED") {
		from, to := r.byTaskID[source.get("pred_task_id")], r.byTaskID[source.get("task_id")]
		if to == nil && from != nil && !outside.ignored {
			r.Notes.Add("links to activities outside the project are ignored", from.label)
		} else if to == nil && source.get("proj_id") == r.projectID {
			r.failf(source, "the link's task_id is not among the project's activities")
		}
		if to == nil || to.spanning || from != nil && from.spanning {
			continue
		}
		if links++; links > model.MaxLinks {
			r.failf(source, "the links are past the limit of %d", model.MaxLinks)
			return
		}
		link, c := plan.Link{Type: r.linkType(source), Lag: r.hours(source, "lag_hr_cnt")}, to.calendar
		switch {
		case link.Lag.Value == 0 || lagsOn == "RCAL_24HOUR":
			c, link.Lag.Elapsed = r.calendars.own, link.Lag.Value != 0
		case lagsOn == "RCAL_PROJDEFAULT":
			c = r.calendar(usual)
		case lagsOn != "RCAL_SUCCESSOR" && from != nil:
			c = from.calendar
		}
		if from == nil {
			outside.holdBack(to, source.get("pred_task_id"), link, c)
		} else if !overrides || !to.task.Begun || from.reached(link.Type) {
			link.Calendar = r.numberOf(c)
			r.addLink(from, to, link)
		}
	}
}

func (r *reader) addLink(from, to *activity, link plan.Link) {
	if link.From = from.first; link.Type.FromFinish() {
		link.From = from.last
	}
	r.Tasks[to.last].After = append(r.Tasks[to.last].After, link)
}

// outsideTasks are those of the file's other projects, which stay at their dates.
type outsideTasks struct {
	*reader
	ignored bool
	rows    map[string]*row
	dates   map[string][2]time.Time
}

func (o *outsideTasks) holdBack(a *activity, taskID string, link plan.Link, c *calendar) {
	if o.ignored || a.finished() {
		return
	}
	if o.rows == nil {
		o.rows, o.dates = o.byID("TASK", "task_id"), map[string][2]time.Time{}
	}
	dates, known := o.dates[taskID]
	if source := o.rows[taskID]; !known && source != nil {
		dates[0], dates[1] = o.storedDates(*source)
		o.dates[taskID] = dates
	}
	date, t := dates[0], &o.Tasks[a.last]
	if link.Type.FromFinish() {
		date = dates[1]
	}
	switch {
	case date.IsZero():
		o.NoteChange("links from activities that are not in the file, or have no dates there, are ignored", a.label)
		return
	case link.Type.ToFinish():
		t.FinishNotBefore = plan.Latest(t.FinishNotBefore, c.after(date, link.Lag))
	default:
		t.NotBefore = plan.Latest(t.NotBefore, c.after(date, link.Lag))
	}
	o.Notes.Add("predecessors in other projects are taken to stay at their dates in the file", a.label)
}

// storedDates returns an activity's start and finish as Primavera last showed them.
func (v values) storedDates(task row) (start, finish time.Time) {
	return v.date(task, "act_start_date", "act_end_date", "early_start_date", "restart_date", "target_start_date"),
		v.date(task, "act_end_date", "early_end_date", "reend_date", "target_end_date")
}
