package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// A plan of more months than this is summed by the year, and one without dates in about so many parts.
const (
	mostMonths = 120
	mostParts  = 12
)

// monthTable sums the money by month, or by another length of time.
type monthTable struct {
	By, Head string
	Rows     []monthRow
}

type monthRow struct {
	Label, In, Out, Balance, Lowest string
	Overdrawn                       bool
}

// division cuts a plan's time into numbered parts, from 0.
type division struct {
	by, head string
	partOf   func(model.Payment) int
	label    func(part int) string
}

func newMonthTable(v *view) *monthTable {
	d := divide(v.clock, v.ledger)
	parts := v.ledger.Parts(d.partOf)
	if len(parts) == 0 {
		return nil
	}
	hasCents := func(p ledger.Part) bool {
		return p.In%100 != 0 || p.Out%100 != 0 || p.Balance%100 != 0 || p.Lowest%100 != 0
	}
	table, write := &monthTable{By: d.by, Head: d.head}, ledger.Spell
	if slices.ContainsFunc(parts, hasCents) {
		write = withCents
	}
	for i, p := range parts {
		row := monthRow{d.label(i), write(p.In), write(p.Out), write(p.Balance), write(p.Lowest), p.Lowest < 0}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func divide(c clock, l *ledger.Ledger) division {
	end := model.Payment{At: l.End}
	if !c.calendar.Dated() {
		stride := roundStride(c.units(end.At) / mostParts)
		return division{
			by: count(stride, c.unit()), head: "Up to " + c.unit(),
			partOf: func(p model.Payment) int { return max(0, int(math.Ceil(c.units(p.At)/stride-1e-9))-1) },
			label:  func(part int) string { return number(float64(part+1) * stride) },
		}
	}
	if l.MonthOf(end) < mostMonths {
		return division{"month", "Month", l.MonthOf, func(part int) string { return l.Month(part).Format("Jan 2006") }}
	}
	first := l.Month(0).Year()
	yearOf := func(p model.Payment) int { return c.calendar.Day(p).Year() - first }
	years := int(roundStride(float64(yearOf(end)) / mostMonths))
	d := division{by: "year", head: "Year", partOf: func(p model.Payment) int { return yearOf(p) / years }}
	d.label = func(part int) string { return fmt.Sprint(first + part*years) }
	if years > 1 {
		d.by, d.head = count(float64(years), "year"), "From"
	}
	return d
}
