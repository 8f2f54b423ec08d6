package engine

import (
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// fastestShare is the part of the budget that goes to the least makespan, where the deadline follows from that.
const fastestShare = 0.4

// searchWithoutDeadline derives a deadline that makes no plan longer, and searches under it.
//
// With costs, which would be put off to any deadline, it is the earliest finish that is found.
// Otherwise it is 1.5 times the priority rule's makespan, unless due dates or rules need longer.
func (r *run) searchWithoutDeadline(ctx context.Context) error {
	p, o := r.project, &r.options
	baseline := r.baseline(func() bool { return r.left.Interrupted(ctx) })
	hasDueDates := slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Due != nil })
	if !p.HasCosts() && !hasDueDates && baseline != nil {
		if err := r.setDeadline(deadlineAfter(p.Makespan(baseline))); err != nil {
			return err
		}
		return r.searchOrKeep(ctx, baseline, r.searches(ctx, o.StartFrom), 1)
	}

	derive := deadlineRule(p, baseline)
	if err := r.findFastest(ctx, baseline, derive); err != nil {
		return err
	}
	fastest := r.best.Schedule
	if fastest == nil {
		r.best.Retarget(o.Objective, deadlineAfter(p.Makespan(p.EarliestStarts())))
		return nil
	}
	deadline := derive(r.best.Figures.Makespan)
	if o.Objective == model.Makespan || r.left.Schedules == 0 || r.left.Interrupted(ctx) {
		r.best.Retarget(o.Objective, deadline)
		return nil
	}
	if err := r.setDeadline(deadline); err != nil {
		return err
	}
	from := o.StartFrom
	if from == nil && r.listsFor(o.Objective) != nil {
		from = fastest
	}
	return r.search(ctx, r.searches(ctx, from), 1)
}

// searchOrKeep is [run.search], but keeps the baseline if that is less late, since a deadline may follow from it.
func (r *run) searchOrKeep(ctx context.Context, baseline model.Schedule, s portfolio.Search, share float64) error {
	if r.lists == nil || r.options.Algorithm == Exact {
		r.best.Offer(baseline)
	}
	err := r.search(ctx, s, share)
	if r.best.Late() {
		r.best.Offer(baseline)
	}
	return err
}

// findFastest searches for the least makespan. For another objective it takes only a share
// of the budget, unless it finds no schedule, and announces each by the deadline that it would give.
func (r *run) findFastest(ctx context.Context, baseline model.Schedule, derive func(model.Time) model.Time) error {
	searches := r.searches(ctx, r.options.StartFrom)
	if r.options.Objective == model.Makespan {
		return r.searchOrKeep(ctx, baseline, searches, 1)
	}
	defer r.announce()
	r.best.OnBound = nil
	if r.options.OnBest != nil {
		timing := r.project.Timing()
		r.best.OnBest = func(s model.Schedule, f model.Figures, schedules int64) {
			r.tell(timing.Figures(s, derive(f.Makespan)), schedules)
		}
	}
	err := r.searchOrKeep(ctx, baseline, searches, fastestShare)
	if err == nil && r.best.Schedule == nil && !r.best.Done() {
		err = r.search(ctx, searches, 0.9)
	}
	return err
}

// deadlineRule returns what gives the deadline from the earliest finish that is found. The baseline may be nil.
func deadlineRule(p *model.Project, baseline model.Schedule) func(finish model.Time) model.Time {
	hasCosts, byBaseline := p.HasCosts(), deadlineAfter(p.Makespan(baseline))
	return func(finish model.Time) model.Time {
		switch {
		case hasCosts:
			return min(finish, model.MaxTime)
		case baseline == nil:
			return deadlineAfter(finish)
		}
		return min(max(finish, byBaseline), model.MaxTime)
	}
}

// setDeadline prepares a search for the options' objective under a deadline.
func (r *run) setDeadline(deadline model.Time) error {
	r.best.Retarget(r.options.Objective, deadline)
	return r.recompile(deadline, &r.options)
}

// followFinish moves a derived deadline to the incumbent's finish: in, if it was
// derived for costs, and out, if due dates needed longer.
func (r *run) followFinish() {
	deadline, finish := r.best.Proof.Deadline, min(r.best.Figures.Makespan, model.MaxTime)
	if r.derived && (finish > deadline || finish < deadline && r.project.HasCosts()) {
		r.best.Retarget(r.options.Objective, finish)
	}
}
