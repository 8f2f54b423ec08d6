// Package phases profiles the engine, and says which phase of a search the time went to.
package phases

import (
	"bytes"
	"cmp"
	"context"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/google/pprof/profile"

	"github.com/pcamp-solver/pcamp/bench/internal/rate"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// label is the key under which each sample names its algorithm.
const label = "algorithm"

// Workload solves the projects in turn with each algorithm.
type Workload struct {
	Projects   []*model.Project
	Algorithms []engine.Algorithm
	// Options has the budget of one run, the kernel and the workers.
	Options engine.Options
	// Each is how long an algorithm is profiled. Its last run is finished.
	Each       time.Duration
	OnProgress func(done, total int)
}

// solve makes the workload's nth run.
func (w *Workload) solve(ctx context.Context, algorithm engine.Algorithm, n int) error {
	o, p := w.Options, w.Projects[n%len(w.Projects)]
	o.Algorithm, o.Seed = algorithm, uint64(1+n/len(w.Projects))
	if o.Objective == model.Cash {
		o.Objective = rate.Objective(p)
	}
	_, err := engine.Solve(ctx, p, o)
	return cmp.Or(err, ctx.Err())
}

// CPU returns a CPU profile whose samples are labelled by algorithm.
func (w *Workload) CPU(ctx context.Context) (*profile.Profile, error) {
	var data bytes.Buffer
	if err := pprof.StartCPUProfile(&data); err != nil {
		return nil, err
	}
	var err error
	w.OnProgress(0, len(w.Algorithms))
	for i, algorithm := range w.Algorithms {
		pprof.Do(ctx, pprof.Labels(label, string(algorithm)), func(ctx context.Context) {
			for n, began := 0, time.Now(); err == nil && (n == 0 || time.Since(began) < w.Each); n++ {
				err = w.solve(ctx, algorithm, n)
			}
		})
		w.OnProgress(i+1, len(w.Algorithms))
	}
	pprof.StopCPUProfile()
	if err != nil {
		return nil, err
	}
	return profile.Parse(&data)
}

// Allocations returns a profile of every allocation in one run of each
// algorithm. The runtime does not label these, so each run is profiled alone.
func (w *Workload) Allocations(ctx context.Context) (*profile.Profile, error) {
	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	runtime.MemProfileRate = 1
	var profiles []*profile.Profile
	for _, algorithm := range w.Algorithms {
		p, err := allocationsOf(func() error { return w.solve(ctx, algorithm, 0) })
		if err != nil {
			return nil, err
		}
		for _, s := range p.Sample {
			s.Label = map[string][]string{label: {string(algorithm)}}
		}
		profiles = append(profiles, p)
	}
	return profile.Merge(profiles)
}

func allocationsOf(run func() error) (*profile.Profile, error) {
	before, err := allocationsSoFar()
	if err == nil {
		err = run()
	}
	if err != nil {
		return nil, err
	}
	after, err := allocationsSoFar()
	if err != nil {
		return nil, err
	}
	before.Scale(-1)
	return profile.Merge([]*profile.Profile{after, before})
}

// allocationsSoFar returns the engine's allocations since the program began.
func allocationsSoFar() (*profile.Profile, error) {
	runtime.GC() // the profile is as of the last collection
	var data bytes.Buffer
	if err := pprof.Lookup("allocs").WriteTo(&data, 0); err != nil {
		return nil, err
	}
	p, err := profile.Parse(&data)
	if err != nil {
		return nil, err
	}
	p.Sample = slices.DeleteFunc(p.Sample, func(s *profile.Sample) bool {
		return !slices.ContainsFunc(stack(s), func(function string) bool { return strings.Contains(function, "/pcamp/engine") })
	})
	return p, nil
}
