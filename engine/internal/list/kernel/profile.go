package kernel

import (
	"slices"
	"unsafe"
)

// Profile is the load on each resource over time. Its methods place one
// activity at a time, for callers that build a list as they schedule it.
type Profile struct {
	program *Program
	words   []uint32
	dirty   int32 // the ticks before this may differ from an empty profile
	// blocked has a span for each class. It is all zeros unless learnt is set.
	blocked []span
	learnt  bool
	fetched int32 // keeps the compiler from dropping the reads of fetch

	lane  lane // with batch, the argument of a vector Fit
	batch batch
}

// NewProfile returns the profile of an empty schedule.
func (p *Program) NewProfile() *Profile {
	f := p.profileIn(alignedWords(p.planes * p.stride))
	return &f
}

func (p *Program) profileIn(words []uint32) Profile {
	copy(words, p.base)
	return Profile{program: p, words: words, blocked: make([]span, p.classes)}
}

// alignedWords returns zeroed words that begin a cache line.
func alignedWords(n int) []uint32 {
	words := make([]uint32, n+15)
	return words[-uintptr(unsafe.Pointer(&words[0]))%64/4:][:n]
}

// Reset empties the profile for a forward pass.
func (f *Profile) Reset() {
	p := f.program
	for at := 0; at < len(f.words); at += p.stride {
		if used := f.words[at:][:f.dirty]; p.base == nil {
			clear(used)
		} else {
			copy(used, p.base[at:])
		}
	}
	if f.learnt {
		clear(f.blocked)
	}
	f.dirty, f.learnt = 0, false
}

// mirror lays out the capacities for a backward pass from end. Before time 0,
// every resource has its usual capacity.
func (f *Profile) mirror(end int32) {
	p := f.program
	f.dirty = end + p.in.BackHorizon - p.in.Horizon
	for at := 0; at < len(f.words); at += p.stride {
		plane, usual := f.words[at:][:f.dirty], p.base[at+p.stride-1]
		copy(plane, p.base[at:][:end])
		slices.Reverse(plane[:end])
		for t := end; t < f.dirty; t++ {
			plane[t] = usual
		}
	}
}

// Request asks for the first start of an activity that is not before Start.
type Request struct{ Activity, Start int32 }

// Fit moves each request's start on until the resources allow it. Requests must
// come from a serial pass, so that their answers lie within the horizon.
func (f *Profile) Fit(requests []Request) {
	p := f.program
	if p.vector.fit == nil || len(requests) == 0 {
		for i, r := range requests {
			requests[i].Start = f.fit(&p.records[Forward][r.Activity], r.Activity, r.Start)
		}
		return
	}
	f.lane, f.batch = f.newLane(), p.newBatch(Forward, &f.lane, &f.lane)
	p.vector.fit(&f.batch, &requests[0], len(requests))
	f.learnt = f.learnt || f.lane.learnt
}

// Book adds the load of j from start t.
func (f *Profile) Book(j, t int32) {
	r := &f.program.records[Forward][j]
	f.book(r, t)
	f.dirty = max(f.dirty, t+r.duration)
}

func (f *Profile) newLane() lane {
	return lane{profile: unsafe.SliceData(f.words), blocked: &f.blocked[0]}
}

func (p *Program) newBatch(dir Direction, first, last *lane) batch {
	return batch{
		records: &p.records[dir][0], links: unsafe.SliceData(p.links[dir]), terms: unsafe.SliceData(p.terms),
		class: &p.class[0], firstLane: first, lastLane: last, activities: p.in.N,
	}
}
