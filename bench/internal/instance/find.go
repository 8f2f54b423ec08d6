package instance

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/psplib"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Reference is what a log says of an instance.
type Reference struct {
	Set, Name, File, Digest string
	CashSeed                uint64
	// BestKnown and GivenDeadline are 0 if there was none.
	BestKnown, GivenDeadline model.Time
}

// ErrNotFound says that an instance is neither where it was, nor in the folder given.
var ErrNotFound = errors.New("the instance was not found")

// Finder finds the instances of a log again.
type Finder struct {
	moved    map[string][]psplib.File          // by name, in lower case
	archives map[string]map[string]psplib.File // by the archive's path, and the member's
}

// NewFinder returns a finder that also looks below dir, unless that is empty.
func NewFinder(dir string) (*Finder, error) {
	f := &Finder{moved: map[string][]psplib.File{}, archives: map[string]map[string]psplib.File{}}
	if dir == "" {
		return f, nil
	}
	files, err := listFiles(dir)
	for _, file := range files {
		name := strings.ToLower(file.Name)
		f.moved[name] = append(f.moved[name], file)
	}
	return f, err
}

// Find returns the project that has the reference's digest.
func (f *Finder) Find(ref Reference) (*model.Project, error) {
	if set, index, ok := psplib.Identify(ref.Name + ".sm"); ok && ref.Set == LookAlikeName(set.Name) {
		in, err := lookAlike(set, index, ref.CashSeed)
		if err != nil {
			return nil, err
		}
		return ref.match(in.Project, "the generated instance")
	}
	// The log may be from a system with the other separator.
	for _, file := range f.moved[strings.ToLower(ref.File[1+strings.LastIndexAny(ref.File, `/\`):])] {
		if p, err := ref.read(file); err == nil {
			return p, nil
		}
	}
	if file, ok := f.at(ref.File); ok {
		return ref.read(file)
	}
	return nil, ErrNotFound
}

// at returns the regular file at a path, which may go on within an archive.
func (f *Finder) at(path string) (psplib.File, bool) {
	outer := path
	for !isRegular(outer) {
		if filepath.Dir(outer) == outer {
			return psplib.File{}, false
		}
		outer = filepath.Dir(outer)
	}
	if outer == path || !psplib.IsArchive(outer) {
		return psplib.PlainFile(path), outer == path
	}
	if f.archives[outer] == nil {
		f.archives[outer] = map[string]psplib.File{}
		members, _ := psplib.ReadArchive(outer) // in a broken archive nothing is found
		for _, member := range members {
			f.archives[outer][filepath.Clean(member.Path)] = member
		}
	}
	member, ok := f.archives[outer][path]
	return member, ok
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (ref Reference) read(file psplib.File) (*model.Project, error) {
	document, err := file.Read(format.ReadOptions{CashSeed: ref.CashSeed})
	if err != nil {
		return nil, err
	}
	p, err := ref.match(document.Project, file.Path)
	if err != nil && document.Project.Calendar != nil {
		if first := document.ProjectOfVersion(1); first != nil {
			return ref.match(first, file.Path) // a log keeps the reading that it was begun with
		}
	}
	return p, err
}

func (ref Reference) match(p *model.Project, where string) (*model.Project, error) {
	in := Instance{Project: p, BestKnown: ref.BestKnown}
	if ref.GivenDeadline == 0 { // none, or one of 0
		if in.setDeadline(nil); in.Digest() == ref.Digest {
			return p, nil
		}
	}
	if in.setDeadline(&ref.GivenDeadline); in.Digest() == ref.Digest {
		return p, nil
	}
	return nil, fmt.Errorf("%s, with the logged cash seed and deadline, is not the project that was run", where)
}
