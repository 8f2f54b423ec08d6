package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// Figure is one headline figure in words.
type Figure struct {
	Label string // such as "Funding needed"
	Value string // such as "18,400"
	Note  string // a sentence or two that explain the value
	Alarm bool   // a date or the credit limit is not kept
}

// Summarize words the figures that apply to a plan: what a contractor asks, and then how good the plan is.
func Summarize(plan Subject) []Figure {
	v := newView(plan)
	return append(v.headline(), v.quality()...)
}

// Measure words the money of a feasible schedule that no search speaks for, and its due dates if asked.
func Measure(p *model.Project, s model.Schedule, dueDates bool) []Figure {
	v := newView(Subject{Project: p, Result: &model.Result{Schedule: s}})
	f := v.timing.Figures(s, 0)
	v.Result.Funding, v.Result.Shortfall = f.Funding, f.Shortfall
	if dueDates {
		return append(v.dueDates(), v.finance()...)
	}
	return v.finance()
}

// Misses says in a line what the plan does not keep of its dates and its credit limit, or returns "".
func Misses(plan Subject) string {
	r := plan.Result
	if r.Lateness == 0 && r.Shortfall == 0 {
		return ""
	}
	v := newView(plan)
	var misses []string
	if !r.MeetsDeadline() {
		misses = append(misses, "misses the deadline by "+v.between(r.Deadline, r.Makespan))
	}
	if missed, _, _ := v.missedDates(); missed > 0 {
		misses = append(misses, "misses "+count(float64(missed), "due date"))
	}
	if r.Shortfall > 0 {
		proof := "not proved"
		if v.shortfallProved() {
			proof = "proved"
		}
		misses = append(misses, fmt.Sprintf("passes the credit limit by %s: --credit-limit %v would do, which is %s to be the least", v.priced(r.Shortfall), r.Funding, proof))
	}
	return "the best schedule found " + strings.Join(misses, ", and ")
}

// Assumptions returns when the plan's costs are paid, and then its notes.
func Assumptions(plan Subject) []string {
	var used [model.Spread + 1]bool
	for j := range plan.Project.Activities {
		for f := range plan.Project.Activities[j].AllFlows() {
			used[f.At] = used[f.At] || f.Amount < 0 && plan.Project.Activities[j].Duration > 0
		}
	}
	var ways []string
	for at, words := range []string{model.AtFinish: "when their task finishes", model.AtStart: "when their task starts", model.Spread: "evenly as their task is worked"} {
		if used[at] {
			ways = append(ways, words)
		}
	}
	if ways == nil {
		return plan.Notes
	}
	return append([]string{"Costs are incurred " + strings.Join(ways, ", or ") + "."}, plan.Notes...)
}

func (v *view) headline() []Figure {
	return slices.Concat([]Figure{v.finish()}, v.dueDates(), v.finance())
}

func (v *view) finish() Figure {
	r := v.Result
	f := Figure{Label: "Finish", Value: v.between(0, r.Makespan)}
	if v.calendar.Dated() {
		f.Note = fmt.Sprintf("After %s. ", f.Value)
		_, f.Value = v.dates(v.last(whole.Indices(len(r.Schedule))))
	}
	switch deadline := v.moment(r.Deadline); {
	case !v.hasDeadline():
		f.Note += "The project has no deadline of its own."
	case !r.MeetsDeadline():
		f.Note += fmt.Sprintf("Misses the deadline (%s) by %s.", deadline, v.between(r.Deadline, r.Makespan))
		f.Alarm = true
	case v.worked(r.Makespan, r.Deadline) == 0:
		f.Note += "Ends on the deadline."
	default:
		f.Note += fmt.Sprintf("Meets the deadline (%s) with %s to spare.", deadline, v.between(r.Makespan, r.Deadline))
	}
	return f
}

// missedDates counts the due dates, and finds the activity that misses its own by most.
func (v *view) missedDates() (missed, all, worst int) {
	var most model.Time
	for j := range v.Project.Activities {
		if due := v.Project.Activities[j].Due; due != nil {
			if all++; v.finishes[j] > *due {
				missed++
			}
			if v.finishes[j]-*due > most {
				most, worst = v.finishes[j]-*due, j
			}
		}
	}
	return missed, all, worst
}

func (v *view) dueDates() []Figure {
	missed, all, worst := v.missedDates()
	switch a := &v.Project.Activities[worst]; {
	case all == 0:
		return nil
	case missed == 0:
		return []Figure{{Label: "Due dates", Value: "All met", Note: fmt.Sprintf("The project has %s.", count(float64(all), "due date"))}}
	default:
		note := fmt.Sprintf("%s misses its own (%s) by %s", nameOf(a), v.moment(*a.Due), v.between(*a.Due, v.finishes[worst]))
		if missed > 1 {
			note += ", which is the most"
		}
		return []Figure{{Label: "Due dates", Value: fmt.Sprintf("%d of %d missed", missed, all), Note: note + ".", Alarm: true}}
	}
}

func (v *view) finance() []Figure {
	p := v.Project
	if !p.HasCash() && v.Result.Funding == 0 {
		return nil
	}
	figures := []Figure{v.funding()}
	if first, found := v.ledger.FirstBelow(0); found {
		figures = append(figures, v.overdraft(first))
	}
	if worst := v.ledger.Lowest(); worst.Amount < p.OpeningCash {
		note := fmt.Sprintf("The balance is at its lowest: %s.", v.priced(worst.Amount))
		figures = append(figures, Figure{Label: "Worst day", Value: v.dayValue(worst), Note: note})
	}
	if p.CreditLimit != nil {
		figures = append(figures, v.limit(*p.CreditLimit))
	}
	return figures
}

func (v *view) dayValue(p model.Payment) string {
	if p.At == 0 && !v.calendar.Dated() {
		return "The start"
	}
	day := v.payday(p)
	return strings.ToUpper(day[:1]) + day[1:]
}

func (v *view) funding() Figure {
	needed, opening := v.Result.Funding, v.Project.OpeningCash
	f := Figure{Label: "Funding needed", Value: v.priced(needed)}
	switch {
	case needed == 0 && opening > 0:
		f.Value, f.Note = "None", fmt.Sprintf("The opening cash of %s is enough.", v.priced(opening))
	case needed == 0:
		f.Value, f.Note = "None", "The balance is never below zero."
	case opening > 0:
		f.Note = fmt.Sprintf("On top of the opening cash of %s.", v.priced(opening))
	case opening < 0:
		f.Note = fmt.Sprintf("That includes the opening overdraft of %s.", v.priced(-opening))
	default:
		f.Note = "With no opening cash."
	}
	if v.Baseline == nil {
		return f
	}
	if rule := v.timing.Figures(v.Baseline, v.Result.Deadline).Funding; rule != needed {
		f.Note += fmt.Sprintf(" A priority rule's plan needs %s.", v.priced(rule))
	}
	return f
}

func (v *view) overdraft(first model.Payment) Figure {
	after := "The plan ends below zero."
	if from, found := v.ledger.ClearFrom(); found {
		after = fmt.Sprintf("It is clear for good from %s.", v.payday(from))
	}
	return Figure{Label: "First day below zero", Value: v.dayValue(first), Note: sentences(fmt.Sprintf("The balance is then %s.", v.priced(first.Amount)), after)}
}

func (v *view) shortfallProved() bool { return v.Result.ShortfallProved && !v.Project.Approximate }

func (v *view) limit(limit model.Money) Figure {
	r := v.Result
	first, passed := v.ledger.FirstBelow(-limit)
	if !passed {
		return Figure{Label: "Credit limit", Value: "Kept", Note: fmt.Sprintf("Of the limit of %s, %s is never used.", v.priced(limit), v.priced(limit-r.Funding))}
	}
	var proof string
	switch {
	case v.shortfallProved():
		proof = "It is proved that no plan needs less."
	case r.Status != "":
		proof = "It is not proved that no plan needs less."
	}
	return Figure{Label: "Credit limit", Value: "Passed by " + v.priced(r.Shortfall), Alarm: true, Note: sentences(
		fmt.Sprintf("The limit of %s is first passed on %s. A limit of %s would do.", v.priced(limit), v.payday(first), v.priced(r.Funding)), proof)}
}
