package tasklist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// planColumn is a column of a written plan. Its value is that of activity j, which stands under the given summary.
type planColumn struct {
	heading string
	width   float64
	wanted  bool
	value   func(j int, phase string) any
}

// PlanTable returns a schedule with one row an activity. Times are dates if the
// project has them, working days if it has a calendar, and otherwise periods.
func PlanTable(p *model.Project, outline []parsed.OutlineRow, s model.Schedule) (sheet.Table, error) {
	if err := plan.CheckYear(p.Calendar, p.Makespan(s)); err != nil {
		return sheet.Table{}, err
	}
	t := sheet.Table{Name: "Plan", Rows: [][]any{nil}}
	columns := slices.DeleteFunc(planColumns(p, s, len(outline) > len(p.Activities)), func(c planColumn) bool { return !c.wanted })
	for _, c := range columns {
		t.Rows[0], t.Widths = append(t.Rows[0], c.heading), append(t.Widths, c.width)
	}
	summaries := []string{""}
	for _, line := range outline {
		if summaries = summaries[:line.Level]; line.Activity < 0 {
			summaries = append(summaries, cmp.Or(line.Name, line.ID))
			continue
		}
		row := make([]any, len(columns))
		for i, c := range columns {
			row[i] = c.value(line.Activity, summaries[line.Level-1])
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}

// planColumns keeps its order, with new columns last, since scripts may count them.
func planColumns(p *model.Project, s model.Schedule, withSummaries bool) []planColumn {
	all, timing, when := p.Activities, p.Timing(), timeSpeller(p, s)
	own := derive.OwnWork(p, timing)
	hasFlows := slices.ContainsFunc(all, func(a model.Activity) bool { return len(a.Flows) > 0 })
	hasDue := slices.ContainsFunc(all, func(a model.Activity) bool { return a.Due != nil })
	return []planColumn{
		{"id", 8, true, func(j int, _ string) any { return all[j].ID }},
		{"name", 40, true, func(j int, _ string) any { return all[j].Name }},
		{"start", 17, true, func(j int, _ string) any { start, _ := when(j); return start }},
		{"finish", 17, true, func(j int, _ string) any { _, finish := when(j); return finish }},
		{"duration", 10, true, func(j int, _ string) any { return durationOf(p, own, j, s[j]) }},
		{"cash", 14, true, func(j int, _ string) any { return all[j].Net() }},
		{"resources", 30, p.Calendar != nil && len(p.Resources) > 0, func(j int, _ string) any { return assignmentList(p, &all[j]) }},
		{"phase", 30, withSummaries, func(_ int, phase string) any { return phase }},
		{"money_in", 14, hasFlows, func(j int, _ string) any { in, _ := ledger.Gross(all[j]); return in }},
		{"money_out", 14, hasFlows, func(j int, _ string) any { _, out := ledger.Gross(all[j]); return -out }},
		{"late", 8, hasDue, func(j int, _ string) any {
			if due, finish := all[j].Due, timing.Finish(j, s[j]); due != nil {
				return plan.Days(p.Calendar, max(own.Done(finish)-own.Done(*due), 0))
			}
			return nil
		}},
		{versionHeading, 14, true, func(int, string) any { return parsed.Version }},
	}
}

// durationOf returns working days. For elapsed time those are the ones that it covers, or if it covers none the days that it touches.
func durationOf(p *model.Project, own *model.Worktime, j int, start model.Time) float64 {
	a, c := &p.Activities[j], p.Calendar
	if !a.Elapsed || len(p.Calendars) == 0 || a.Duration == 0 {
		return plan.Days(c, a.Duration)
	}
	if work := own.Done(start+a.Duration) - own.Done(start); work > 0 {
		return plan.Days(c, work)
	}
	return daysBetween(c.StartOf(start), c.FinishOf(start+a.Duration))
}

// timeSpeller returns the function that gives an activity's start and finish as values of cells.
func timeSpeller(p *model.Project, s model.Schedule) func(j int) (start, finish any) {
	c := p.Calendar
	if !c.Dated() {
		return func(j int) (any, any) { return plan.Days(c, s[j]), plan.Days(c, s[j]+p.Activities[j].Duration) }
	}
	spans, wholeDays := p.Dates(s), plan.WholeDays(p, s)
	return func(j int) (any, any) {
		if wholeDays {
			return sheet.Day(spans[j].Start), sheet.Day(spans[j].Finish)
		}
		return spans[j].Start, spans[j].Finish
	}
}

func assignmentList(p *model.Project, a *model.Activity) string {
	var list []string
	for _, d := range a.Demands {
		r := &p.Resources[d.Resource]
		if units := derive.Wholes(r, d.Units); units == 1 {
			list = append(list, r.ID)
		} else if units > 0 {
			list = append(list, fmt.Sprintf("%s[%v]", r.ID, units))
		}
	}
	return strings.Join(list, "; ")
}
