// Package page lays out a measurement as text, Markdown, CSV, JSON or HTML.
package page

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/pcamp-solver/pcamp/bench/internal/chart"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// Page is what one command has to say. Any of its strings may hold users' text.
type Page struct {
	Title string
	// Raw opens the text format as it is, for another tool to read.
	Raw    string
	Intro  []string
	Tables []Table
	// Charts appear in HTML only.
	Charts []chart.Chart
	// Warnings say why the figures may mislead.
	Warnings []string
	// Faults are the findings that make the command fail.
	Faults []string
	// Flat is the CSV format, header first. If it is nil, the first table is.
	Flat [][]string
	// Data is the JSON format.
	Data any
}

// Table is a grid whose first Labels columns are words, and the rest figures.
type Table struct {
	Title  string
	Header []string
	Labels int
	Rows   [][]string
	Notes  []string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// DropIfEmpty removes each of the named columns of figures in which no row has any.
func (t *Table) DropIfEmpty(names ...string) {
	for _, name := range names {
		column := slices.Index(t.Header, name)
		if column < 0 || slices.ContainsFunc(t.Rows, func(row []string) bool { return row[column] != "" }) {
			continue
		}
		t.Header = slices.Delete(t.Header, column, column+1)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, column, column+1)
		}
	}
}

// Writer returns the function that writes the format named by a file extension.
func Writer(format string) (func(*Page, io.Writer) error, error) {
	switch strings.ToLower(strings.TrimPrefix(format, ".")) {
	case "txt":
		return (*Page).writeText, nil
	case "md":
		return (*Page).writeMarkdown, nil
	case "csv":
		return (*Page).writeCSV, nil
	case "json":
		return (*Page).writeJSON, nil
	case "html":
		return (*Page).writeHTML, nil
	}
	return nil, &model.InputError{Cause: fmt.Sprintf("unknown format %q: use .txt, .md, .csv, .json or .html", format)}
}

func (p *Page) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(p.Data)
}

func (p *Page) writeCSV(w io.Writer) error {
	rows := p.Flat
	if rows == nil && len(p.Tables) > 0 {
		rows = append([][]string{p.Tables[0].Header}, p.Tables[0].Rows...)
	}
	safe := make([][]string, len(rows))
	for i, row := range rows {
		safe[i] = mapCells(row, notFormula)
	}
	return csv.NewWriter(w).WriteAll(safe)
}

// notFormula keeps a spreadsheet from running a cell that is not a number.
func notFormula(cell string) string {
	cell = printable(cell)
	if _, err := strconv.ParseFloat(strings.TrimSuffix(cell, "%"), 64); err != nil {
		return csvtext.Escape(cell)
	}
	return cell
}

func mapCells(row []string, f func(string) string) []string {
	cells := make([]string, len(row))
	for i, cell := range row {
		cells[i] = f(cell)
	}
	return cells
}

// Fixed formats x with the given number of decimals.
func Fixed(x float64, decimals int) string { return strconv.FormatFloat(x, 'f', decimals, 64) }

// Figure formats x to three significant digits, or as a whole number if it has more.
func Figure(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size >= 100:
		return Count(int64(math.Round(x)))
	default:
		return Fixed(x, 2-int(math.Floor(math.Log10(size))))
	}
}

// Plain formats a figure for CSV: in full, and empty if there is none.
func Plain(x *float64) string {
	if x == nil {
		return ""
	}
	return Fixed(*x, -1)
}

// Count formats n with commas between the thousands.
func Count[T int | int64](n T) string { return humanize.Comma(int64(n)) }
