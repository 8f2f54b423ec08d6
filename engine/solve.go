// Package engine solves resource-constrained project scheduling problems, for
// the most cash availability, the least makespan or the least funding.
//
// Build a [model.Project], or read one with package format, and call [Solve].
package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// ErrNoSchedule comes with a result that has no schedule. Its status says whether there can be none.
var ErrNoSchedule = errors.New("no schedule was found that keeps the rules")

// Solve searches for a good schedule, and checks it independently before
// returning it. It stops once it has a proof. It does not change the project.
//
// If ctx ends first, Solve returns the best schedule so far and no error. A schedule
// that is late or passes the credit limit is no error either: see [model.Result].
// Without any schedule it returns a result and [ErrNoSchedule].
// A fault in the project or the options is a [model.InputError].
func Solve(ctx context.Context, p *model.Project, o Options) (*model.Result, error) {
	began := time.Now()
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := o.validate(p); err != nil {
		return nil, err
	}
	o.Algorithm = cmp.Or(o.Algorithm, Auto)
	if o.Objective == model.Funding && !p.HasCosts() {
		return solveFunded(ctx, p, o)
	}
	s, err := newSolver(p, o, began)
	if err != nil {
		return nil, err
	}
	b := newBudget(&o, s.lists.schedulesPerSecond(), began, s.timeToConclude())
	s.whole = b.onTop(100)
	if s.derived {
		s, err = s.searchWithoutDeadline(ctx, b)
	} else {
		s.search(ctx, b)
	}
	if err != nil {
		return nil, err
	}
	return s.conclude(ctx)
}

// solver is one search, for one objective and one deadline.
type solver struct {
	project model.Project // a shallow copy, whose deadline is problem.Never until one is derived
	options Options
	began   time.Time
	whole   budget
	// derived says that the project came without a deadline. Then, or if it is huge, baseline is the priority rule's schedule, if it has one.
	derived  bool
	baseline model.Schedule

	// covered says that lists search the project itself. Otherwise they have a solver of their own, for the nearest plain one.
	covered bool
	lists   *lists
	timed   *problem.Problem
	prover  *cp.Prover

	standing
	cpmBound model.Value
	// unsettled says that the best schedule may have tasks that wait for nothing.
	unsettled bool
	progress  progress
}

// search runs the stages. It leaves a little time to explain a plan that cannot be kept.
func (s *solver) search(ctx context.Context, b budget) {
	s.cpmBound = s.project.CPMBound(s.options.Objective, *s.project.Deadline)
	s.bound, s.work.Workers = s.cpmBound, b.workers
	if !s.covered {
		s.offerStart()
	}
	if b.time > 0 && (!s.covered || !s.derived && model.Time(s.project.CPMBound(model.Makespan, 0)) > *s.project.Deadline) {
		b.time -= min(b.time/20, time.Second)
	}
	s.runStages(ctx, s.stages(), b)
	if s.figures.Lateness > 0 {
		s.offer(s.baseline)
	}
	s.offerStart()
}

// offerStart keeps the starting schedule if it is an answer as it stands, and none is better.
func (s *solver) offerStart() {
	p, start := &s.project, s.options.StartFrom
	if start == nil {
		return
	}
	// Anything later is pointless, and its value could overflow.
	latest := max(p.Horizon(), s.figures.Makespan)
	if *p.Deadline != problem.Never {
		latest = max(latest, *p.Deadline)
	}
	if !s.covered {
		latest *= 8 // the horizon allows neither for pauses nor for waiting for money
	}
	if slices.Min(start) >= 0 && slices.Max(start) <= latest && len(p.Check(start)) == 0 {
		s.prefer(slices.Clone(start))
		s.unsettled = s.unsettled && !slices.Equal(start, s.best)
	}
}

// timeToConclude is an allowance for checking the result.
func (s *solver) timeToConclude() time.Duration {
	in := s.lists.program.Instance()
	checking := time.Duration((in.N+len(in.Uses.Items))*bits.Len(uint(in.N))) * 25 * time.Nanosecond // it sorts
	if !s.covered {
		checking = 4*checking + time.Duration(s.problem().EvaluationSteps)*20
	}
	return checking
}

// conclude checks the best schedule known, and describes it.
func (s *solver) conclude(ctx context.Context) (*model.Result, error) {
	if s.settle(); s.err != nil {
		return nil, s.err
	}
	if s.derived && s.best != nil {
		s.followFinish()
	}
	o, f := &s.options, s.figures
	r := &model.Result{
		Objective: o.Objective, Schedule: s.best, Deadline: *s.project.Deadline, CPMBound: s.cpmBound, Bound: s.bound, Run: s.work,
		Makespan: f.Makespan, CashAvailability: f.CashAvailability, Lateness: f.Lateness, Funding: f.Funding, Shortfall: f.Shortfall,
	}
	if s.best != nil {
		if err := verify(&s.project, s.best); err != nil {
			return nil, err
		}
		if s.bounded(f) && o.Objective.CompareValues(r.Value(), r.Bound) < 0 {
			return nil, fmt.Errorf("internal error: the value %d found is past the bound %d", r.Value(), r.Bound)
		}
	}
	s.judge(ctx, r)
	r.Run.Algorithm, r.Run.Seed, r.Run.Kernel, r.Run.Elapsed = string(o.Algorithm), o.Seed, string(s.lists.program.Kind()), time.Since(s.began)
	if s.best == nil {
		return r, ErrNoSchedule
	}
	return r, nil
}

// judge says what is proved of a result.
func (s *solver) judge(ctx context.Context, r *model.Result) {
	if r.Status = model.StatusFeasible; s.best == nil {
		r.Status = model.StatusUnknown
	}
	if s.project.Approximate {
		r.Bound = looseBound(&s.project, r)
		return
	}
	switch {
	case s.optimal():
		r.Status, r.Optimal, r.Bound = model.StatusOptimal, true, r.Value()
	case s.infeasible():
		r.Status = model.StatusInfeasible
	}
	leastShortfall := model.Money(s.project.CPMBound(model.Funding, 0)) - (r.Funding - r.Shortfall)
	r.ShortfallProved = s.best != nil && (r.Shortfall <= max(leastShortfall, 0) || s.prover != nil && s.prover.ShortfallProved())
	if o := &s.options; o.Algorithm == Exact || o.Algorithm == Auto && (s.prover != nil || !s.covered || o.Schedules == 0) {
		r.Conflict = s.explain(ctx, s.whole)
	}
}

// looseBound is one that rests on none of the links, any of which a reader may have made stricter.
func looseBound(p *model.Project, r *model.Result) model.Value {
	loose := *p
	loose.Activities = slices.Clone(p.Activities)
	for j := range loose.Activities {
		loose.Activities[j].After = nil
	}
	return loose.CPMBound(r.Objective, r.Deadline)
}

// solveFunded is for a project without costs. Every schedule needs the same funding, so cash availability decides.
func solveFunded(ctx context.Context, p *model.Project, o Options) (*model.Result, error) {
	funding, onBest := p.CPMBound(model.Funding, 0), o.OnBest
	if o.Objective, o.OnBound = model.Cash, nil; onBest != nil {
		o.OnBest = func(best Progress) {
			best.Value = funding
			onBest(best)
		}
	}
	r, err := Solve(ctx, p, o)
	if r != nil {
		r.Objective, r.Bound, r.CPMBound = model.Funding, funding, funding
	}
	return r, err
}

func verify(p *model.Project, s model.Schedule) error {
	if faults := p.Check(s); len(faults) > 0 {
		return fmt.Errorf("internal error: the schedule found is infeasible: %s", faults[0])
	}
	return nil
}

func init() {
	phase.Mark(phase.SetUp, Solve)
	phase.MarkWhole(phase.SetUp, baseline)
	phase.MarkWhole(phase.Anneal, (*lists).anneal)
}
