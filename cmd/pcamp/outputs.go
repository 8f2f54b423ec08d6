package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/safefile"
)

// jsonName picks the format of standard output.
const jsonName = "standard output.json"

// outputFlags name the files that a command writes.
type outputFlags struct {
	paths []string
	force bool
}

func (f *outputFlags) register(cmd *cobra.Command, extensions []string) {
	cmd.Flags().StringArrayVarP(&f.paths, "output", "o", nil, "write to `FILE`, by its extension: "+strings.Join(extensions, " "))
}

func (f *outputFlags) registerForce(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.force, "force", false, "let an output replace an input file")
}

// check finds, before any work is done, an output that could not or should not be written.
func (f *outputFlags) check(cmd *cobra.Command, extensions []string, inputs ...string) error {
	for _, path := range f.paths {
		if path == standardStream {
			continue
		}
		if !slices.Contains(extensions, extension(path)) {
			return &model.InputError{File: path, Cause: "the extension picks the format: use one of " + strings.Join(extensions, " ")}
		}
		if err := f.checkPath(cmd, path, inputs); err != nil {
			return err
		}
	}
	return nil
}

func (f *outputFlags) checkPath(cmd *cobra.Command, path string, inputs []string) error {
	if output, err := os.Stat(path); err == nil && !f.force {
		for _, input := range inputs {
			if info, err := statInput(cmd, input); err == nil && os.SameFile(info, output) {
				return &model.InputError{File: path, Cause: "the output would replace an input: choose another name, or give --force"}
			}
		}
	}
	if err := safefile.Check(path); err != nil {
		return &model.InputError{File: path, Cause: "cannot be written: " + err.Error()}
	}
	return nil
}

func statInput(cmd *cobra.Command, path string) (fs.FileInfo, error) {
	if file, ok := cmd.InOrStdin().(*os.File); ok && path == standardStream {
		return file.Stat()
	}
	return os.Stat(path)
}

// write writes every output that it can, and returns the last error after
// printing the others. The name that fill gets has the format's extension.
// Standard output gets JSON, and comes last, since its reader may hang up.
func (f *outputFlags) write(cmd *cobra.Command, fill func(w io.Writer, name string) error) (failure error) {
	record := func(err error) {
		if err == nil {
			return
		}
		if failure != nil {
			warn(cmd, failure.Error())
		}
		failure = err
	}
	for _, path := range f.paths {
		if path != standardStream {
			record(safefile.Write(path, func(w io.Writer) error { return fill(w, path) }))
		}
	}
	if slices.Contains(f.paths, standardStream) {
		record(fill(cmd.OutOrStdout(), jsonName))
	}
	return failure
}

// orStandardOutput makes that the output if none was named.
func (f *outputFlags) orStandardOutput() {
	if len(f.paths) == 0 {
		f.paths = []string{standardStream}
	}
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
