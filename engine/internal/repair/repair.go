// Package repair holds the heuristics for a project that lists do not cover. All build their schedules
// with the general serial scheme: by priority rules, in the order of the nearest plain project, and by local search.
package repair

import (
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// Shared is what the heuristics have in common.
type Shared struct {
	Problem *problem.Problem
	Seed    uint64
	// Stop reports whether the whole run is over. A single pass may outlast a turn, and is worth finishing.
	Stop func() bool
}

// newScheme returns a serial scheme that begins with the incumbent.
func (t Shared) newScheme(best *portfolio.Incumbent, stream int) *serial.Scheme {
	scheme := serial.New(t.Problem, best.Proof.Objective, t.Seed, stream)
	scheme.Stop = t.Stop
	if best.Schedule != nil {
		scheme.Best, scheme.Figures = best.Schedule, *best.Figures
	}
	return scheme
}

// adopt offers a scheme's best schedule, and counts its passes.
func (t Shared) adopt(best *portfolio.Incumbent, scheme *serial.Scheme) {
	best.Work.Schedules += scheme.Passes
	best.Work.Placements += scheme.Passes * int64(len(t.Problem.Tasks))
	best.OfferIdling(scheme.Best)
}

// Rules makes the first schedules, in its first turn and at no cost to the budget.
type Rules struct {
	Shared
	// From, if not nil, is a schedule whose order is tried too.
	From model.Schedule
	done bool
}

// Run is that of a [portfolio.Search].
func (r *Rules) Run(_ context.Context, _ budget.Budget, best *portfolio.Incumbent) (spent int64, err error) {
	if r.done {
		return 0, nil
	}
	r.done = true
	scheme := r.newScheme(best, 0)
	scheme.TryRules()
	if r.From != nil && !r.Stop() {
		priority := r.Problem.Project.EarliestStarts()
		for j, start := range r.From {
			priority[j] = min(max(priority[j], start), model.MaxTime*model.MaxActivities)
		}
		scheme.Try(priority)
	}
	r.adopt(best, scheme)
	return 0, nil
}

// LocalSearch changes the order of the incumbent at random, on each worker.
type LocalSearch struct {
	Shared
	// streams counts the random streams that earlier turns have used.
	streams int
}

// Run is that of a [portfolio.Search].
func (l *LocalSearch) Run(ctx context.Context, b budget.Budget, best *portfolio.Incumbent) (spent int64, err error) {
	schemes := make([]*serial.Scheme, len(b.Split()))
	if len(schemes) == 0 {
		return 0, nil
	}
	parallel.FanOut(len(schemes), func(i int) {
		scheme := l.newScheme(best, l.streams+i+1)
		scheme.Stop = func() bool { return b.Interrupted(ctx) }
		// A pass of a large project takes long, so none is begun that would end too late.
		for used, pass := 0.0, 0.0; used+pass < 1 && !scheme.Stop(); {
			before := scheme.Figures
			scheme.Step()
			if scheme.Best != nil && scheme.Figures != before {
				best.Announce(scheme.Best, scheme.Passes*int64(len(schemes)))
				if best.Enough(&scheme.Figures) {
					break
				}
			}
			now := b.UsedBySteps(scheme.Steps)
			used, pass = now, now-used
		}
		schemes[i] = scheme
	})
	l.streams += len(schemes)
	for _, scheme := range schemes {
		l.adopt(best, scheme)
	}
	return b.Schedules, nil
}
