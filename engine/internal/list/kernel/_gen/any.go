package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// anyPlacement is for any number of planes, and any duration.
type anyPlacement struct{ set instructionSet }

// foldSteps is how many shifts a record has, which sets the longest duration
// that is searched for within one window.
const foldSteps = 5

// termOf returns the address of term i.
func termOf(batch, i Register) Register {
	term := load64(i)
	SHLQ(U8(termShift), term)
	ADDQ(field(batch, "batch_terms"), term)
	return term
}

// eachTerm runs step for each of the activity's terms, with the address of
// tick t in that term's plane.
func eachTerm(a activity, t Register, step func(term Register, ticks GPVirtual)) {
	i, done := load32(field(a.record, "record_firstTerm")), newLabel("termsDone")
	endTerm := field(a.record, "record_endTerm")
	CMPL(i.As32(), endTerm)
	JCC(done)
	nextTerm := here("term")
	term := termOf(a.batch, i)
	ticks := load32(field(term, "term_plane"))
	ADDQ(t, ticks)
	LEAQ(word(a.profile, ticks), ticks)
	step(term, ticks)
	INCL(i.As32())
	CMPL(i.As32(), endTerm)
	JCS(nextTerm)
	mark(done)
}

func (p anyPlacement) freeTicks(a activity, at Register) GPVirtual {
	free := load64(I32(-1))
	eachTerm(a, at, func(term Register, ticks GPVirtual) {
		ANDQ(p.set.freeTicks(newTest(p.set, Mem{Base: ticks}, field(term, "term_probe"))), free)
	})
	return free
}

func (p anyPlacement) search(a activity, t, free GPVirtual) {
	found := newLabel("found")
	CMPL(field(a.record, "record_duration"), U8(1<<foldSteps))
	JHI(cold("long", func() {
		searchLong(p, a, t)
		JMP(found)
	}))
	searchWindows(p.set, p, a, t, free, foldSteps)
	mark(found)
}

func (p anyPlacement) book(a activity, t Register) {
	eachTerm(a, t, func(term Register, ticks GPVirtual) {
		p.bookPlane(a, ticks, broadcast(p.set, field(term, "term_demand")))
	})
}

// bookPlane adds demand to the whole chunks of the duration, and then to the last.
func (p anyPlacement) bookPlane(a activity, ticks GPVirtual, demand VecVirtual) {
	left, last := load32(field(a.record, "record_duration")), newLabel("lastChunk")
	SUBQ(U8(chunk), left)
	JGT(cold("wholeChunks", func() {
		nextChunk := here("chunk")
		addChunk(p.set, Mem{Base: ticks}, demand)
		ADDQ(U8(4*chunk), ticks)
		SUBQ(U8(chunk), left)
		JGT(nextChunk)
		JMP(last)
	}))
	mark(last)
	a.bookLastChunk(p.set, Mem{Base: ticks}, demand)
}
