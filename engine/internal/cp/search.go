// Package cp is the constraint engine: constraint propagation with clause learning. It keeps
// every rule, proves optima and infeasibility, and raises bounds.
//
// The figures that rank a schedule are minimised one after another, each with those
// before it held at the incumbent's. Each propagator has a file of its own.
package cp

import (
	"cmp"
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/internal/phase"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// sliceSteps is how long workers search between meetings: about a millisecond.
const sliceSteps = 240_000

// LeastSteps is enough to solve a tiny project, and to find a schedule for a small one.
const LeastSteps = 25 * sliceSteps

// Options steer a [Search].
type Options struct {
	Seed uint64
	// Program is the project's if lists cover it, and else nil.
	Program *kernel.Program
	// LNS adds a search of neighbourhoods. That is wasted where lists can reach any schedule.
	LNS bool
	// FreeSteps are the first steps, which cost no schedules.
	// So are [LeastSteps] of a turn that begins without a schedule.
	FreeSteps int64
}

// Search closes the gap between the incumbent and the bound from both sides. Branch and bound asks for any
// better schedule. A destructive bound asks for a much better one, and rises each time that is refuted.
//
// Workers meet only between slices of work, so that their timing decides nothing.
type Search struct {
	// Steps counts one worker's work.
	Steps int64

	Options
	problem func() *problem.Problem
	energy  energy
	// lnsWorkers keep the sizes of their neighbourhoods from one criterion to the next.
	lnsWorkers []*lnsWorker
	// uncertain holds bounds that were proved within a horizon which may be too short.
	// They steer the search, and prove nothing.
	uncertain proof.Proof
	// postponed and abandoned are by a criterion's rank. Later criteria go before one that
	// is postponed, and one that is abandoned was too much for the engine.
	postponed, abandoned map[int]bool

	// best is the incumbent of this turn.
	best *portfolio.Incumbent
	// open is the criterion in hand, or nil.
	open *openCriterion
}

// openCriterion is a criterion with the solvers that work on it.
type openCriterion struct {
	proof.Criterion
	rank  int
	root  *root
	began int64 // Steps when the root was made
	// solvers has a branch and bound for each worker, or nil before it first runs.
	solvers     []*branchAndBound
	destructive destructiveBound
	lns         neighbourhoods
}

// New returns a search that asks for its problem only once it runs.
func New(p func() *problem.Problem, o Options) *Search {
	return &Search{
		problem: p, Options: o, energy: energy{program: o.Program},
		postponed: map[int]bool{}, abandoned: map[int]bool{},
	}
}

// GaveUp reports whether some criterion was too much for the engine.
func (s *Search) GaveUp() bool { return len(s.abandoned) > 0 }

// Run is that of a [portfolio.Search].
func (s *Search) Run(ctx context.Context, b budget.Budget, best *portfolio.Incumbent) (spent int64, err error) {
	s.best = best
	free := max(s.Steps, s.FreeSteps)
	if best.Schedule == nil {
		free = max(s.Steps+LeastSteps, free)
	}
	// A criterion that stays open must leave the later ones some of the turn.
	postponeAt := 0.6
	for err == nil && !best.Done() && !b.Interrupted(ctx) {
		used := b.UsedBySteps(max(s.Steps-free, 0))
		if used >= 1 || b.Schedules == 0 && s.Steps >= free {
			break
		}
		if used >= postponeAt && s.open != nil {
			postponeAt, s.postponed[s.open.rank] = (1+postponeAt)/2, true
		}
		if !s.openNext(b.Workers) {
			break
		}
		err = s.slice()
	}
	return min(b.SchedulesOf(max(s.Steps-free, 0)), b.Schedules), err
}

// floor returns the value below which the search need not look, for a criterion.
func (s *Search) floor(c proof.Criterion) int64 {
	return max(c.Enough, s.best.Proof.Least(c.Subproblem), s.uncertain.Least(c.Subproblem))
}

// nextCriterion returns the first of the incumbent's that is open, or else the first that was postponed.
func (s *Search) nextCriterion() (c proof.Criterion, rank int, found bool) {
	for at, next := range s.best.Proof.Criteria(s.best.Figures) {
		switch {
		case s.floor(next) >= next.Value || s.abandoned[at]:
		case !s.postponed[at]:
			return next, at, true
		case !found:
			c, rank, found = next, at, true
		}
	}
	return c, rank, found
}

// openNext sets up the criterion to work on, and reports whether there is one.
// The solvers start afresh when its conditions change, since what they have learnt rests on those.
func (s *Search) openNext(workers int) bool {
	for {
		c, rank, found := s.nextCriterion()
		if !found {
			return false
		}
		if s.open != nil && s.open.rank == rank && s.open.Subproblem == c.Subproblem {
			s.open.Criterion = c
			return true
		}
		// The domains leave room for the incumbent itself, which LNS starts from.
		root := newRoot(s.problem(), c.Subproblem, c.Value)
		s.Steps += rootSteps(s.problem())
		if root == nil {
			s.abandoned[rank], s.open = true, nil
			continue
		}
		s.open = &openCriterion{Criterion: c, rank: rank, root: root, began: s.Steps}
		s.open.solvers = make([]*branchAndBound, workers)
		if root.empty {
			s.raise(c.Value)
			continue
		}
		if root.cash != nil {
			s.Steps += root.cash.steps
		}
		s.raise(min(root.least(), c.Value))
	}
}

// raise notes that no schedule of the open subproblem is below least, within the root's horizon.
func (s *Search) raise(least int64) {
	bound := proof.Bound{Subproblem: s.open.Subproblem, Least: least}
	if s.open.root.certain {
		s.best.Prove(bound)
	} else {
		s.uncertain.Bounds.Add(bound)
	}
}

// slice works on the open criterion for about sliceSteps on each worker.
func (s *Search) slice() error {
	o := s.open
	floor, hard := s.floor(o.Criterion), s.Steps-o.began >= 2*sliceSteps
	switch {
	case hard && s.relax():
		return nil
	case hard && s.LNS && s.best.Schedule != nil && o.lns.due(len(s.best.Schedule)):
		return s.searchNeighbourhoods(floor)
	}
	return s.branch(floor)
}

// branch runs each worker's branch and bound. If it is the destructive bound's turn, that takes the first worker.
func (s *Search) branch(floor int64) error {
	o, limit := s.open, s.open.Value-1
	running, probe := slices.Clone(o.solvers), o.destructive.next(s, floor)
	if probe != nil {
		running[0] = probe
	}
	for i := range running {
		if running[i] == nil {
			running[i] = &branchAndBound{root: o.root, wanted: limit, seed: s.Seed<<10 + uint64(i)}
			o.solvers[i] = running[i]
		}
		running[i].aim(limit, s.best.Schedule)
	}
	parallel.FanOut(len(running), func(i int) {
		if running[i] == probe {
			probe.run(sliceSteps, probe.wanted)
		} else {
			running[i].run(sliceSteps, floor)
		}
	})
	var solvers []*lcg.Solver
	for _, a := range running {
		solvers = append(solvers, a.s)
		if a.outcome == lcg.Refuted {
			s.raise(a.limit + 1)
		}
		if a.outcome == lcg.Stuck && a != probe {
			s.abandoned[o.rank] = true
		}
	}
	for _, a := range running {
		if a != probe {
			a.s.Lend(solvers)
		}
	}
	return s.gather(running)
}

// gather offers what the workers found in a slice, and counts their work.
func (s *Search) gather(workers []*branchAndBound) (err error) {
	var steps int64
	for _, a := range workers {
		s.best.OfferIdling(a.found)
		s.best.Work.Conflicts += a.conflicts
		steps, err = max(steps, a.steps), cmp.Or(err, a.err)
	}
	s.Steps += steps
	return err
}

func init() {
	phase.MarkWhole(phase.Prove, (*Search).Run, (*Search).branch, (*Search).searchNeighbourhoods, Refutes)
}
