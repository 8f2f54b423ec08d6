package tasklist

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/terms"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Options say how to read a task list.
type Options struct {
	Notation
	Choices []Choice
	// Resources are names that have a capacity from elsewhere, so that their columns are demands.
	Resources []string
	// CashColumns, if there are any, replace the usual columns for cash.
	CashColumns []string
	// HasStart and HasWorkdays say that those settings come from elsewhere.
	HasStart, HasWorkdays bool
	// SkipMissingLinks makes a link to a missing task a warning.
	SkipMissingLinks bool
	// Anew takes no limits and no workdays from the planned dates, and Version1 reads only the columns that version 1 did.
	Anew, Version1 bool
}

// List is a task list, with what the rows above its header say. Its faults are the plan's.
type List struct {
	Draft    *plan.Draft
	Settings *plan.Settings
	Terms    terms.Terms
	// GoesByDates says that the plan would differ with [Options.Anew].
	GoesByDates bool
}

// reader turns a table into a plan. Its rows and the plan's tasks go in step.
type reader struct {
	table
	sheet       *sheet.Sheet
	otherSheets []otherSheet
	plan        *plan.Draft
	settings    *plan.Settings
	terms       terms.Terms
	options     Options
	tracker     bool // see isTracker

	capacityRows, calendarRows []sheet.Row
	resourceByName             map[string]int // or absent, for a material
	demandColumns              map[int]int    // to resources
	incomeColumns, costColumns []int
	calendars                  calendars
	links                      linkParser
	leftOut                    *plan.Index // the tasks that are not planned
	steps                      *steps      // if starts are numbers, not dates
	indented                   *bool       // once it is known
	assigned, linked           int         // counts, held to limits
	// usesWork says that an estimate gave some length, and movesTasks that some planned dates are not kept.
	usesWork, movesTasks bool
	goesByDates          bool
	inPercent            bool // progress counts to 100
	namedFlag            bool // a fault has told of --skip-missing-links
}

// Read reads the task list of a workbook. A fault in a cell does not stop it, but joins the plan's.
func Read(sheets []*sheet.Sheet, o Options) (*List, error) {
	main, h := findList(sheets, o.Choices)
	if main == nil {
		return nil, explainHeader(sheets, o.Choices)
	}
	if h.twice != "" {
		return nil, parsed.Errorf(h.Line, "the column %s stands twice: remove or rename one", typed.Quote(h.twice))
	}
	if o.Version1 {
		h.keepVersion1Columns()
	}
	r := &reader{
		table: newTable(main, h, o.Notation), sheet: main, plan: &plan.Draft{Time: plan.OfficeTime()},
		settings: &plan.Settings{}, options: o, tracker: h.isTracker(),
		resourceByName: map[string]int{}, demandColumns: map[int]int{}, leftOut: plan.NewIndex(0),
	}
	if _, err := r.version(); err != nil {
		return nil, err
	}
	if h.nameIsGuess {
		r.plan.Notes.Add("no heading says which column names the tasks (--column name=HEADING does), so one is taken for it", typed.Quote(h.title(nameRole)))
	}
	r.sortSheets(sheets)
	if err := cmp.Or(h.checkChoices(o.Choices), r.sortRows()); err != nil {
		return nil, err
	}
	r.reviewColumns()
	r.noteEstimates()
	if err := cmp.Or(r.chooseCashColumns(), r.readResourceSheets(), r.readCapacities()); err != nil {
		return nil, err
	}
	r.learnNotation()
	r.readSettings()
	r.readResourceCalendars()
	r.readNames()
	r.readOutline()
	if err := r.readLinks(); err != nil {
		return nil, err
	}
	if err := cmp.Or(r.readTasks(), r.readAssignmentSheets()); err != nil {
		return nil, err
	}
	r.checkFormulas()
	r.noteIgnoredColumns()
	return &List{r.plan, r.settings, r.terms, r.goesByDates}, nil
}

// fault keeps an error of task i, and reports whether there was one.
func (r *reader) fault(i int, err error) bool {
	if input, ok := errors.AsType[*model.InputError](err); ok {
		if t := &r.plan.Tasks[i]; t.ID != standInID(t.Line) && (sheet.Cell{Text: t.ID}).Fault() == nil {
			input.Activity = t.ID
		}
	}
	return r.plan.Faults.Add(err)
}

// checkFormulas names each cell that was read and has no value. Planned dates were named where they were read.
func (r *reader) checkFormulas() {
	used := r.usedColumns()
	for i, row := range r.rows {
		for _, cell := range row.Cells {
			if err := cell.Fault(); err != nil && used[cell.Column] && cell.Column != r.column[startRole] && cell.Column != r.column[finishRole] && !r.isRolledUp(i, cell) {
				r.fault(i, r.errorAt(row, cell.Column, err))
			}
		}
	}
	for _, place := range r.sheet.DoubtfulZeros {
		if used[place.Column] && place.Line > r.Line {
			r.plan.Notes.Add("the workbook asks to be recalculated, so check the formulas whose stored result is 0",
				fmt.Sprintf("%s (line %d)", typed.Quote(r.At(place.Column).Text), place.Line))
		}
	}
}

// isRolledUp reports whether a cell is a summary's own duration, which is not used.
func (r *reader) isRolledUp(i int, cell sheet.Cell) bool {
	return r.plan.IsSummary(i) && cell.Column == r.column[durationRole]
}
