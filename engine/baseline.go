package engine

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// Baseline returns the schedule of a plain priority rule: one serial pass that takes activities in
// order of latest start. It uses no randomness, and ignores money and due dates. With maximum
// lags, fixed starts or changes of capacity it may find none, and returns [ErrNoSchedule].
func Baseline(p *model.Project) (model.Schedule, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	var s model.Schedule
	if program, _ := compile(p, kernel.Auto, true); program != nil { // being optional, it does not fail
		s = baseline(program)
	} else if s = serial.New(problem.New(p), model.Makespan, 0, 0).ByRule(); s == nil {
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
	return deadlineAfter(p, s), nil
}

func baseline(program *kernel.Program) model.Schedule {
	in := program.Instance()
	pass := []kernel.Pass{{List: decode.ListByPriority(program, latestStarts(in)), Start: program.NewStarts()}}
	program.NewRunner(1).Run(kernel.Forward, pass)
	return in.Schedule(pass[0].Start)
}

func latestStarts(in *flat.Instance) []int32 {
	latest := in.Tails()
	end := slices.Max(latest)
	for j, tail := range latest {
		latest[j] = end - tail
	}
	return latest
}

// startList lists the activities in order of their starts in s. One with no
// known start follows its predecessors at once.
func startList(program *kernel.Program, s model.Schedule) []int32 {
	if s == nil {
		return nil
	}
	in := program.Instance()
	priority := make([]int32, in.N)
	for j, source := range in.Source {
		if s[source] >= 0 {
			priority[j] = int32(min(s[source]/in.Tick, flat.MaxTicks))
			continue
		}
		priority[j] = in.Release[j]
		for _, a := range in.Pred.Of(int32(j)) {
			priority[j] = min(max(priority[j], priority[a.Other]+a.Delta), flat.MaxTicks)
		}
	}
	return decode.ListByPriority(program, priority)
}
