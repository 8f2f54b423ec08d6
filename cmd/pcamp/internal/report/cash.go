package report

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// cashChart is the balance over time, beside the priority rule's.
type cashChart struct {
	Path, RulePath string
	Ticks          []tick
	// Zero is the row of the canvas at which the balance is 0.
	Zero   int
	Limit  *tick // nil if there is none, or it is far below the chart
	Lowest marker
	Facts  []fact
}

// marker is a labelled point, in percent from the left and from the bottom.
type marker struct {
	X, Y  float64
	Label string
}

type fact struct{ Label, Value string }

func newCashChart(v *view, x timeAxis) *cashChart {
	p := v.Project
	if !p.HasCash() {
		return nil
	}
	steps, low := v.ledger.Balances, v.ledger.Lowest()
	least, most := steps.Lowest(), steps.Highest()
	showsLimit := p.CreditLimit != nil && int64(*p.CreditLimit)/4 <= max(most, 0)-min(least, 0)
	if showsLimit {
		least = min(least, -int64(*p.CreditLimit))
	}
	var rule profile.Profile
	if v.Baseline != nil {
		rule = ledger.New(p, v.timing, v.Baseline, nil).Balances
		least, most = min(least, rule.Lowest()), max(most, rule.Highest())
	}
	y, ticks := moneyAxis(least, most, 0.16)
	c := &cashChart{
		Path: stepPath(steps, x, y, false), Ticks: ticks, Zero: canvas - column(y.percent(0)),
		Lowest: marker{x.closing(low.At), y.percent(float64(low.Amount)), ledger.Spell(low.Amount)},
		Facts:  cashFacts(v),
	}
	if showsLimit {
		c.Limit = &tick{y.percent(float64(-*p.CreditLimit)), v.priced(*p.CreditLimit)}
	}
	if rule != nil {
		c.RulePath = stepPath(rule, x, y, false)
		c.Facts = append(c.Facts, fact{"Lowest under the priority rule", ledger.Spell(model.Money(rule.Lowest()))})
	}
	return c
}

// moneyAxis covers two amounts and zero, with a share of that as room below.
func moneyAxis(least, most int64, room float64) (levelAxis, []tick) {
	const mostLines = 6
	low, high := float64(min(0, least)), float64(max(1, most))
	y := levelAxis{low - room*(high-low), high + 0.08*(high-low)}
	stride := roundStride((high - low) / mostLines)
	var ticks []tick
	for i := math.Ceil(low / stride); i*stride <= high; i++ {
		ticks = append(ticks, tick{y.percent(i * stride), short(i * stride / 100)})
	}
	return y, ticks
}

func cashFacts(v *view) []fact {
	in, out := ledger.Gross(v.Project.Activities...)
	return []fact{
		{"Opening cash", ledger.Spell(v.Project.OpeningCash)},
		{"Money in", ledger.Spell(in)},
		{"Money out", ledger.Spell(out)},
		{"Closing balance", ledger.Spell(v.Project.OpeningCash + in + out)},
	}
}
