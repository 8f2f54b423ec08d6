package main

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// printable spells out whatever a terminal would act on, such as escape codes,
// line ends and changes of direction. All of a user's text passes through it.
func printable(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, steersTerminal) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '\t':
			b.WriteByte(' ')
		case steersTerminal(r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// printableList keeps the line ends of a message that goes on in indented lines.
func printableList(message string) string {
	const indented = "\n  "
	lines := strings.Split(message, indented)
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.Join(lines, indented)
}

func steersTerminal(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// warn prints warnings on standard error.
func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", printable(warning))
	}
}

// isTerminal reports whether a line written to w can be drawn over.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// statusLine is a line of a terminal that is drawn over.
type statusLine struct {
	out   io.Writer
	width int // of the longest text so far
}

func (l *statusLine) draw(text string) {
	l.width = max(l.width, len(text))
	fmt.Fprintf(l.out, "\r%-*s", l.width, text)
}

func (l *statusLine) erase() {
	if l.width > 0 {
		fmt.Fprintf(l.out, "\r%*s\r", l.width, "")
	}
}
