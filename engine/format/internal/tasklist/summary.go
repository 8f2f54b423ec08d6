package tasklist

import (
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// SummaryTable returns a result's headline figures, what was assumed, and the warnings about its input.
func SummaryTable(p *model.Project, r *model.Result, notes, warnings []string) sheet.Table {
	c, timing, unit := p.Calendar, p.Timing(), "working days"
	if c == nil {
		unit = "periods"
	}
	own := derive.OwnWork(p, timing)
	t := sheet.Table{Name: "Summary", Widths: []float64{62, 24}}
	add := func(name string, value any, wanted bool) {
		if wanted {
			t.Rows = append(t.Rows, []any{name, value})
		}
	}
	add("Project", p.Name, true)
	add("Objective", r.Objective.String(), true)
	add("Length in "+unit, plan.Days(c, own.Done(r.Makespan)), true)
	if c.Dated() && len(p.Activities) > 0 {
		first, last := daysOf(p.Dates(r.Schedule))
		add("First day", sheet.Day(first), true)
		add("Last day", sheet.Day(last), true)
	}
	add("Deadline in "+unit, plan.Days(c, own.Done(r.Deadline)), p.Deadline != nil)
	if r.Objective != model.Makespan {
		perDay, counted := derive.PeriodsPerDay(p), unit
		if len(p.Calendars) > 0 {
			counted = "calendar days"
		}
		add("No deadline was given: cash is counted for so many "+unit,
			plan.Days(c, own.Done(r.Deadline)), p.Deadline == nil)
		add("Cash availability, money x "+counted, model.Money(float64(r.CashAvailability)/perDay), true)
	}
	add("Status", string(r.Status), r.Status != "")
	limited := p.Deadline != nil || slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Due != nil })
	add("Lateness in "+unit, plan.Days(c, lateness(p, timing, r)), limited)
	add("Currency", p.Currency, p.Currency != "")
	in, out := ledger.Gross(p.Activities...)
	add("Money in", in, p.HasCash())
	add("Money out", -out, p.HasCash())
	add("Opening cash", p.OpeningCash, p.OpeningCash != 0)
	add("Funding needed, on top of the opening cash", r.Funding, p.HasCosts() || r.Funding > 0)
	if p.CreditLimit != nil {
		add("Credit limit", *p.CreditLimit, true)
		add("Funding past the credit limit", r.Shortfall, true)
	}
	for _, list := range []struct {
		name      string
		sentences []string
	}{{"Conflict", r.Conflict}, {"Note", notes}, {"Warning", warnings}} {
		for _, sentence := range list.sentences {
			add(list.name, sentence, true)
		}
	}
	return t
}

// daysOf returns moments on the first and the last day of a plan. Work that ends at midnight belongs to the day before.
func daysOf(spans []model.Span) (first, last time.Time) {
	for _, span := range spans {
		first = plan.Earliest(first, span.Start)
		last = plan.Latest(last, plan.Latest(span.Start, span.Finish.Add(-time.Second)))
	}
	return first, last
}

// lateness counts the project's working periods past the due dates, and past a deadline that was given.
func lateness(p *model.Project, timing *model.Timing, r *model.Result) (sum model.Time) {
	own := derive.OwnWork(p, timing)
	past := func(finish model.Time, due *model.Time) {
		if due != nil {
			sum += max(own.Done(finish)-own.Done(*due), 0)
		}
	}
	past(r.Makespan, p.Deadline)
	for j, start := range r.Schedule {
		past(timing.Finish(j, start), p.Activities[j].Due)
	}
	return sum
}

// MonthTable returns the money in and out of each month from the start to the last payment. It
// reports false for a project without dates or without money.
func MonthTable(p *model.Project, s model.Schedule) (sheet.Table, bool) {
	if !p.Calendar.Dated() || !p.HasCash() {
		return sheet.Table{}, false
	}
	const mostMonths = 12 * 10_000
	l := ledger.New(p, p.Timing(), s, p.Dates(s))
	t := sheet.Table{Name: "Months", Widths: []float64{10, 16, 16, 16}}
	t.Rows = [][]any{{"month", "money_in", "money_out", "balance"}, {"opening", nil, nil, p.OpeningCash}}
	for i, m := range l.Parts(func(day model.Payment) int { return min(l.MonthOf(day), mostMonths) }) {
		t.Rows = append(t.Rows, []any{l.Month(i).Format("2006-01"), m.In, -m.Out, m.Balance})
	}
	return t, true
}
