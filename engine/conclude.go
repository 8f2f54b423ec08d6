package engine

import (
	"context"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/internal/cp/explain"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// conclude checks the incumbent, and describes it.
func (r *run) conclude(ctx context.Context) (*model.Result, error) {
	best := r.best
	if best.Schedule != nil {
		r.justify()
		r.followFinish()
		if err := verify(r.project, best.Schedule); err != nil {
			return nil, err
		}
		if err := best.Proof.Audit(*best.Figures); err != nil {
			return nil, err
		}
	}
	result := best.Proof.Claim(best.Figures)
	result.Schedule, result.Conflict, result.Run = best.Schedule, r.conflict(ctx, &result), best.Work
	result.Run.Algorithm, result.Run.Kernel = string(r.options.Algorithm), string(r.sized.Program.Kind())
	result.Run.Seed, result.Run.Workers = r.options.Seed, r.whole.Workers
	result.Run.Elapsed = time.Since(r.whole.Began)
	if best.Schedule == nil {
		return &result, ErrNoSchedule
	}
	return &result, nil
}

// justify moves the incumbent's activities where their place makes no difference
// to its rank: as early as they go, or as late if they ask for that.
func (r *run) justify() {
	best := r.best
	anyLate := slices.ContainsFunc(r.project.Activities, func(a model.Activity) bool { return a.AsLateAsPossible })
	if !best.MayIdle && !anyLate {
		return
	}
	general := *r.problem()
	general.Deadline = best.Proof.Deadline
	scheme := serial.New(&general, r.options.Objective, r.options.Seed, 0)
	scheme.Best, scheme.Figures = best.Schedule, *best.Figures
	if best.MayIdle {
		scheme.StartEarly()
	}
	if anyLate {
		scheme.StartLate()
	}
	best.Prefer(scheme.Best)
}

// conflict names the rules that clash, if the result is late or short of money, or is proved infeasible.
// A search that has nothing but lists names none, since that would take the constraint engine.
func (r *run) conflict(ctx context.Context, result *model.Result) []string {
	o, lists := &r.options, r.listsFor(r.options.Objective)
	counted := o.Algorithm == Auto && lists != nil && o.Schedules > 0 && !r.provesBesideLists(lists)
	onlyLists := counted || o.Algorithm.fromPaper()
	infeasible := result.Status == model.StatusInfeasible
	if onlyLists || r.project.Approximate || !infeasible && result.Lateness == 0 && result.Shortfall == 0 {
		return nil
	}
	stop := func() bool { return r.whole.Interrupted(ctx) }
	// A plan may be late just for the sake of a derived deadline, which is nobody's rule.
	proved := infeasible || result.Optimal && !r.derived || result.Shortfall > 0 && result.ShortfallProved
	if !proved && stop() {
		return nil
	}
	p := *r.project
	if r.derived {
		p.Deadline = nil
	}
	// What took the search long to prove takes as long to prove again.
	steps := min(max(r.whole.Steps()/4, cp.LeastSteps), 40*cp.LeastSteps) + min(r.prover.Steps, r.whole.Steps())
	return explain.Find(&p, !infeasible, proved, steps, stop)
}
