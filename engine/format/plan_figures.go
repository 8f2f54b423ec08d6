package format

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// Figures measures a plan that has every activity. The makespan and the lateness go by the plan's
// own dates, rounded up to whole periods. It is not ok if the cash availability would overflow.
func (plan *Plan) Figures(deadline model.Time) (f model.Figures, ok bool) {
	f = plan.ruledProject().Figures(plan.Schedule, deadline)
	dated, parts := plan, model.Time(1)
	if plan.exact != nil {
		dated, parts = plan.exact, plan.exact.file.Parts
	}
	finishes := dated.project.Timing().Finishes(dated.Schedule)
	for j, finish := range finishes {
		finishes[j] = (finish + parts - 1) / parts
	}
	for _, j := range dated.mornings {
		if due := plan.project.Activities[j].Due; finishes[j] == deadline || due != nil && finishes[j] == *due {
			finishes[j]++
		}
	}
	f.Makespan = max(0, slices.Max(finishes))
	f.Lateness = max(0, f.Makespan-deadline)
	for j, finish := range finishes {
		if due := plan.project.Activities[j].Due; due != nil {
			f.Lateness += max(0, finish-*due)
		}
	}
	return f, plan.cashFits(deadline)
}

// Finish returns when a plan that has every activity ends by its own dates. The project must have dates.
func (plan *Plan) Finish() (last time.Time) {
	if plan.exact != nil {
		return plan.exact.Finish()
	}
	spans := plan.project.Dates(plan.Schedule)
	for _, j := range plan.mornings {
		spans[j].Finish = plan.project.Calendar.StartOf(plan.Schedule[j])
	}
	return derive.LastFinish(spans)
}

// CashAvailability returns that of a plan that has every activity. It is not ok
// if the plan's times are so far from the deadline that the value would overflow.
func (plan *Plan) CashAvailability(deadline model.Time) (value model.Value, ok bool) {
	if !plan.cashFits(deadline) {
		return 0, false
	}
	return plan.ruledProject().CashAvailability(plan.Schedule, deadline), true
}

func (plan *Plan) cashFits(deadline model.Time) bool {
	var size float64
	for j, finish := range plan.project.Timing().Finishes(plan.Schedule) {
		for f := range plan.project.Activities[j].AllFlows() {
			size += math.Abs(float64(f.Amount) * float64(deadline-finish))
		}
	}
	return size <= 1<<62
}

// ruledProject returns the project with its money as the plan's version counted it.
func (plan *Plan) ruledProject() *model.Project {
	if plan.Version != 1 {
		return plan.project
	}
	p := *plan.project
	p.Activities = slices.Clone(p.Activities)
	for j := range p.Activities {
		a := &p.Activities[j]
		a.Cash, a.Flows = a.Net(), nil
	}
	return &p
}

func (plan *Plan) misreports() (faults []string) {
	says := plan.file
	faultf := func(format string, args ...any) { faults = append(faults, fmt.Sprintf(format, args...)) }
	if says.Status != nil && (*says.Status == model.StatusInfeasible || *says.Status == model.StatusUnknown) {
		faultf("the file has a schedule, but says that its status is %s", *says.Status)
	}
	if says.Makespan == nil && says.Deadline == nil && says.Bound == nil && says.Funding == nil && says.Shortfall == nil {
		return faults
	}
	deadline := plan.project.Makespan(plan.Schedule)
	if says.Deadline != nil {
		deadline = *says.Deadline
	}
	f, fits := plan.Figures(deadline)
	faults = slices.Concat(faults, misreport("the makespan", f.Makespan, says.Makespan),
		misreport("the funding", f.Funding, says.Funding), misreport("the shortfall", f.Shortfall, says.Shortfall))
	if says.Deadline != nil {
		faults = slices.Concat(faults, misreport("meets_deadline", f.Makespan <= deadline, says.MeetsDeadline), misreport("the lateness", f.Lateness, says.Lateness))
		if !fits {
			return append(faults, "the plan's times are so large that its cash availability overflows")
		}
		if stated := says.CashAvailability; stated != nil && *stated != f.CashAvailability {
			return append(faults, misreport("the cash availability", model.Money(f.CashAvailability), new(model.Money(*stated)))...)
		}
	}
	if o := says.Objective; says.Bound != nil && o != nil && f.Lateness == 0 && f.Shortfall == 0 && o.CompareValues(o.Value(f), *says.Bound) < 0 {
		switch {
		case *o == model.Makespan:
			faultf("the makespan of %d beats the file's bound of %d", f.Makespan, *says.Bound)
		case *o == model.Funding && says.Funding != nil:
			faultf("the funding of %v beats the file's bound of %v", f.Funding, model.Money(*says.Bound))
		case *o == model.Cash && says.Deadline != nil:
			faultf("the cash availability of %v beats the file's bound of %v", model.Money(f.CashAvailability), model.Money(*says.Bound))
		}
	}
	return faults
}

func misreport[T comparable](what string, is T, says *T) []string {
	if says == nil || *says == is {
		return nil
	}
	return []string{fmt.Sprintf("%s is %v, but the file says %v", what, is, *says)}
}
