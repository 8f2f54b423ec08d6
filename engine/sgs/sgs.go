// Package sgs is the fast decoder on its own, for heuristics of your own.
//
// A [Solution] holds an activity list: every activity once, each after its
// predecessors. The serial schedule generation scheme (SGS) decodes a list by
// starting each activity in turn as early as links and resources allow.
// A [Decoder] interleaves the lists of a batch, so give it eight or more at a time.
package sgs

import (
	"math/rand/v2"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Decoder decodes lists of one project. It and its solutions belong to one
// goroutine. Decoding and improving allocate nothing.
type Decoder struct {
	program   *kernel.Program
	decoder   *decode.Decoder
	mover     *moves.Mover
	rng       rand.PCG
	schedules int64
	group     []*decode.Solution

	number   []int32 // the inverse of the instance's Source
	position []int32
	draft    []int32
	links    [][2]int32 // each predecessor and successor

	// With every start at 0, the cash availability is valueAtZero + netCash * deadline.
	valueAtZero, netCash model.Value
}

// NewDecoder validates a project and prepares it for a kernel. It keeps no
// reference to the project. A rule that a list cannot keep, such as a due date
// or a maximum lag, is a [model.InputError] that names it.
func NewDecoder(p *model.Project, k Kernel) (*Decoder, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	in, err := flat.New(p)
	if err != nil {
		return nil, err
	}
	program, err := kernel.Compile(in, kernel.Kind(k))
	if err != nil {
		return nil, err
	}
	d := &Decoder{
		program: program, decoder: decode.New(program, flat.LastFinish, rightshift.ShifterFor(in)),
		group:  make([]*decode.Solution, decode.GroupSize(in)),
		number: make([]int32, in.N), position: make([]int32, in.N), draft: make([]int32, in.N),
		valueAtZero: p.CashAvailability(make(model.Schedule, in.N), 0),
	}
	d.decoder.Remember()
	d.mover = moves.New(in, &d.rng)
	for j, source := range in.Source {
		d.number[source], d.netCash = int32(j), d.netCash+model.Value(in.Weight[j])
		for _, a := range in.Pred.Of(int32(j)) {
			d.links = append(d.links, [2]int32{a.Other, int32(j)})
		}
	}
	return d, nil
}

// Kernel returns the kernel in use, which is never [Auto].
func (d *Decoder) Kernel() Kernel { return Kernel(d.program.Kind()) }

// Decode makes one full forward pass for each solution.
func (d *Decoder) Decode(batch []*Solution) {
	d.apply(batch, model.Makespan, (*decode.Decoder).Decode, 1)
}

// Improve decodes each solution, justifies it to the right and then to the left
// (forward-backward improvement, FBI), and keeps the list and schedule of the
// better forward pass. It recalls recent passes in place of repeating them.
// If the project has costs and a deadline, a pass is judged by its cash with the costs put off.
func (d *Decoder) Improve(batch []*Solution, o model.Objective) {
	d.apply(batch, o, (*decode.Decoder).Improve, decode.PassesPerImprove)
}

// ImprovePlain gives the result of [Decoder.Improve], but makes every pass.
func (d *Decoder) ImprovePlain(batch []*Solution, o model.Objective) {
	d.apply(batch, o, (*decode.Decoder).ImprovePlain, decode.PassesPerImprove)
}

// apply panics if a solution is another decoder's, or stands twice in a group:
// either would let a kernel run past its memory.
func (d *Decoder) apply(batch []*Solution, o model.Objective, step func(*decode.Decoder, []*decode.Solution), passes int64) {
	d.decoder.SetGoal(flat.GoalOf(o))
	for group := range slices.Chunk(batch, len(d.group)) {
		d.schedules += passes * int64(len(group))
		for i, s := range group {
			if s == nil || s.owner != d || s.decodedAt == d.schedules {
				panic("sgs: a batch must hold distinct solutions of its own decoder")
			}
			d.group[i], s.decodedAt = s.solution, d.schedules
		}
		step(d.decoder, d.group[:len(group)])
	}
}

// Counts returns the passes made so far, recalled ones included, and the
// activities whose start was really searched for.
func (d *Decoder) Counts() (schedules, placements int64) {
	return d.schedules, d.decoder.Placements
}
