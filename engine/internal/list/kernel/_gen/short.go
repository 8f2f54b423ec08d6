package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// shortPlanes is the most planes that get a kernel of their own.
const shortPlanes = 3

// shortPlacement is for a given number of planes, and durations of at most a
// chunk. It has no loop, and no branch that is often taken.
type shortPlacement struct {
	set    instructionSet
	planes int
}

// eachPlane runs step with the address of tick t in each plane, and those of
// the activity's probe and demand there. The record holds them for the first.
func (p shortPlacement) eachPlane(a activity, t Register, step func(ticks, probe, demand Mem)) {
	step(word(a.profile, t), field(a.record, "record_probe"), field(a.record, "record_demand"))
	if p.planes == 1 {
		return
	}
	terms := termOf(a.batch, load32(field(a.record, "record_firstTerm")))
	for plane := 1; plane < p.planes; plane++ {
		of := func(name string) Mem { return field(terms, name).Offset(plane << termShift) }
		at := load32(of("term_plane"))
		ADDQ(t, at)
		step(word(a.profile, at), of("term_probe"), of("term_demand"))
	}
}

func (p shortPlacement) freeTicks(a activity, at Register) GPVirtual {
	var tests []test
	p.eachPlane(a, at, func(ticks, probe, _ Mem) { tests = append(tests, newTest(p.set, ticks, probe)) })
	return p.set.freeTicks(tests...)
}

func (p shortPlacement) search(a activity, t, free GPVirtual) {
	searchWindows(p.set, p, a, t, free, 4)
}

func (p shortPlacement) book(a activity, t Register) {
	p.eachPlane(a, t, func(ticks, _, demand Mem) { a.bookLastChunk(p.set, ticks, broadcast(p.set, demand)) })
}
