package xer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Project is one of a file's projects.
type Project struct {
	*plan.Draft
	// Deadline is the date that it must finish by, or zero.
	Deadline time.Time
	Source   *Source
	doubted  []doubted
}

// Source is what [Write] needs to put a plan into the file that its project came from.
type Source struct {
	// Text is that of the file. The caller may replace it by the same in its first encoding.
	Text    string
	project string
	taskIDs map[string]string // the task_id of each of the plan's ids, and "" for the finished part of a split task
}

type reader struct {
	*file
	*plan.Draft
	values
	project, options row
	projectID        string
	dataDate         time.Time
	activities       []*activity
	byTaskID         map[string]*activity
	calendars        calendars
	doubted          []doubted
}

// Read reads a decoded text. The choice is a project's id, and may be empty if only one has activities.
func Read(text, choice string) (*Project, error) {
	r, err := open(text, choice, "")
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(r.require("TASK", "task_id"), r.require("TASKPRED", "task_id", "pred_task_id", "pred_type"),
		r.require("TASKRSRC", "task_id"), r.require("PROJCOST", "task_id"), r.require("RSRCRATE", "rsrc_id"), r.require("RSRC", "rsrc_id"),
		r.require("CALENDAR", "clndr_id", "clndr_data")); err != nil {
		return nil, err
	}
	if first := r.activities[0]; !first.has("remain_drtn_hr_cnt") && !first.has("target_drtn_hr_cnt") {
		return nil, r.require("TASK", "remain_drtn_hr_cnt")
	}
	for _, step := range []func(){r.chooseCalendar, r.readActivities, r.findInterruptions, r.readOutline, r.readLinks, r.readResources, r.readCosts} {
		step()
	}
	if err := r.Faults.Err(); err != nil {
		return nil, err
	}
	p := &Project{
		Draft: r.Draft, doubted: r.doubted,
		Source: &Source{Text: text, project: r.projectID, taskIDs: map[string]string{}},
	}
	for id, a := range r.byTaskID {
		if a.first != a.last {
			p.Source.taskIDs[r.Tasks[a.first].ID] = ""
		}
		p.Source.taskIDs[a.task.ID] = id
	}
	if p.Deadline = r.date(r.project, "plan_end_date"); !p.Deadline.IsZero() && r.calendars.own.minutesTo(p.Deadline) <= 0 {
		r.Notes.Add("the date that the project must finish by, "+p.Deadline.Format(time.DateOnly)+", has passed, and is not taken as its deadline", "")
		p.Deadline = time.Time{}
	}
	return p, nil
}

// open finds a project by its id, or else by its name, and lists its activities.
func open(text, choice, name string) (*reader, error) {
	f, err := parse(text)
	if err != nil {
		return nil, err
	}
	if len(f.header) > exporterAt {
		if _, err := parsed.ReadMark(f.header[exporterAt], 1); err != nil {
			return nil, err
		}
	}
	r := &reader{file: f, Draft: &plan.Draft{Timed: true}, byTaskID: map[string]*activity{}}
	r.faults = &r.Faults
	r.readCurrency()
	if err := cmp.Or(f.require("PROJECT", "proj_id"), f.require("TASK", "proj_id", "task_code"), r.choose(choice, name)); err != nil {
		return nil, err
	}
	r.projectID = r.project.get("proj_id")
	for _, options := range f.rows("SCHEDOPTIONS") {
		if options.get("proj_id") == r.projectID {
			r.options = options
		}
	}
	for _, task := range f.rows("TASK") {
		if task.get("proj_id") != r.projectID {
			continue
		}
		if r.activities = append(r.activities, &activity{row: task}); len(r.activities) > model.MaxActivities {
			return nil, parsed.Errorf(task.line, "the activities are past the limit of %d", model.MaxActivities)
		}
	}
	r.dataDate = r.date(r.project, "last_recalc_date")
	if r.Time.Start = plan.Latest(r.date(r.project, "plan_start_date"), r.dataDate); r.Time.Start.IsZero() {
		r.failf(r.project, "the project has neither a planned start nor a data date")
	}
	return r, r.Faults.Err()
}

// readCurrency names the header's currency only if it is the base one, in which Primavera keeps amounts.
func (r *reader) readCurrency() {
	const currencyAt = 7
	if len(r.header) <= currencyAt {
		return
	}
	r.Currency = strings.TrimSpace(r.header[currencyAt])
	if currency := r.byID("CURRTYPE", "curr_short_name")[r.Currency]; currency != nil {
		r.decimalComma = currency.get("decimal_symbol") == ","
		if rate, err := strconv.ParseFloat(strings.Replace(currency.get("base_exch_rate"), ",", ".", 1), 64); err == nil && rate != 1 {
			r.Currency = ""
		}
	}
}

func (r *reader) choose(choice, name string) error {
	sizes, titles := map[string]int{}, map[string]string{}
	for _, task := range r.rows("TASK") {
		sizes[task.get("proj_id")]++
	}
	for _, node := range r.rows("PROJWBS") {
		if node.code("proj_node_flag") == "Y" {
			titles[node.get("proj_id")] = parsed.Clip(node.get("wbs_name"))
		}
	}
	nameOf := func(p row) string {
		if short, title := p.get("proj_short_name"), titles[p.get("proj_id")]; title != "" && title != short {
			return short + ": " + title
		}
		return p.get("proj_short_name")
	}
	projects := filter(r.rows("PROJECT"), func(p row) bool { return sizes[p.get("proj_id")] > 0 })
	if len(projects) == 0 {
		return parsed.Errorf(0, "the file has no project with activities")
	}
	tests := []func(row) bool{
		func(p row) bool { return p.get("proj_short_name") == choice },
		func(p row) bool { return strings.EqualFold(p.get("proj_short_name"), choice) },
		func(p row) bool { return p.get("proj_id") == choice || nameOf(p) == choice },
	}
	if choice == "" { // the others may be baselines, or only linked to the one that was exported
		tests = []func(row) bool{
			func(row) bool { return true }, func(p row) bool { return nameOf(p) == name }, func(p row) bool { return p.code("export_flag") == "Y" },
		}
	}
	for _, test := range tests {
		if found := filter(projects, test); len(found) == 1 {
			r.project, r.Name = found[0], nameOf(found[0])
			return nil
		}
	}
	return choiceError(choice, projects, func(p row) string {
		id := p.get("proj_id")
		return strings.TrimSpace(fmt.Sprintf("%s (number %s, %d activities) %s", typed.Quote(p.get("proj_short_name")), parsed.Clip(id), sizes[id], titles[id]))
	})
}

func choiceError(choice string, projects []row, describe func(row) string) error {
	const mostListed = 100
	cause := fmt.Sprintf("the file has %d projects with activities: pick one with --project", len(projects))
	if choice != "" {
		cause = fmt.Sprintf("--project %s does not name one project with activities. The file has", typed.Quote(choice))
	}
	for _, p := range projects[:min(len(projects), mostListed)] {
		cause += "\n  " + describe(p)
	}
	if len(projects) > mostListed {
		cause += fmt.Sprintf("\n  and %d more", len(projects)-mostListed)
	}
	return parsed.Errorf(0, "%s", cause)
}

func filter(rows []row, keep func(row) bool) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !keep(r) })
}
