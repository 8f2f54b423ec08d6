package decode

import (
	"math/bits"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// sorter turns times into lists in precedence order, in linear time.
type sorter struct {
	in *flat.Instance
	// overtakes says, for each direction, whether some link lets an activity
	// start before its predecessor. Only then must keys be raised.
	overtakes   [2]bool
	keys, spare []int32
	counts      []int32
	// network gives the same lists several at a time. It may be nil.
	network *kernel.Network
}

func newSorter(p *kernel.Program) *sorter {
	in := p.Instance()
	s := &sorter{in: in, keys: p.NewStarts(), spare: p.NewStarts()}
	s.counts = make([]int32, 1<<bits.Len(uint(max(4*in.N, 1024))))
	for j := range int32(in.N) {
		for _, a := range in.Pred.Of(j) {
			s.overtakes[kernel.Forward] = s.overtakes[kernel.Forward] || a.Delta < 0
			s.overtakes[kernel.Backward] = s.overtakes[kernel.Backward] || in.MirroredDelta(a.Other, j, a.Delta) < 0
		}
	}
	return s
}

// sortAll writes the list of each solution of to, from the starts of the same one of from.
func (s *sorter) sortAll(key kernel.Key, to, from []*Solution) {
	const fewest = 3 // that repay a network
	for s.network != nil && len(to) >= fewest {
		var lists, values [kernel.SortLanes][]int32
		count := min(len(to), len(lists))
		for i := range count {
			lists[i], values[i] = to[i].List, from[i].Start
		}
		s.network.Sort(key, lists[:count], values[:count])
		to, from = to[count:], from[count:]
	}
	for i := range to {
		if key.Finish {
			s.byFallingFinish(key.For, to[i].List, from[i])
		} else {
			s.byPriority(key.For, to[i].List, from[i].Start)
		}
	}
}

// byFallingFinish writes the list for a pass in direction dir, from the result
// of a pass in the other direction.
func (s *sorter) byFallingFinish(dir kernel.Direction, list []int32, from *Solution) {
	keys, duration, end := s.keys[:len(from.Start)], s.in.Duration[:len(from.Start)], from.Makespan
	for j, t := range from.Start {
		keys[j] = end - t - duration[j]
	}
	if s.overtakes[dir] {
		s.raiseKeys(dir)
	}
	s.sort(dir, list, end)
}

// byPriority goes by rising priority forward, and by falling priority backward.
func (s *sorter) byPriority(dir kernel.Direction, list, priority []int32) {
	keys, largest := s.keys[:len(priority)], slices.Max(priority)
	copy(keys, priority)
	if dir == kernel.Backward {
		for j, key := range keys {
			keys[j] = largest - key
		}
	}
	s.raiseKeys(dir)
	s.sort(dir, list, largest)
}

// raiseKeys lifts each key to those of the activities that must be listed first.
func (s *sorter) raiseKeys(dir kernel.Direction) {
	keys, before, j, step := s.keys, &s.in.Pred, int32(0), int32(1)
	if dir == kernel.Backward {
		before, j, step = &s.in.Succ, int32(len(keys)-1), -1
	}
	for range keys {
		key := keys[j]
		for _, a := range before.Of(j) {
			key = max(key, keys[a.Other])
		}
		keys[j] = key
		j += step
	}
}

// sort lists the activities by rising key, none above largest. Ties go by
// rising number forward and by falling number backward, which is precedence order.
func (s *sorter) sort(dir kernel.Direction, list []int32, largest int32) {
	if int(largest) >= len(s.counts) {
		s.radixSort(dir, list, largest)
		return
	}
	counts := s.counts[:largest+1]
	for _, key := range s.keys {
		counts[key]++
	}
	toOffsets(counts)
	if dir == kernel.Forward {
		for j, key := range s.keys {
			list[counts[key]] = int32(j)
			counts[key]++
		}
	} else {
		for j, key := range slices.Backward(s.keys) {
			list[counts[key]] = int32(j)
			counts[key]++
		}
	}
	clear(counts)
}

// radixSort is sort for keys that are too far apart to count in one pass.
func (s *sorter) radixSort(dir kernel.Direction, list []int32, largest int32) {
	for j := range list {
		list[j] = int32(j)
	}
	if dir == kernel.Backward {
		slices.Reverse(list)
	}
	width := bits.Len32(uint32(largest))
	widest := bits.Len(uint(len(s.counts))) - 1
	passes := (width + widest - 1) / widest
	digit := (width + passes - 1) / passes
	counts, mask := s.counts[:1<<digit], int32(1<<digit-1)
	for shift := 0; shift < width; shift += digit {
		copy(s.spare, list)
		for _, key := range s.keys {
			counts[key>>shift&mask]++
		}
		toOffsets(counts)
		for _, j := range s.spare {
			at := &counts[s.keys[j]>>shift&mask]
			list[*at] = j
			*at++
		}
		clear(counts)
	}
}

func toOffsets(counts []int32) {
	var sum int32
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
}

// ListByPriority is [Decoder.ListByPriority] for one use: it allocates.
func ListByPriority(p *kernel.Program, priority []int32) []int32 {
	list := p.NewStarts()
	newSorter(p).byPriority(kernel.Forward, list, priority)
	return list
}
