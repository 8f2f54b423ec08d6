// Package input opens and reads the files of a measurement that are not projects: logs, tables and archives.
package input

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/model"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// File has read parse the file at the path. If it cannot be opened, the error is a [model.InputError].
func File[T any](path string, read func(r io.Reader, path string) (T, error)) (T, error) {
	f, err := os.Open(path)
	if err != nil {
		var none T
		return none, &model.InputError{File: path, Cause: errors.Unwrap(err).Error()}
	}
	defer f.Close()
	return read(f, path)
}

// AtMost reads to the end, and fails past the limit in bytes.
func AtMost(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("larger than the limit of %d MiB", limit>>20)
	}
	return data, err
}

// Decoded turns text with a byte-order mark, as a redirection in Windows PowerShell writes it, into UTF-8.
// Other text stays as it is, since PSPLIB's tables have authors' names in Latin-1.
func Decoded(r io.Reader) io.Reader {
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop))
}

// Text reads at most so many [Decoded] bytes of the named file, and ends each line with LF.
func Text(r io.Reader, name string, limit int64) (string, error) {
	data, err := AtMost(Decoded(r), limit)
	if err != nil {
		return "", &model.InputError{File: name, Cause: err.Error()}
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), nil
}
