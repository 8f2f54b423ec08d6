package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/lazy"
	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// HeadRows is how far down a sheet its header is looked for.
const HeadRows = 100

// maxRecord bounds the memory that one row of text can take.
const maxRecord = 2 << 20

// ReadText reads delimited text in UTF-8, with LF line ends. Of the usual separators it takes the
// one that gives the highest score to a row near the top.
func ReadText(text []byte, headerScore func(Row) int) (*Sheet, error) {
	separator, best := ',', 0
	for _, candidate := range "\t;,|" { // in a tie, a comma may be a decimal mark
		head, _ := readRecords(text[:min(len(text), maxRecord)], candidate, HeadRows) // a wrong separator may well fail
		for _, row := range head.Rows {
			if score := headerScore(row); score > best {
				separator, best = candidate, score
			}
		}
	}
	return readRecords(text, separator, maxRows+1)
}

// readRecords returns the rows that it has read, with an error too.
func readRecords(text []byte, separator rune, mostRows int) (*Sheet, error) {
	s := &Sheet{Separator: separator}
	input := &io.LimitedReader{R: bytes.NewReader(text)}
	reader := csv.NewReader(input)
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	var count tally
	for len(s.Rows) < mostRows {
		input.N = maxRecord
		from := reader.InputOffset()
		record, err := reader.Read()
		fault, faulty := errors.AsType[*csv.ParseError](err)
		var row Row
		switch {
		case input.N == 0:
			return s, parsed.Errorf(1+bytes.Count(text[:from], []byte("\n")), "the row is past the limit of %d MiB", maxRecord>>20)
		case faulty:
			row.Line = fault.StartLine
			if record = retype(string(text[from:reader.InputOffset()]), separator); record == nil {
				return s, parsed.Errorf(row.Line, "a quotation mark is not closed where its cell ends")
			}
		case err != nil:
			return s, nil // the end of the text
		default:
			row.Line, _ = reader.FieldPos(0)
		}
		if row.Width = len(record); row.Width > maxColumns {
			return s, parsed.Errorf(row.Line, "the columns are past the limit of %d", maxColumns)
		}
		for column, field := range record {
			row.add(Cell{Text: csvtext.Unescape(field), Column: column})
		}
		if err := count.keep(s, row); err != nil {
			return s, err
		}
	}
	return s, nil
}

var spaceAfterQuote = lazy.Regexp(`" +([,;|\t]|$)`)

// retype reads a line whose quotation marks break the rules as hand-typed ones
// do: an inch mark, or spaces around a quoted cell. It returns nil if one is left open.
func retype(line string, separator rune) []string {
	if line = strings.Trim(line, "\r\n"); strings.Contains(line, "\n") {
		return nil
	}
	if separator == '\t' {
		return strings.Split(line, "\t")
	}
	reader := csv.NewReader(strings.NewReader(spaceAfterQuote().ReplaceAllString(line, `"$1`) + "\n"))
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, true
	record, err := reader.Read()
	if err != nil || strings.HasSuffix(record[len(record)-1], "\n") {
		return nil
	}
	return record
}
