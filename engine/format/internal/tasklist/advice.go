package tasklist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

func noHeader(sheets []*sheet.Sheet, wanted string) error {
	if !slices.ContainsFunc(sheets, func(s *sheet.Sheet) bool { return len(s.Rows) > 0 }) {
		return parsed.Errorf(0, "the file is empty")
	}
	return parsed.Errorf(0, "no row near the top is a header with %s", wanted)
}

// explainHeader shows the row that looks most like a header, what each of its columns was taken for, and the flags that would mend it.
func explainHeader(sheets []*sheet.Sheet, choices []Choice) error {
	const wanted, template = "a Duration and an ID or a Name", "`pcamp template -o plan.xlsx` writes a list to fill in"
	s, h := likeliestHeader(sheets, choices)
	if h == nil {
		return noHeader(sheets, wanted+": "+template)
	}
	which := "This row"
	if len(sheets) > 1 {
		which += " of the sheet " + typed.Quote(s.Name)
	}
	lines := []string{fmt.Sprintf("no row near the top is a header with %s. %s looks most like one:", wanted, which)}
	const mostShown = 30
	for _, cell := range h.Cells[:min(len(h.Cells), mostShown)] {
		taken := "not known"
		if r := slices.Index(h.column[:], cell.Column); r >= 0 {
			taken = "taken for " + roleNames[r]
		}
		lines = append(lines, fmt.Sprintf("  %s: %s", typed.Quote(cell.Text), taken))
	}
	if more := len(h.Cells) - mostShown; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more", more))
	}
	lacks, flags := h.mend(s.Rows[h.index+1:])
	lines = append(lines, fmt.Sprintf("It lacks %s. Say which column holds what, as in:", strings.Join(lacks, ", and ")), "  "+strings.Join(flags, " "),
		"The same goes for predecessors, cost, resources and the rest. Or "+template+".")
	return parsed.Errorf(h.Line, "%s", strings.Join(lines, "\n  "))
}

// likeliestHeader takes the row with the most known headings, and then the first with the most cells of text.
func likeliestHeader(sheets []*sheet.Sheet, choices []Choice) (in *sheet.Sheet, best *header) {
	most := 0
	for _, s := range sheets {
		for i, row := range s.Rows[:min(len(s.Rows), sheet.HeadRows)] {
			h, texts := readHeader(row, choices), 0
			for _, cell := range row.Cells {
				if !hasDigit(cell.Text) {
					texts++
				}
			}
			if likeness := 2*h.score() + texts; texts > 1 && likeness > most {
				h.index, in, best, most = i, s, h, likeness
			}
		}
	}
	return in, best
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// mend says what the header lacks, and guesses each column by the rows below.
func (h *header) mend(rows []sheet.Row) (lacks, flags []string) {
	rows = rows[:min(len(rows), sheet.HeadRows)]
	guess := func(r role, fits func(text string, row int) bool) string {
		for _, cell := range h.Cells {
			fitting := 0
			for i, row := range rows {
				if text := row.At(cell.Column).Text; text != "" && fits(text, i) {
					fitting++
				}
			}
			if 2*fitting > len(rows) && !slices.Contains(h.column[:], cell.Column) {
				h.column[r] = cell.Column
				return "--column " + roleNames[r] + "=" + typed.Quote(cell.Text)
			}
		}
		return ""
	}
	add := func(flag string) bool {
		if flag != "" {
			flags = append(flags, flag)
		}
		return flag != ""
	}
	named := h.namesTasks()
	if !h.has(idRole) {
		add(guess(idRole, func(text string, row int) bool { return text == fmt.Sprint(row+1) }))
	}
	if !named {
		lacks = append(lacks, "a name or an id")
		_ = add(guess(nameRole, func(text string, _ int) bool { return !hasDigit(text[:1]) })) || add(`--column name="HEADING"`)
	}
	if h.suggestsLengths() {
		return lacks, flags
	}
	isDate := func(text string, _ int) bool { return typed.IsDate(text) }
	isLength := func(text string, _ int) bool { return hasDigit(text[:1]) && !typed.IsDate(text) }
	dated := func(r role) bool { return h.has(r) || add(guess(r, isDate)) }
	if !add(guess(durationRole, isLength)) && (!dated(startRole) || !dated(finishRole)) {
		add(`--column duration="HEADING"`)
	}
	return append(lacks, "a duration (or a start and a finish)"), flags
}

// checkChoices fails for a heading of --column that the header lacks.
func (h *header) checkChoices(choices []Choice) error {
	for _, c := range choices {
		if c.text != "" && h.columnNamed(c.text) == absent {
			var titles []string
			for _, cell := range h.Cells {
				titles = append(titles, typed.Quote(cell.Text))
			}
			return parsed.Errorf(h.Line, "--column %s: there is no column %s: the header has %s", roleNames[c.role], typed.Quote(c.text), plan.List(titles))
		}
	}
	return nil
}

// usedColumns returns those whose cells are read.
func (r *reader) usedColumns() map[int]bool {
	used := map[int]bool{}
	for which := range typeRole {
		if !slices.Contains(moneyRoles, which) && (which != workRole || r.usesWork) {
			for _, column := range r.columns(which) {
				used[column] = true
			}
		}
	}
	for _, column := range slices.Concat(r.incomeColumns, r.costColumns) {
		used[column] = true
	}
	for column := range r.demandColumns {
		used[column] = true
	}
	return used
}

// noteIgnoredColumns lists the columns that hold something and were not read.
func (r *reader) noteIgnoredColumns() {
	done := r.usedColumns()
	done[r.columnNamed(versionHeading)] = true
	if r.movesTasks {
		done[r.column[startRole]], done[r.column[finishRole]] = false, false
	}
	for _, row := range r.rows {
		for _, cell := range row.Cells {
			if done[cell.Column] {
				continue
			}
			done[cell.Column] = true
			what, name := "columns are ignored", typed.Quote(cmp.Or(r.At(cell.Column).Text, "(no heading)"))
			_, notNumber := typed.Exact().Share(cell.Text)
			switch {
			case cell.Column == r.column[startRole] || cell.Column == r.column[finishRole]:
				what = "the tasks' dates are planned anew (a column Not Before holds a task back), so columns are ignored"
			case r.linked == 0 && r.mayBeLinks(cell.Column):
				what = "the list has no links, but columns that name tasks are ignored (--column predecessors=HEADING reads one)"
			case notNumber == nil && !slices.Contains(r.column[:], cell.Column):
				what = "columns of numbers are ignored (one is a resource once it has a capacity row or --capacity NAME=N)"
			}
			r.plan.Notes.Add(what, name)
		}
	}
}

// mayBeLinks reports whether a column is empty for the first task, and names only other tasks in the next rows.
func (r *reader) mayBeLinks(column int) bool {
	named := 0
	for i, row := range r.rows[:min(len(r.rows), sheet.HeadRows)] {
		if text := row.At(column).Text; !typed.IsNone(text) {
			links, errs := r.links.parseList(text)
			if i == 0 || len(errs) > 0 || slices.ContainsFunc(links, func(l link) bool { return l.From == i }) {
				return false
			}
			named++
		}
	}
	return named > 0
}
