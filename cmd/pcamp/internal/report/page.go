package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Limits on the user's text, in characters, and on the number of warnings.
const (
	longestID      = 40
	longestName    = 160
	longestWarning = 2000
	mostWarnings   = 200
)

// pageHead is what every page begins with.
type pageHead struct {
	Title, Subtitle string
	Notes, Warnings []string
	// AllWarnings is how many there are, in words, if the page shows only some.
	AllWarnings string
}

func newPageHead(v *view, aim string) pageHead {
	return pageHead{
		Title: cmp.Or(plain(v.Project.Name, longestName), "Project plan"), Subtitle: subtitle(v, aim),
		Notes: plainAll(Assumptions(v.Subject)), Warnings: plainAll(v.Warnings),
		AllWarnings: someOf(mostWarnings, len(v.Warnings)),
	}
}

func plainAll(texts []string) (shown []string) {
	for _, text := range texts[:min(len(texts), mostWarnings)] {
		shown = append(shown, plain(text, longestWarning))
	}
	return shown
}

// page is all that the template shows of a plan.
type page struct {
	pageHead
	Figures, Quality []Figure
	Conflict         []string
	Search           string

	TimeUnit   string // empty if times are dates
	FloatUnit  string // empty if the plan is too large for float
	Currency   string
	ShowsHours bool
	// Gross shows each task's money in and out apart.
	Gross bool
	// CashWidth is that of one column of money in the schedule, and MoneyWidth that of all, in characters.
	CashWidth, MoneyWidth int
	Scale                 scale

	Cash     *cashChart
	Months   *monthTable
	Waits    []waitRow
	Loads    []loadChart
	Overview *overview
	Legend   []legendEntry
	Blocks   []block

	// How many of each there are, in words, if the page shows only some.
	AllResources, AllTasks, AllWaits string
}

var aims = map[model.Objective]string{
	model.Cash: "planned to keep the most cash in hand", model.Makespan: "planned to finish soonest", model.Funding: "planned to need the least funding",
}

func newPage(v *view) page {
	p, r := v.Project, v.Result
	x, order, slack := newTimeAxis(v), byStart(p, r.Schedule), newSlack(v)
	pg := page{
		pageHead: newPageHead(v, aims[r.Objective]), Figures: unbroken(v.headline()), Quality: v.quality(),
		Conflict: plainAll(r.Conflict), Search: search(r.Run),
		Currency: plain(p.Currency, longestID), ShowsHours: x.showsHours(), Gross: slices.ContainsFunc(p.Activities, hasBoth), Scale: x.scale(v),
		Cash: newCashChart(v, x), Months: newMonthTable(v), Loads: newLoadCharts(v, x),
		Overview: newOverview(v, order, x), Blocks: gantt{v, x, slack}.blocks(order),
		AllResources: someOf(mostResources, len(p.Resources)),
		AllTasks:     someOf(MostRows, len(p.Activities)),
	}
	pg.Legend = legend(pg.Blocks)
	for _, b := range pg.Blocks {
		for _, r := range b.Rows {
			pg.CashWidth = max(pg.CashWidth, 2+max(len("Cash"), len(r.In), len(r.Out)))
		}
	}
	if pg.Gross {
		pg.MoneyWidth = 2 * pg.CashWidth
	} else if pg.Cash != nil {
		pg.MoneyWidth = pg.CashWidth
	}
	if slack != nil {
		pg.FloatUnit, pg.Waits, pg.AllWaits = x.workUnit()+"s", waitRows(v, slack, order), someOf(mostWaits, len(slack.waits))
	}
	if !p.Calendar.Dated() {
		pg.TimeUnit = x.unit() + "s"
	}
	return pg
}

// unbroken keeps a minus sign with the currency's sign that follows it, where a browser would break the line.
func unbroken(figures []Figure) []Figure {
	minus := regexp.MustCompile(` -(\pL*\p{Sc})`)
	for i := range figures {
		figures[i].Note = minus.ReplaceAllString(figures[i].Note, " \u2011$1")
	}
	return figures
}

func someOf(shown, all int) string {
	if all <= shown {
		return ""
	}
	return number(float64(shown)) + " of " + number(float64(all))
}

func subtitle(v *view, aim string) string {
	p := v.Project
	parts := []string{count(float64(len(p.Activities)), "task")}
	if len(p.Resources) > 0 {
		parts = append(parts, count(float64(len(p.Resources)), "resource"))
	}
	if p.Calendar.Dated() {
		parts = append(parts, "from "+v.startOf(v.work.Next(0)))
	}
	if !v.StatusDate.IsZero() {
		parts = append(parts, "status date "+v.StatusDate.Format(dayLayout))
	}
	return strings.Join(append(parts, aim), " · ")
}

func search(run model.Run) string {
	text := fmt.Sprintf("algorithm %s, seed %d, %s, %s",
		run.Algorithm, run.Seed, count(float64(run.Workers), "worker"), count(float64(run.Schedules), "schedule"))
	if run.Conflicts > 0 {
		text += ", " + count(float64(run.Conflicts), "conflict")
	}
	return text
}
