// Package report explains a solved project to a planner: [Summarize] gives the
// headline figures, and [Write] the same figures with charts, as one HTML file.
package report

import (
	"bufio"
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// Subject is what a report is about: a valid project, with a result that has a schedule.
type Subject struct {
	Project *model.Project
	Result  *model.Result
	// Baseline is the priority rule's schedule. If it is nil, nothing is compared with it.
	Baseline model.Schedule
	// Notes say what was assumed, and Warnings what the reader of the project's file could not honour.
	Notes, Warnings []string
	// Phases has the names of each activity's summary tasks, outermost first. It may be nil.
	Phases [][]string
	// StatusDate is zero if there is none.
	StatusDate time.Time
}

var (
	//go:embed page.html
	pageTemplate string
	//go:embed tradeoff.html
	tradeoffTemplate string
	//go:embed page.css
	pageStyle string
)

// Write writes the plan as a page that needs no network and no script. Its size
// is bounded, whatever the project's: the page says what it leaves out.
func Write(w io.Writer, plan Subject) error { return execute(w, "page", newPage(newView(plan))) }

func execute(w io.Writer, name string, data any) error {
	// Parsed here, so that runs without a report do not pay for it at start-up.
	t, err := template.New("page").Parse(pageTemplate + tradeoffTemplate + `{{define "style"}}` + pageStyle + `{{end}}`)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(buffered, name, data); err != nil {
		return err
	}
	return buffered.Flush()
}

// view is a plan with what every part of a report needs to know of it.
type view struct {
	Subject
	clock
	timing   *model.Timing
	finishes []model.Time
	spans    []model.Span // nil without dates
	ledger   *ledger.Ledger
}

func newView(plan Subject) *view {
	p, s := plan.Project, plan.Result.Schedule
	v := &view{Subject: plan, timing: p.Timing()}
	v.clock, v.finishes = newClock(p, v.timing), v.timing.Finishes(s)
	if p.Calendar.Dated() {
		v.spans = p.Dates(s)
		v.wholeDays = v.takesWholeDays()
	}
	v.ledger = ledger.New(p, v.timing, s, v.spans)
	return v
}

// takesWholeDays reports whether every task lasts whole working days, from the hour at which the project's first begins.
func (v *view) takesWholeDays() bool {
	const day = 24 * 60 * 60
	morning := v.calendar.StartOf(v.work.Next(0)).Unix()
	for j := range v.Project.Activities {
		a := &v.Project.Activities[j]
		if a.Duration > 0 && (a.Elapsed || (v.spans[j].Start.Unix()-morning)%day != 0 || math.Mod(float64(a.Duration), v.calendar.PeriodsPerDay()) != 0) {
			return false
		}
	}
	return true
}

func (v *view) priced(m model.Money) string { return priced(v.Project, m) }

// hasDeadline reports whether the deadline is the planner's own. One that the solver derived is never shown as such.
func (v *view) hasDeadline() bool { return v.Project.Deadline != nil }

// isLate reports whether activity j ends after its due date or the deadline.
func (v *view) isLate(j int) bool {
	due := v.Project.Activities[j].Due
	return due != nil && v.finishes[j] > *due || v.hasDeadline() && v.finishes[j] > v.Result.Deadline
}

// dates words the start and the finish of activity j.
func (v *view) dates(j int) (start, finish string) {
	if v.spans == nil {
		return v.startOf(v.Result.Schedule[j]), v.finishOf(v.finishes[j])
	}
	a, span := &v.Project.Activities[j], v.spans[j]
	if opening := a.Opening && v.finishes[j] == a.Release; !opening && span.Finish.Equal(v.calendar.FinishOf(v.finishes[j])) {
		finish = v.finishOf(v.finishes[j])
	} else {
		finish = v.date(span.Finish)
	}
	if span.Start.Equal(span.Finish) {
		return finish, finish
	}
	return v.date(span.Start), finish
}

// last returns the one of some activities that finishes last. A milestone may do so on the morning after the others.
func (v *view) last(activities []int) int {
	return slices.MaxFunc(activities, func(a, b int) int {
		if v.spans != nil {
			return v.spans[a].Finish.Compare(v.spans[b].Finish)
		}
		return cmp.Compare(v.finishes[a], v.finishes[b])
	})
}

// phase returns the path of activity j's summary tasks, or "".
func (v *view) phase(j int) string {
	if v.Phases == nil {
		return ""
	}
	return plain(strings.Join(v.Phases[j], " › "), longestName)
}
