package format

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/tasklist"
	"github.com/pcamp-solver/pcamp/engine/format/internal/terms"
	"github.com/pcamp-solver/pcamp/engine/format/internal/text"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// ReadOptions supply what a file leaves open, or overrule it. The zero value
// reads a file as it is. Errors name each option by its flag in the command.
type ReadOptions struct {
	// CashSeed draws the cash of a benchmark file. The command's default is 1.
	CashSeed uint64
	// Encoding names that of a text file without a byte-order mark, such as
	// "windows-1251". If it is empty, the encoding is detected.
	Encoding string
	// Decimal is "point" or "comma", for a sheet whose numbers leave it in doubt.
	Decimal string
	// DateOrder is "dmy" or "mdy", for dates such as 01/02/2027.
	DateOrder string

	// Start is the project's first day, such as "2027-03-01".
	Start string
	// Deadline is a number of periods, working time such as "60d", or a date.
	Deadline string
	// StatusDate is the day from which work that has not begun is planned.
	StatusDate string
	// Workdays are the days of the week that are worked, such as "Mon-Sat".
	Workdays string
	// Holidays are dates, or ranges such as "2027-12-24..2027-12-31".
	Holidays []string

	// Capacities gives resources their capacity by name, with 1 for one person or machine.
	Capacities map[string]float64
	// CashFields name the columns of a task list, or the fields of a Microsoft
	// Project file, whose sum is a task's cash. Costs count as paid out.
	CashFields []string
	// CashFile is the path of a sheet of tasks and amounts, which replace the payments of those tasks.
	CashFile string

	// Columns gives the heading of a task list's column by what it holds, such as "duration": "Plan days".
	Columns map[string]string
	// SkipMissingLinks goes on, with a warning, without the links to tasks that the file lacks.
	SkipMissingLinks bool
	// Project picks one of a file's projects by its id.
	Project string

	// CostsAt is "start", "spread" or "finish": when in its task a cost is paid. Cash stays at the finish.
	CostsAt string
	// Markup, such as "10%", prices the work from its costs, in place of any payments that the file has.
	Markup string
	// Billing is "monthly", "weekly", "none", or working days such as "20d".
	Billing string
	// PayAfter is the time from a bill to its payment, such as "30d": in calendar days, where there are dates.
	PayAfter string
	// Retention, such as "5%", is held from each bill until all work is done.
	Retention string
	// Advance, such as "10%" or an amount, is paid at the start and recovered from the bills.
	Advance string
	// OpeningCash and CreditLimit are amounts, such as "25000". The limit may be "none".
	OpeningCash, CreditLimit string

	// fileTerms are those that a reader found in the file, for build.
	fileTerms terms.Terms
}

var decimalMarks = map[string]rune{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}

func (o ReadOptions) validate() error {
	if _, known := decimalMarks[o.Decimal]; !known {
		return parsed.Errorf(0, "--decimal is point or comma, not %s", typed.Quote(o.Decimal))
	}
	if o.DateOrder != "" && o.DateOrder != "dmy" && o.DateOrder != "mdy" {
		return parsed.Errorf(0, "--date-order is dmy or mdy, not %s", typed.Quote(o.DateOrder))
	}
	return nil
}

func (o ReadOptions) notation() tasklist.Notation {
	return tasklist.Notation{Decimal: decimalMarks[o.Decimal], DateOrder: o.DateOrder}
}

// build makes the project of a planner's file, with the options above the file's own settings.
func (o ReadOptions) build(p *plan.Draft, s *plan.Settings) (*parsed.Project, error) {
	if err := cmp.Or(o.overrule(s), p.SetCapacities(o.Capacities), o.readCash(p.Tasks, &p.Notes)); err != nil {
		return nil, err
	}
	contract, err := o.terms()
	if err != nil {
		return nil, err
	}
	p.BillsByDate, p.Retains = contract.GoByDate(), contract.Retain()
	file, err := s.Build(p)
	if err != nil {
		return nil, err
	}
	return file, contract.Apply(file)
}

// terms returns the contract's terms, with the options above the file's own.
func (o ReadOptions) terms() (terms.Terms, error) {
	var given terms.Terms
	set := func(flag string, which terms.Term, value string) error {
		if err := given.Set(which, value, typed.Exact()); err != nil {
			return parsed.Errorf(0, "%s: %v", flag, err)
		}
		return nil
	}
	err := cmp.Or(
		set("--costs-at", terms.CostsAt, o.CostsAt), set("--markup", terms.Markup, o.Markup), set("--billing", terms.Billing, o.Billing),
		set("--pay-after", terms.PayAfter, o.PayAfter), set("--retention", terms.Retention, o.Retention), set("--advance", terms.Advance, o.Advance),
		set("--opening-cash", terms.OpeningCash, o.OpeningCash), set("--credit-limit", terms.CreditLimit, o.CreditLimit),
	)
	return given.Over(o.fileTerms), err
}

// finish applies the options to a project of any format, before it is validated.
func (o ReadOptions) finish(file *parsed.Project) error {
	p := file.Project
	if file.Outline == nil {
		contract, err := o.terms()
		if err := cmp.Or(o.amend(file), err); err != nil {
			return err
		}
		if err := contract.Apply(file); err != nil {
			return err
		}
	}
	if periods, err := strconv.ParseInt(o.Deadline, 10, 64); err == nil {
		if p.Deadline = new(model.Time(periods)); p.Calendar.PeriodsPerDay() != 1 {
			file.Warnings = append(file.Warnings, fmt.Sprintf("--deadline %d counts periods of %g minutes: for working days, write %dd",
				periods, p.Calendar.WorkingTime().Period.Minutes(), periods))
		}
	}
	return nil
}

// finished applies the options to another reading of a planner's file, if there is one.
// The function that it returns gives nil if the file cannot be read in that way.
func (o ReadOptions) finished(build func() (*model.Project, error), file *parsed.Project) func() *model.Project {
	if build == nil {
		return nil
	}
	return func() *model.Project {
		p, err := build()
		if err != nil || o.finish(&parsed.Project{Project: p, Outline: file.Outline}) != nil {
			return nil
		}
		return p
	}
}

// amend does for a project in periods what build does for a planner's file.
func (o ReadOptions) amend(file *parsed.Project) error {
	p := file.Project
	if len(o.CashFields) > 0 {
		return parsed.Errorf(0, "--cash-field is for task lists and Microsoft Project files")
	}
	var s plan.Settings
	if err := cmp.Or(o.overrule(&s), s.Amend(p), plan.SetCapacities(p, o.Capacities)); err != nil || o.CashFile == "" {
		return err
	}
	tasks := make([]plan.Task, len(p.Activities))
	for j, a := range p.Activities {
		if tasks[j] = (plan.Task{ID: a.ID, Name: a.Name}); !file.Benchmark {
			tasks[j].Income = a.Cash
		}
	}
	var notes plan.Notes
	err := o.readCash(tasks, &notes)
	for j := range tasks {
		a := &p.Activities[j]
		if a.Cash = tasks[j].Income; tasks[j].OwnIncome {
			a.Flows = slices.DeleteFunc(a.Flows, func(f model.Flow) bool { return f.Amount > 0 })
		}
	}
	file.Benchmark, file.Warnings = false, append(file.Warnings, notes.Warnings()...)
	return err
}

func (o ReadOptions) overrule(s *plan.Settings) error {
	dates := &typed.Dates{Order: o.DateOrder}
	set := func(flag string, which plan.Setting, value string) error {
		if value == "" {
			return nil
		}
		if err := s.Set(which, value, dates, typed.Exact()); err != nil {
			return parsed.Errorf(0, "%s: %v", flag, err)
		}
		return nil
	}
	err := cmp.Or(set("--start", plan.Start, o.Start), set("--status-date", plan.StatusDate, o.StatusDate), set("--workdays", plan.Workdays, o.Workdays))
	for _, holidays := range o.Holidays {
		err = cmp.Or(err, set("--holidays", plan.Holidays, holidays))
	}
	if _, notPeriods := strconv.ParseInt(o.Deadline, 10, 64); notPeriods == nil {
		return cmp.Or(err, set("--deadline", plan.Deadline, "0d")) // finish sets it, once the period is known
	}
	return cmp.Or(err, set("--deadline", plan.Deadline, o.Deadline))
}

func (o ReadOptions) readCash(tasks []plan.Task, notes *plan.Notes) error {
	if o.CashFile == "" {
		return nil
	}
	in, err := withFile(o.CashFile, func(r io.Reader) (*input, error) {
		data, err := text.ReadAll(r)
		return &input{data: data, options: o}, err
	})
	if err != nil {
		return inFile(o.CashFile, err)
	}
	sheets, err := in.sheets()
	if err == nil {
		err = tasklist.ReadCash(sheets, o.notation(), tasks)
	}
	if err != nil {
		return inFile(o.CashFile, err)
	}
	for _, warning := range in.warnings {
		notes.Add(o.CashFile+": "+warning, "")
	}
	return nil
}
