// Package xer reads Primavera's XER export, and writes a plan as one.
//
// The file is tab-separated text. After a header, %T names a table, %F its fields,
// each %R is a row, and %E ends the file. The meanings of the fields are those of
// Oracle's XER data map, and those of their codes are as MPXJ, by Jon Iles, reads them.
package xer

import (
	"bytes"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

const mark = "ERMHDR"

// exporterAt is the header's field for the full name of whoever exported the file.
// A written plan has its version there.
const exporterAt = 4

// The limits of a file, for the tables that are used.
const maxRows, maxFields = 4_000_000, 1000

// usedTables are in the order in which Primavera writes them.
var usedTables = []string{
	"CURRTYPE", "PROJECT", "CALENDAR", "SCHEDOPTIONS", "PROJWBS", "RSRC", "RSRCRATE", "TASK", "PROJCOST", "TASKPRED", "TASKRSRC",
}

// Recognise reports whether the text begins like an XER file.
func Recognise(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte(mark)) }

// file holds the used tables as parts of its text.
type file struct {
	text   string
	header []string
	tables map[string]*table
	end    int // the offset of %E
}

type table struct {
	name       string
	start, end int // offsets
	fields     []string
	columns    map[string]int
	rows       []row
	// For writing.
	changed bool
	lastID  int
}

type row struct {
	table *table
	cells string // with tabs between
	line  int
}

// parse splits a text in any encoding that keeps ASCII as it is.
func parse(text string) (*file, error) {
	s := &splitter{file: &file{text: text, tables: map[string]*table{}, end: -1}}
	for line := range strings.Lines(text) {
		s.line++
		if err := s.take(strings.TrimRight(line, "\r\n")); err != nil {
			return nil, err
		}
		s.offset += len(line)
	}
	if s.end < 0 {
		return nil, parsed.Errorf(s.line, "the file is cut short: its last line should be %%E")
	}
	for _, name := range usedTables {
		for _, r := range s.rows(name) {
			if cells := strings.Count(strings.TrimRight(r.cells, "\t "), "\t") + 1; cells > len(r.table.fields) {
				return nil, parsed.Errorf(r.line, "the row has %d cells, but the table %s has %d fields", cells, name, len(r.table.fields))
			}
		}
	}
	return s.file, nil
}

type splitter struct {
	*file
	current             *table // nil in a table that is not used
	line, offset, count int
	// The last row's offset, and its tabs so far.
	rowStart, tabs int
}

func (s *splitter) take(line string) error {
	kind, rest, _ := strings.Cut(line, "\t")
	switch kind, t := strings.Trim(kind, " \ufeff\x00\x1a"), s.current; {
	case kind == "" && strings.TrimSpace(rest) == "":
	case s.end >= 0:
		return parsed.Errorf(s.line, "there is more after %%E, which ends the file")
	case s.header == nil && kind != mark:
		return parsed.Errorf(s.line, "this is not a Primavera XER file: it should begin with %s", mark)
	case s.header == nil:
		s.header = strings.SplitN(rest, "\t", maxFields)
	case kind == "%T":
		return s.begin(strings.ToUpper(strings.TrimSpace(rest)))
	case kind == "%E":
		s.end = s.offset
		return s.begin("")
	case t == nil:
	case kind == "%F" && t.fields == nil:
		return s.name(strings.SplitN(strings.TrimRight(rest, "\t "), "\t", maxFields+1))
	case kind == "%R" && t.fields != nil:
		if s.count++; s.count > maxRows {
			return parsed.Errorf(s.line, "the rows are past the limit of %d: export fewer projects", maxRows)
		}
		t.rows, s.rowStart = append(t.rows, row{t, rest, s.line}), s.offset+len(line)-len(rest)
		s.tabs = strings.Count(rest, "\t")
	case len(t.rows) > 0 && !strings.HasPrefix(kind, "%") && (s.tabs+1 < len(t.fields) || t.name == "CALENDAR"):
		t.rows[len(t.rows)-1].cells = s.text[s.rowStart : s.offset+len(line)] // a cell with a line end in it
		s.tabs += strings.Count(line, "\t")
	default:
		return parsed.Errorf(s.line, "%s is out of place: the table %s should have one line of %%F, and then lines of %%R", typed.Quote(kind), t.name)
	}
	return nil
}

func (s *splitter) begin(name string) error {
	if s.current != nil {
		s.current.end, s.current = s.offset, nil
	}
	if s.tables[name] != nil {
		return parsed.Errorf(s.line, "the table %s is repeated", name)
	}
	if slices.Contains(usedTables, name) {
		s.current = &table{name: name, start: s.offset, columns: map[string]int{}}
		s.tables[name] = s.current
	}
	return nil
}

func (s *splitter) name(fields []string) error {
	if len(fields) > maxFields {
		return parsed.Errorf(s.line, "the fields are past the limit of %d", maxFields)
	}
	for i, field := range fields {
		s.current.columns[strings.ToLower(strings.TrimSpace(field))] = i
	}
	s.current.fields = fields
	return nil
}

func (f *file) rows(table string) []row {
	if t := f.tables[table]; t != nil {
		return t.rows
	}
	return nil
}

// require fails if a table has rows, but lacks one of the fields.
func (f *file) require(table string, fields ...string) error {
	for _, field := range fields {
		if rows := f.rows(table); len(rows) > 0 && !rows[0].has(field) {
			return parsed.Errorf(rows[0].line-1, "the table %s has no field %s", table, field)
		}
	}
	return nil
}

// byID indexes a table by one of its fields.
func (f *file) byID(table, field string) map[string]*row {
	rows, index := f.rows(table), map[string]*row{}
	for i := range rows {
		index[rows[i].get(field)] = &rows[i]
	}
	return index
}

func (r row) has(field string) bool {
	if r.table == nil {
		return false
	}
	_, found := r.table.columns[field]
	return found
}

// get returns a cell, which is empty if the table lacks the field. So are all of the zero row's.
func (r row) get(field string) string {
	if !r.has(field) {
		return ""
	}
	rest := r.cells
	for range r.table.columns[field] {
		_, rest, _ = strings.Cut(rest, "\t")
	}
	cell, _, _ := strings.Cut(rest, "\t")
	// Primavera doubles quotes. A spreadsheet also puts single ones around the cell.
	if opening := len(cell) - len(strings.TrimLeft(cell, `"`)); opening%2 == 1 && len(cell) > 1 && cell[len(cell)-1] == '"' {
		cell = cell[1 : len(cell)-1]
	}
	return strings.Clone(strings.TrimSpace(strings.ReplaceAll(cell, `""`, `"`))) // a part of the text would keep all of it in memory
}

// code returns a cell that holds one of Primavera's constants, in upper case.
func (r row) code(field string) string { return strings.ToUpper(r.get(field)) }
