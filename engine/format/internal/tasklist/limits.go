package tasklist

import (
	"errors"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

// limit reads a cell that is a date, or working time from the project's start.
func (r *reader) limit(i int, row sheet.Row, which role) (typed.Date, *typed.Amount) {
	date, notDate := r.date(row, which)
	if notDate == nil {
		return date, nil
	}
	amount, notAmount := r.amount(row, which)
	if notAmount != nil {
		r.fault(i, notDate)
		return typed.Date{}, nil
	}
	return typed.Date{}, &amount
}

// readLimits reads what holds a task back, pins it, or says when it is late.
func (r *reader) readLimits(i int, row sheet.Row, d rowDates) {
	t := &r.plan.Tasks[i]
	release, delay := r.limit(i, row, releaseRole)
	if t.NotBefore = release.Time; delay != nil {
		t.Delay = *delay
	}
	fixed, delay := r.limit(i, row, fixedRole)
	t.MustStart, t.MustStartAfter = fixed.Time, delay
	if !d.dueIsFinish && !(r.tracker && t.Done == 1) {
		var due typed.Date
		due, t.Due = r.limit(i, row, dueRole)
		t.FinishBy = due.End()
	}
	if !r.readConstraint(i, row) {
		r.readConstraintMarks(t, row, d)
	}
}

// readConstraint reads a type and a date, as Microsoft Project and Primavera list them. It reports whether the row has any.
func (r *reader) readConstraint(i int, row sheet.Row) bool {
	t, cell := &r.plan.Tasks[i], r.cell(row, constraintRole)
	if cell.Text == "" {
		return false
	}
	kind := typed.Meaning("constraint", cell.Text)
	date, err := r.date(row, constraintDateRole)
	switch {
	case kind == "":
		err = r.errorAt(row, cell.Column, errors.New(typed.Quote(cell.Text)+" is not a constraint, such as Start No Earlier Than"))
	case kind == "asap" || kind == "alap":
		t.AsLateAsPossible, err = kind == "alap", nil
	case err == nil && date.IsZero():
		r.plan.Notes.Add("constraints without a date are ignored", t.Label())
		return false
	}
	if r.fault(i, err) {
		return true
	}
	switch kind {
	case "mso":
		t.MustStart = date.Time
	case "mfo":
		t.MustFinish = date.End()
	case "snet":
		t.NotBefore = plan.Latest(t.NotBefore, date.Time)
	case "fnet":
		t.FinishNotBefore = date.End()
	case "snlt":
		t.StartBy = date.End()
	case "fnlt":
		t.FinishBy = plan.Earliest(t.FinishBy, date.End())
	}
	return true
}

// readConstraintMarks takes Primavera's star, which stands for a constraint of any type, for the commonest one.
func (r *reader) readConstraintMarks(t *plan.Task, row sheet.Row, d rowDates) {
	if _, mark := cutMark(r.cell(row, startRole).Text); mark == constraintMark && !d.start.IsZero() {
		t.NotBefore = plan.Latest(t.NotBefore, d.start.Time)
		r.plan.Notes.Add("a start marked * is taken for a Not Before", t.Label())
	}
	if _, mark := cutMark(r.cell(row, finishRole).Text); mark == constraintMark && !d.finish.IsZero() && t.FinishBy.IsZero() {
		t.FinishBy = d.finish.End()
		r.plan.Notes.Add("a finish marked * is taken for a due date", t.Label())
	}
}
