//go:build unix

package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writing(text string, failure error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, failure)
	}
}

func TestWriteIsWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	want := func(text string) {
		t.Helper()
		got, _ := os.ReadFile(file)
		if entries, _ := os.ReadDir(dir); string(got) != text || len(entries) != 2 {
			t.Fatalf("the file holds %.20q, want %q, and the folder %v", got, text, entries)
		}
	}
	if err := errors.Join(os.Symlink("file", link), Check(link), Write(link, writing("first", nil)), os.Chmod(file, 0o660)); err != nil {
		t.Fatal(err)
	}
	want("first")

	failure := errors.New("disk full")
	if err := Write(link, writing(strings.Repeat("x", 1<<20), failure)); !errors.Is(err, failure) {
		t.Fatalf("got %v", err)
	}
	want("first")

	if err := Write(link, writing("second", nil)); err != nil {
		t.Fatal(err)
	}
	want("second")
	if info, err := os.Stat(file); err != nil || info.Mode().Perm() != 0o660 {
		t.Errorf("the permissions were not kept: %v, %v", info, err)
	}
}
