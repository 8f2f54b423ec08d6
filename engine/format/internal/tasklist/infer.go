package tasklist

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

// findList returns the sheet and the header of the task list, or nil. The less a header says, the later it is considered.
func findList(sheets []*sheet.Sheet, choices []Choice) (*sheet.Sheet, *header) {
	if s, h := findSheet(sheets, choices, func(h *header) bool { return h.namesTasks() && h.givesLengths() }); s != nil {
		return s, h
	}
	if s, h := findSheet(sheets, choices, (*header).listsTasks); s != nil {
		return s, h
	}
	s, h := findSheet(sheets, choices, func(h *header) bool { return h.suggestsLengths() && h.score() > 1 })
	if s == nil || !h.guessNames(s.Rows[h.index+1:]) {
		return nil, nil
	}
	return s, h
}

// guessNames takes the column with the most different texts, if every row near the top has one there.
func (h *header) guessNames(rows []sheet.Row) bool {
	const mostColumns = 20
	most := 0
	for _, heading := range h.Cells[:min(len(h.Cells), mostColumns)] {
		texts := map[string]bool{}
		named := !slices.ContainsFunc(rows[:min(len(rows), sheet.HeadRows)], func(row sheet.Row) bool {
			text := row.At(heading.Column).Text
			texts[text] = true
			return len(row.Cells) > 2 && (!strings.ContainsFunc(text, unicode.IsLetter) || typed.IsDate(text))
		})
		if named && len(texts) > most && !slices.Contains(h.column[:], heading.Column) {
			h.column[nameRole], h.nameIsGuess, most = heading.Column, true, len(texts)
		}
	}
	return h.nameIsGuess
}

// reviewColumns holds what the headings seemed to say against the cells below them.
func (r *reader) reviewColumns() {
	for _, which := range []role{startRole, finishRole} { // dates say more than numbers of days beside them
		holdsDates := func(column int) bool {
			return slices.ContainsFunc(r.rows[:min(len(r.rows), sheet.HeadRows)], func(row sheet.Row) bool { return typed.IsDate(row.At(column).Text) })
		}
		if i := slices.IndexFunc(r.others[which], holdsDates); i >= 0 && !holdsDates(r.column[which]) {
			r.column[which] = r.others[which][i]
		}
	}
	if h := r.headings[durationRole]; r.tracker && r.has(durationRole) && h.distance != chosen && h.word.Text != "Duration" && !r.has(workRole) {
		r.column[workRole], r.headings[workRole], r.column[durationRole] = r.column[durationRole], h, absent // as Asana's "Estimated time"
	}
	r.dropMisnamedColumns()
}

// dropMisnamedColumns gives up on a column whose heading may mean something else, if none of its cells could be read.
func (r *reader) dropMisnamedColumns() {
	for which := range typeRole {
		h := r.headings[which]
		sure := h.distance == chosen || which <= successorsRole || which < completeRole && h.distance < withFillers && h.word.Language == 0
		if r.has(which) && !sure && !slices.ContainsFunc(r.rows, func(row sheet.Row) bool {
			cell := r.cell(row, which)
			return cell.Text != "" && (cell.Fault() != nil || mayHold(which, cell.Text))
		}) {
			r.column[which] = absent
		}
	}
}

// mayHold reports whether text has the look of a role's values.
func mayHold(which role, text string) bool {
	switch which {
	case activeRole:
		return isYes(text) || isWord(text, "no")
	case constraintRole:
		return typed.Meaning("constraint", text) != ""
	case linkTypeRole:
		_, known := linkType(text)
		_, first := linkType(text[:min(len(text), 2)])
		return known || first || strings.Contains(text, "(")
	case dueRole, fixedRole, constraintDateRole, workRole, remainingRole, lagRole:
		return strings.IndexAny(strings.TrimLeft(typed.Unaccented(text), "+-.,e~"), "0123456789") == 0 || typed.IsDate(text)
	case cashRole, incomeRole, costRole, startRole, finishRole, releaseRole, actualStartRole, actualFinishRole, completeRole:
		return hasDigit(typed.Unaccented(text))
	}
	return true
}

// dropMisnamedLinks does the same for a column such as Requires or Blocks, which may list materials, if it names no task and no number.
func (r *reader) dropMisnamedLinks() {
	for _, side := range []role{predecessorsRole, successorsRole, withinRole} {
		h := r.headings[side]
		if h.distance != chosen && isWord(h.word.Text, "loose") && len(r.continued[side]) == 0 && !slices.ContainsFunc(r.rows, func(row sheet.Row) bool {
			text := r.cell(row, side).Text
			links, _ := r.links.parseList(text)
			return len(links) > 0 || hasDigit(text)
		}) {
			r.column[side] = absent
		}
	}
}

// learnNotation decides what the file leaves in doubt, as far as its other values do.
func (r *reader) learnNotation() {
	columns := slices.Concat(r.incomeColumns, r.costColumns, r.columns(completeRole))
	for _, which := range spanRoles {
		columns = append(columns, r.columns(which)...)
	}
	for column := range r.demandColumns {
		columns = append(columns, column)
	}
	r.learn(columns, dateRoles...)
	for _, row := range r.sheet.Rows[:r.index] {
		for _, cell := range row.Cells[1:] {
			r.dates.Learn(cell.Text)
		}
	}
	inDoubt := func(text string, _ typed.Date, err error) bool { return err != nil && typed.IsDate(text) }
	if !r.dates.KnowsOrder() && r.has(durationRole) && r.has(finishRole) && r.anyDate(inDoubt) {
		r.orderByDurations()
	}
	if r.numbers.Foreign && !r.dates.KnowsOrder() && r.anyDate(inDoubt) {
		r.dates.Order = "dmy"
		r.plan.Notes.Add("dates are read with the day first, as the header's language writes them (--date-order mdy says otherwise)", "")
	}
	r.daysOnly = r.tracker || !r.anyDate(func(_ string, date typed.Date, _ error) bool { return !isMidnight(date) })
	r.learnUnit()
}

// anyDate reports whether a cell of any column of dates passes the test.
func (r *reader) anyDate(test func(text string, date typed.Date, err error) bool) bool {
	return slices.ContainsFunc(r.rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(dateRoles, func(which role) bool {
			date, err := r.date(row, which)
			return test(r.cell(row, which).Text, date, err)
		})
	})
}

// learnUnit lets a column that the user has named count in a language that the table of words lacks, if all its cells use one word.
func (r *reader) learnUnit() {
	if r.headings[durationRole].distance != chosen {
		return
	}
	var first, example string
	for _, row := range r.rows {
		number, word := typed.SplitAmount(r.cell(row, durationRole).Text)
		if word = typed.Key(word); word == "" || number == "" {
			continue
		}
		_, size := utf8.DecodeRuneInString(word)
		if first != "" && word[:size] != first {
			return
		}
		if _, known := typed.ParseUnit(word); !known {
			example = word
		}
		first = word[:size]
	}
	if example != "" {
		r.numbers.UsualUnit = first
		r.plan.Notes.Add("a unit that is not known is taken for "+unitNames[r.headings[durationRole].unit.Unit]+
			" (--column hours=HEADING or weeks=HEADING says otherwise)", typed.Quote(example))
	}
}
