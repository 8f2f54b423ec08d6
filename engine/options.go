package engine

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
)

// Algorithm names a search.
type Algorithm string

// The default search, the five of Chen and Chyu (2012), and the constraint engine.
const (
	Auto Algorithm = "auto"
	MA1  Algorithm = "ma1" // memetic: random start, 2-swap restart
	MA2  Algorithm = "ma2" // memetic: sampled start, sampled restart
	MA3  Algorithm = "ma3" // memetic: sampled start, 2-swap restart
	MA4  Algorithm = "ma4" // memetic: random start, no restart
	DVNS Algorithm = "dvns"
	// Exact is the constraint engine alone.
	Exact Algorithm = "exact"
)

// Algorithms returns every algorithm, Auto first.
func Algorithms() []Algorithm { return []Algorithm{Auto, MA1, MA2, MA3, MA4, DVNS, Exact} }

func (a Algorithm) fromPaper() bool { return a != "" && a != Auto && a != Exact }

// ParseAlgorithm returns the algorithm of that name.
func ParseAlgorithm(name string) (Algorithm, error) {
	if !slices.Contains(Algorithms(), Algorithm(name)) {
		return "", inputErrorf("unknown algorithm %q: use one of %v", name, Algorithms())
	}
	return Algorithm(name), nil
}

// Options steer [Solve]. The zero value maximises cash availability with the
// default search, on every core, for up to about a second.
type Options struct {
	Objective model.Objective
	// Algorithm is Auto if empty.
	Algorithm Algorithm

	// Schedules limits the passes of the generation scheme, over all workers.
	// For a project that lists do not cover, a few passes by priority rules come on top.
	// Time limits the whole call. Zero is no limit, and the first limit reached
	// ends the search. With neither, a budget follows from the project's size.
	Schedules int64
	Time      time.Duration

	// The same project, Seed, Workers and Schedules give the same schedule on
	// every kernel and platform. Workers is one a core if 0.
	Seed    uint64
	Workers int
	// Kernel is the fastest at hand if empty.
	Kernel sgs.Kernel

	// StartFrom, if not nil, has a start for each activity, negative where none
	// is known. The search starts from its order. If it is feasible, the result
	// is never worse.
	StartFrom model.Schedule

	// BoundEffort multiplies the work that Auto spends on its bound. It is 1 if 0.
	BoundEffort float64

	// Gap ends the search once the result is proved to be within that many percent of the bound.
	Gap float64

	// OnBound, if not nil, is called like OnBest each time that the bound tightens.
	OnBound func(model.Value)

	// OnBest, if not nil, is called for each new best schedule. Calls come from
	// the workers, one at a time, and hold the search up until they return.
	// While a deadline is being derived from the earliest finish, the best schedule
	// is the shortest, and its Value is counted to the deadline that it would give.
	OnBest func(Progress)

	// Paper tunes the paper's algorithms.
	Paper PaperParameters
}

// Progress describes a new best schedule.
type Progress struct {
	Value    model.Value
	Makespan model.Time
	// Schedules estimates the passes made so far, over all workers.
	Schedules int64
	Elapsed   time.Duration
	Lateness  model.Time
	Shortfall model.Money
}

const maxWorkers = 1024

func (o *Options) validate(p *model.Project) error {
	switch {
	case !slices.Contains(model.Objectives(), o.Objective):
		return inputErrorf("unknown objective %v", o.Objective)
	case o.Schedules < 0:
		return inputErrorf("the schedule budget %d is negative", o.Schedules)
	case o.Time < 0:
		return inputErrorf("the time limit %v is negative", o.Time)
	case o.Workers < 0 || o.Workers > maxWorkers:
		return inputErrorf("%d workers are outside the limits of 0 and %d", o.Workers, maxWorkers)
	case !(o.BoundEffort >= 0 && o.BoundEffort <= 1e6):
		return inputErrorf("bound effort %v is outside the limits of 0 and 1000000", o.BoundEffort)
	case !(o.Gap >= 0 && o.Gap <= 100):
		return inputErrorf("the gap of %v%% is outside the limits of 0 and 100", o.Gap)
	case o.StartFrom != nil && len(o.StartFrom) != len(p.Activities):
		return inputErrorf("the starting schedule has %d starts for %d activities", len(o.StartFrom), len(p.Activities))
	}
	if _, err := ParseAlgorithm(string(cmp.Or(o.Algorithm, Auto))); err != nil {
		return err
	}
	if o.Algorithm.fromPaper() && o.Objective == model.Funding && p.HasCosts() {
		return inputErrorf("activity lists cannot minimise %v: use the algorithm auto or exact", o.Objective)
	}
	return o.Paper.validate(len(p.Activities))
}

func inputErrorf(format string, args ...any) error {
	return &model.InputError{Cause: fmt.Sprintf(format, args...)}
}
