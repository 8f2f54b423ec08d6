package report

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// agreedMonths returns each month's money in, money out and balance, and fails unless the workbook has the report's.
func agreedMonths(t *testing.T, p *model.Project, s model.Schedule) []string {
	t.Helper()
	line := func(layout string, cells ...string) string {
		month, err := time.Parse(layout, cells[0])
		if err != nil {
			t.Fatal(err)
		}
		text := month.Format("2006-01")
		for _, cell := range cells[1:] {
			x, err := strconv.ParseFloat(strings.ReplaceAll(cell, ",", ""), 64)
			if err != nil {
				t.Fatal(err)
			}
			text += fmt.Sprintf(" %.2f", x)
		}
		return text
	}
	result := resultOf(p, s, p.Makespan(s), 0)
	var inReport, inWorkbook []string
	for _, r := range newMonthTable(newView(Subject{Project: p, Result: result})).Rows {
		inReport = append(inReport, line("Jan 2006", r.Label, r.In, strings.TrimPrefix(r.Out, "-"), r.Balance))
	}
	var file bytes.Buffer
	if err := format.WriteResult(&file, "plan.xlsx", &format.Document{Project: p}, result); err != nil {
		t.Fatal(err)
	}
	workbook, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := workbook.GetRows("Months", excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[2:] {
		inWorkbook = append(inWorkbook, line("2006-01", row...))
	}
	if !slices.Equal(inReport, inWorkbook) {
		t.Fatalf("the report has %q and the workbook %q, for %v of %+v", inReport, inWorkbook, s, p)
	}
	return inReport
}

func TestAMilestoneAtMidnightIsPaidOnTheDayThatShowsIt(t *testing.T) {
	doc, err := format.ReadFile("testdata/midnight.json", format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"2027-02 0.00 100.00 -100.00", "2027-03 1001.00 0.00 901.00"}
	if got := agreedMonths(t, doc.Project, doc.Project.EarliestStarts()); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// monthEndProject returns a project from late February with milestones and billing, and nothing to level.
func monthEndProject(t *testing.T, rng *rand.Rand) *model.Project {
	p := testkit.Ruled(rng, 6)
	testkit.AddMoney(rng, p)
	testkit.AddCalendars(rng, p)
	w := p.Calendar.WorkingTime()
	w.Start = w.Start.AddDate(0, 0, -7)
	if rng.IntN(2) == 0 {
		w.Week, p.Calendars = p.Calendars[0].Week, nil
	}
	p.Calendar, p.Resources = newCalendar(t, w), nil
	for j := range p.Activities {
		a := &p.Activities[j]
		a.Demands, a.Within, a.Fixed, a.Opening = nil, nil, false, rng.IntN(3) == 0
		a.Duration *= model.Time(rng.IntN(3))
		if p.Calendars == nil {
			a.Calendar, a.Elapsed = 0, false
			for i := range a.After {
				a.After[i].Calendar = 0
			}
		}
		for i := range a.Flows {
			if rng.IntN(3) == 0 {
				a.Flows[i].Billing, a.Flows[i].DelayDays = model.Billing(rng.IntN(3)), rng.IntN(2)*rng.IntN(40)
			}
		}
	}
	return p
}

func TestTheWorkbookAndTheReportSumEachPaymentInItsMonth(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for tried := 0; tried < 200; {
		p := monthEndProject(t, rng)
		if p.Validate() != nil || !p.HasCash() {
			continue
		}
		tried++
		s, in, out := p.EarliestStarts(), map[string]model.Money{}, map[string]model.Money{}
		spans, timing := p.Dates(s), p.Timing()
		for j, a := range p.Activities {
			for f := range a.AllFlows() {
				for payment := range timing.Payments(j, f, s[j]) {
					day := p.Calendar.Day(payment)
					atMilestone := a.Duration == 0 && payment.At == s[j] && !f.Dated()
					if atMilestone && spans[j].Start.After(p.Calendar.FinishOf(s[j])) {
						day = spans[j].Start
					}
					in[day.Format("2006-01")] += max(payment.Amount, 0)
					out[day.Format("2006-01")] -= min(payment.Amount, 0)
				}
			}
		}
		balance := p.OpeningCash
		for _, got := range agreedMonths(t, p, s) {
			month := got[:len("2006-01")]
			balance += in[month] - out[month]
			want := month
			for _, amount := range []model.Money{in[month], out[month], balance} {
				want += fmt.Sprintf(" %.2f", float64(amount)/100)
			}
			if got != want {
				t.Fatalf("got %q, want %q, for %v of %+v", got, want, s, p)
			}
			delete(in, month)
		}
		if len(in) > 0 {
			t.Fatalf("the months %v are missing, for %v of %+v", in, s, p)
		}
	}
}
