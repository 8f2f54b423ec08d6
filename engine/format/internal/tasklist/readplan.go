package tasklist

import (
	"cmp"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// ReadPlan reads a sheet of tasks and their starts, such as [PlanTable] makes.
func ReadPlan(sheets []*sheet.Sheet, n Notation, p *model.Project) (*parsed.Result, error) {
	s, h := findSheet(sheets, nil, func(h *header) bool { return h.namesTasks() && h.has(startRole) })
	if s == nil {
		return nil, noHeader(sheets, "a Start and an ID or a Name: is this a project, and not a plan?")
	}
	t := newTable(s, h, n)
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	t.learn([]int{h.column[startRole], h.column[finishRole], h.column[durationRole]}, startRole, finishRole)
	var placements []plan.Placement
	var faults plan.Faults
	for _, row := range t.rows {
		at := plan.Placement{ID: t.cell(row, idRole).Text, Name: t.cell(row, nameRole).Text, Line: row.Line}
		var startErr, finishErr error
		at.Start, startErr = t.moment(row, startRole, p.Calendar)
		at.Finish, finishErr = t.moment(row, finishRole, p.Calendar)
		if !t.isRepeated(row) && !faults.Add(cmp.Or(t.checkWidth(row), startErr, finishErr)) && at.Start != nil {
			placements = append(placements, at)
		}
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	if len(placements) == 0 {
		return nil, parsed.Errorf(h.Line, "no task below the header has a start")
	}
	file, err := plan.Place(p, placements, false)
	if err == nil {
		file.Version, file.MayBeVersion1 = version, version == 0 && h.hasVersion1Form()
	}
	return file, err
}

// moment returns nil for an empty cell. A number is a spreadsheet's date only if it falls near the project.
func (t *table) moment(row sheet.Row, r role, c *model.Calendar) (*plan.Moment, error) {
	cell := t.cell(row, r)
	if cell.Text == "" {
		return nil, nil
	}
	days, notNumber := t.numbersOf(cell).Number(cell.Text)
	if notNumber == nil && (!c.Dated() || typed.FromSerial(min(days, 1e6)).Year() < c.StartOf(0).Year()-1) {
		return &plan.Moment{Days: days}, nil
	}
	if !c.Dated() && !typed.IsDate(cell.Text) {
		return nil, t.errorAt(row, cell.Column, notNumber)
	}
	date, err := t.date(row, r)
	if err != nil {
		return nil, err
	}
	return &plan.Moment{Date: date}, nil
}
