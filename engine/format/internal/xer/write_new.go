package xer

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// writeNew writes a project that came from another format.
func (w *writer) writeNew(out io.Writer) error {
	header := mark + "\t8.0\t" + w.Today.Format(time.DateOnly) + "\tProject\tadmin\tpcamp\tdbxDatabaseNoName\tProject Management\t"
	if code := w.Project.Currency; len(code) == 3 && strings.Trim(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
		header += code
	}
	header += "\r\n"
	w.file = &file{text: header + "%E\r\n", end: len(header), tables: map[string]*table{}}
	w.addProject()
	w.addOutline()
	resources := w.addResources()
	for j := range w.Project.Activities {
		w.addLinks(j)
		w.addUses(j, resources)
	}
	w.setDates()
	var text bytes.Buffer
	if err := w.write(&text); err != nil {
		return err
	}
	// Primavera expects the code page of Windows. What that cannot hold stays UTF-8.
	data := text.Bytes()
	if ansi, err := charmap.Windows1252.NewEncoder().Bytes(data); err == nil && !utf8.Valid(ansi) {
		data = ansi
	}
	_, err := out.Write(data)
	return err
}

func (w *writer) addProject() {
	const longestID = 40
	p, c := w.Project, w.Project.Calendar
	name := cmp.Or(p.Name, "Project")
	short := string([]rune(name)[:min(utf8.RuneCountInString(name), longestID)])
	w.calendarID = w.addCalendar(w.own, 1)
	dataDate, mustFinish := plan.Latest(c.StartOf(0), w.StatusDate), ""
	if w.origin, _ = c.TimeAt(dataDate); p.Deadline != nil && plan.CheckYear(c, *p.Deadline) == nil {
		mustFinish = stamp(c.FinishOf(*p.Deadline))
	}
	w.projectID = w.add("PROJECT", "proj_id", "fy_start_month_num", "1", "project_flag", "Y", "name_sep_char", ".", "def_complete_pct_type", "CP_Drtn",
		"proj_short_name", short, "clndr_id", w.calendarID, "task_code_base", "1000", "task_code_step", "10", "priority_num", "10",
		"last_recalc_date", stamp(dataDate), "plan_start_date", stamp(c.StartOf(0)), "plan_end_date", mustFinish,
		"scd_end_date", stamp(c.FinishOf(p.Makespan(w.Schedule))), "def_duration_type", "DT_FixedDUR2", "def_qty_type", "QT_Hour",
		"def_rate_type", "COST_PER_QTY", "def_task_type", "TT_Task", "critical_path_type", "CT_TotFloat", "export_flag", "Y")
	w.add("SCHEDOPTIONS", "schedoptions_id", "proj_id", w.projectID, "sched_retained_logic", "N", "sched_progress_override", "Y",
		"sched_calendar_on_relationship_lag", "rcal_ProjDefault")
	w.rootID = w.addWBS("", short, name)
}

func (w *writer) addWBS(parent, code, name string) string {
	top := "N"
	if parent == "" {
		top = "Y"
	}
	return w.add("PROJWBS", "wbs_id", "proj_id", w.projectID, "seq_num", strconv.Itoa(len(w.rows("PROJWBS"))), "est_wt", "1",
		"proj_node_flag", top, "sum_data_flag", "N", "status_code", "WS_Open", "wbs_short_name", code, "wbs_name", name, "parent_wbs_id", parent)
}

func (w *writer) addOutline() {
	path, calendars := []string{w.rootID}, map[*model.Worktime]string{w.own: w.calendarID}
	for _, line := range w.Outline {
		path = path[:max(1, min(len(path), line.Level))]
		j, parent := line.Activity, path[len(path)-1]
		if j < 0 {
			path = append(path, w.addWBS(parent, line.ID, cmp.Or(line.Name, line.ID)))
			continue
		}
		worked := w.timing.Of(j)
		if _, known := calendars[worked]; !known {
			calendars[worked] = w.addCalendar(worked, w.Project.Activities[j].Calendar)
		}
		w.addTask(j, parent, calendars[worked])
		tasks := w.rows("TASK")
		w.describe(&tasks[len(tasks)-1], line)
	}
}

// describe gives a new activity its progress and its constraints.
func (w *writer) describe(task *row, line parsed.OutlineRow) {
	j, c := line.Activity, w.Project.Calendar
	a, span, worked := &w.Project.Activities[j], w.spans[j], w.timing.Of(j)
	left := a.Duration - (worked.Done(w.origin) - worked.Done(w.Schedule[j]))
	switch {
	case line.Begun && (line.Done == 1 || left <= 0):
		task.set("status_code", "TK_Complete", "phys_complete_pct", "100", "remain_drtn_hr_cnt", "0",
			"act_start_date", stamp(span.Start), "act_end_date", stamp(span.Finish))
	case line.Begun && w.Schedule[j] <= w.origin:
		task.set("status_code", "TK_Active", "remain_drtn_hr_cnt", w.hours(left), "act_start_date", stamp(span.Start))
	case a.Fixed:
		task.set("cstr_type", "CS_MANDSTART", "cstr_date", stamp(span.Start))
	case a.Due != nil && *a.Due >= 0 && plan.CheckYear(c, *a.Due) == nil:
		task.set("cstr_type", "CS_MEOB", "cstr_date", stamp(c.FinishOf(*a.Due)))
	}
}

func (w *writer) addResources() (ids []string) {
	for k, r := range w.Project.Resources {
		id := w.add("RSRC", "rsrc_id", "clndr_id", w.calendarID, "rsrc_seq_num", strconv.Itoa(k), "rsrc_name", r.ID, "rsrc_short_name", r.ID,
			"def_qty_per_hr", "1", "cost_qty_type", "QT_Hour", "active_flag", "Y", "auto_compute_act_flag", "Y", "def_cost_qty_link_flag", "N",
			"ot_flag", "N", "rsrc_type", "RT_Labor")
		limits := map[model.Time]model.Units{0: r.Capacity}
		for _, c := range r.Changes {
			limits[c.To] = r.Capacity
		}
		for _, c := range r.Changes {
			limits[c.From] = c.Capacity
		}
		for _, from := range slices.Sorted(maps.Keys(limits)) {
			if plan.CheckYear(w.Project.Calendar, from+1) == nil {
				w.add("RSRCRATE", "rsrc_rate_id", "rsrc_id", id,
					"max_qty_per_hr", decimal(derive.Wholes(&r, limits[from])), "cost_per_qty", "0",
					"start_date", stamp(w.Project.Calendar.StartOf(from)))
			}
		}
		ids = append(ids, id)
	}
	return ids
}

// addUses writes an activity's demands as assignments, and its costs as expenses. Primavera has no income.
func (w *writer) addUses(j int, resources []string) {
	a := &w.Project.Activities[j]
	for _, d := range a.Demands {
		if units := derive.Wholes(&w.Project.Resources[d.Resource], d.Units); a.Duration > 0 && units > 0 {
			work := decimal(units * float64(a.Duration) * w.period.Hours())
			w.add("TASKRSRC", "taskrsrc_id", "task_id", w.taskIDs[j], "proj_id", w.projectID, "cost_qty_link_flag", "N", "rsrc_id", resources[d.Resource],
				"remain_qty", work, "target_qty", work, "remain_qty_per_hr", decimal(units), "target_qty_per_hr", decimal(units),
				"rollup_dates_flag", "Y", "rate_type", "COST_PER_QTY", "rsrc_type", "RT_Labor")
		}
	}
	count := 0
	for f := range a.AllFlows() {
		if cost := (-f.Amount).String(); f.Amount < 0 {
			count++
			w.add("PROJCOST", "cost_item_id", "proj_id", w.projectID, "task_id", w.taskIDs[j], "cost_name", "Cost "+strconv.Itoa(count), "act_cost", "0",
				"cost_per_qty", cost, "remain_cost", cost, "target_cost", cost, "cost_load_type", loadTypes[f.At], "auto_compute_act_flag", "Y", "target_qty", "1")
		}
	}
}
