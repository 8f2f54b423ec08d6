package campaign

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/bench/internal/method"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

// Spec is a run for each instance, setting and seed.
type Spec struct {
	Instances []*instance.Instance
	Settings  []Settings
	// Solvers are the algorithms that are not pcamp's, by name. Timeout, if not 0, is when one of their runs has failed.
	Solvers   map[string]method.Solver
	Timeout   time.Duration
	FirstSeed uint64
	Runs      int
	// Shard, from 1 to Shards, is the part to run.
	Shard, Shards int
	// Jobs is how many runs are made side by side.
	Jobs int
	// OnProgress is told the runs made, and the runs that were left to make. Calls do not overlap.
	OnProgress func(done, total int)
}

// run is a record that has no result yet, with its project.
type run struct {
	record  *Record
	project *model.Project
	// deadline is the project's own, or else one that is derived once for all its runs.
	deadline func() model.Time
}

// Run makes the shard's runs that the log lacks, appending each as it ends,
// and returns the records of all the shard's runs. An empty path keeps no log.
func (p *Spec) Run(ctx context.Context, path string) (records []*Record, err error) {
	runs, err := p.runs()
	if err != nil {
		return nil, err
	}
	log, logged := io.Discard, []*Record(nil)
	if path != "" {
		f, earlier, openErr := openLog(path)
		if openErr != nil {
			return nil, openErr
		}
		defer func() { err = cmp.Or(err, f.Close()) }()
		log, logged = f, earlier
	}
	left, err := resume(runs, logged, path)
	if err != nil {
		return nil, err
	}
	if err := p.make(ctx, left, log); err != nil {
		return nil, err
	}
	for _, r := range runs {
		records = append(records, r.record)
	}
	return records, nil
}

// runs deals the runs out diagonally, so that each shard gets its share of
// every instance and setting: shards take equal times, and no setting is timed
// on one machine only.
func (p *Spec) runs() ([]run, error) {
	switch {
	case p.Runs < 1 || p.Runs > maxRuns/(len(p.Instances)*len(p.Settings)):
		return nil, &model.InputError{Cause: fmt.Sprintf("--runs %d: a campaign has from 1 to %d runs in all", p.Runs, maxRuns)}
	case p.Shard < 1 || p.Shard > p.Shards:
		return nil, &model.InputError{Cause: fmt.Sprintf("there is no shard %d/%d: shards count from 1", p.Shard, p.Shards)}
	case p.Jobs < 1:
		return nil, &model.InputError{Cause: fmt.Sprintf("--jobs %d is negative", p.Jobs)}
	}
	sizes := map[string]int{}
	for _, in := range p.Instances {
		sizes[in.Set]++
	}
	var runs []run
	for i, in := range p.Instances {
		common := Record{
			Version: version, Set: in.Set, Instance: in.Name, File: in.File, Digest: in.Digest(), BestKnown: in.BestKnown,
			CPU: machine.CPU(), Build: machine.Build(),
			Planned: Planned{Instances: sizes[in.Set], Settings: len(p.Settings), FirstSeed: p.FirstSeed, Runs: p.Runs, SampleOf: in.SampleOf},
		}
		deadline := sync.OnceValue(func() model.Time { return commonDeadline(in.Project) })
		for k := range len(p.Settings) * p.Runs {
			if (i+k)%p.Shards == p.Shard-1 {
				r := common
				r.Settings, r.Seed = p.Settings[k/p.Runs], p.FirstSeed+uint64(k%p.Runs)
				r.Command = p.Solvers[r.Algorithm].Command
				runs = append(runs, run{&r, in.Project, deadline})
			}
		}
	}
	return runs, nil
}

// resume fills in the runs that are logged, and returns the others.
func resume(runs []run, logged []*Record, path string) (left []run, err error) {
	done := make(map[key]*Record, len(logged))
	deadlines := map[string]model.Time{} // another build may have derived others, and equal terms come first
	for _, r := range logged {
		if done[r.key()] = r; r.countsToDeadline() {
			deadlines[r.Digest] = r.Deadline
		}
	}
	for _, r := range runs {
		if deadline, ok := deadlines[r.record.Digest]; ok && r.project.Deadline == nil {
			r.deadline = func() model.Time { return deadline }
		}
		switch earlier := done[r.record.key()]; {
		case earlier == nil:
			left = append(left, r)
		case earlier.Digest != r.record.Digest:
			return nil, &model.InputError{File: path, Cause: fmt.Sprintf(
				"the project or deadline of %q has changed since it was logged: start a new log", earlier.Instance)}
		case earlier.Command != r.record.Command:
			return nil, &model.InputError{File: path, Cause: fmt.Sprintf(
				"%s was logged with the command %q: give the new one another name or log", earlier.Algorithm, earlier.Command)}
		default:
			if err := cmp.Or(earlier.consistent(), earlier.holdAgainst(r.project)); err != nil {
				return nil, &model.InputError{File: path, Cause: fmt.Sprintf("the line of %s is false: %v. Remove it, and the run is made again", earlier.key(), err)}
			}
			*r.record = *earlier
		}
	}
	return left, nil
}

func (p *Spec) make(ctx context.Context, runs []run, log io.Writer) error {
	var lock sync.Mutex
	var failed error // once a write has failed, a later line would follow half of one
	done, encoder := 0, json.NewEncoder(log)
	cpu := &meter{clock: machine.CPUTime}
	p.OnProgress(0, len(runs))
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(p.Jobs)
	for _, r := range runs {
		if groupCtx.Err() != nil {
			break
		}
		group.Go(func() error {
			if err := p.solve(groupCtx, r, cpu); err != nil {
				return err
			}
			lock.Lock()
			defer lock.Unlock()
			if failed == nil {
				failed = encoder.Encode(r.record) // a single write
				done++
				p.OnProgress(done, len(runs))
			}
			return failed
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
