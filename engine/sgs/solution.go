package sgs

import (
	"fmt"
	"math/rand/v2"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Solution is an activity list, with the schedule of its latest decode.
// Activities are named by their index in the project.
type Solution struct {
	owner     *Decoder
	solution  *decode.Solution
	decodedAt int64 // the owner's count of schedules at the latest decode
}

// NewSolution returns a solution with a valid list, not yet decoded.
func (d *Decoder) NewSolution() *Solution {
	return &Solution{owner: d, solution: decode.NewSolutions(d.program, 1)[0]}
}

// Shuffle replaces the list with a random one.
func (s *Solution) Shuffle(rng *rand.PCG) {
	d := s.owner
	d.rng = *rng
	d.mover.Shuffle(s.solution.List)
	*rng = d.rng
}

// SetList replaces the list. It leaves the solution as it was, and returns an
// error, unless the list holds every activity once and after its predecessors.
func (s *Solution) SetList(list []int) error {
	if !s.owner.draftList(list) {
		return s.owner.listFault(list)
	}
	copy(s.solution.List, s.owner.draft)
	return nil
}

// draftList renumbers a list into the draft, and reports whether it is sound.
// It does not say what is wrong, and so needs few branches.
func (d *Decoder) draftList(list []int) bool {
	number, position, draft := d.number, d.position, d.draft
	if len(list) != len(draft) {
		return false
	}
	clear(position)
	var repeated, unordered int32
	for at, source := range list {
		if uint(source) >= uint(len(number)) {
			return false
		}
		j := number[source]
		repeated |= position[j]
		draft[at], position[j] = j, int32(at+1)
	}
	for _, link := range d.links {
		unordered |= position[link[1]] - position[link[0]]
	}
	return repeated == 0 && unordered >= 0
}

// listFault is the plain twin of draftList, and names the first fault.
func (d *Decoder) listFault(list []int) error {
	in := d.program.Instance()
	if len(list) != in.N {
		return inputErrorf("the list has %d entries for %d activities", len(list), in.N)
	}
	listed := make([]bool, in.N)
	for at, source := range list {
		if source < 0 || source >= in.N || listed[d.number[source]] {
			return inputErrorf("entry %d of the list, %d, is no activity or is repeated", at, source)
		}
		j := d.number[source]
		for _, a := range in.Pred.Of(j) {
			if !listed[a.Other] {
				return inputErrorf("activity %d is listed before its predecessor %d", source, in.Source[a.Other])
			}
		}
		listed[j] = true
	}
	return nil
}

func inputErrorf(format string, args ...any) error {
	return &model.InputError{Cause: fmt.Sprintf(format, args...)}
}

// AppendList appends the list to dst.
func (s *Solution) AppendList(dst []int) []int {
	source := s.owner.program.Instance().Source
	for _, j := range s.solution.List {
		dst = append(dst, int(source[j]))
	}
	return dst
}

// Start returns the start that the latest forward pass gave an activity.
func (s *Solution) Start(activity int) model.Time {
	return model.Time(s.solution.Start[s.owner.number[activity]]) * s.owner.program.Instance().Tick
}

// Makespan returns the last finish of the latest forward pass.
func (s *Solution) Makespan() model.Time {
	return model.Time(s.solution.Makespan) * s.owner.program.Instance().Tick
}

// CashAvailability returns that of [Solution.Schedule], counted to a deadline, at a small part of the cost of a decode.
func (s *Solution) CashAvailability(deadline model.Time) model.Value {
	d := s.owner
	forgone := model.Value(d.program.Cost(s.solution.Start)) * model.Value(d.program.Instance().Tick)
	return d.valueAtZero + d.netCash*model.Value(deadline) - forgone
}

// Schedule returns all starts of the latest forward pass, in a new schedule.
// Every activity is as early as its list allows, even one with negative cash.
func (s *Solution) Schedule() model.Schedule {
	return s.owner.program.Instance().Schedule(s.solution.Start)
}
