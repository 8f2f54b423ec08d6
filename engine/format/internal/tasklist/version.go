package tasklist

import "github.com/pcamp-solver/pcamp/engine/format/internal/parsed"

// versionHeading names the column that gives a written plan's format version. Every row has
// it, so that it survives sorting, the removal of rows, and saving a workbook as text.
const versionHeading = "pcamp_format"

// version returns the format version in the first row that has one, or 0. A row of totals below may have their sum.
func (t *table) version() (int, error) {
	column := t.columnNamed(versionHeading)
	for _, row := range t.rows {
		if text := row.At(column).Text; hasDigit(text) {
			return parsed.ReadVersion(text, row.Line)
		}
	}
	return 0, nil
}

// hasVersion1Form reports whether a plan has the columns that version 1 always wrote, and none that came later.
func (h *header) hasVersion1Form() bool {
	has := func(heading string) bool { return h.columnNamed(heading) != absent }
	return h.has(finishRole) && has("duration") && has("cash") && !has("money_in") && !has("late")
}
