package network

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Scanner reads words and whole numbers. It keeps its first error, and gives
// zeros from then on, so a reader need only look at [Scanner.Err] once a job.
type Scanner struct {
	// Job is the number of the job being read, for errors, or 0.
	Job  int
	rest []byte
	line int
	err  error
}

// NewScanner returns a scanner at the beginning of a decoded text.
func NewScanner(text []byte) *Scanner { return &Scanner{rest: text, line: 1} }

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Line returns the number of the line that the scanner has come to.
func (s *Scanner) Line() int { return s.line }

// Failf records an error at the current line and job, unless there is one already.
func (s *Scanner) Failf(format string, args ...any) {
	if s.err != nil {
		return
	}
	err := &model.InputError{Line: s.line, Cause: fmt.Sprintf(format, args...)}
	if s.Job > 0 {
		err.Activity = strconv.Itoa(s.Job)
	}
	s.err, s.rest = err, nil
}

// skip passes over spaces, or over all but spaces.
func (s *Scanner) skip(spaces bool) {
	at := 0
	for at < len(s.rest) {
		r, size := rune(s.rest[at]), 1
		space := r == ' ' || r >= '\t' && r <= '\r'
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(s.rest[at:])
			space = unicode.IsSpace(r)
		}
		if space != spaces {
			break
		}
		if at += size; r == '\n' {
			s.line++
		}
	}
	s.rest = s.rest[at:]
}

// Word returns the next word, on whichever line. It is empty at the end.
func (s *Scanner) Word() []byte {
	line := s.line
	if s.skip(true); len(s.rest) == 0 {
		s.line = line
	}
	from := s.rest
	s.skip(false)
	return from[:len(from)-len(s.rest)]
}

// Int reads a whole number from 0 to the limit. What says what it stands for.
func (s *Scanner) Int(what string, limit int64) int64 {
	word := s.Word()
	if len(word) == 0 {
		s.Failf("the file is cut short: it ends where %s should be", what)
		return 0
	}
	var value int64
	for _, c := range word {
		if c < '0' || c > '9' {
			s.Failf("%s should be a whole number of 0 or more, not %q", what, parsed.Clip(word))
			return 0
		}
		if digit := int64(c - '0'); value > limit/10 || 10*value+digit > limit {
			s.Failf("%s is %s, past the limit of %d", what, parsed.Clip(word), limit)
			return 0
		}
		value = 10*value + int64(c-'0')
	}
	return value
}

// PeekLine moves to the next word, and returns the rest of its line. It is empty at the end.
func (s *Scanner) PeekLine() []byte {
	s.skip(true)
	line, _, _ := bytes.Cut(s.rest, []byte{'\n'})
	return line
}

// Skip passes over so many bytes of the line that [Scanner.PeekLine] returned.
func (s *Scanner) Skip(n int) { s.rest = s.rest[n:] }

// EndLine fails if more stands on the current line after what was read.
func (s *Scanner) EndLine(what string) {
	line, _, _ := bytes.Cut(s.rest, []byte{'\n'})
	if line = bytes.TrimSpace(line); len(line) > 0 {
		s.Failf("%q should not follow %s", parsed.Clip(line), what)
	}
}

// EndRow is [Scanner.EndLine] for a row that began on the line, and must end on it too.
func (s *Scanner) EndRow(line int, what string) {
	if s.line != line {
		s.line, s.err = line, nil // what was read beyond the row is not the cause
		s.Failf("the row should have %s", what)
	}
	s.EndLine(what)
}

// Exhausted reports whether not even a space or a line end is left.
func (s *Scanner) Exhausted() bool { return len(s.rest) == 0 }
