package terms

import (
	"fmt"

	"github.com/dustin/go-humanize/english"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// describe says when the price is paid.
func (t Terms) describe(p *model.Project, held, ahead model.Money) (notes []string) {
	if t.billing != nil || t.payAfter != nil {
		notes = append(notes, t.describeBills(p))
	}
	if held > 0 {
		notes = append(notes, fmt.Sprintf(
			"A retention of %v (%s) is held from the bills, and billed when all work is done.",
			*t.retention, ledger.Spell(held)))
	}
	if ahead > 0 {
		size := ledger.Spell(ahead)
		if t.advance.share > 0 {
			size = fmt.Sprintf("%v (%s)", t.advance.share, size)
		}
		notes = append(notes, fmt.Sprintf("An advance of %s is paid at the start, and recovered from the bills in proportion.", size))
	}
	return notes
}

func (t Terms) describeBills(p *model.Project) string {
	sent, paid := "Bills go out as they are earned", "are paid at once"
	switch b := valueOf(t.billing); {
	case b.on == model.Monthly:
		sent = "Bills go out on the last day of each month"
	case b.on == model.Weekly:
		sent = "Bills go out each Sunday"
	case b.days > 0:
		sent = "Bills go out every " + days(b.days, len(p.Calendars) > 0)
	}
	if wait := valueOf(t.payAfter); wait > 0 {
		if paid = "are paid " + days(wait, p.Calendar.Dated()) + " later"; !p.Calendar.Dated() {
			paid += " (with a start date, they would be calendar days)"
		}
	}
	return sent + ", and " + paid + "."
}

func days(n int, calendar bool) string {
	unit := "working"
	if calendar {
		unit = "calendar"
	}
	return fmt.Sprintf("%d %s %s", n, unit, english.PluralWord(n, "day", ""))
}
