package tasklist

import (
	"cmp"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/terms"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

var settingByMeaning = map[string]plan.Setting{
	"start": plan.Start, "status": plan.StatusDate, "deadline": plan.Deadline, "workdays": plan.Workdays, "holidays": plan.Holidays,
}

// readSettings reads the rows above the header that are a setting's name and its values.
func (r *reader) readSettings() {
	for _, row := range r.sheet.Rows[:r.index] {
		name, values := row.Cells[0].Text, row.Cells[1:]
		if len(values) == 0 {
			continue
		}
		if err := r.readSetting(name, values); err != nil {
			for _, cell := range values {
				err = cmp.Or(cell.Fault(), err)
			}
			r.plan.Faults.Add(parsed.Errorf(row.Line, "%s: %v", typed.Quote(name), err))
		}
	}
}

func (r *reader) readSetting(name string, values []sheet.Cell) error {
	first := values[0]
	meaning := typed.Meaning("setting", name)
	switch which := settingByMeaning[meaning]; {
	case terms.Named(name) != 0:
		return r.terms.SetRow(name, withUnit(first), r.numbersOf(first))
	case meaning == "project" && first.Fault() == nil:
		r.plan.Name = first.Text
	case meaning == "calendar":
		return r.defineCalendar(first.Text, values[1:])
	case meaning == "lags":
		r.calendars.ofLags = first.Text
	case which == plan.Holidays:
		for _, cell := range values {
			if err := r.settings.Set(which, cell.Text, r.dates, r.numbers); err != nil {
				return err
			}
		}
	case which != 0 && (which != plan.Start || !r.options.HasStart):
		r.options.HasWorkdays = r.options.HasWorkdays || which == plan.Workdays
		return r.settings.Set(which, withUnit(first), r.dates, r.numbersOf(first))
	case meaning == "" && terms.Misspelt(name) != "":
		r.plan.Notes.Add("a row above the header is ignored, unless it is called "+typed.Quote(terms.Misspelt(name)), typed.Quote(name))
	}
	return nil
}

// withUnit returns a cell's text with the unit of time that a workbook shows beside it.
func withUnit(cell sheet.Cell) string {
	if unit, ok := typed.ParseUnit(cell.Label); ok && unit.Unit != typed.Minute && !typed.IsDate(cell.Text) { // "m" may be millions
		return cell.Text + " " + cell.Label
	}
	return cell.Text
}

// isDated reports whether the project has a start, once the tasks are read.
func (r *reader) isDated() bool { return r.hasOwnStart() || !r.plan.Time.Start.IsZero() }

func (r *reader) hasOwnStart() bool { return r.options.HasStart || r.settings.HasStart() }
