package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// Table is a sheet to be written. A value is nil, a string, an int, a
// float64, a [model.Money], a [time.Time] or a [Day].
type Table struct {
	Name   string
	Rows   [][]any
	Header int       // the index of the row that is bold. The first row also stays in view.
	Widths []float64 // of the first columns, in characters
}

// Day is a moment whose time of day a workbook keeps, but does not show.
type Day time.Time

// WriteText writes a table as delimited text. Text beyond ASCII gets a
// byte-order mark, without which Excel misreads it.
func WriteText(w io.Writer, t Table, separator rune) error {
	var text bytes.Buffer
	writer := csv.NewWriter(&text)
	writer.Comma = separator
	var record []string
	for _, row := range t.Rows {
		record = record[:0]
		for _, value := range row {
			record = append(record, spell(value))
		}
		if err := writer.Write(record); err != nil {
			return err
		}
	}
	writer.Flush()
	var mark string
	if utf8.RuneCount(text.Bytes()) < text.Len() {
		mark = "\ufeff"
	}
	_, err := io.Copy(w, io.MultiReader(strings.NewReader(mark), &text))
	return err
}

func spell(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return csvtext.Escape(v)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case Day:
		return spell(time.Time(v))
	case time.Time:
		return strings.TrimSuffix(v.Format(time.DateTime), ":00")
	}
	return fmt.Sprint(value)
}

// WriteWorkbook writes the tables as the sheets of an xlsx file. Text is never a formula.
func WriteWorkbook(w io.Writer, tables ...Table) (err error) {
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }()
	styles, err := newCellStyles(f)
	if err != nil {
		return err
	}
	if err := f.SetSheetName(f.GetSheetName(0), tables[0].Name); err != nil {
		return err
	}
	for _, t := range tables {
		if err := styles.writeSheet(f, t); err != nil {
			return err
		}
	}
	return f.Write(w)
}

type cellStyles struct{ header, text, money, moment, day int }

func newCellStyles(f *excelize.File) (s cellStyles, err error) {
	const textFormat, moneyFormat = 49, 4
	left := &excelize.Alignment{Horizontal: "left"}
	add := func(style excelize.Style) int {
		id, failure := f.NewStyle(&style)
		err = errors.Join(err, failure)
		return id
	}
	s = cellStyles{
		header: add(excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}, Border: []excelize.Border{{Type: "bottom", Style: 1, Color: "000000"}}}),
		text:   add(excelize.Style{NumFmt: textFormat}),
		money:  add(excelize.Style{NumFmt: moneyFormat}),
		moment: add(excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm"), Alignment: left}),
		day:    add(excelize.Style{CustomNumFmt: new("yyyy-mm-dd"), Alignment: left}),
	}
	return s, err
}

func (s cellStyles) writeSheet(f *excelize.File, t Table) error {
	if _, err := f.NewSheet(t.Name); err != nil {
		return err
	}
	stream, err := f.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	for i, width := range t.Widths {
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, width))
	}
	if t.Header == 0 { // more rows would fill the screen
		err = errors.Join(err, stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	}
	for i := 0; i < len(t.Rows) && err == nil; i++ {
		cells := make([]any, len(t.Rows[i]))
		for c, value := range t.Rows[i] {
			cells[c] = s.cell(value, i == t.Header)
		}
		err = stream.SetRow("A"+strconv.Itoa(i+1), cells)
	}
	return errors.Join(err, stream.Flush())
}

func (s cellStyles) cell(value any, inHeader bool) any {
	switch v := value.(type) {
	case string:
		cell := excelize.Cell{StyleID: s.text, Value: csvtext.Printable(v)}
		if inHeader {
			cell.StyleID = s.header
		}
		return cell
	case model.Money:
		return excelize.Cell{StyleID: s.money, Value: float64(v) / 100}
	case time.Time:
		return excelize.Cell{StyleID: s.moment, Value: v}
	case Day:
		return excelize.Cell{StyleID: s.day, Value: time.Time(v)}
	}
	return value
}
