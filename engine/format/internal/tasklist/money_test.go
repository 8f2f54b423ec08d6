package tasklist_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plantest"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func TestWhenMoneyFallsDue(t *testing.T) {
	const costed = "ID,Duration,Payment,Cost\n1,2,9,4\n"
	for name, c := range map[string]struct {
		file    string
		options options
		want    string
	}{
		"a cost accrues":      {file: costed, want: "1:0-2 2:9-2"},
		"cash does not":       {file: "ID,Duration,Cash\n1,2,-4\n", options: options{CostsAt: "start"}, want: "2:0-4"},
		"costs with a minus":  {file: "ID,Duration,Revenue,Cost\n1,2,9,(4)\n", want: "1:0-2 2:9-2"},
		"chosen columns":      {file: "ID,Duration,Fee,Cost\n1,2,9,4\n", options: options{CashFields: []string{"fee", "cost"}}, want: "1:0-2 2:9-2"},
		"a row of terms":      {file: "Costs at,start\n" + costed, want: "0:0-4 2:9-0"},
		"the flag wins":       {file: "Costs at,start\n" + costed, options: options{CostsAt: "finish"}, want: "2:9-4"},
		"a markup, paid late": {file: "Markup,50%\nPay after,3d\nID,Duration,Cost\n1,2,4\n", want: "1:0-2 2:0-2 4:3-0 5:3-0"},
	} {
		p := plantest.Read(t, "tasks.csv", c.file, c.options).Project
		var got []string
		for _, e := range p.Ledger(p.EarliestStarts()) {
			got = append(got, fmt.Sprintf("%d:%v-%v", e.At, e.In, -e.Out))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
	if got := errorOf("Retention,150%\n"+costed, options{}); !strings.Contains(got, `:1: "Retention": "150%" is outside`) {
		t.Errorf("got %s", got)
	}
}

func TestCurrency(t *testing.T) {
	for file, want := range map[string]string{
		"ID,Days,Cost\n1,1,£5\n": "£", "ID,Days,cost_usd\n1,1,5\n": "USD", "ID,Days,Cost (€)\n1,1,5\n": "€", "Currency,CAD\nID,Days,Cost\n1,1,$5\n": "CAD",
		"ID,Days,Cost\n1,1,5\n": "", "ID,Days,Cost\n1,1,$5\n2,1,5 €\n": "",
	} {
		if got := plantest.Read(t, "tasks.csv", file, options{}).Project.Currency; got != want {
			t.Errorf("%q has the currency %q, want %q", file, got, want)
		}
	}
}

func TestMoneyInAWrittenWorkbook(t *testing.T) {
	// Four of the ten days are in March. The payment of 8 April comes 30 days later.
	const file = "Start,2027-03-26\nOpening cash,100\nCredit limit,500\nPay after,30d\nID,Duration,Payment,Cost\n1,10,1500,1000\n"
	d := plantest.Read(t, "tasks.csv", file, options{})
	s := model.Schedule{0}
	f := d.Project.Figures(s, 10)
	var written bytes.Buffer
	if err := format.WriteResult(&written, "r.xlsx", d, &model.Result{
		Objective: model.Funding, Schedule: s, Makespan: 10, Deadline: 10, Status: model.StatusOptimal, Funding: f.Funding, Shortfall: f.Shortfall,
		Conflict: []string{"the credit limit is 500"},
	}); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&written, excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for name, parts := range map[string][]string{
		"Plan":   {"cash money_in money_out pcamp_format]", " 10 500 1500 1000 2]"},
		"Months": {"[opening   100] [2027-03 0 400 -300] [2027-04 0 600 -900] [2027-05 1500 0 600]]"},
		"Summary": {"[No deadline was given", "[Status optimal] [Money in 1500] [Money out 1000]", "opening cash 900]", "past the credit limit 400]",
			"[Conflict the credit limit is 500]"},
	} {
		rows, _ := book.GetRows(name, excelize.Options{RawCellValue: true})
		for _, part := range parts {
			if got := fmt.Sprint(rows); !strings.Contains(got, part) || strings.Contains(got, "[Deadline") {
				t.Errorf("the sheet %s lacks %q, or has a deadline: %s", name, part, got)
			}
		}
	}
}
