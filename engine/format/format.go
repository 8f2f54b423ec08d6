// Package format reads and writes projects and results. A name's extension picks
// the format. When reading, the content does if the extension is not known.
//
// Every fault in a file is a [model.InputError] with the file, the line or
// activity, and the cause.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/pjson"
	"github.com/pcamp-solver/pcamp/engine/format/internal/xer"
	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Document is a project, with what there is to say about where it came from.
type Document struct {
	Project *model.Project
	// Warnings name what the file holds that was not honoured.
	Warnings []string
	// Notes name what was assumed where the file is silent.
	Notes []string
	// RecipeCash is true for a benchmark file. It has no cash of its own, and got
	// that of [generate.AssignCash].
	RecipeCash bool
	// StatusDate is the moment from which work that has not begun is planned. It is zero if there is none.
	StatusDate time.Time

	cashSeed       *uint64 // set with RecipeCash
	outline        []parsed.OutlineRow
	version1, anew func() *model.Project // as in parsed.Project; see ReadOptions.finished
	xer            *xer.Source
}

// Phases returns, for each activity, the names of the summary tasks above it, outermost first.
// Activities of one phase share a slice.
func (d *Document) Phases() [][]string {
	if d == nil || d.Project == nil {
		return nil
	}
	phases := make([][]string, len(d.Project.Activities))
	var path []string
	for _, row := range d.rows() {
		depth := min(len(path), max(row.Level-1, 0))
		if path = path[:depth:depth]; row.Activity < 0 {
			path = append(path, cmp.Or(row.Name, row.ID))
		} else if depth > 0 {
			phases[row.Activity] = path
		}
	}
	return phases
}

// ProjectOfVersion returns the project that the rules of a format version make of the document's file, in order
// to judge what was stored under them. It may be the document's own. It is nil if that version cannot read the file.
func (d *Document) ProjectOfVersion(version int) *model.Project {
	switch {
	case d == nil || d.Project == nil || version < 1 || version > parsed.Version:
		return nil
	case version > 1:
		return d.Project
	case d.version1 != nil:
		return d.version1()
	case d.xer == nil && pjson.FitsVersion1(d.Project):
		return d.Project
	}
	return nil
}

// ReadFile reads and validates the project in a file.
func ReadFile(path string, o ReadOptions) (*Document, error) {
	return withFile(path, func(r io.Reader) (*Document, error) { return Read(r, path, o) })
}

// Read reads and validates a project. The name picks the format, and is shown in errors.
func Read(r io.Reader, name string, o ReadOptions) (*Document, error) {
	d, err := read(r, name, o)
	if err != nil {
		return nil, inFile(name, err)
	}
	return d, nil
}

func read(r io.Reader, name string, o ReadOptions) (*Document, error) {
	in, c, err := load(r, name, o, codec.readsProjects)
	if err != nil {
		return nil, err
	}
	file, err := c.read(in)
	if err != nil {
		return nil, err
	}
	if o.Project != "" && in.xer == nil {
		return nil, parsed.Errorf(0, "--project is for Primavera XER files, which can hold several")
	}
	if file.Benchmark {
		if extension := filepath.Ext(name); extension != "" {
			file.Project.Name = strings.TrimSuffix(filepath.Base(name), extension)
		}
		generate.AssignCash(file.Project, o.CashSeed)
	}
	if err := o.finish(file); err != nil {
		return nil, err
	}
	if err := validate(file); err != nil {
		return nil, err
	}
	d := &Document{
		Project: file.Project, Warnings: append(in.warnings, file.Warnings...), Notes: file.Notes, StatusDate: file.StatusDate, outline: file.Outline,
		version1: o.finished(file.Version1, file), anew: o.finished(file.Anew, file), xer: in.xer,
	}
	if file.Benchmark {
		d.RecipeCash, d.cashSeed = true, &o.CashSeed
		d.Notes = append(d.Notes, fmt.Sprintf("A benchmark file has no cash: it was drawn by the paper's recipe, with cash seed %d.", o.CashSeed))
	}
	return d, nil
}

// validate adds the line to an error that names an activity.
func validate(file *parsed.Project) error {
	err := file.Project.Validate()
	if bad, ok := errors.AsType[*model.InputError](err); ok && file.LineOf != nil {
		if j := slices.IndexFunc(file.Project.Activities, func(a model.Activity) bool { return a.ID == bad.Activity }); j >= 0 {
			bad.Line = file.LineOf(j)
		}
	}
	return err
}

// ProjectExtensions returns the extensions that [WriteProject] knows, such as ".json".
func ProjectExtensions() []string { return extensions(codec.writesProjects) }

// ResultExtensions returns the extensions that [WriteResult] knows.
func ResultExtensions() []string { return extensions(codec.writesResults) }

// WriteProject validates a project, and writes it in the format of the name's
// extension. JSON holds all of it. The benchmark formats hold no ids, names,
// cash, deadline or calendar, and refuse by name any other rule that they cannot hold.
func WriteProject(w io.Writer, name string, p *model.Project) error {
	c, err := writerFor(name, "a project", codec.writesProjects)
	if err != nil {
		return err
	}
	if err := p.Validate(); err != nil {
		return err
	}
	return c.write(w, p)
}

// WriteResult writes a result for the document's project, in the format of the name's extension.
// Only JSON holds a result without a schedule.
func WriteResult(w io.Writer, name string, d *Document, r *model.Result) error {
	c, err := writerFor(name, "a result", codec.writesResults)
	if err != nil {
		return err
	}
	if d == nil {
		return parsed.Errorf(0, "there is no project")
	}
	if err := cmp.Or(d.Project.Validate(), c.holds(d.Project, r)); err != nil {
		return err
	}
	return c.writeResult(w, d, r)
}

// holds returns an error unless the format can write the result for the project.
func (c codec) holds(p *model.Project, r *model.Result) error {
	switch {
	case p == nil || r == nil:
		return parsed.Errorf(0, "there is no result")
	case r.Schedule == nil && (r.Status == model.StatusInfeasible || r.Status == model.StatusUnknown):
		if !c.scheduleOptional {
			return parsed.Errorf(0, "the result is %s, and has no schedule: it can be written only as .json", r.Status)
		}
	case len(r.Schedule) != len(p.Activities):
		return parsed.Errorf(0, "the result has %d starts for %d activities", len(r.Schedule), len(p.Activities))
	}
	return nil
}

func writerFor(name, what string, able func(codec) bool) (codec, error) {
	c, found := byExtension(name, able)
	if !found {
		return c, inFile(name, parsed.Errorf(0, "%s can be written as %s", what, strings.Join(extensions(able), " ")))
	}
	return c, nil
}
