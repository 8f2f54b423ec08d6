package instance

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/pcamp-solver/pcamp/bench/internal/psplib"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Source says how names turn into instances.
type Source struct {
	// Data is the folder of PSPLIB sets; the user's cache if empty.
	Data string
	// Generated makes the name of a set stand for its generated look-alike.
	Generated bool
	// SetsOnly keeps a folder that is named like a set from standing for that set.
	SetsOnly bool
	// Every keeps one in N of the instances under a name, spread over their parameters. 0 is 1.
	Every int
	// Strided keeps each Nth instead, as the first release did, so that its logs resume.
	Strided  bool
	CashSeed uint64
	// Deadline, if not nil, replaces every instance's own.
	Deadline *model.Time
}

// Load reads each file, folder, archive or PSPLIB set that is named. An
// instance with a best-known makespan gets the paper's deadline: 1.5 times that.
func (s Source) Load(ctx context.Context, names ...string) ([]*Instance, error) {
	if s.Every < 0 {
		return nil, &model.InputError{Cause: fmt.Sprintf("--every %d is negative", s.Every)}
	}
	l := loader{Source: s, tables: map[[2]string]psplib.BestKnown{}}
	var all []*Instance
	for _, name := range names {
		instances, err := l.load(ctx, name)
		if err != nil {
			return nil, err
		}
		all = append(all, instances...)
	}
	for _, in := range all {
		in.setDeadline(s.Deadline)
	}
	return distinct(all)
}

func (in *Instance) setDeadline(given *model.Time) {
	if in.BestKnown > 0 {
		in.Project.Deadline = new(in.BestKnown * 3 / 2)
	}
	in.Project.Deadline = cmp.Or(given, in.Project.Deadline)
}

type loader struct {
	Source
	tables map[[2]string]psplib.BestKnown // by folder and set
}

func (l loader) load(ctx context.Context, name string) ([]*Instance, error) {
	var files []psplib.File
	set, err := psplib.ParseSet(name)
	switch {
	case err != nil:
		files, err = listFiles(name)
	case l.Generated:
		return l.lookAlikes(set)
	case l.Data == "" && !l.SetsOnly && isFolder(name):
		files, err = listFiles(name)
	default:
		files, err = l.setFiles(set)
	}
	if err != nil {
		return nil, err
	}
	var instances []*Instance
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.Name
	}
	for _, pick := range l.sample(names) {
		in, err := l.read(files[pick.at])
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		in.SampleOf = pick.of
		instances = append(instances, in)
	}
	return instances, nil
}

func (l loader) setFiles(set psplib.Set) ([]psplib.File, error) {
	dir, err := psplib.DataDir(l.Data)
	if err != nil {
		return nil, err
	}
	return set.Files(dir)
}

func (l loader) read(f psplib.File) (*Instance, error) {
	document, err := f.Read(format.ReadOptions{CashSeed: l.CashSeed})
	if err != nil {
		return nil, err
	}
	dir, errDir := filepath.Abs(f.Dir)
	path, errPath := filepath.Abs(f.Path)
	if err := cmp.Or(errDir, errPath); err != nil {
		return nil, err
	}
	set, index, ok := psplib.Identify(f.Name)
	if !ok {
		in := &Instance{Set: cmp.Or(f.Archive, filepath.Base(dir)), Name: f.Name, File: path, Project: document.Project}
		if in.Project.Calendar != nil {
			in.version1 = func() *model.Project { return l.readVersion1(f) }
		}
		return in, nil
	}
	key := [2]string{dir, set.Name}
	table, ok := l.tables[key]
	if !ok {
		if table, err = set.FindBestKnown(dir, filepath.Dir(dir), cmp.Or(l.Data, dir)); err != nil {
			return nil, err
		}
		l.tables[key] = table
	}
	in := &Instance{Set: set.Name, Name: set.InstanceName(index), File: path, Project: document.Project, BestKnown: table[index]}
	_, in.RF, in.RS = set.Factors(index)
	return in, nil
}

// readVersion1 reads the file again, so that a campaign need not keep the text of all its files.
func (l loader) readVersion1(f psplib.File) *model.Project {
	document, _ := f.Read(format.ReadOptions{CashSeed: l.CashSeed}) // without a document there is no project
	p := document.ProjectOfVersion(1)
	if p != nil {
		p.Deadline = cmp.Or(l.Deadline, p.Deadline)
	}
	return p
}

// distinct drops an instance that was named twice, and refuses two under one name.
func distinct(all []*Instance) ([]*Instance, error) {
	seen := map[[2]string]*Instance{}
	var kept []*Instance
	for _, in := range all {
		key := [2]string{in.Set, in.Name}
		if earlier, ok := seen[key]; !ok {
			seen[key], kept = in, append(kept, in)
		} else if earlier.Digest() != in.Digest() {
			return nil, &model.InputError{Cause: fmt.Sprintf("two different projects are both %q in %q: rename one", in.Name, in.Set)}
		}
	}
	return kept, nil
}
