package engine

import (
	"context"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// searchWithoutDeadline derives a deadline that makes no plan longer, and returns the solver that searched under it.
//
// With costs, which would be put off to any deadline, it is the earliest finish that is found.
// Otherwise it is 1.5 times the priority rule's makespan, unless due dates or rules need longer.
func (s *solver) searchWithoutDeadline(ctx context.Context, b budget) (*solver, error) {
	p := &s.project
	if s.covered {
		s.baseline = baseline(s.lists.program)
	} else {
		scheme := serial.New(s.problem(), model.Makespan, 0, 0)
		scheme.Stop = func() bool { return b.interrupted(ctx) }
		s.baseline = scheme.ByRule()
	}
	if !p.HasCosts() && !s.hasDueDates() && s.baseline != nil {
		s.setDeadline(deadlineAfter(p, s.baseline))
		s.search(ctx, b)
		return s, nil
	}
	if s.options.Objective == model.Makespan {
		s.search(ctx, b)
		s.setDeadline(s.derive(s.best))
		return s, nil
	}
	fastest, err := s.findFastest(ctx, &b)
	if err != nil {
		return nil, err
	}
	timely := *p
	timely.Deadline = new(s.derive(fastest.best))
	next, err := newSolver(&timely, s.options, s.began)
	if err != nil {
		return nil, err
	}
	next.derived, next.whole, next.work, next.baseline = true, s.whole, fastest.work, fastest.best
	next.progress.earlier = next.work.Schedules
	if next.covered && s.options.StartFrom == nil {
		next.lists.from = fastest.best
	}
	if next.offer(fastest.best); fastest.best != nil && !b.spent() {
		next.unsettled = fastest.unsettled
		next.search(ctx, b)
	} else {
		if fastest.infeasible() {
			next.prover = fastest.prover
		}
		next.cpmBound = timely.CPMBound(s.options.Objective, *timely.Deadline)
		next.bound = next.cpmBound
	}
	return next, nil
}

// followFinish moves a derived deadline to the best schedule's finish: in, if it was derived for
// costs, and out, if due dates needed longer.
func (s *solver) followFinish() {
	before, o, finish := s.figures, s.options.Objective, min(s.figures.Makespan, model.MaxTime)
	earlier := finish < *s.project.Deadline
	if finish == *s.project.Deadline || earlier && !s.project.HasCosts() {
		return
	}
	s.setDeadline(finish)
	s.cpmBound, s.progress.best = s.project.CPMBound(o, finish), nil
	// Every schedule's cash availability changes alike. So a bound moves with it, and stands if no schedule is let in.
	if s.bound += o.Value(s.figures) - o.Value(before); !earlier {
		s.bound, s.prover = s.cpmBound, nil
	}
	s.tighten(s.cpmBound)
	s.report(s.figures, 0)
}

// findFastest searches for the least makespan with a share of the budget, or with all of it while there is no schedule.
func (s *solver) findFastest(ctx context.Context, b *budget) (*solver, error) {
	open, o := s.project, s.options
	open.Deadline, o.Objective, o.OnBest, o.OnBound = nil, model.Makespan, nil, nil
	fastest, err := newSolver(&open, o, s.began)
	if err != nil {
		return nil, err
	}
	fastest.whole, fastest.baseline = s.whole, s.baseline
	fastest.search(ctx, b.take(40))
	if fastest.best == nil && !fastest.infeasible() && !b.spent() {
		fastest.prove(ctx, b.take(90))
	}
	return fastest, fastest.err
}

// derive returns the deadline that follows from the fastest schedule, which may be nil.
func (s *solver) derive(fastest model.Schedule) model.Time {
	p := &s.project
	switch {
	case fastest == nil:
		return deadlineAfter(p, p.EarliestStarts())
	case p.HasCosts():
		return min(p.Makespan(fastest), model.MaxTime)
	case s.baseline == nil:
		return deadlineAfter(p, fastest)
	}
	return max(deadlineAfter(p, s.baseline), min(p.Makespan(fastest), model.MaxTime))
}

// setDeadline gives the solver one that needs no other tick: before a search if there are no costs, or after one for makespan.
func (s *solver) setDeadline(deadline model.Time) {
	s.project.Deadline = &deadline
	if s.timed != nil {
		s.timed.Deadline = deadline
	}
	if s.best != nil {
		s.figures = s.project.Figures(s.best, deadline)
	} else if in := s.lists.program.Instance(); s.covered {
		in.Deadline = int32(deadline / in.Tick)
	} else if fresh, err := s.nearestLists(0); err == nil {
		s.lists = fresh
	}
}

func deadlineAfter(p *model.Project, baseline model.Schedule) model.Time {
	return min(p.Makespan(baseline)*3/2, model.MaxTime)
}
