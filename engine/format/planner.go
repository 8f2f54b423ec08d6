package format

import (
	"bytes"
	"io"
	"maps"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sheet"
	"github.com/pcamp-solver/pcamp/engine/format/internal/tasklist"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// sheetCodec returns the format of task lists and plans as delimited text, or
// with the separator 0 as a workbook.
func sheetCodec(extension string, separator rune, recognise func([]byte) bool) codec {
	write := func(w io.Writer, tables ...sheet.Table) error {
		if separator == 0 {
			return sheet.WriteWorkbook(w, tables...)
		}
		return sheet.WriteText(w, tables[0], separator)
	}
	return codec{
		extensions: []string{extension}, raw: separator == 0, recognise: recognise, read: readTaskList, readPlan: readPlanSheet,
		writeResult: func(w io.Writer, d *Document, r *model.Result) error {
			table, err := tasklist.PlanTable(d.Project, d.rows(), r.Schedule)
			if err != nil {
				return err
			}
			if separator != 0 {
				return write(w, table)
			}
			tables := []sheet.Table{table, tasklist.SummaryTable(d.Project, r, d.Notes, d.Warnings)}
			if months, ok := tasklist.MonthTable(d.Project, r.Schedule); ok {
				tables = append(tables, months)
			}
			return write(w, tables...)
		},
		writeTemplate: func(w io.Writer) error { return write(w, tasklist.Template()...) },
	}
}

// WriteTemplate writes a small task list to fill in, as .xlsx, .csv or .tsv by the name's extension.
func WriteTemplate(w io.Writer, name string) error {
	c, err := writerFor(name, "a template", func(c codec) bool { return c.writeTemplate != nil })
	if err != nil {
		return err
	}
	return c.writeTemplate(w)
}

// rows returns the project's outline, which is flat unless its file had summary tasks.
func (d *Document) rows() []parsed.OutlineRow {
	found := 0
	for _, row := range d.outline {
		if j := row.Activity; j >= len(d.Project.Activities) || j >= 0 && d.Project.Activities[j].ID != row.ID {
			return plan.FlatOutline(d.Project) // the caller has changed the project
		} else if j >= 0 {
			found++
		}
	}
	if found < len(d.Project.Activities) {
		return plan.FlatOutline(d.Project)
	}
	return d.outline
}

// isOfficeFile recognises a workbook, and the older container of .xls and .mpp files.
func isOfficeFile(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte(oldOfficeMark))
}

const oldOfficeMark = "\xd0\xcf\x11\xe0"

// sheets goes by content, since exports that are named .xlsx are often text.
func (in *input) sheets(choices ...tasklist.Choice) ([]*sheet.Sheet, error) {
	switch {
	case bytes.HasPrefix(in.data, []byte(oldOfficeMark)):
		return nil, parsed.Errorf(0, "this is an .mpp file, an .xls file or a workbook with a password: "+
			"save it from Microsoft Project as XML, or from Excel as .xlsx or .csv without a password")
	case isOfficeFile(in.data):
		return sheet.ReadWorkbook(in.data)
	case !in.decoded:
		if err := in.decode(); err != nil {
			return nil, err
		}
	}
	return tasklist.ReadText(in.data, choices)
}

func readTaskList(in *input) (*parsed.Project, error) {
	o := in.options
	choices, err := tasklist.Choose(o.Columns)
	if err != nil {
		return nil, err
	}
	sheets, err := in.sheets(choices...)
	if err != nil {
		return nil, err
	}
	how := tasklist.Options{
		Notation: o.notation(), Choices: choices, Resources: slices.Collect(maps.Keys(o.Capacities)), CashColumns: o.CashFields,
		HasStart: o.Start != "", HasWorkdays: o.Workdays != "", SkipMissingLinks: o.SkipMissingLinks,
	}
	file, goesByDates, err := o.buildList(sheets, how)
	if err != nil {
		return nil, err
	}
	again := func(version1 bool) (*model.Project, error) {
		sheets, err := in.sheets(choices...) // rather than keep them
		if err != nil {
			return nil, err
		}
		how := how
		how.Anew, how.Version1 = true, version1
		other, _, err := o.buildList(sheets, how)
		if err != nil {
			return nil, err
		} else if version1 {
			return other.Version1()
		}
		return other.Project, nil
	}
	if file.Version1 = func() (*model.Project, error) { return again(true) }; goesByDates {
		file.Anew = func() (*model.Project, error) { return again(false) }
	}
	return file, nil
}

func (o ReadOptions) buildList(sheets []*sheet.Sheet, how tasklist.Options) (file *parsed.Project, goesByDates bool, err error) {
	list, err := tasklist.Read(sheets, how)
	if err != nil {
		return nil, false, err
	}
	o.fileTerms = list.Terms
	file, err = o.build(list.Draft, list.Settings)
	return file, list.GoesByDates, err
}

func readPlanSheet(in *input, p *model.Project) (*parsed.Result, error) {
	sheets, err := in.sheets()
	if err != nil {
		return nil, err
	}
	return tasklist.ReadPlan(sheets, in.options.notation(), p)
}
