package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// Tradeoff is a project with plans in order of rising makespan and falling funding.
type Tradeoff struct {
	// Subject has the project and what is said of it. Its result is not used.
	Subject
	Points []engine.TradeoffPoint
}

// TradeoffRow is a point in words.
type TradeoffRow struct {
	Number                                 int
	Finish, Later, Funding, Saved, Certain string
}

// Rows words the points, each against the first, and returns the unit of Later.
func (t Tradeoff) Rows() (rows []TradeoffRow, unit string) {
	first, write := t.Points[0].Result, ledger.Spell
	if slices.ContainsFunc(t.Points, func(p engine.TradeoffPoint) bool { return p.Result.Funding%100 != 0 }) {
		write = withCents
	}
	for i, point := range t.Points {
		v := t.view(i)
		row := TradeoffRow{Number: i + 1, Finish: v.finish().Value, Funding: write(point.Result.Funding), Certain: "best found"}
		if i > 0 {
			row.Later, row.Saved = number(v.worked(first.Makespan, point.Result.Makespan)), write(first.Funding-point.Result.Funding)
		}
		if point.Proved {
			row.Certain = "proved"
		}
		rows, unit = append(rows, row), v.workUnit()+"s"
	}
	return rows, unit
}

func (t Tradeoff) view(i int) *view {
	t.Result = t.Points[i].Result
	return newView(t.Subject)
}

type tradeoffPage struct {
	pageHead
	Figures        []Figure
	Scale          scale
	Levels         []tick
	Path           string
	Markers        []marker
	Rows           []TradeoffRow
	Unit, Currency string
}

// WriteTradeoff writes the points as a plot and a table, on a page like that of [Write].
func WriteTradeoff(w io.Writer, t Tradeoff) error {
	fastest, cheapest := t.view(0), t.view(len(t.Points)-1)
	pg := tradeoffPage{pageHead: newPageHead(fastest, "the finish against the funding needed")}
	pg.Currency = plain(t.Project.Currency, longestID)
	pg.Rows, pg.Unit = t.Rows()
	end := func(label string, v *view, row TradeoffRow) Figure {
		f := Figure{Label: label, Value: row.Finish, Note: "Funding needed: " + v.priced(v.Result.Funding) + "."}
		for _, other := range v.headline() {
			if other.Alarm {
				f.Note, f.Alarm = sentences(f.Note, other.Note), true
			}
		}
		return f
	}
	pg.Figures = []Figure{end("The fastest plan found", fastest, pg.Rows[0]), end("The cheapest plan found", cheapest, pg.Rows[len(pg.Rows)-1])}
	if len(t.Points) == 1 {
		pg.Figures = []Figure{end("The fastest plan found is also the cheapest", fastest, pg.Rows[0])}
	}

	from, to := fastest.Result.Makespan, cheapest.Result.Makespan
	margin := max(1, (to-from)/12)
	x := timeAxis{fastest.clock, max(0, from-margin), to + margin}
	y, levels := moneyAxis(0, int64(fastest.Result.Funding), 0.04)
	pg.Scale, pg.Levels = x.scale(fastest), levels
	var path strings.Builder
	for i, point := range t.Points {
		m := marker{x.closing(point.Result.Makespan), y.percent(float64(point.Result.Funding)), fmt.Sprint(i + 1)}
		if pg.Markers = append(pg.Markers, m); i == 0 {
			fmt.Fprintf(&path, "M%d %d", column(m.X), canvas-column(m.Y))
		}
		fmt.Fprintf(&path, "H%dV%d", column(m.X), canvas-column(m.Y))
	}
	pg.Path = path.String()
	return execute(w, "tradeoff", pg)
}
