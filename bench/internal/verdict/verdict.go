// Package verdict decides whether a change lost speed or seeded quality.
package verdict

import (
	"fmt"
	"math"

	"github.com/aclements/go-moremath/stats"

	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/bench/internal/paired"
	"github.com/pcamp-solver/pcamp/bench/internal/rate"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// alpha is strict, because a comparison tests dozens of rows at once.
const alpha = 0.01

// The verdicts.
const (
	same     = "same"
	gain     = "gain"
	loss     = "loss"
	unjudged = "not judged"
)

// Row is one figure of one benchmark, before and after.
type Row struct {
	Name      string  `json:"name"`
	Unit      string  `json:"unit"`
	Old       float64 `json:"old"`
	New       float64 `json:"new"`
	ChangePct float64 `json:"change_pct"`
	P         float64 `json:"p"`
	Verdict   string  `json:"verdict"`
}

// comparison is the report as JSON.
type comparison struct {
	Version int      `json:"version"`
	Rows    []Row    `json:"rows"`
	Notes   []string `json:"notes"`
}

// newRow judges a change that is significant and larger than thresholdPct.
func newRow(name, unit string, before, after, p, thresholdPct float64, higherIsBetter bool) Row {
	r := Row{Name: name, Unit: unit, Old: before, New: after, P: p, Verdict: same}
	if before != 0 {
		r.ChangePct = 100 * (after - before) / math.Abs(before)
	} else if after != 0 {
		r.ChangePct = math.Copysign(100, after)
	}
	if p < alpha && math.Abs(r.ChangePct) > thresholdPct {
		r.Verdict = loss
		if higherIsBetter == (after > before) {
			r.Verdict = gain
		}
	}
	return r
}

// qualityRow compares deviations that are paired by their seeds.
func qualityRow(name string, before, after []float64) Row {
	_, p := paired.Test(before, after)
	r := newRow(name, rate.DeviationUnit, stats.Mean(before), stats.Mean(after), p, 0, false)
	if len(before) < 2 && r.Old != r.New {
		r.Verdict = unjudged
	}
	return r
}

func (c *comparison) notef(format string, args ...any) {
	c.Notes = append(c.Notes, fmt.Sprintf(format, args...))
}

func (c *comparison) page(rule string) (*page.Page, error) {
	if len(c.Rows) == 0 {
		return nil, &model.InputError{Cause: "the two files have no row in common"}
	}
	t := page.Table{Header: []string{"Row", "Unit", "Old", "New", "Change", "p", "Verdict"}, Labels: 2, Notes: c.Notes}
	p := &page.Page{Title: "Comparison", Intro: []string{rule}, Data: c}
	for _, r := range c.Rows {
		t.Add(r.Name, r.Unit, fmt.Sprintf("%.4g", r.Old), fmt.Sprintf("%.4g", r.New), fmt.Sprintf("%+.1f%%", r.ChangePct), page.Fixed(r.P, 3), r.Verdict)
		if r.Verdict == loss {
			p.Faults = append(p.Faults, fmt.Sprintf("%s went from %.4g to %.4g %s", r.Name, r.Old, r.New, r.Unit))
		}
	}
	if len(p.Faults) == 0 {
		t.Notes = append(t.Notes, "No significant loss.")
	}
	p.Tables = []page.Table{t}
	return p, nil
}
