// Package list is the search over activity lists, which is the fast one.
//
// This package puts its parts together as searches of a portfolio. Those below it, from the bottom up:
// flat restates a project as arrays, kernel is the serial generation scheme, decode scores and improves
// batches of lists, and worker gives a core its own memory. On those stand memetic, with lp and lns, and paper.
package list

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Compiled is a project that lists cover, ready for the kernels.
type Compiled struct {
	Program *kernel.Program
	project *model.Project
	// baseline is nil until it is first asked for.
	baseline model.Schedule
}

// Compile fails with a [model.InputError] for a rule that lists cannot keep, or a kernel that is not at hand.
func Compile(p *model.Project, k kernel.Kind) (*Compiled, error) {
	in, err := flat.New(p)
	if err != nil {
		return nil, err
	}
	program, err := kernel.Compile(in, k)
	if err != nil {
		return nil, err
	}
	return &Compiled{Program: program, project: p}, nil
}

// CompileIfFast returns nil where [Compile] fails, or the project is past [LongHorizon].
func CompileIfFast(p *model.Project, k kernel.Kind) *Compiled {
	in, err := flat.New(p)
	if err != nil || model.Time(in.Horizon) > LongHorizon(in.N) {
		return nil
	}
	program, err := kernel.Compile(in, k)
	if err != nil {
		return nil
	}
	return &Compiled{Program: program, project: p}
}

// LongHorizon is the number of ticks past which lists, which walk through time, are too slow for a project.
func LongHorizon(activities int) model.Time { return model.Time(250_000 + 5_000*activities) }

// SetDeadline changes the deadline between searches. It reports false, and changes nothing, for a
// project with costs: those are planned back from the deadline, which may then need another tick.
func (c *Compiled) SetDeadline(deadline model.Time) bool {
	in := c.Program.Instance()
	if !in.HasOutflows {
		in.Deadline = int32(deadline / in.Tick)
	}
	return !in.HasOutflows
}

// Rate estimates the schedules that one worker makes in a second.
func (c *Compiled) Rate(o model.Objective) int64 {
	return worker.Rate(c.Program.Instance(), flat.GoalOf(o))
}

// MayMiss reports whether the best schedule may be one that no list gives, since a lead lets a successor start first.
func (c *Compiled) MayMiss() bool {
	return slices.ContainsFunc(c.Program.Instance().Pred.Items, func(a flat.Arc) bool { return a.Delta < 0 })
}

// Baseline returns the schedule of one serial pass that takes activities in order of latest start.
func (c *Compiled) Baseline() model.Schedule {
	if c.baseline == nil {
		pass := []kernel.Pass{{List: c.byLatestStart(), Start: c.Program.NewStarts()}}
		c.Program.NewRunner(1).Run(kernel.Forward, pass)
		c.baseline = c.Program.Instance().Schedule(pass[0].Start)
	}
	return c.baseline
}

func (c *Compiled) byLatestStart() []int32 {
	latest := c.Program.Instance().Tails()
	end := slices.Max(latest)
	for j, tail := range latest {
		latest[j] = end - tail
	}
	return decode.ListByPriority(c.Program, latest)
}

// listOf lists the activities in order of their starts in s, which may be nil.
// One with a negative start, which is not known, follows its predecessors at once.
func (c *Compiled) listOf(s model.Schedule) []int32 {
	if s == nil {
		return nil
	}
	in := c.Program.Instance()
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
	return decode.ListByPriority(c.Program, priority)
}

func init() { phase.MarkWhole(phase.SetUp, (*Compiled).Baseline) }
