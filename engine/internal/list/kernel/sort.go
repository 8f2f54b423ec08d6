package kernel

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// SortLanes is how many lists a [Network] sorts at once.
const SortLanes = 8

// Key says what a list is sorted by. Each is first raised so that the list is in precedence order.
type Key struct {
	// For is the direction of the pass that will take the list.
	For Direction
	// Finish goes by falling finish, from the starts of a pass in the other direction.
	// Otherwise the values are priorities: rising forward, and falling backward.
	Finish bool
}

// Network sorts several lists at once, one in each word of a vector. A row holds
// an activity's key in each list, with its number in the low bits to break ties.
// It belongs to one goroutine.
type Network struct {
	program              *Program
	byPriority, byFinish [2]sortJob // by Direction
}

// sortJob is the argument of the assembly.
type sortJob struct {
	values, lists [SortLanes]*int32
	rows          *uint32
	// A row starts as (value ^ negate) << shift + offset, and its activity is (row ^ reverse) & mask.
	offsets                      *int32
	negate, reverse, mask, shift int32
	activities                   int // rounded up to whole vectors
	raises                       *raise
	raiseCount                   int
	groups                       *group
	groupCount                   int
}

// raise lifts a row to another plus a step, which turns the other's number into its own.
// Rows are named by their offset in bytes.
type raise struct{ to, from, step int32 }

// group names eight rows, in rising order, to be sorted among themselves.
type group [8]uint16

const (
	rowBytes = 4 * SortLanes
	// mostRows keeps the rows in the nearest cache.
	mostRows = 1024
)

// NewNetwork returns nil where a network cannot serve. Finishes are raised only in a direction that overtakes.
func (p *Program) NewNetwork(overtakes [2]bool) *Network {
	n := p.in.N
	if p.vector.sort == nil || n > mostRows {
		return nil
	}
	rows, shift := (n+7)&^7, bits.Len(uint(n))
	if 2*max(p.in.Horizon, p.in.BackHorizon)+2 >= 1<<(30-shift) {
		return nil
	}
	words, groups := alignedWords((rows+1)*SortLanes), bitonicGroups(rows)
	for i := range SortLanes {
		words[rows*SortLanes+i] = math.MaxInt32
	}
	s := &Network{program: p}
	for _, dir := range []Direction{Forward, Backward} {
		job := sortJob{
			rows: &words[0], activities: rows, shift: int32(shift), mask: 1<<shift - 1,
			groups: &groups[0], groupCount: len(groups),
		}
		if dir == Backward {
			job.negate, job.reverse = -1, job.mask
		}
		job.addRaises(p.in, dir)
		job.addOffsets(make([]int32, n))
		s.byPriority[dir] = job

		job.negate = -1
		if !overtakes[dir] {
			job.raiseCount = 0
		}
		job.addOffsets(p.in.Duration)
		s.byFinish[dir] = job
	}
	return s
}

// addOffsets takes each activity's duration from its key.
func (job *sortJob) addOffsets(duration []int32) {
	offsets := make([]int32, job.activities)
	for j := range offsets {
		offsets[j] = 1<<30 | job.reverse // padding comes last, and is listed as 0
	}
	for j, d := range duration {
		offsets[j] = -d<<job.shift + (int32(j) ^ job.reverse)
	}
	job.offsets = &offsets[0]
}

// addRaises orders the links by the row that they read, so that neighbours seldom wait for each other.
func (job *sortJob) addRaises(in *flat.Instance, dir Direction) {
	raises := make([]raise, 0, len(in.Succ.Items))
	for i := range int32(in.N) {
		j, after := i, &in.Succ
		if dir == Backward {
			j, after = int32(in.N)-1-i, &in.Pred
		}
		for _, a := range after.Of(j) {
			raises = append(raises, raise{a.Other * rowBytes, j * rowBytes, (a.Other ^ job.reverse) - (j ^ job.reverse)})
		}
	}
	job.raises, job.raiseCount = unsafe.SliceData(raises), len(raises)
}

// bitonicGroups returns Batcher's bitonic sort, three layers to a group. Rows
// past the last are all one spare row, which holds the largest value.
func bitonicGroups(rows int) []group {
	groups := make([]group, 0, 2*rows)
	// spread adds the groups that cut each part of that size in eight. In the
	// first step of a merge, the upper half of a group mirrors the lower.
	spread := func(size, merge int) {
		for first := 0; first < rows; first += size {
			if merge > 8 && first/merge*merge+merge/2 >= rows {
				return // there is nothing to merge with
			}
			for i := 0; i < size/8 && first+i+size/8 < rows; i++ {
				var g group
				for k := range g {
					row := first + k*size/8 + i
					if size == merge && k >= 4 {
						row += size/8 - 1 - 2*i
					}
					g[k] = uint16(min(row, rows) * rowBytes)
				}
				groups = append(groups, g)
			}
		}
	}
	for merge := 8; merge/2 < rows; merge *= 2 {
		for size := merge; size > 1; size /= 8 {
			spread(max(size, 8), merge)
		}
	}
	return groups
}

// Sort writes each list in the order of its values, for 1 to [SortLanes] of them.
// Ties go by precedence order. All arrays are padded, and values lie from 0 to
// twice the horizon, or else below 2^18.
func (s *Network) Sort(key Key, lists, values [][]int32) {
	p, job := s.program, &s.byPriority[key.For]
	if key.Finish {
		job = &s.byFinish[key.For]
	}
	for i := range SortLanes {
		given := min(i, len(lists)-1)
		job.lists[i], job.values[i] = p.first(lists[given]), p.first(values[given])
	}
	p.vector.sort(job)
}
