package engine

import (
	"context"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/internal/cp/explain"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// leastSteps is what the constraint engine gets of any budget of schedules. It settles a tiny project,
// and puts right a small one that lists do not cover.
const leastSteps = cp.StepsPerSecond / 20

// problem returns the project as the searches on start times see it.
func (s *solver) problem() *problem.Problem {
	if s.timed == nil {
		s.timed = problem.New(&s.project)
	}
	return s.timed
}

// prove runs the constraint engine. It goes on from where it last stopped.
func (s *solver) prove(ctx context.Context, b budget) {
	if s.prover == nil {
		o := cp.Options{Objective: s.options.Objective, Workers: b.workers, Seed: s.options.Seed, Explore: true}
		if s.covered {
			o.Program, o.Explore = s.lists.program, s.options.Algorithm == Exact || s.listsMayMiss()
		}
		s.prover = cp.New(s.problem(), o)
	}
	pr := s.prover
	pr.Offer(s.best, s.figures)
	pr.Tighten(s.bound)
	steps, conflicts := pr.Steps, pr.Conflicts
	least := int64(0)
	if s.size() <= tiny || s.best == nil || !s.covered && s.size() <= small {
		least = leastSteps
	}
	// A figure that stays open must leave the later ones some of the budget.
	concedeAt, more := 0.6, true
	for more && s.err == nil && !s.done() && !b.interrupted(ctx) {
		used := b.used(max(pr.Steps-steps-least, 0))
		if used >= 1 {
			break
		}
		if used >= concedeAt {
			concedeAt = (1 + concedeAt) / 2
			pr.Concede()
		}
		more, s.err = pr.Round()
		if pr.Best != nil && (s.best == nil || s.options.Objective.Compare(pr.Figures, s.figures) < 0) {
			s.offer(pr.Best)
			s.unsettled = true
		}
		s.tighten(pr.Bound())
	}
	s.work.Conflicts += pr.Conflicts - conflicts
	if left := 100 - int64(100*b.used(pr.Steps-steps)); !more && !s.covered && pr.GaveUp() && left > 0 {
		s.repair(ctx, b.take(left))
	}
}

// climb takes turns between lists and the constraint engine, each turn longer
// than the last. An easy proof then comes at once, however large the budget.
func (s *solver) climb(ctx context.Context, b budget) {
	for turn := 10 * time.Millisecond; ; turn *= 4 {
		last := b.used(0)+4*turn.Seconds()/b.seconds() >= 1
		short := *s.lists // the search that follows keeps its seed and its start
		short.searches += uint64(turn)
		s.halting(ctx, b, func(ctx context.Context) { s.runStages(ctx, short.stages(), b.takeAbout(turn)) })
		if b.spent() || ctx.Err() != nil || s.done() {
			return
		}
		if hope := s.hope(); hope > 0 && last {
			s.prove(ctx, b.take(10+int64(89*hope)))
		} else if hope > 0 || s.lists.goal == flat.LastFinish && s.size() <= provableSize {
			s.prove(ctx, b.takeAbout(time.Duration((1+3*hope)*float64(turn))))
		}
		if last || b.spent() || ctx.Err() != nil || s.done() {
			return
		}
	}
}

// searchLists runs the stages of the lists, and ends them at a bound that they do not know of.
func (s *solver) searchLists(ctx context.Context, b budget) {
	s.halting(ctx, b, func(ctx context.Context) { s.runStages(ctx, s.lists.stages(), b) })
}

// halting ends a search at the first schedule that is good enough. With several
// workers and no time limit it cannot, since their timing would decide the result.
func (s *solver) halting(ctx context.Context, b budget, search func(context.Context)) {
	if b.workers > 1 && b.time == 0 || s.best == nil {
		search(ctx)
		return
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	onBest := s.options.OnBest
	if s.progress.halt = cancel; onBest == nil {
		s.options.OnBest = func(Progress) {}
	}
	search(ctx)
	s.progress.halt, s.options.OnBest, s.unsettled = nil, onBest, s.unsettled || ctx.Err() != nil
}

// explain names the rules that clash, if the best schedule is late or short of money, or there is none.
func (s *solver) explain(ctx context.Context, b budget) []string {
	if s.best != nil && s.figures.Lateness == 0 && s.figures.Shortfall == 0 || s.best == nil && !s.infeasible() {
		return nil
	}
	steps := min(max(b.steps()/4, leastSteps), 2*cp.StepsPerSecond)
	if s.prover != nil {
		steps += min(s.prover.Steps, b.steps())
	}
	stop := func() bool { return b.interrupted(ctx) }
	// A plan may be late just for the sake of a derived deadline, which is nobody's rule.
	proved := s.best == nil || s.optimal() && !s.derived || s.figures.Shortfall > 0 && s.prover != nil && s.prover.ShortfallProved()
	if !proved && stop() {
		return nil
	}
	p := s.project
	if s.derived {
		p.Deadline = nil
	}
	return explain.Find(&p, s.best != nil, proved, steps, stop)
}
