package report

import (
	"strings"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

func TestLowestBalance(t *testing.T) {
	for _, c := range []struct {
		name            string
		schedule        model.Schedule
		opening         model.Money
		lowest, funding model.Money
		lowestAt        model.Time
	}{
		{"no opening cash", model.Schedule{0, 5, 2, 7}, 0, -1000_50, 1000_50, 2},
		{"some opening cash", model.Schedule{0, 5, 2, 7}, 400_00, -600_50, 600_50, 2},
		{"enough opening cash", model.Schedule{0, 5, 2, 7}, 5000_00, 3999_50, 0, 2},
		{"an overdraft", model.Schedule{0, 2, 4, 7}, -100_00, -1300_50, 1300_50, 4},
		{"a cost is netted with a payment at the same time", model.Schedule{0, 3, 2, 7}, 0, -1000_50, 1000_50, 2},
		{"the payment comes first", model.Schedule{3, 5, 0, 7}, 70_00, 70_00, 0, 0},
	} {
		plan := shed()
		plan.Result.Schedule, plan.Project.OpeningCash = c.schedule, c.opening
		v := newView(remeasured(plan))
		if low := v.ledger.Lowest(); low.Amount != c.lowest || v.Result.Funding != c.funding || low.At != c.lowestAt {
			t.Errorf("%s: lowest %v at %d, funding %v; want %v at %d, and %v",
				c.name, low.Amount, low.At, v.Result.Funding, c.lowest, c.lowestAt, c.funding)
		}
	}
}

func TestFigures(t *testing.T) {
	deadline := func(d model.Time) func(*Subject) {
		return func(p *Subject) { p.Result = resultOf(p.Project, p.Result.Schedule, d, 0) }
	}
	makespan := func(p *Subject) {
		p.Result.Objective, p.Result.Bound, p.Baseline[3], p.Project.Deadline = model.Makespan, 5, 8, nil
	}
	for _, c := range []struct {
		name         string
		edit         func(*Subject)
		want, absent []string
	}{
		{name: "periods", edit: func(*Subject) {}, absent: []string{"!"}, want: []string{
			"Finish|7 periods|Meets the deadline (period 10) with 3 periods to spare.",
			"Funding needed|1,000.50|With no opening cash. A priority rule's plan needs 1,200.50.",
			"First day below zero|Period 2|The balance is then -1,000.50. It is clear for good from period 5.",
			"Worst day|Period 2|The balance is at its lowest: -1,000.50.",
			"Cash availability|142,896|Money × periods up to the deadline. On average, payments less costs stand at 14,290.",
			"Gain over a priority rule|+73.6%|6,060 more in hand",
			"Distance from the best|At most 4.8%|No plan that meets the deadline holds over 710.4 more", // 4.74, rounded up
		}},
		{name: "dates", edit: func(p *Subject) { p.Project.Calendar = weekdays(t, 8*time.Hour) }, want: []string{
			"Finish|9 Mar 2027|After 7 working days. Meets the deadline (12 Mar 2027)", "Worst day|2 Mar 2027|", "|142,896|Money × working days",
		}},
		{name: "half days", edit: func(p *Subject) { p.Project.Calendar = weekdays(t, 4*time.Hour) }, want: []string{
			"Finish|4 Mar 2027 12:00|After 3.5 working days.", "|71,448|Money × working days", "stand at 14,290.",
		}},
		{name: "weeks without dates", edit: func(p *Subject) {
			p.Project.Calendar = newCalendar(t, model.WorkingTime{Period: 40 * time.Hour, Day: 8 * time.Hour})
		}, want: []string{"Finish|35 working days|", "Worst day|Working day 10|", "|714,480|"}},
		{name: "minutes", edit: func(p *Subject) { p.Project.Calendar = weekdays(t, time.Minute) }, want: []string{"3 working minutes to spare"}},
		{name: "proved best", edit: func(p *Subject) { p.Result.Optimal = true }, want: []string{"Distance from the best|None|It is proved"}},
		{name: "a negative bound", edit: func(p *Subject) { p.Result.CashAvailability, p.Result.Bound = -900_00, -200_00 }, want: []string{"|At most 700|"}},
		{name: "worse than the rule", edit: func(p *Subject) { p.Result, p.Baseline = resultOf(p.Project, p.Baseline, 10, 1e8), p.Result.Schedule },
			want: []string{"|-42.4%|6,060 less in hand"}},
		{name: "no baseline", edit: func(p *Subject) { p.Baseline = nil }, absent: []string{"rule"}},
		{name: "late", edit: deadline(6), absent: []string{"At most"}, want: []string{
			"Misses the deadline (period 6) by 1 period.!", "That rule misses the deadline by 1 period.", "|Not known|No plan that keeps the dates was found",
		}},
		{name: "hopeless", edit: deadline(0), want: []string{"even with unlimited resources, the work takes 5 periods"}, absent: []string{"NaN", "Inf"}},
		{name: "makespan", edit: makespan, absent: []string{"Cash availability"}, want: []string{
			"The project has no deadline of its own.", "Funding needed|1,000.50", "rule|1 period|Taking the most urgent task first needs 8 periods.", "|At most 2 periods|",
		}},
		{name: "no cash", absent: []string{"Funding"}, edit: func(p *Subject) {
			makespan(p)
			for j := range p.Project.Activities {
				p.Project.Activities[j].Cash = 0
			}
			p.Result.Funding = 0
		}},
		{name: "a derived deadline", edit: func(p *Subject) { p.Project.Deadline = nil }, absent: []string{"the deadline"}, want: []string{
			"no deadline of its own", "Money × periods up to period 10.", "No plan that ends by period 10 holds",
		}},
		{name: "funding", edit: func(p *Subject) { p.Result.Objective, p.Result.Bound = model.Funding, 900_00 }, absent: []string{"Cash availability", "periods|No"}, want: []string{
			"rule|200 less|Taking the most urgent task first needs funding of 1,200.50.", "|At most 100.50|No plan that meets the deadline needs less than 900.",
		}},
		{name: "approximate", edit: func(p *Subject) { p.Project.Approximate, p.Result.Bound = true, p.Result.CashAvailability },
			absent: []string{"is proved that"}, want: []string{"|Not known|", "the bound means little"}},
		{name: "a limit that holds", edit: func(p *Subject) { p.Project.CreditLimit, p.Project.Currency = new(model.Money(1100_00)), "€" }, absent: []string{"!"}, want: []string{
			"Credit limit|Kept|Of the limit of €1,100, €99.50 is never used.", "lowest: -€1,000.50", "Its plan passes the credit limit by €100.50.",
		}},
		{name: "a limit that is passed", edit: func(p *Subject) {
			p.Project.CreditLimit, p.Project.Currency = new(model.Money(600_00)), "CHF"
			*p = remeasured(*p)
		}, want: []string{"|Passed by 400.50 CHF|The limit of 600 CHF is first passed on period 2. A limit of 1,000.50 CHF would do. It is not proved", "|Not known|"}},
		{name: "due dates", edit: func(p *Subject) {
			p.Project.Activities[0].Due, p.Project.Activities[1].Due = new(model.Time(2)), new(model.Time(4))
			*p = remeasured(*p)
		}, want: []string{"Due dates|1 of 2 missed|“Paint” misses its own (period 4) by 3 periods.!"}},
		{name: "a cost on Monday morning", edit: func(p *Subject) {
			p.Project.Calendar, p.Project.Activities[1].Flows = weekdays(t, 8*time.Hour), []model.Flow{{Amount: -40_000_00, At: model.AtStart}}
			*p = remeasured(*p)
		}, want: []string{"First day below zero|2 Mar 2027|The balance is then -1,000.50. The plan ends below zero.", "Worst day|8 Mar 2027|"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			plan := shed()
			c.edit(&plan)
			expectText(t, figureLines(Summarize(plan)), c.want, c.absent)
		})
	}
}

func figureLines(figures []Figure) string {
	var b strings.Builder
	for _, f := range figures {
		b.WriteString("\n" + f.Label + "|" + f.Value + "|" + f.Note)
		if f.Alarm {
			b.WriteString("!")
		}
	}
	return b.String()
}

func expectText(t *testing.T, text string, want, absent []string) {
	t.Helper()
	for _, s := range want {
		if !strings.Contains(text, s) {
			t.Errorf("%q is missing from %.900s", s, text)
		}
	}
	for _, s := range absent {
		if strings.Contains(text, s) {
			t.Errorf("%q should not be in %.900s", s, text)
		}
	}
}
