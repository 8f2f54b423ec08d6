package page

import (
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/bench/internal/chart"
)

func render(t *testing.T, p *Page, format string) string {
	t.Helper()
	write, err := Writer(format)
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	if err := write(p, &b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTableInEachFormat(t *testing.T) {
	p := &Page{Title: "T", Tables: []Table{{Header: []string{"Set", "avg"}, Labels: 1, Rows: [][]string{{"j120", "-1.25"}}}}, Data: 7}
	for format, want := range map[string]string{
		"txt":   "T\n\n  Set     avg\n  j120  -1.25\n",
		".MD":   "| Set  |   avg |\n|---|--:|\n| j120 | -1.25 |\n",
		"csv":   "Set,avg\nj120,-1.25\n",
		".json": "7\n",
	} {
		if got := render(t, p, format); got != want {
			t.Errorf("%s: got %q, want %q", format, got, want)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const name = "=SUM(A1)<script>|\x1b[2J"
	p := &Page{
		Tables: []Table{{Header: []string{"Set"}, Labels: 1, Rows: [][]string{{name}}}},
		Charts: []chart.Chart{{Title: name, Series: []chart.Series{{Name: name, X: []float64{1}, Y: []float64{2}}}}},
		Faults: []string{name},
	}
	for format, banned := range map[string]string{"txt": "\x1b", "md": ")<script>|", "csv": "\n=SUM", "html": "<script>"} {
		if got := render(t, p, format); strings.Contains(got, banned) || !strings.Contains(got, "SUM(A1)") {
			t.Errorf("%s: got %q", format, got)
		}
	}
}

func TestFigure(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 0.012345: "0.0123", 8: "8.00", 12.34: "12.3", 2010: "2,010", -123456.7: "-123,457"} {
		if got := Figure(x); got != want {
			t.Errorf("Figure(%v) = %q, want %q", x, got, want)
		}
	}
}

func TestAFormulaBehindASpaceOrInFullWidthStaysText(t *testing.T) {
	for want, cell := range map[string]string{"' =1+1": " =1+1", "'＝1+1": "＝1+1", "-1.5": "-1.5", "+2%": "+2%"} {
		if got := notFormula(cell); got != want {
			t.Errorf("%q becomes %q, want %q", cell, got, want)
		}
	}
}
