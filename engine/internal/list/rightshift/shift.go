// Package rightshift improves schedules of projects in which some cash is
// negative. A cost is best paid late, so the earliest starts are not the best.
//
// A [Shifter] is quick, and scores every decoded list. An [Annealer] is
// thorough, and improves the schedule that a search ends with.
package rightshift

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// Applies reports whether an instance has costs, and a deadline to put them off to.
func Applies(in *flat.Instance) bool { return in.HasOutflows && in.Deadline < flat.MaxTicks }

// Shifter moves costs toward the deadline, in a fixed number of sweeps. It
// belongs to one goroutine, and allocates nothing after [NewShifter].
type Shifter struct {
	loaded
	groups
	late     []bool
	reversed []int32
	best     []int32
	bestCost int64
}

// ShifterFor returns a new shifter's [Shifter.Shift], or nil unless shifting [Applies].
func ShifterFor(in *flat.Instance) func(start []int32, makespan int32, list []int32) ([]int32, int64) {
	if !Applies(in) {
		return nil
	}
	return NewShifter(in).Shift
}

// NewShifter returns a shifter for an instance to which shifting [Applies].
func NewShifter(in *flat.Instance) *Shifter {
	s := &Shifter{groups: newGroups(in.N), late: lateSet(in), reversed: make([]int32, in.N), best: make([]int32, in.N)}
	s.loaded = newLoaded(in, s.best)
	return s
}

// Shift turns a forward pass into a feasible schedule that costs no more, and
// that ends by the deadline or else by the pass's makespan. The list has the
// activities by falling finish, each before its predecessors. The result
// depends on the arguments alone, and is valid until the next call.
func (s *Shifter) Shift(start []int32, makespan int32, list []int32) (shifted []int32, cost int64) {
	s.load(start)
	s.end, s.bestCost = max(s.in.Deadline, makespan), s.cost
	copy(s.best, start)
	copy(s.reversed, list)
	slices.Reverse(s.reversed)

	// Groups overshoot, as each member goes as far as it can. The next sweep corrects that.
	copy(s.chosen, s.late)
	s.sweep(s.later, list)
	s.choose(&s.loaded, s.earlier, s.reversed)
	s.sweep(s.earlier, s.reversed)
	s.load(s.best)
	clear(s.chosen)
	s.sweep(s.later, list)
	return s.best, s.bestCost
}

// sweep slides each activity that is chosen or gains alone, and keeps the best schedule.
func (s *Shifter) sweep(d *direction, list []int32) {
	for _, j := range list {
		if s.chosen[j] || s.loss(d, j) < 0 {
			s.slide(d, j)
		}
	}
	if s.cost < s.bestCost {
		s.bestCost = s.cost
		copy(s.best, s.start)
	}
}
