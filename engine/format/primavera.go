package format

import (
	"bytes"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/xer"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func isXER(data []byte) bool { return xer.Recognise(head(data)) }

// decodeXER returns the text, and the bytes as stored if tabs and line ends can be found in those.
func (in *input) decodeXER() (text, stored string, err error) {
	if xer.Recognise(bytes.TrimPrefix(in.data, []byte("\ufeff"))) {
		if bytes.Count(in.data, []byte("\r")) <= 2*bytes.Count(in.data, []byte("\n")) {
			stored = string(in.data)
		}
		in.data = slices.DeleteFunc(in.data, func(b byte) bool { return b == 0 }) // Primavera leaves some in notes
	}
	err = in.decode()
	text, in.data = string(in.data), nil
	if stored == "" || stored == text {
		stored = text
	}
	if len(text) > 32<<20 {
		runtime.GC() // decoding held four copies, and the heap would grow to twice that
	}
	return text, stored, err
}

func readXER(in *input) (*parsed.Project, error) {
	o := in.options
	if len(o.CashFields) > 0 {
		return nil, parsed.Errorf(0, "--cash-field is for task lists and Microsoft Project files: give payments with --cash")
	}
	text, stored, err := in.decodeXER()
	if err != nil {
		return nil, err
	}
	p, err := xer.Read(text, o.Project)
	if err != nil {
		return nil, err
	}
	given := map[string]bool{}
	for name := range o.Capacities {
		given[plan.ResourceKey(name)] = true
	}
	p.NoteUnlimited(func(id string) bool { return given[plan.ResourceKey(id)] })
	if o.Deadline == "" && !p.Deadline.IsZero() {
		o.Deadline = p.Deadline.Format("2006-01-02 15:04")
	}
	file, err := o.build(p.Draft, &plan.Settings{})
	if err != nil {
		return nil, err
	}
	// Nearly every file has a pound sign among its currencies, which is no cause for a warning.
	if !slices.ContainsFunc(file.Outline, func(r parsed.OutlineRow) bool { return beyondASCII(r.ID + r.Name) }) &&
		!slices.ContainsFunc(file.Project.Resources, func(r model.Resource) bool { return beyondASCII(r.ID) }) && !beyondASCII(p.Name+p.Currency) {
		in.warnings = nil
	}
	in.xer, p.Source.Text = p.Source, stored
	file.Version1 = nil // it did not read XER
	return file, nil
}

func beyondASCII(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}

func readPlanXER(in *input, p *model.Project) (*parsed.Result, error) {
	text, _, err := in.decodeXER()
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return beyondASCII(a.ID) }) {
		in.warnings = nil
	}
	return xer.ReadPlan(text, in.options.Project, p)
}

func writePlanXER(w io.Writer, d *Document, r *model.Result) error {
	return xer.Write(w, xer.Result{
		Project: d.Project, Schedule: r.Schedule, Outline: d.rows(), Source: d.xer, StatusDate: d.StatusDate, Today: time.Now(),
	})
}
