// Package decode turns batches of activity lists into scored schedules, and
// improves them by forward-backward improvement (FBI).
package decode

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Decoder belongs to one goroutine. It allocates nothing after its set-up, except for linear passes.
type Decoder struct {
	// Placements counts the activities whose start was searched for.
	Placements int64

	program   *kernel.Program
	in        *flat.Instance
	goal      flat.Goal
	runner    *kernel.Runner
	sorter    *sorter
	shift     RightShift
	shiftList []int32

	// The rest is working memory for one group of solutions.
	passes     []kernel.Pass
	mirrored   []*Solution // the backward passes
	secondPass []*Solution // the second forward passes
	// memory is nil unless [Decoder.Remember] has been called.
	memory *memory

	// These are for linear passes, and made by the first.
	profile *kernel.Profile
	recent  []int32
}

// New returns a decoder that scores by the given goal. The shift may be nil.
func New(p *kernel.Program, goal flat.Goal, shift RightShift) *Decoder {
	size := GroupSize(p.Instance())
	sorter := newSorter(p)
	sorter.network = p.NewNetwork(sorter.overtakes)
	return &Decoder{
		program: p, in: p.Instance(), goal: goal,
		runner: p.NewRunner(size), sorter: sorter, shift: shift, shiftList: p.NewStarts(),
		passes:   make([]kernel.Pass, size),
		mirrored: NewSolutions(p, size), secondPass: NewSolutions(p, size),
	}
}

// GroupSize returns how many solutions a decoder works on at once. It falls as
// projects grow, so that a group stays in the cache and takes little time.
// Batches may have any size, but run fastest with at least eight solutions.
func GroupSize(in *flat.Instance) int { return min(max(32768/in.N, 8), 24) }

// SetGoal changes how schedules are scored from now on.
func (d *Decoder) SetGoal(goal flat.Goal) {
	if goal != d.goal && d.memory != nil {
		d.memory.forget()
	}
	d.goal = goal
}

// Decode makes one full forward pass for each solution, and scores it.
func (d *Decoder) Decode(batch []*Solution) {
	for group := range slices.Chunk(batch, len(d.passes)) {
		d.decodeGroup(group)
	}
}

func (d *Decoder) decodeGroup(group []*Solution) {
	d.run(kernel.Forward, group)
	for _, s := range group {
		s.Score, s.Hash = d.score(s), d.program.Hash(s.Start)
	}
}

// run makes one pass for each solution. A backward one counts from s.Makespan.
func (d *Decoder) run(dir kernel.Direction, group []*Solution) {
	passes := d.passes[:len(group)]
	for i, s := range group {
		passes[i] = kernel.Pass{List: s.List, Start: s.Start, End: s.Makespan}
	}
	d.runner.Run(dir, passes)
	for i, s := range group {
		s.Makespan = passes[i].Makespan
	}
	d.Placements += int64(len(group) * d.in.N)
}

// SortByStart writes each list in order of its solution's Start, which need only hold
// priorities: rising for a forward pass, and falling for a backward one. Each gives way
// to those of the activities that must be listed first, and ties go by precedence order.
// Priorities lie from 0 to twice the horizon or 2^18; it is fastest if they stay below a few times N.
//
// Unless an activity starts before a predecessor, a decoded solution's forward list
// still decodes to the same schedule.
func (d *Decoder) SortByStart(dir kernel.Direction, batch []*Solution) {
	d.sorter.sortAll(kernel.Key{For: dir}, batch, batch)
}

func init() {
	phase.Mark(phase.Decode, (*Decoder).Decode, (*Decoder).DecodeBackward, (*Decoder).DecodeLinear, (*Decoder).Compact,
		(*Decoder).Improve, (*Decoder).ImprovePlain, (*Decoder).RightJustified)
	phase.Mark(phase.Justify, (*Decoder).Justify, (*Decoder).justify, (*Decoder).justifyOrRecall,
		(*Decoder).decodeJustified, (*Decoder).recallJustified)
	phase.Mark(phase.Order, (*sorter).sortAll, (*sorter).byPriority, (*sorter).byFallingFinish)
}
