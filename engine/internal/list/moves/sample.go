package moves

import (
	"math/bits"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// mostCandidates bounds the eligible activities that one step weighs, so that
// sampling stays linear. The others wait their turn.
const mostCandidates = 64

// Sampler builds lists by regret-biased sampling: Chen and Chyu's equation (5).
//
// A candidate's price is its cash times its earliest finish in the partial
// schedule, and its regret the highest price less its own. For makespan, which
// the paper does not treat, the price is the latest start. The paper has no
// costs either: theirs is what they lose against finishing at the deadline.
type Sampler struct {
	mover   *Mover
	profile *kernel.Profile // nil for makespan
	tails   []int32         // nil for cash
	start   []int32

	candidates [mostCandidates]candidate
	stale      [mostCandidates]uint8
	requests   [mostCandidates]kernel.Request
	sums       [mostCandidates]int64
}

type candidate struct {
	activity      int32
	start, finish int32
	price         int64
}

// NewSampler returns a sampler that shares the mover's memory and random stream.
func NewSampler(m *Mover, p *kernel.Program, goal flat.Goal) *Sampler {
	s := &Sampler{mover: m, start: make([]int32, m.in.N)}
	if goal == flat.LastFinish {
		s.tails = m.in.Tails()
	} else {
		s.profile = p.NewProfile()
	}
	return s
}

// Sample writes a list, taking each candidate with a chance in proportion to
// its regret plus epsilon, which is given as a share of the greatest regret.
func (s *Sampler) Sample(list []int32, epsilon float64) {
	s.build(list, func(candidates []candidate) int { return s.draw(candidates, epsilon) })
}

// Greedy writes the list that always takes the candidate of greatest regret.
func (s *Sampler) Greedy(list []int32) {
	s.build(list, func(candidates []candidate) (best int) {
		for i := range candidates {
			if candidates[i].price < candidates[best].price {
				best = i
			}
		}
		return best
	})
}

func (s *Sampler) build(list []int32, choose func([]candidate) int) {
	ready, admitted, candidates := s.mover.firstEligible(), 0, s.candidates[:0]
	var chosen candidate
	for at := range list {
		stale := s.overlapped(candidates, chosen)
		for ; admitted < len(ready) && len(candidates) < mostCandidates; admitted++ {
			stale = append(stale, uint8(len(candidates)))
			candidates = append(candidates, s.admit(ready[admitted]))
		}
		s.reprice(candidates, stale)

		i, last := choose(candidates), len(candidates)-1
		chosen, candidates[i] = candidates[i], candidates[last]
		candidates = candidates[:last]
		if s.profile != nil {
			s.start[chosen.activity] = chosen.start
			s.profile.Book(chosen.activity, chosen.start)
		}
		list[at], ready = chosen.activity, s.mover.release(ready, chosen.activity)
	}
	if s.profile != nil {
		s.profile.Reset()
	}
}

// overlapped returns the indices of the candidates that the chosen one may have
// pushed back. It counts by sign bits, since a branch here cannot be predicted.
func (s *Sampler) overlapped(candidates []candidate, chosen candidate) []uint8 {
	count := uint32(0)
	for i := range candidates {
		c := &candidates[i]
		s.stale[count%mostCandidates] = uint8(i)
		count += uint32((c.start-chosen.finish)&(chosen.start-c.finish)) >> 31
	}
	return s.stale[:count]
}

func (s *Sampler) admit(j int32) candidate {
	if s.profile == nil {
		return candidate{activity: j, price: -int64(s.tails[j])}
	}
	in := s.mover.in
	earliest := in.Release[j]
	for _, a := range in.Pred.Of(j) {
		earliest = max(earliest, s.start[a.Other]+a.Delta)
	}
	return candidate{activity: j, start: earliest}
}

// reprice fits the stale candidates into the partial schedule.
func (s *Sampler) reprice(candidates []candidate, stale []uint8) {
	if s.profile == nil {
		return
	}
	in, requests := s.mover.in, s.requests[:len(stale)]
	for k, i := range stale {
		requests[k] = kernel.Request{Activity: candidates[i].activity, Start: candidates[i].start}
	}
	s.profile.Fit(requests)
	for k, r := range requests {
		c := &candidates[stale[k]]
		c.start, c.finish = r.Start, r.Start+in.Duration[r.Activity]
		cash := in.Weight[r.Activity]
		c.price = cash*int64(c.finish) - min(cash, 0)*int64(in.Deadline)
	}
}

func (s *Sampler) draw(candidates []candidate, epsilon float64) int {
	lowest, highest := candidates[0].price, candidates[0].price
	for i := range candidates {
		lowest, highest = min(lowest, candidates[i].price), max(highest, candidates[i].price)
	}
	// Regrets are scaled down to 24 bits, so that their sum is below 2^32.
	scale := uint(max(bits.Len64(uint64(highest-lowest))-24, 0)) % 64
	floor := 1 + int64(epsilon*float64((highest-lowest)>>scale))
	var total int64
	sums := s.sums[:len(candidates)]
	for i := range candidates {
		total += (highest-candidates[i].price)>>scale + floor
		sums[i] = total
	}
	drawn, passed := int64(s.mover.rng.Uint64()>>32*uint64(total)>>32), 0
	for _, sum := range sums {
		passed += int(uint64(sum-drawn-1) >> 63)
	}
	return passed
}
