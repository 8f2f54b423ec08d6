package decode

import (
	"bytes"
	"math/bits"
	"sync"
	"unsafe"

	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// memory holds recent passes for incremental FBI, in two direct-mapped tables.
// A hash finds the slot and a full comparison confirms it, so recall is exact.
type memory struct {
	decoded    table // by list: the schedule that it decodes to
	secondPass table // by starts: the list that justification makes of them

	// The solutions of the current group that were not recalled.
	missed, missedSecond []*Solution
	missedHashes         []uint64
}

type table struct {
	slots []*Solution
	keys  []uint64 // each slot's hash with its lowest bit set; 0 if it is empty
	shift int
}

// released holds the memory of decoders that are done. It is half of what a run
// allocates, and a campaign of short runs would spend its time collecting it.
var released sync.Pool

func newMemory(p *kernel.Program, groupSize int) *memory {
	// Every size here follows from the number of activities.
	if m, ok := released.Get().(*memory); ok && len(m.decoded.slots[0].List) == p.Instance().N {
		clear(m.decoded.keys)
		clear(m.secondPass.keys)
		return m
	}
	const valuesPerTable = 1 << 14
	order := bits.Len(uint(min(valuesPerTable/p.Padded(), 256)|1)) - 1
	newTable := func() table {
		return table{slots: NewSolutions(p, 1<<order), keys: make([]uint64, 1<<order), shift: 64 - order}
	}
	return &memory{
		decoded: newTable(), secondPass: newTable(),
		missed: make([]*Solution, 0, groupSize), missedSecond: make([]*Solution, 0, groupSize),
		missedHashes: make([]uint64, 0, groupSize),
	}
}

// Remember makes [Decoder.Improve] incremental. That pays where lists recur, as in the paper's algorithms.
func (d *Decoder) Remember() { d.memory = newMemory(d.program, len(d.passes)) }

// Release gives up what [Decoder.Remember] took, for a later decoder.
func (d *Decoder) Release() {
	m := d.memory
	clear(m.missed[:cap(m.missed)])
	clear(m.missedSecond[:cap(m.missedSecond)])
	d.memory = nil
	released.Put(m)
}

func (m *memory) forget() { clear(m.decoded.keys) }

// find returns the slot that may hold the hashed key, or nil.
func (t *table) find(hash uint64) *Solution {
	if i := hash >> t.shift; t.keys[i] == hash|1 {
		return t.slots[i]
	}
	return nil
}

// claim returns the slot in which to store the hashed key.
func (t *table) claim(hash uint64) *Solution {
	i := hash >> t.shift
	t.keys[i] = hash | 1
	return t.slots[i]
}

func (d *Decoder) decodeOrRecall(group []*Solution) {
	m := d.memory
	missed, hashes := m.missed, m.missedHashes
	for _, s := range group {
		hash := d.program.Hash(s.List)
		if known := m.decoded.find(hash); known != nil && equal(known.List, s.List) {
			s.copySchedule(known)
		} else {
			missed, hashes = append(missed, s), append(hashes, hash)
		}
	}
	d.decodeGroup(missed)
	for i, s := range missed {
		m.decoded.claim(hashes[i]).CopyFrom(s)
	}
}

func (d *Decoder) justifyOrRecall(group, second []*Solution) {
	m := d.memory
	missed, missedSecond := m.missed, m.missedSecond
	for i, s := range group {
		if known := m.secondPass.find(s.Hash); known != nil && equal(known.Start, s.Start) {
			copy(second[i].List, known.List)
		} else {
			missed, missedSecond = append(missed, s), append(missedSecond, second[i])
		}
	}
	d.justify(missed, missedSecond)
	for i, s := range missed {
		slot := m.secondPass.claim(s.Hash)
		copy(slot.Start, s.Start)
		copy(slot.List, missedSecond[i].List)
	}
}

// equal is slices.Equal on the runtime's vectorised comparison of bytes.
func equal(a, b []int32) bool { return bytes.Equal(asBytes(a), asBytes(b)) }

func asBytes(values []int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 4*len(values))
}
