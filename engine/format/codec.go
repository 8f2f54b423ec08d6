package format

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/text"
	"github.com/pcamp-solver/pcamp/engine/format/internal/xer"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// codec is one format. A function is nil for what the format cannot do.
type codec struct {
	extensions []string
	// raw formats get a file's bytes as they are. The others get decoded text.
	raw bool
	// recognise tells the format by content, when the extension is of no help.
	recognise func(data []byte) bool
	// scheduleOptional formats hold a result that has no schedule.
	scheduleOptional bool

	read          func(*input) (*parsed.Project, error)
	write         func(io.Writer, *model.Project) error
	readPlan      func(*input, *model.Project) (*parsed.Result, error)
	writeResult   func(io.Writer, *Document, *model.Result) error
	writeTemplate func(io.Writer) error
}

func (c codec) readsProjects() bool  { return c.read != nil }
func (c codec) writesProjects() bool { return c.write != nil }
func (c codec) readsPlans() bool     { return c.readPlan != nil }
func (c codec) writesResults() bool  { return c.writeResult != nil }

// input is a file that is ready for its codec.
type input struct {
	name     string
	data     []byte
	decoded  bool
	options  ReadOptions
	warnings []string
	// xer is left by the reader of that format, for its writer.
	xer *xer.Source
}

func byExtension(name string, able func(codec) bool) (codec, bool) {
	extension := strings.ToLower(filepath.Ext(name))
	return findCodec(func(c codec) bool { return able(c) && slices.Contains(c.extensions, extension) })
}

func byContent(data []byte, raw bool, able func(codec) bool) (codec, bool) {
	return findCodec(func(c codec) bool { return able(c) && c.raw == raw && c.recognise != nil && c.recognise(data) })
}

func findCodec(fits func(codec) bool) (codec, bool) {
	if i := slices.IndexFunc(codecs, fits); i >= 0 {
		return codecs[i], true
	}
	return codec{}, false
}

func extensions(able func(codec) bool) (list []string) {
	for _, c := range codecs {
		if able(c) {
			list = append(list, c.extensions...)
		}
	}
	return list
}

// load reads a file, and finds its format among those that are able to read it.
func load(r io.Reader, name string, o ReadOptions, able func(codec) bool) (*input, codec, error) {
	if err := o.validate(); err != nil {
		return nil, codec{}, err
	}
	if r == nil {
		return nil, codec{}, parsed.Errorf(0, "there is nothing to read from")
	}
	data, err := text.ReadAll(r)
	if err != nil {
		return nil, codec{}, err
	}
	if err := refuseByContent(data); err != nil {
		return nil, codec{}, err
	}
	in := &input{name: name, data: data, options: o}
	c, found := byExtension(name, able)
	if !found {
		c, found = byContent(data, true, able)
	}
	if !c.raw {
		if err := in.decode(); err != nil {
			return nil, c, cmp.Or(refuseByExtension(name), err)
		}
	}
	if len(bytes.TrimSpace(in.data)) == 0 {
		return nil, c, parsed.Errorf(0, "the file is empty")
	}
	if !found {
		if c, found = byContent(in.data, false, able); !found {
			unknown := parsed.Errorf(0, "the format is not known: it should be one of %s", strings.Join(extensions(able), " "))
			return nil, c, cmp.Or(refuseByExtension(name), unknown)
		}
	}
	return in, c, nil
}

func (in *input) decode() error {
	data, warning, err := text.Decode(in.data, in.options.Encoding)
	if in.data, in.decoded = data, true; warning != "" {
		in.warnings = append(in.warnings, warning)
	}
	return err
}

// withFile opens a file for a reader.
func withFile[T any](path string, read func(io.Reader) (*T, error)) (*T, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer file.Close()
	return read(file)
}

// inFile turns a failure to read into a [model.InputError] that names the file.
func inFile(name string, err error) error {
	if bad, ok := errors.AsType[*model.InputError](err); ok {
		if bad.File == "" {
			bad.File = name
		}
		return err
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return &model.InputError{File: name, Cause: err.Error()}
}
