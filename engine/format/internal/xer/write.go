package xer

import (
	"cmp"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// Result is a schedule, with all that is known of its project.
type Result struct {
	Project  *model.Project
	Schedule model.Schedule
	Outline  []parsed.OutlineRow
	// Source is nil unless the project was read from XER.
	Source *Source
	// StatusDate may be zero. A project without dates starts Today.
	StatusDate, Today time.Time
}

type writer struct {
	Result
	*file
	timing *model.Timing
	own    *model.Worktime // the project's
	spans  []model.Span
	period time.Duration
	// Where new activities go.
	projectID, rootID, calendarID string
	taskIDs                       []string // of each activity
	// origin is where Primavera starts an activity that nothing holds back.
	origin model.Time
}

// Write puts a schedule into the file that the project came from, or else into a new
// one. Primavera computes dates afresh, so an activity that waits longer than its
// links make it gets its date as a constraint.
func Write(out io.Writer, r Result) error {
	p, err := plan.Dated(r.Project, r.Schedule, r.Today)
	if err != nil {
		return err
	}
	r.Project = p
	w := &writer{Result: r, timing: p.Timing(), spans: p.Dates(r.Schedule), taskIDs: make([]string, len(p.Activities))}
	w.own, w.period = derive.OwnWork(p, w.timing), p.Calendar.WorkingTime().Period
	if r.Source == nil {
		return w.writeNew(out)
	}
	if w.file, err = parse(r.Source.Text); err != nil {
		return err
	}
	project := w.byID("PROJECT", "proj_id")[r.Source.project]
	if project == nil {
		return parsed.Errorf(0, "the project's proj_id is not a number, so its plan cannot be put into the file")
	}
	w.update(project)
	return w.write(out)
}

// update adds the activities that the file lacks, such as a contract's milestones, and dates all.
func (w *writer) update(project *row) {
	w.projectID = w.Source.project
	v := values{faults: &plan.Faults{}} // the dates have been read before
	w.calendarID = project.get("clndr_id")
	w.origin, _ = w.Project.Calendar.TimeAt(plan.Latest(v.date(*project, "plan_start_date"), v.date(*project, "last_recalc_date")))
	for _, node := range w.rows("PROJWBS") {
		if node.get("proj_id") == w.projectID && node.code("proj_node_flag") == "Y" {
			w.rootID = node.get("wbs_id")
		}
	}
	var added []int
	for j := range w.Project.Activities {
		id, known := w.Source.taskIDs[w.Project.Activities[j].ID]
		if w.taskIDs[j] = id; !known {
			w.addTask(j, w.rootID, w.calendarID)
			added = append(added, j)
		}
	}
	for _, j := range added {
		w.addLinks(j)
	}
	project.set("scd_end_date", stamp(w.Project.Calendar.FinishOf(w.Project.Makespan(w.Schedule))))
	w.setDates()
}

func (w *writer) setDates() {
	tasks, moved := w.byID("TASK", "task_id"), map[string]model.Span{}
	for j, id := range w.taskIDs {
		task, span := tasks[id], w.spans[j]
		if id == "" || task == nil || task.get("act_end_date") != "" {
			continue
		}
		start, finish, begun := stamp(span.Start), stamp(span.Finish), task.get("act_start_date") != ""
		task.set("early_end_date", finish, "reend_date", finish,
			"late_start_date", "", "late_end_date", "", "rem_late_start_date", "", "rem_late_end_date", "", "total_float_hr_cnt", "", "free_float_hr_cnt", "")
		switch fixed := w.Project.Activities[j].Fixed; {
		case !begun:
			task.set("early_start_date", start, "restart_date", start, "target_start_date", start, "target_end_date", finish)
			w.hold(task, j)
			moved[id] = span
		case !fixed: // what remains of interrupted work
			if task.set("early_start_date", start, "restart_date", start); w.waits(j) {
				task.set("suspend_date", cmp.Or(task.get("suspend_date"), w.suspended(j)), "resume_date", start)
			}
		}
	}
	assignments := w.rows("TASKRSRC")
	for i := range assignments {
		if span, found := moved[assignments[i].get("task_id")]; found {
			start, finish := stamp(span.Start), stamp(span.Finish)
			assignments[i].set("restart_date", start, "reend_date", finish, "target_start_date", start, "target_end_date", finish,
				"rem_late_start_date", "", "rem_late_end_date", "")
		}
	}
}

// suspended returns when the finished part of an interrupted activity ended.
func (w *writer) suspended(j int) string {
	for _, l := range w.Project.Activities[j].After {
		if w.taskIDs[l.From] == "" && w.Project.Activities[l.From].ID == w.Project.Activities[j].ID+doneSuffix {
			return stamp(w.spans[l.From].Finish)
		}
	}
	return ""
}

// hold gives an activity that waits the constraint "on or after", and keeps its latest date as the second.
func (w *writer) hold(task *row, j int) {
	latest, date := "", ""
	for _, fields := range [][2]string{{"cstr_type2", "cstr_date2"}, {"cstr_type", "cstr_date"}} {
		switch kind := task.code(fields[0]); kind {
		case "CS_MANDSTART", "CS_MANDFIN":
			return
		case "CS_MSO", "CS_MEO":
			latest, date = kind+"B", task.get(fields[1])
		case "CS_MSOB", "CS_MEOB":
			latest, date = kind, task.get(fields[1])
		}
	}
	kind := "CS_MSOA"
	if task.code("task_type") == "TT_FINMILE" {
		kind = "CS_MEOA"
	}
	if w.waits(j) {
		task.set("cstr_type", kind, "cstr_date", stamp(w.spans[j].Start), "cstr_type2", latest, "cstr_date2", date)
	}
}

// waits reports whether the links would let an activity start in its last working period before.
func (w *writer) waits(j int) bool {
	worked := w.timing.Of(j)
	start := worked.Start(worked.Done(w.Schedule[j]) - 1)
	for _, l := range w.Project.Activities[j].After {
		source, target := derive.LinkEnds(w.timing, w.Schedule, l, j, start)
		// A new file has all its lags on one calendar, where another's may end sooner.
		restated := w.Source == nil && len(w.Project.Calendars) > 0 && l.Lag != 0 && l.Calendar != 1
		if target < w.timing.Earliest(l, source) && !restated {
			return false
		}
	}
	return start >= w.origin
}

func (w *writer) addTask(j int, wbsID, calendarID string) {
	a, kind := &w.Project.Activities[j], "TT_Task"
	if a.Duration == 0 {
		if kind = "TT_FinMile"; len(a.After) == 0 || a.Opening {
			kind = "TT_Mile"
		}
	}
	w.taskIDs[j] = w.add("TASK", "task_id", "proj_id", w.projectID, "wbs_id", wbsID, "clndr_id", calendarID,
		"phys_complete_pct", "0", "rev_fdbk_flag", "N", "est_wt", "1", "lock_plan_flag", "N", "auto_compute_act_flag", "N",
		"complete_pct_type", "CP_Drtn", "task_type", kind, "duration_type", "DT_FixedDUR2", "status_code", "TK_NotStart",
		"task_code", a.ID, "task_name", cmp.Or(a.Name, a.ID), "remain_drtn_hr_cnt", w.hours(a.Duration), "target_drtn_hr_cnt", w.hours(a.Duration),
		"priority_type", "PT_Normal", "driving_path_flag", "N", "act_start_date", "", "act_end_date", "", "cstr_type", "", "cstr_date", "")
}

// addLinks counts each lag in the working time of the project's own calendar.
func (w *writer) addLinks(j int) {
	for _, l := range w.Project.Activities[j].After {
		source, _ := derive.LinkEnds(w.timing, w.Schedule, l, j, w.Schedule[j])
		if from := w.taskIDs[l.From]; from != "" {
			w.add("TASKPRED", "task_pred_id", "task_id", w.taskIDs[j], "pred_task_id", from, "proj_id", w.projectID, "pred_proj_id", w.projectID,
				"pred_type", "PR_"+l.Type.String(),
				"lag_hr_cnt", w.hours(w.own.Done(w.timing.Earliest(l, source))-w.own.Done(source)))
		}
	}
}

func (w *writer) hours(t model.Time) string { return decimal(float64(t) * w.period.Hours()) }

func decimal(x float64) string { return strconv.FormatFloat(math.Round(x*1e8)/1e8, 'f', -1, 64) }

// stamp gives seconds only if there are any, as Primavera has none.
func stamp(t time.Time) string {
	if t.Second() != 0 {
		return t.Format(time.DateTime)
	}
	return t.Format(dateLayout)
}
