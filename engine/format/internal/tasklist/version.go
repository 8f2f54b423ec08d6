package tasklist

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
)

// versionHeading names the column that gives a written plan's format version. Every row has
// it, so that it survives sorting, the removal of rows, and saving a workbook as text.
const versionHeading = "pcamp_format"

// version returns the highest format version in the rows, or 0 if they have none.
func (t *table) version() (highest int, err error) {
	column := t.columnNamed(versionHeading)
	for _, row := range t.rows {
		if text := row.At(column).Text; hasDigit(text) {
			version, err := parsed.ReadVersion(text, row.Line)
			if err != nil {
				return 0, err
			}
			highest = max(highest, version)
		}
	}
	return highest, nil
}

// hasVersion1Form reports whether a plan has the columns that version 1 always wrote, and none that came later.
func (h *header) hasVersion1Form() bool {
	has := func(heading string) bool { return h.columnNamed(heading) != absent }
	return h.has(finishRole) && has("duration") && has("cash") && !slices.ContainsFunc([]string{"money_in", "late"}, has)
}
