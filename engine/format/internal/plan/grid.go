package plan

import (
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// Refine returns a copy of a project with a calendar, with each period cut into parts of whole seconds.
func Refine(p *model.Project, parts model.Time) *model.Project {
	fine := *p
	fine.Activities, fine.Resources = slices.Clone(p.Activities), slices.Clone(p.Resources)
	for j := range fine.Activities {
		a := &fine.Activities[j]
		if a.After, a.Within, a.Flows = slices.Clone(a.After), slices.Clone(a.Within), slices.Clone(a.Flows); a.Due != nil {
			a.Due = new(*a.Due * parts)
		}
	}
	for k := range fine.Resources {
		fine.Resources[k].Changes = slices.Clone(p.Resources[k].Changes)
	}
	if p.Deadline != nil {
		fine.Deadline = new(*p.Deadline)
	}
	eachTime(&fine, func(t *model.Time) { *t *= parts })
	w := p.Calendar.WorkingTime()
	w.Period /= time.Duration(parts)
	fine.Calendar, _ = model.NewCalendar(w) // only the period differs from a valid one
	return &fine
}

// Coarsen restates a plan's rows in the fewest parts of a period that keep them whole.
func Coarsen(file *parsed.Result) {
	file.Parts = max(file.Parts, 1)
	step := file.Parts
	for _, row := range file.Rows {
		step = whole.GCD(whole.GCD(step, row.Start), row.Finish)
	}
	for i := range file.Rows {
		file.Rows[i].Start /= step
		file.Rows[i].Finish /= step
	}
	file.Parts /= step
}

// RoundDown returns a plan in whole periods, with each start at the beginning of its period.
func RoundDown(file *parsed.Result) *parsed.Result {
	whole := *file
	whole.Parts, whole.Rows = 1, make([]parsed.Row, len(file.Rows))
	var moved []string
	for i, row := range file.Rows {
		whole.Rows[i] = parsed.Row{ID: row.ID, Start: row.Start / file.Parts}
		if row.Start%file.Parts != 0 {
			moved = append(moved, typed.Quote(row.ID))
		}
	}
	if moved != nil {
		whole.Warnings = append(whole.Warnings,
			"starts within a period are judged as they are, but count from the period's beginning in sums of money and in a search: "+List(moved))
	}
	return &whole
}
