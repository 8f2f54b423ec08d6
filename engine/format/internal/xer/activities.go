package xer

import (
	"cmp"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

// doneSuffix marks the id and the name of the part of an interrupted activity that is finished.
const doneSuffix = " (done)"

// activity is a row of TASK. Cells that many other rows lead to are read once.
type activity struct {
	row
	task     plan.Task
	label    string
	calendar *calendar
	// spanning is for level of effort and WBS summaries, which take their dates from other activities.
	spanning, byResources bool
	// interrupted work has begun, and waits. It becomes two tasks.
	interrupted bool
	// first and last index the plan's tasks that hold its start and its finish.
	first, last int
}

func (r row) spans() bool { return r.code("task_type") == "TT_LOE" || r.code("task_type") == "TT_WBS" }

func (r row) isMilestone() bool {
	return r.code("task_type") == "TT_MILE" || r.code("task_type") == "TT_FINMILE"
}

func (a *activity) finished() bool { return a.task.Done == 1 }

func (r *reader) readActivities() {
	for _, a := range r.activities {
		a.task = plan.Task{ID: a.get("task_code"), Name: a.get("task_name"), Line: a.line}
		a.label, a.spanning, a.byResources = a.task.Label(), a.spans(), a.code("task_type") == "TT_RSRC"
		id := a.get("task_id")
		if a.task.ID == "" || r.byTaskID[id] != nil {
			r.failf(a.row, "the activity needs a task_code, and a task_id of its own")
		}
		switch r.byTaskID[id] = a; a.code("task_type") {
		case "TT_LOE", "TT_WBS":
			r.Notes.Add("level of effort and WBS summary activities follow the others and hold none back, so they are left out", a.label)
		case "TT_TASK", "TT_RSRC", "TT_MILE", "TT_FINMILE", "":
			a.calendar = r.calendar(a.get("clndr_id"))
			a.task.Calendar, a.task.IgnoresResourceCalendars = r.numberOf(a.calendar), true
			r.readProgress(a)
			r.readConstraints(a)
		default:
			r.unknown(a.row, "task_type")
			a.spanning = true
		}
	}
}

func (r *reader) readProgress(a *activity) {
	t, status, milestone := &a.task, a.code("status_code"), a.isMilestone()
	if !milestone {
		t.Duration = r.hours(a.row, "remain_drtn_hr_cnt", "target_drtn_hr_cnt")
		if a.get("remain_drtn_hr_cnt")+a.get("target_drtn_hr_cnt") == "" && status != "TK_COMPLETE" {
			r.failf(a.row, "the activity has no duration")
		}
	}
	start, finish := r.date(a.row, "act_start_date", "act_end_date"), r.date(a.row, "act_end_date")
	switch {
	case status != "" && status != "TK_NOTSTART" && status != "TK_ACTIVE" && status != "TK_COMPLETE":
		r.unknown(a.row, "status_code")
		return
	case start.IsZero() && (status == "TK_ACTIVE" || status == "TK_COMPLETE"):
		r.failf(a.row, "the activity has begun, but has no act_start_date")
		return
	case start.IsZero():
		return
	case milestone:
		t.Start, t.Finish, t.Done = cmp.Or(finish, start), cmp.Or(finish, start), 1
	case finish.IsZero() && status == "TK_COMPLETE":
		r.failf(a.row, "the activity is complete, but has no act_end_date")
	case finish.IsZero():
		left := t.Duration.Value
		done := max(0, float64(a.calendar.minutesTo(r.dataDate)-a.calendar.minutesTo(start))/60)
		t.Start, t.Remaining, t.Duration.Value = start, &typed.Amount{Value: left, Unit: typed.Hour}, done+left
		t.Done = min(done/max(done+left, 1), 0.99)
	default:
		t.Start, t.Finish, t.Done, t.Measured = start, finish, 1, true
	}
	t.Begun, r.Status = true, r.dataDate
}

func (r *reader) readConstraints(a *activity) {
	t := &a.task
	if a.finished() {
		return
	}
	r.constrain(a, "cstr_type", "cstr_date")
	r.constrain(a, "cstr_type2", "cstr_date2")
	if r.options.code("sched_outer_depend_type") != "SD_NONE" {
		t.NotBefore = plan.Latest(t.NotBefore, r.date(a.row, "external_early_start_date"))
		t.FinishBy = plan.Earliest(t.FinishBy, r.date(a.row, "external_late_end_date"))
	}
	if a.get("expect_end_date") != "" && r.options.code("sched_use_expect_end_flag") != "N" {
		r.NoteChange("activities with an expected finish keep the remaining duration that the file has", a.label)
	}
	if t.Begun { // only its finish is still open
		t.FinishBy = plan.Earliest(t.FinishBy, t.MustFinish)
		t.NotBefore, t.StartBy, t.MustStart, t.MustFinish, t.AsLateAsPossible = time.Time{}, time.Time{}, time.Time{}, time.Time{}, false
	}
}

func (r *reader) constrain(a *activity, typeField, dateField string) {
	t, kind, date := &a.task, a.code(typeField), r.date(a.row, dateField)
	if kind != "" && kind != "CS_ALAP" && a.get(dateField) == "" {
		r.Notes.Add("constraints without a date are ignored", a.label)
	}
	switch kind {
	case "":
	case "CS_MSOA":
		t.NotBefore = plan.Latest(t.NotBefore, date)
	case "CS_MSOB":
		t.StartBy = plan.Earliest(t.StartBy, date)
	case "CS_MSO": // links may still push it later
		t.NotBefore, t.StartBy = plan.Latest(t.NotBefore, date), plan.Earliest(t.StartBy, date)
	case "CS_MEOA":
		t.FinishNotBefore = plan.Latest(t.FinishNotBefore, date)
	case "CS_MEOB":
		t.FinishBy = plan.Earliest(t.FinishBy, date)
	case "CS_MEO":
		t.FinishNotBefore, t.FinishBy = plan.Latest(t.FinishNotBefore, date), plan.Earliest(t.FinishBy, date)
	case "CS_MANDSTART":
		t.MustStart = date
	case "CS_MANDFIN":
		t.MustFinish = date
	case "CS_ALAP":
		t.AsLateAsPossible = true
	default:
		r.unknown(a.row, typeField)
	}
}

// findInterruptions marks the work in progress that does not go on at the data date:
// by the file's own dates, or because retained logic makes it wait for a predecessor.
func (r *reader) findInterruptions() {
	for _, a := range r.activities {
		if a.task.Remaining != nil {
			resumes := plan.Latest(r.date(a.row, "restart_date"), r.date(a.row, "resume_date"))
			a.interrupted = !resumes.IsZero() && a.calendar.minutesTo(resumes) > a.calendar.minutesTo(plan.Latest(r.dataDate, a.task.Start))
		}
	}
	if r.overridesLogic() {
		return
	}
	for _, link := range r.rows("TASKPRED") {
		from, to := r.byTaskID[link.get("pred_task_id")], r.byTaskID[link.get("task_id")]
		if from != nil && to != nil && !from.spanning && to.task.Remaining != nil {
			kind := r.linkType(link)
			to.interrupted = to.interrupted || !kind.ToFinish() && !from.reached(kind)
		}
	}
}

func (r *reader) overridesLogic() bool { return r.options.code("sched_progress_override") == "Y" }

// addTasks adds an activity to the plan's outline.
func (r *reader) addTasks(a *activity, level int) {
	a.first, a.task.Level = len(r.Tasks), level
	t := a.task
	if a.interrupted {
		stopped, resumed := plan.Earliest(r.date(a.row, "suspend_date"), r.dataDate), r.date(a.row, "resume_date")
		if !resumed.IsZero() && resumed.Before(r.dataDate) {
			stopped = r.dataDate
		}
		done := plan.Task{
			ID: t.ID + doneSuffix, Name: cmp.Or(t.Name, t.ID) + doneSuffix, Line: t.Line, Level: level, Calendar: t.Calendar,
			Start: t.Start, Finish: plan.Latest(t.Start, a.calendar.lastWork(stopped)), Measured: true, Begun: true, Done: 1,
		}
		t.Duration, t.NotBefore, t.After = *t.Remaining, resumed, []plan.Link{{From: a.first}}
		t.Start, t.Begun, t.Done, t.Remaining = time.Time{}, false, 0, nil
		r.Tasks = append(r.Tasks, done)
		r.Notes.Add("work that has begun but waits, as Primavera has it, is split into what is done and what remains", a.label)
	}
	a.last, r.Tasks = len(r.Tasks), append(r.Tasks, t)
}
