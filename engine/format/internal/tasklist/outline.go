package tasklist

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// readOutline sets the levels, and decides which rows are planned and in what order.
func (r *reader) readOutline() {
	const ignoring = " of these tasks, whose own durations are ignored"
	switch {
	case r.has(levelRole) && r.readLevels():
		if r.headings[levelRole].word.Text == "Level" {
			r.noteSummaries("the column Level makes summaries" + ignoring)
		}
	case r.has(numberRole):
		r.nestByNumber(numberRole)
	case r.has(parentRole) && r.nestByParent():
		r.noteSummaries("the column " + typed.Quote(r.title(parentRole)) + " makes summaries" + ignoring)
	case r.nestByBands():
	case r.namesAreIndented():
		for i, row := range r.rows {
			r.plan.Tasks[i].Level = int(r.cell(row, nameRole).Indent)
		}
		r.noteSummaries("indented names make summaries" + ignoring)
	default:
		r.nestByNumber(idRole)
		r.noteSummaries("ids such as 1.1 make summaries" + ignoring)
	}
	r.dropRows()
	r.checkIDs()
}

// readLevels reports false for a column Level that holds something else, such as a building's floors.
func (r *reader) readLevels() bool {
	levels := make([]int, len(r.rows))
	for i, row := range r.rows {
		cell := r.cell(row, levelRole)
		level, err := typed.Exact().Number(cmp.Or(cell.Text, "1"))
		if levels[i] = int(min(max(level, 0), model.MaxActivities)); err == nil {
			continue
		}
		if r.headings[levelRole].word.Text == "Level" && cell.Fault() == nil {
			r.column[levelRole] = absent
			return false
		}
		r.fault(i, r.errorAt(row, cell.Column, err))
	}
	for i, level := range levels {
		r.plan.Tasks[i].Level = level
	}
	return true
}

func (r *reader) nestByNumber(numbers role) {
	var open []string // the numbers of the summaries above, each with its point
	for i, row := range r.rows {
		number := strings.TrimSuffix(r.cell(row, numbers).Text, ".")
		for number != "" && len(open) > 0 && !strings.HasPrefix(number, open[len(open)-1]) {
			open = open[:len(open)-1]
		}
		if number == "" && i > 0 {
			r.plan.Tasks[i].Level = r.plan.Tasks[i-1].Level
			continue
		}
		r.plan.Tasks[i].Level = len(open)
		open = append(open, strings.TrimSuffix(number, ".0")+".")
	}
}

// nestByParent moves each task under the one that it names. It reports false if none names any.
func (r *reader) nestByParent() bool {
	children, roots := r.findChildren()
	if len(children) == 0 {
		r.column[parentRole] = absent
		return false
	}
	order, placed := make([]int, 0, len(r.rows)), make([]bool, len(r.rows))
	place := func(root int) {
		for stack := []int{root}; len(stack) > 0; {
			i := stack[len(stack)-1]
			stack, order, placed[i] = stack[:len(stack)-1], append(order, i), true
			// A tracker's subtasks are often a checklist, and their parent is the work.
			checklist := r.tracker && r.hasLength(r.rows[i]) && !slices.ContainsFunc(children[i], func(child int) bool {
				return r.hasLength(r.rows[child]) || len(children[child]) > 0
			})
			for _, child := range slices.Backward(children[i]) {
				if r.plan.Tasks[child].Level = r.plan.Tasks[i].Level + 1; checklist {
					placed[child] = true
					r.leaveOut(child, "subtasks without a length are left out, since their parent has one")
				} else if !placed[child] {
					stack = append(stack, child)
				}
			}
		}
	}
	for _, root := range roots {
		place(root)
	}
	for i := range r.rows {
		if !placed[i] {
			r.fault(i, r.errorAt(r.rows[i], r.column[parentRole], errors.New("the parents form a circle")))
			order = append(order, i)
		}
	}
	r.keep(order)
	return true
}

func (r *reader) findChildren() (children map[int][]int, roots []int) {
	tasks, children := plan.NewIndex(len(r.rows)), map[int][]int{}
	otherID := append(r.others[idRole], absent)[0] // Jira names a parent by its Issue id
	for i, t := range r.plan.Tasks {
		tasks.Add(i, t.ID, r.rows[i].At(otherID).Text, t.Name)
	}
	var orphans []int
	for i, row := range r.rows {
		text := r.cell(row, parentRole).Text
		if parent := tasks.Find(text); text != "" && parent >= 0 && parent != i {
			children[parent] = append(children[parent], i)
			continue
		}
		if roots = append(roots, i); text != "" && text != "0" {
			orphans = append(orphans, i)
		}
	}
	for _, i := range orphans {
		if len(children) > 0 {
			r.plan.Notes.Add("tasks whose parent is missing, or is one of several of that name, stand alone", r.plan.Tasks[i].Label())
		}
	}
	return children, roots
}

// nestByBands reads a layout copied from Primavera, where ids are indented under bands that have no name.
func (r *reader) nestByBands() bool {
	indent := func(i int) int { return int(r.cell(r.rows[i], idRole).Indent) }
	var bands []int
	for i := 1; i < len(r.rows) && r.has(nameRole); i++ {
		if indent(i) > indent(i-1) {
			if bands = append(bands, i-1); r.cell(r.rows[i-1], nameRole).Text != "" {
				return false
			}
		}
	}
	if len(bands) == 0 {
		return false
	}
	for i := range r.rows {
		r.plan.Tasks[i].Level = indent(i)
	}
	seen := map[string]bool{}
	for _, i := range bands { // each floor may have a band called Walls
		t := &r.plan.Tasks[i]
		if t.Name = t.ID; seen[t.ID] {
			t.ID += " " + standInID(t.Line)
		}
		seen[t.ID] = true
	}
	return true
}

// namesAreIndented recognises the three spaces a level with which Microsoft Project copies names, and a workbook's
// indents. Two or four spaces count only where the sheet shows that they are meant: no summary has a length of its own.
func (r *reader) namesAreIndented() bool {
	if r.indented == nil {
		r.indented = new(r.indentsBy(3) || r.indentsBy(2) || r.indentsBy(4) || r.indentsBy(6))
	}
	return *r.indented
}

func (r *reader) indentsBy(step int) bool {
	deepest, before := 0, -step
	var above sheet.Row
	for _, row := range r.rows {
		if cell := r.cell(row, nameRole); cell.Text != "" {
			indent := int(cell.Indent)
			ownLength := step%3 != 0 && indent > before && r.hasLength(above) && !r.spans(above, row)
			if indent%step != 0 || indent > before+step || ownLength {
				return false
			}
			deepest, before, above = max(deepest, indent), indent, row
		}
	}
	return deepest > 0
}

// spans reports whether a row starts with the next, as a summary does with its first task.
func (r *reader) spans(above, row sheet.Row) bool {
	start := r.cell(above, startRole).Text
	return start != "" && start == r.cell(row, startRole).Text
}

func (r *reader) noteSummaries(what string) {
	for i, row := range r.rows {
		if r.plan.IsSummary(i) && r.hasLength(row) {
			r.plan.Notes.Add(what, r.plan.Tasks[i].Label())
		}
	}
}
