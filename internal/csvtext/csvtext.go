// Package csvtext keeps users' text as text in a CSV file: a spreadsheet must not
// run it as a formula, nor a terminal as an escape code.
package csvtext

import (
	"strings"
	"unicode"
)

// Escape returns the cell for a piece of text. What a spreadsheet would take for
// a formula gets a leading apostrophe. Numbers should not be passed through it.
func Escape(s string) string {
	if s = Printable(s); isFormula(s) {
		return "'" + s
	}
	return s
}

// Unescape removes the apostrophe that [Escape] added.
func Unescape(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && isFormula(rest) {
		return rest
	}
	return cell
}

// isFormula looks past apostrophes, so that escaping can always be undone.
func isFormula(s string) bool {
	s = strings.TrimLeftFunc(s, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) })
	return strings.IndexAny(s, "=+-@＝＋－＠") == 0
}

// Printable replaces tabs and line ends by spaces, and other control characters by U+FFFD.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case !unicode.IsControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return unicode.ReplacementChar
	}, s)
}
