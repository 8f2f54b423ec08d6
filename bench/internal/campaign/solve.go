package campaign

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/bench/internal/method"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// An outside solver without a budget gets defaultTime, as the engine takes about that.
// Its run fails after a tenth more than its time and startUp, or after untimedLimit if it has no time.
const (
	defaultTime  = time.Second
	startUp      = time.Second
	untimedLimit = time.Minute
)

// commonDeadline is fixed before any search, because cash availability is counted to it.
func commonDeadline(p *model.Project) model.Time {
	if p.Deadline != nil {
		return *p.Deadline
	}
	if deadline, err := engine.DefaultDeadline(p); err == nil {
		return deadline
	}
	return min(p.Horizon(), model.MaxTime) // no schedule is known to derive it from
}

// solve fails if it was interrupted, since the run then had less than its budget.
func (p *Spec) solve(ctx context.Context, r run, cpu *meter) error {
	options, err := r.record.options(r.record.Seed)
	if err != nil {
		return err
	}
	project := *r.project
	solver, outside := p.Solvers[r.record.Algorithm]
	if outside || options.Objective != model.Makespan {
		project.Deadline = new(r.deadline())
	}
	if outside {
		err = r.record.solveWith(ctx, solver, &project, options, p.Timeout, cpu)
	} else {
		err = r.record.solve(ctx, &project, options, cpu)
	}
	if err != nil {
		return fmt.Errorf("%q: %w", r.record.Instance, err)
	}
	if !r.record.HasSchedule() || options.Objective > model.Makespan {
		r.record.Version = latestVersion
	}
	return ctx.Err()
}

func (r *Record) solve(ctx context.Context, p *model.Project, o engine.Options, cpu *meter) error {
	stop := cpu.start()
	result, err := engine.Solve(ctx, p, o)
	r.CPUSeconds = stop().Seconds()
	switch {
	case errors.Is(err, engine.ErrNoSchedule):
		r.Status, r.Deadline = string(result.Status), result.Deadline
	case err != nil:
		return err
	default:
		r.setResult(result)
	}
	r.Conflicts = result.Run.Conflicts
	r.Schedules, r.Placements = result.Run.Schedules, result.Run.Placements
	r.Seconds, r.Kernel = result.Run.Elapsed.Seconds(), result.Run.Kernel
	return nil
}

// solveWith records whatever the solver does wrong as the run's failure.
func (r *Record) solveWith(ctx context.Context, solver method.Solver, p *model.Project, o engine.Options, limit time.Duration, cpu *meter) error {
	own, err := clone(p)
	if err != nil {
		return err
	}
	task := method.Task{Project: own, Objective: o.Objective, Schedules: o.Schedules, Time: o.Time, Seed: o.Seed, Workers: o.Workers}
	if task.Schedules == 0 && task.Time == 0 {
		task.Time = defaultTime
	}
	if limit == 0 && task.Time > 0 {
		limit = task.Time + task.Time/10 + startUp
	}
	limit = cmp.Or(limit, untimedLimit)
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()

	stop := func() time.Duration { return 0 }
	if solver.Command == "" {
		stop = cpu.start()
	}
	began := time.Now()
	answer, outsideCPU, err := solver.Solve(ctx, task)
	r.Seconds, r.CPUSeconds, r.Deadline = time.Since(began).Seconds(), (stop() + outsideCPU).Seconds(), *p.Deadline
	switch {
	case ctx.Err() != nil:
		err = fmt.Errorf("it had not answered after %v", limit)
	case err == nil:
		err = r.accept(answer, p)
	}
	if err != nil {
		r.Status, r.Failure = failed, fmt.Sprintf("%.300s", err)
	}
	return nil
}

// accept checks an answer. A bound or a proof is taken on trust, unless the schedule refutes it.
func (r *Record) accept(a method.Answer, p *model.Project) error {
	r.Schedules, r.Placements = max(a.Schedules, 0), max(a.Placements, 0)
	switch {
	case r.MaxSchedules > 0 && a.Schedules > r.MaxSchedules:
		return fmt.Errorf("it made %d schedules, and the budget is %d", a.Schedules, r.MaxSchedules)
	case a.Infeasible && a.Schedule != nil:
		return errors.New("it gives a schedule, and says that there is none")
	case a.Infeasible:
		r.Status = infeasible
		return nil
	case a.Schedule == nil:
		r.Status = unknown
		return nil
	}
	o := r.objective()
	result, err := describe(p, o, r.Deadline, slices.Clone(a.Schedule))
	if err != nil {
		return err
	}
	done := *r
	if done.setResult(result); done.keepsLimits() {
		if a.Bound != nil && o.CompareValues(*a.Bound, result.Bound) > 0 {
			result.Bound = *a.Bound
		}
		if o.CompareValues(result.Value(), result.Bound) < 0 {
			return fmt.Errorf("its schedule beats its own bound of %s", plain(inUnits(o, result.Bound)))
		}
		// The least funding leaves open which schedule with it has the most cash.
		result.Optimal = result.Bound == result.Value() && o != model.Funding && !p.Approximate
	}
	r.setResult(result)
	return nil
}

// clone returns a copy that shares nothing, so that a solver cannot change what it is judged by.
func clone(p *model.Project) (*model.Project, error) {
	var text bytes.Buffer
	if err := format.WriteProject(&text, "project.json", p); err != nil {
		return nil, err
	}
	document, err := format.Read(&text, "project.json", format.ReadOptions{})
	if err != nil {
		return nil, err
	}
	return document.Project, nil
}
