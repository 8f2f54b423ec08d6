package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/pcamp-solver/pcamp/cmd/pcamp/internal/report"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// printSummary prints the report's headline figures, and then the schedule.
func printSummary(w io.Writer, plan report.Subject) error {
	out, r := bufio.NewWriterSize(w, 32<<10), plan.Result
	printHeading(out, plan)
	for _, figure := range report.Summarize(plan) {
		printFigure(out, figure.Label, figure.Value+". "+figure.Note)
	}
	if r.Objective != model.Funding { // the critical path says nothing of that
		printFigure(out, "Deviation from CPM bound", fmt.Sprintf("%.2f%% in %s, from a bound by the links alone.", r.DeviationPct(), r.Objective))
	}
	printFigure(out, "Status", map[bool]string{true: "Optimal.", false: "Feasible, and not proved optimal."}[r.Optimal])
	printFigure(out, "Search", describeRun(r.Run, len(r.Schedule)))
	if len(r.Conflict) > 0 {
		fmt.Fprintln(out, "\nThese cannot hold together:")
	}
	for _, rule := range r.Conflict {
		printWrapped(out, "  - ", rule)
	}
	fmt.Fprintln(out)
	printTable(out, scheduleColumns(plan), len(r.Schedule))
	return out.Flush()
}

// printHeading names the project, and says what was assumed.
func printHeading(out *bufio.Writer, plan report.Subject) {
	p := plan.Project
	heading := english.Plural(len(p.Activities), "activity", "activities") + ", " +
		english.Plural(len(p.Resources), "resource", "")
	if p.Name != "" {
		heading = p.Name + ": " + heading
	}
	if !plan.StatusDate.IsZero() {
		heading += ", status date " + plan.StatusDate.Format("2 Jan 2006")
	}
	printWrapped(out, "", heading)
	for _, note := range report.Assumptions(plan) {
		printWrapped(out, "", note)
	}
	fmt.Fprintln(out)
}

// describeRun gives the rate with the share of placements that were really made,
// since a pass that is recalled from memory counts as a whole schedule.
func describeRun(r model.Run, activities int) string {
	work := fmt.Sprintf("%s %s in %.3f s", humanize.Comma(r.Schedules), english.PluralWord(int(min(r.Schedules, 2)), "schedule", ""), r.Elapsed.Seconds())
	if r.Schedules > 0 {
		rate := float64(r.Schedules) / max(r.Elapsed, time.Microsecond).Seconds()
		made := 100 * float64(r.Placements) / float64(r.Schedules) / float64(activities)
		work += fmt.Sprintf(", %s a second, with %.0f%% of their placements really made", humanize.Comma(int64(rate)), made)
	}
	if r.Conflicts > 0 {
		work += ". Conflicts of the constraint engine: " + humanize.Comma(r.Conflicts)
	}
	text := fmt.Sprintf("%s. Algorithm %s, seed %d, %s",
		work, r.Algorithm, r.Seed, english.Plural(r.Workers, "worker", ""))
	if r.Kernel != "" {
		text += ", " + r.Kernel + " kernel"
	}
	return text + "."
}

// scheduleColumns has a row for each activity, in order of start.
func scheduleColumns(plan report.Subject) []column {
	p, s := plan.Project, plan.Result.Schedule
	order := whole.Indices(len(s))
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(s[i], s[j]), i-j) })
	columns := append([]column{{head: "ID", wraps: true, cell: func(row int) string { return printable(p.Activities[order[row]].ID) }}}, timeColumns(p, s, order)...)
	if p.HasCash() {
		columns = append(columns, column{head: "Cash", right: true, cell: func(row int) string { return withCents(p.Activities[order[row]].Net()) }})
	}
	if slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Name != "" }) {
		columns = append(columns, column{head: "Name", wraps: true, cell: func(row int) string {
			name := p.Activities[order[row]].Name
			if plan.Phases != nil && len(plan.Phases[order[row]]) > 0 {
				phases := plan.Phases[order[row]]
				name = phases[len(phases)-1] + ": " + name
			}
			return printable(name)
		}})
	}
	return columns
}

func timeColumns(p *model.Project, s model.Schedule, order []int) []column {
	if p.Calendar.Dated() {
		const layout = "Mon 2006-01-02 15:04"
		spans := p.Dates(s)
		return []column{
			{head: "Start", cell: func(row int) string { return spans[order[row]].Start.Format(layout) }},
			{head: "Finish", cell: func(row int) string { return spans[order[row]].Finish.Format(layout) }},
		}
	}
	finishes, unit := p.Timing().Finishes(s), ""
	periods := func(t model.Time) string { return strconv.FormatInt(int64(t), 10) }
	if perDay := p.Calendar.PeriodsPerDay(); perDay != 1 {
		periods, unit = func(t model.Time) string { return strconv.FormatFloat(float64(t)/perDay, 'f', 2, 64) }, " (days)"
	}
	return []column{
		{head: "Start" + unit, right: true, cell: func(row int) string { return periods(s[order[row]]) }},
		{head: "Finish" + unit, right: true, cell: func(row int) string { return periods(finishes[order[row]]) }},
	}
}

// withCents keeps both decimals, so that a column of amounts lines up.
func withCents(m model.Money) string {
	whole, decimals, _ := strings.Cut(m.String(), ".")
	return whole + "." + (decimals + "00")[:2]
}
