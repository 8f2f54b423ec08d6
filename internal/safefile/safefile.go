// Package safefile writes a file whole or not at all.
package safefile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Check returns the reason why [Write] would fail to begin, if there is one. It leaves nothing behind.
func Check(path string) error {
	t, err := resolve(path)
	if err != nil || t.special() {
		return reason(err)
	}
	temp, err := t.createTemp()
	if err != nil {
		return reason(err)
	}
	return reason(errors.Join(temp.Close(), os.Remove(temp.Name())))
}

// Write has fill write a temporary file beside the path, and renames it only
// once all is on disk. After a failure, an earlier file is as it was. A symbolic
// link is followed, permissions are kept, and a device or pipe is written directly.
func Write(path string, fill func(io.Writer) error) error {
	t, err := resolve(path)
	if err == nil && t.special() {
		err = t.writeDirectly(fill)
	} else if err == nil {
		err = t.replace(fill)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, reason(err))
	}
	return nil
}

// WriteBytes is [Write] for content that is at hand.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// target is a path without a final symbolic link, and the file that is there, if any.
type target struct {
	path     string
	existing fs.FileInfo
}

func (t target) special() bool { return t.existing != nil && !t.existing.Mode().IsRegular() }

func resolve(path string) (target, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return target{path: followLinks(path)}, nil
	case err != nil:
		return target{}, err
	case info.IsDir():
		return target{}, errors.New("it is a directory")
	case !info.Mode().IsRegular():
		return target{path, info}, nil
	}
	// A rename would replace even a file that is read-only, or locked by Excel.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return target{}, err
	}
	return target{followLinks(path), info}, file.Close()
}

// followLinks also follows a link to a file that does not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(next) {
			next = dir + next // not Join, which would cancel ".." against a linked directory
		}
		path = next
	}
	return path
}

// createTemp leaves the permissions to the umask, which os.CreateTemp does not.
func (t target) createTemp() (*os.File, error) {
	dir, _ := filepath.Split(t.path)
	mode := fs.FileMode(0o666)
	if t.existing != nil {
		mode = t.existing.Mode().Perm()
	}
	return os.OpenFile(fmt.Sprintf("%s.pcamp-%016x.tmp", dir, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func (t target) replace(fill func(io.Writer) error) error {
	temp, err := t.createTemp()
	if err != nil {
		return err
	}
	if t.existing != nil {
		_ = temp.Chmod(t.existing.Mode().Perm()) // some file systems have no permissions
	}
	if err = fillBuffered(temp, fill); err == nil {
		err = temp.Sync()
	}
	if err = cmp.Or(err, temp.Close()); err == nil {
		err = os.Rename(temp.Name(), t.path)
	}
	if err != nil {
		_ = os.Remove(temp.Name()) // the first error is the one to report
	}
	return err
}

func (t target) writeDirectly(fill func(io.Writer) error) error {
	file, err := os.OpenFile(t.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(fillBuffered(file, fill), file.Close())
}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	out := bufio.NewWriterSize(file, 64<<10)
	if err := fill(out); err != nil {
		return err
	}
	return out.Flush()
}

// reason drops the name of the temporary file from an error.
func reason(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return failure.Err
	}
	return err
}
