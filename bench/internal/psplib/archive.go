package psplib

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/input"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Limits on an archive. J120 is 600 files, 1 MiB packed and 10 MiB unpacked.
const (
	maxArchiveBytes  = 64 << 20
	maxUnpackedBytes = 256 << 20
	maxEntries       = 20_000
)

// File is a file in a folder or in an archive.
type File struct {
	// Path is for messages. Within an archive it continues the archive's path.
	Path string
	// Name is the path's last element.
	Name string
	// Dir is the folder that holds the file, or that holds its archive.
	Dir string
	// Archive is the name of the archive, if there is one.
	Archive string
	Open    func() (io.ReadCloser, error)
}

// PlainFile describes the file at a path.
func PlainFile(path string) File {
	open := func() (io.ReadCloser, error) { return os.Open(path) }
	return File{Path: path, Name: filepath.Base(path), Dir: filepath.Dir(path), Open: open}
}

// IsArchive reports whether the path names a zip or tar archive.
func IsArchive(path string) bool {
	return slices.ContainsFunc([]string{".zip", ".tgz", ".tar.gz", ".tar"}, func(ending string) bool {
		return strings.HasSuffix(strings.ToLower(path), ending)
	})
}

// ReadArchive lists the files in an archive. Nothing is unpacked to disk.
func ReadArchive(path string) ([]File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, &model.InputError{Cause: err.Error()}
	}
	defer f.Close()
	data, err := input.AtMost(f, maxArchiveBytes)
	if err != nil {
		return nil, &model.InputError{File: path, Cause: err.Error()}
	}
	return listArchive(data, path)
}

// listArchive goes by content, since a browser may unpack a .tgz and keep its name.
func listArchive(data []byte, archive string) ([]File, error) {
	l := listing{archive: archive, room: maxUnpackedBytes}
	list := l.zip
	if isGzip(data) || isTar(data) {
		list = l.tar
	}
	if err := list(data); err != nil {
		return nil, &model.InputError{File: archive, Cause: err.Error()}
	}
	return l.files, nil
}

// listing gathers an archive's files, within the limits.
type listing struct {
	archive string
	room    uint64
	entries int
	files   []File
}

// add counts an entry, and lists it if it is a regular file that is not hidden.
func (l *listing) add(entry string, size uint64, regular bool, open func() (io.ReadCloser, error)) error {
	name := path.Clean(strings.ReplaceAll(entry, `\`, "/"))
	switch l.entries++; {
	case l.entries > maxEntries:
		return fmt.Errorf("holds more than the limit of %d files", maxEntries)
	case path.IsAbs(name) || name == ".." || strings.HasPrefix(name, "../"):
		return fmt.Errorf("the path %q leads out of the archive", entry)
	case size > l.room:
		return fmt.Errorf("unpacks to more than the limit of %d MiB", maxUnpackedBytes>>20)
	}
	l.room -= size
	if base := path.Base(name); regular && !strings.HasPrefix(base, ".") {
		l.files = append(l.files, File{
			Path: l.archive + "/" + name, Name: base,
			Dir: filepath.Dir(l.archive), Archive: filepath.Base(l.archive), Open: open,
		})
	}
	return nil
}

// zip can trust the sizes that entries declare, because archive/zip fails on an entry that runs past its size.
func (l *listing) zip(data []byte) error {
	z, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return fmt.Errorf("not a whole zip or tgz archive (%w)", err)
	}
	for _, entry := range z.File {
		if err := l.add(entry.Name, entry.UncompressedSize64, entry.Mode().IsRegular(), entry.Open); err != nil {
			return err
		}
	}
	return nil
}

// Read parses the file as a project.
func (f File) Read(o format.ReadOptions) (*format.Document, error) {
	r, err := f.Open()
	if err != nil {
		return nil, &model.InputError{File: f.Path, Cause: err.Error()}
	}
	defer r.Close()
	return format.Read(r, f.Path, o)
}
