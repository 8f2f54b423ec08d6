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
	"runtime"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// ErrNoSchedule comes with a result that has no schedule. Its status says whether there can be none.
var ErrNoSchedule = errors.New("no schedule was found that keeps the rules")

// Solve searches for a good schedule, and checks it independently before
// returning it. It stops once it has a proof. It does not change the project.
// One without any cash is solved for makespan, and its result says so.
//
// If ctx ends first, Solve returns the best schedule so far and no error. A schedule
// that is late or passes the credit limit is no error either: see [model.Result].
// Without any schedule it returns a result and [ErrNoSchedule].
// A fault in the project or the options is a [model.InputError].
// A panic, whether in a worker or in a callback of the options, is returned as an error.
func Solve(ctx context.Context, p *model.Project, o Options) (*model.Result, error) {
	result, _, err := solve(ctx, p, o, 1)
	return result, err
}

// solve also returns the bounds that were proved. If the options set no limit, it takes a share of the usual budget.
func solve(ctx context.Context, p *model.Project, o Options, usualShare float64) (
	result *model.Result, bounds proof.Bounds, err error,
) {
	caught := parallel.Catch(func() {
		var r *run
		if r, err = newRun(p, o, usualShare); err != nil {
			return
		}
		if p.Deadline == nil {
			err = r.searchWithoutDeadline(ctx)
		} else {
			err = r.search(ctx, r.searches(ctx, o.StartFrom), 1)
		}
		if err == nil {
			result, err = r.conclude(ctx)
			bounds = r.best.Proof.Bounds
		}
	})
	if caught != nil {
		return nil, nil, caught
	}
	return result, bounds, err
}

// run is one call of [Solve].
type run struct {
	*compiled
	options Options
	// derived says that the project came without a deadline.
	derived bool
	// whole is the budget that the run began with, and left is what the searches still have.
	whole, left budget.Budget
	best        *portfolio.Incumbent
	// prover is the constraint engine of the last portfolio. It need not have run.
	prover *cp.Search
}

func newRun(p *model.Project, o Options, usualShare float64) (*run, error) {
	began := time.Now()
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := o.validate(p); err != nil {
		return nil, err
	}
	o.Algorithm = cmp.Or(o.Algorithm, Auto)
	if !p.HasCash() {
		o.Objective = model.Makespan
	}
	c, err := compile(p, &o)
	if err != nil {
		return nil, err
	}
	r := &run{compiled: c, options: o, derived: p.Deadline == nil}
	r.setBudget(began, usualShare)

	if r.derived {
		r.best = portfolio.NewIncumbent(p, model.Makespan, problem.Never)
	} else {
		r.best = portfolio.NewIncumbent(p, o.Objective, *p.Deadline)
	}
	r.best.Gap = o.Gap
	r.announce()
	return r, nil
}

// usualSeconds is the budget without limits, by the estimated rate. Where the constraint
// engine joins the lists, it is longer, so that they keep as much on a project that it cannot prove.
const usualSeconds, usualSecondsWithProof = 1.0 / 3, 0.45

func (r *run) setBudget(began time.Time, usualShare float64) {
	o, lists := &r.options, r.listsFor(r.options.Objective)
	b := budget.Budget{Workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), Began: began, Rate: r.sized.Rate(o.Objective)}
	b.Schedules = cmp.Or(min(o.Schedules, budget.Unlimited-1), budget.Unlimited) // any count can be shared out
	if o.Schedules == 0 && o.Time == 0 {
		seconds := usualSeconds
		if o.Algorithm == Auto && lists != nil && r.provesBesideLists(lists) {
			seconds = usualSecondsWithProof
		}
		b.Schedules = int64(b.Workers) * max(int64(usualShare*seconds*float64(b.Rate)), 1)
	}
	b.Workers = int(min(int64(b.Workers), b.Schedules))
	if o.Time > 0 {
		b.Time = max(o.Time-r.timeToConclude(), 1)
	}
	r.whole, r.left = b, b

	// A plan that may not keep its dates needs a little time for its explanation.
	p := r.project
	if b.Time > 0 && (lists == nil || !r.derived && model.Time(p.CPMBound(model.Makespan, 0)) > *p.Deadline) {
		r.left.Time -= min(b.Time/20, time.Second)
	}
}

// timeToConclude is an allowance for checking the result, which sorts its activities and demands.
func (r *run) timeToConclude() time.Duration {
	in := r.sized.Program.Instance()
	checking := time.Duration((in.N+len(in.Uses.Items))*bits.Len(uint(in.N))) * 25 * time.Nanosecond
	if r.listsFor(r.options.Objective) == nil {
		checking = 4*checking + time.Duration(r.problem().EvaluationSteps)*20
	}
	return checking
}

// announce passes the incumbent's news on to the options' callbacks.
func (r *run) announce() {
	r.best.OnBound = r.options.OnBound
	if r.options.OnBest != nil {
		r.best.OnBest = func(_ model.Schedule, f model.Figures, schedules int64) { r.tell(f, schedules) }
	}
}

func (r *run) tell(f model.Figures, schedules int64) {
	r.options.OnBest(Progress{
		Value: r.options.Objective.Value(f), Makespan: f.Makespan, Lateness: f.Lateness, Shortfall: f.Shortfall,
		Schedules: schedules, Elapsed: time.Since(r.whole.Began),
	})
}

// search runs a portfolio on a share of the budget that is left.
func (r *run) search(ctx context.Context, searches portfolio.Search, share float64) error {
	if r.listsFor(r.best.Proof.Objective) == nil {
		r.offerStart()
	}
	spent, err := searches.Run(ctx, r.left.Share(share), r.best)
	r.left.Spend(spent)
	r.offerStart()
	return err
}

// offerStart keeps the starting schedule if it is an answer as it stands, and none is better.
func (r *run) offerStart() {
	p, start := r.project, r.options.StartFrom
	if start == nil {
		return
	}
	// Anything later is pointless, and its value could overflow.
	latest := max(p.Horizon(), p.Makespan(r.best.Schedule))
	if p.Deadline != nil {
		latest = max(latest, *p.Deadline)
	}
	if r.listsFor(r.best.Proof.Objective) == nil {
		latest *= 8 // the horizon allows neither for pauses nor for waiting for money
	}
	if slices.Min(start) >= 0 && slices.Max(start) <= latest && len(p.Check(start)) == 0 {
		r.best.Prefer(slices.Clone(start))
	}
}

func verify(p *model.Project, s model.Schedule) error {
	if faults := p.Check(s); len(faults) > 0 {
		return fmt.Errorf("internal error: the schedule found is infeasible: %s", faults[0])
	}
	return nil
}

func init() { phase.Mark(phase.SetUp, solve) }
