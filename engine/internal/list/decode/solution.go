package decode

import (
	"cmp"

	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// Solution is an activity list and, once decoded, its schedule in ticks.
// Write into List and Start, but never replace them: kernels rely on their padding.
type Solution struct {
	// List holds each activity once, in precedence order.
	List []int32
	// Start is what a forward pass makes of List.
	Start    []int32
	Makespan int32
	Score    Score
	// Hash is a hash of Start.
	Hash uint64
}

// Score ranks schedules. Lower is better, and overrun decides first.
type Score struct {
	// Overrun is the ticks past the deadline. It is 0 when minimising makespan.
	Overrun int32
	// Cost is the sum of weight * start, or the makespan.
	Cost int64
}

// Less reports whether s is strictly better than t.
func (s Score) Less(t Score) bool {
	return s.Overrun < t.Overrun || s.Overrun == t.Overrun && s.Cost < t.Cost
}

// Compare orders scores from best to worst.
func (s Score) Compare(t Score) int {
	return cmp.Or(cmp.Compare(s.Overrun, t.Overrun), cmp.Compare(s.Cost, t.Cost))
}

// NewSolutions returns solutions whose lists are in order of number.
func NewSolutions(p *kernel.Program, count int) []*Solution {
	n, padded := p.Instance().N, p.Padded()
	values, solutions, all := make([]int32, 2*count*padded), make([]Solution, count), make([]*Solution, count)
	for i := range all {
		own := values[2*i*padded:]
		solutions[i] = Solution{List: own[:n:padded], Start: own[padded : padded+n : 2*padded]}
		for j := range int32(n) {
			own[j] = j
		}
		all[i] = &solutions[i]
	}
	return all
}

// CopyFrom makes s equal to t.
func (s *Solution) CopyFrom(t *Solution) {
	copy(s.List, t.List)
	s.copySchedule(t)
}

func (s *Solution) copySchedule(t *Solution) {
	copy(s.Start, t.Start)
	s.Makespan, s.Score, s.Hash = t.Makespan, t.Score, t.Hash
}

// SameSchedule reports whether two decoded solutions have the same starts.
func (s *Solution) SameSchedule(t *Solution) bool {
	return s.Hash == t.Hash && equal(s.Start, t.Start)
}
