// Package moves builds and changes activity lists. Every operation takes lists
// in precedence order, and leaves them so.
package moves

import (
	"bytes"
	"math/rand/v2"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Mover holds one goroutine's working memory for operations on lists.
type Mover struct {
	in  *flat.Instance
	rng *rand.PCG

	position       []int32
	waiting, ready []int32
	draft, picked  []int32
	// Between operations, no activity is picked and all are listed.
	isPicked, listed []uint8
	stack            []visit
	// firstPreds holds each activity's predecessors, padded with N. One with
	// too many holds N+1, which is never listed, to force the general path.
	firstPreds [][3]int32
}

// New returns a mover that draws from rng.
func New(in *flat.Instance, rng *rand.PCG) *Mover {
	n := in.N
	m := &Mover{
		in: in, rng: rng,
		position: make([]int32, n), waiting: make([]int32, n), ready: make([]int32, n+1),
		draft: make([]int32, n), picked: make([]int32, n+1),
		isPicked: make([]uint8, n), listed: append(bytes.Repeat([]uint8{1}, n+1), 0),
		stack: make([]visit, 0, n), firstPreds: make([][3]int32, n),
	}
	for j := range m.firstPreds {
		preds, first := in.Pred.Of(int32(j)), &m.firstPreds[j]
		*first = [3]int32{int32(n), int32(n), int32(n)}
		for i, a := range preds[:min(len(preds), len(first))] {
			first[i] = a.Other
		}
		if len(preds) > len(first) {
			first[0] = int32(n + 1)
		}
	}
	return m
}

// Below returns a random number in [0, n). Its bias is under n / 2^32.
func Below(rng *rand.PCG, n int) int { return int(rng.Uint64() >> 32 * uint64(n) >> 32) }

// Shuffle writes a random list: each step takes any eligible activity with equal chance.
func (m *Mover) Shuffle(list []int32) {
	ready := m.firstEligible()
	for at := range list {
		i, last := Below(m.rng, len(ready)), len(ready)-1
		j := ready[i]
		ready[i] = ready[last]
		list[at], ready = j, m.release(ready[:last], j)
	}
}

// firstEligible begins a new list, and returns the activities without predecessors.
func (m *Mover) firstEligible() []int32 {
	ready, first := m.ready[:0], m.in.Pred.First
	for j := range m.waiting {
		m.waiting[j] = first[j+1] - first[j]
		if m.waiting[j] == 0 {
			ready = append(ready, int32(j))
		}
	}
	return ready
}

// release appends the activities that become eligible once j is listed.
func (m *Mover) release(ready []int32, j int32) []int32 {
	for _, a := range m.in.Succ.Of(j) {
		m.waiting[a.Other]--
		if m.waiting[a.Other] == 0 {
			ready = append(ready, a.Other)
		}
	}
	return ready
}

func init() {
	phase.Mark(phase.Recombine, (*Mover).Recombine)
	phase.Mark(phase.Mutate, (*Mover).Swaps, (*Mover).LeftMoves)
	phase.MarkWhole(phase.Sample, (*Mover).Shuffle, (*Sampler).Sample, (*Sampler).Greedy)
}
