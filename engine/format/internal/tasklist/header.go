package tasklist

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

// Choice is the user's own word on which column holds a role.
type Choice struct {
	heading
	text string // of the header's cell. If it is empty, no column has the role.
}

// Choose reads --column. A role goes by its name, or by any heading for it, such as "weeks".
func Choose(columns map[string]string) (all []Choice, err error) {
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		h, known := parseHeading(name)
		if r := slices.Index(roleNames[:], name); r >= 0 {
			h, known = heading{role: role(r)}, true
		}
		if !known || h.role >= capacityRole {
			return nil, parsed.Errorf(0, "--column: %s is not one of %s", typed.Quote(name), strings.Join(roleNames[:capacityRole], ", "))
		}
		c := Choice{h, strings.TrimSpace(columns[name])}
		// A lone letter is a unit only in brackets.
		if p := takeApart(c.text); !h.hasUnit && (len(p.unitName) > 1 || p.unitName != "" && strings.Contains(c.text, "("+p.unitName+")")) {
			c.unit, c.hasUnit = p.unit, true
		}
		c.distance = chosen
		all = append(all, c)
	}
	return all, nil
}

// header says where a sheet keeps what.
type header struct {
	sheet.Row
	index    int        // among the sheet's rows
	column   [roles]int // or absent
	headings [roles]heading
	// others are the columns that lost to another of their role, and continued those that go on with its list.
	others, continued [roles][]int
	twice             string // a heading that stands twice
	nameIsGuess       bool
	idIsLabel         bool // the ids are in a column such as Activity, which may hold names
}

func readHeader(row sheet.Row, choices []Choice) *header {
	h := &header{Row: row}
	for r := range h.column {
		h.column[r] = absent
	}
	var decided [roles]bool
	taken := map[int]bool{}
	for _, c := range choices {
		if column := h.columnNamed(c.text); column != absent || c.text == "" {
			h.column[c.role], h.headings[c.role], decided[c.role], taken[column] = column, c.heading, true, true
		}
	}
	if isPlainlyData(row) {
		return h
	}
	label := absent
	for i := 0; i < len(row.Cells); i++ {
		cell := row.Cells[i]
		found, known := threeEstimates(row.Cells[i:])
		if known {
			cell, i = row.Cells[i+1], i+2
		} else {
			found, known = parseHeading(cell.Text)
		}
		if known && !taken[cell.Column] && !decided[found.role] {
			if h.offer(cell, found); isWord(cell.Text, "task") {
				label = cell.Column
			}
		}
	}
	if !h.has(idRole) && !decided[idRole] && label != absent && label < h.column[nameRole] {
		h.column[idRole], h.idIsLabel = label, true
	}
	return h
}

// isPlainlyData spares most rows near the top the search for headings: two of their first three cells begin with a digit.
func isPlainlyData(row sheet.Row) bool {
	numbers := 0
	for _, cell := range row.Cells[:min(len(row.Cells), 3)] {
		if hasDigit(cell.Text[:1]) {
			numbers++
		}
	}
	return numbers > 1
}

func (h *header) offer(cell sheet.Cell, found heading) {
	r := found.role
	switch best := h.headings[r]; {
	case !h.has(r):
		h.column[r], h.headings[r] = cell.Column, found
	case slices.Contains(listRoles, r) && unnumbered(cell.Text) == unnumbered(h.title(r)):
		h.continued[r] = append(h.continued[r], cell.Column)
	case found.distance < best.distance:
		h.others[r], h.continued[r] = append(h.others[r], h.column[r]), nil
		h.column[r], h.headings[r] = cell.Column, found
	case r < workRole && typed.Fold(cell.Text) == typed.Fold(h.title(r)):
		h.twice = cell.Text
	default:
		h.others[r] = append(h.others[r], cell.Column)
	}
}

func unnumbered(heading string) string { return strings.TrimRight(typed.Key(heading), "0123456789") }

func (h *header) has(r role) bool { return h.column[r] != absent }

// title returns the text of a role's heading.
func (h *header) title(r role) string { return h.At(h.column[r]).Text }

// lists reports whether a column holds a role's list, or goes on with it.
func (h *header) lists(r role, column int) bool {
	_, goesOn := slices.BinarySearch(h.continued[r], column)
	return h.has(r) && (goesOn || column == h.column[r])
}

// columns returns all that hold a role's list.
func (h *header) columns(r role) []int {
	if !h.has(r) {
		return nil
	}
	return append([]int{h.column[r]}, h.continued[r]...)
}

func (h *header) columnNamed(name string) int {
	name = plan.ResourceKey(typed.Unaccented(name))
	if i := slices.IndexFunc(h.Cells, func(c sheet.Cell) bool { return plan.ResourceKey(typed.Unaccented(c.Text)) == name }); i >= 0 && name != "" {
		return h.Cells[i].Column
	}
	return absent
}

func (h *header) namesTasks() bool { return h.has(idRole) || h.has(nameRole) || h.has(numberRole) }

// givesLengths reports whether the header has a plain way to say how long a task is.
func (h *header) givesLengths() bool {
	return h.has(durationRole) || h.has(startRole) && h.has(finishRole)
}

func (h *header) suggestsLengths() bool {
	return h.givesLengths() || h.has(workRole) || h.has(remainingRole) || h.has(dueRole) && h.has(startRole) || h.isTracker()
}

func (h *header) listsTasks() bool { return h.namesTasks() && h.suggestsLengths() }

// isTracker knows the exports of Jira and Asana, where a task need not have a length.
func (h *header) isTracker() bool {
	return h.isJira() || h.has(dueRole) && (h.columnNamed("Section/Column") != absent || h.columnNamed("Blocked By (Dependencies)") != absent)
}

func (h *header) isJira() bool {
	return h.headings[idRole].word.Text == "Issue key" || h.headings[idRole].word.Text == "Issue id"
}

// isForeign reports whether the main headings are in another language than English.
func (h *header) isForeign() bool {
	return slices.ContainsFunc([]role{nameRole, durationRole, predecessorsRole, startRole, finishRole}, func(r role) bool {
		return h.headings[r].word.Language > 0
	})
}

// cell returns what a row has for a role: nothing, if it holds only a mark such as n/a.
func (h *header) cell(row sheet.Row, r role) sheet.Cell {
	if !h.has(r) {
		return sheet.Cell{Column: absent}
	}
	cell := row.At(h.column[r])
	if r != idRole && r != nameRole && typed.IsNone(cell.Text) {
		cell.Text = ""
	}
	return cell
}

// errorAt places an error at a cell.
func (h *header) errorAt(row sheet.Row, column int, err error) error {
	err = cmp.Or(row.At(column).Fault(), err)
	return parsed.Errorf(row.Line, "column %s: %v", typed.Quote(h.At(column).Text), err)
}

// findHeader returns the row near the top that fits and names the most columns, or nil.
func findHeader(s *sheet.Sheet, choices []Choice, fits func(*header) bool) (best *header) {
	for i, row := range s.Rows[:min(len(s.Rows), sheet.HeadRows)] {
		if h := readHeader(row, choices); fits(h) && (best == nil || h.score() > best.score()) {
			h.index, best = i, h
		}
	}
	return best
}

// findSheet returns the first sheet whose header fits, but rather one called Tasks.
func findSheet(sheets []*sheet.Sheet, choices []Choice, fits func(*header) bool) (found *sheet.Sheet, at *header) {
	for _, s := range sheets {
		if found != nil && typed.Key(s.Name) != "tasks" {
			continue
		}
		if h := findHeader(s, choices, fits); h != nil {
			found, at = s, h
		}
	}
	return found, at
}

func (h *header) score() (known int) {
	for r := range roles {
		if h.has(r) {
			known++
		}
	}
	return known
}

// ReadText reads delimited text in UTF-8 as a workbook of one sheet.
func ReadText(text []byte, choices []Choice) ([]*sheet.Sheet, error) {
	s, err := sheet.ReadText(text, func(row sheet.Row) int {
		if len(row.Cells) == 1 {
			return 0
		}
		return 2*readHeader(row, choices).score() + 1 // a list without a header still has two cells a row
	})
	return []*sheet.Sheet{s}, err
}

// Recognise reports whether text begins like a task list or a plan.
func Recognise(text []byte) bool {
	const head = 64 << 10
	sheets, _ := ReadText(text[:min(len(text), head)], nil) // the rows before a fault are enough
	return findHeader(sheets[0], nil, func(h *header) bool { return h.listsTasks() || h.namesTasks() && h.has(startRole) }) != nil
}
