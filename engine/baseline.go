package engine

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Baseline returns the schedule of a plain priority rule: one serial pass that takes activities in
// order of latest start. It uses no randomness, and ignores money and due dates. With maximum
// lags, fixed starts or changes of capacity it may find none, and returns [ErrNoSchedule].
func Baseline(p *model.Project) (model.Schedule, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	s := (&compiled{project: p, lists: list.CompileIfFast(p, kernel.Auto)}).baseline(func() bool { return false })
	if s == nil {
		return nil, ErrNoSchedule
	}
	return s, verify(p, s)
}

// DefaultDeadline returns 1.5 times the makespan of [Baseline], rounded down, and at most
// [model.MaxTime]. [Solve] gives that to a project without a deadline, unless it has costs,
// which get the earliest finish that is found, or rules that need longer.
func DefaultDeadline(p *model.Project) (model.Time, error) {
	s, err := Baseline(p)
	if err != nil {
		return 0, err
	}
	return deadlineAfter(p.Makespan(s)), nil
}

// deadlineAfter returns the deadline that a project without costs gets from a makespan.
func deadlineAfter(makespan model.Time) model.Time { return min(makespan*3/2, model.MaxTime) }
