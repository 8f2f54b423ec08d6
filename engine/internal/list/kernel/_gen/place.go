package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The logarithms of a record's size and a term's.
const recordShift, termShift = 6, 4

// placement is the part of a kernel that deals with resources.
type placement interface {
	// freeTicks returns the mask of the window from tick at.
	freeTicks(a activity, at Register) GPVirtual
	// search moves t on to the first start that fits. The mask free describes
	// the ticks from t to the end of its window.
	search(a activity, t, free GPVirtual)
	book(a activity, t Register)
}

// activity is the one that a lane is placing.
type activity struct{ batch, lane, record, profile Register }

func (a activity) bookLastChunk(set instructionSet, ticks Mem, demand VecVirtual) {
	set.addLastChunk(ticks, demand, field(a.record, "record_idle"), field(a.record, "record_busy"))
}

// kernel holds the registers that live through a whole batch.
type kernel struct {
	batch, lane, position Register
}

// place writes a kernel. All lanes take each position of their lists together,
// in two stages. Between its stages, a lane's loads and stores have the other
// lanes' work in which to complete.
func place(set instructionSet, name string, p placement) {
	TEXT(name+set.name(), NOSPLIT, "func(b *struct{})")
	k := newKernel()
	set.setUp()

	Comment("Fetch the lanes' arrays together, not one miss at a time.")
	k.eachLane(k.prefetchArrays)

	Comment("Take up each lane's first activity.")
	k.eachLane(func() { k.takeUp(word(load64(field(k.lane, "lane_list")), k.position), k.starts()) })

	nextPosition := here("position")
	k.prefetchIfLarge()

	Comment("Stage 1: test the window at each lane's earliest start.")
	k.eachLane(func() {
		free := freeFrom(set, p, k.activity(), load64(field(k.lane, "lane_earliest")))
		MOVQ(free, field(k.lane, "lane_free"))
	})

	Comment("Stage 2: find the start, book it, and take up the next activity. After the last, that is padding.")
	k.eachLane(func() {
		a, t := k.activity(), load64(field(k.lane, "lane_earliest"))
		p.search(a, t, load64(field(k.lane, "lane_free")))
		p.book(a, t)
		listed, starts := word(load64(field(k.lane, "lane_list")), k.position), k.starts()
		MOVL(t.As32(), word(starts, load32(listed)))
		k.takeUp(listed.Offset(4), starts)
	})

	INCQ(k.position)
	CMPQ(k.position, field(k.batch, "batch_activities"))
	JLT(nextPosition)
	finishFunction()
}

func newKernel() *kernel {
	k := &kernel{batch: Load(Param("b"), GP64()), lane: GP64(), position: GP64()}
	XORQ(k.position, k.position)
	return k
}

func (k *kernel) eachLane(step func()) {
	MOVQ(field(k.batch, "batch_firstLane"), k.lane)
	nextLane := here("lane")
	step()
	LEAQ(field(k.lane, "lane__size"), k.lane)
	CMPQ(k.lane, field(k.batch, "batch_lastLane"))
	JLS(nextLane)
}

func (k *kernel) starts() Register { return load64(field(k.lane, "lane_start")) }

func (k *kernel) activity() activity {
	return activity{k.batch, k.lane, load64(field(k.lane, "lane_record")), load64(field(k.lane, "lane_profile"))}
}

// recordOf returns the address of the record of the activity whose number is at listed.
func recordOf(batch Register, listed Mem) Register {
	record := load32(listed)
	SHLQ(U8(recordShift), record)
	ADDQ(field(batch, "batch_records"), record)
	return record
}

// takeUp stores the listed activity's record and earliest start in the lane.
func (k *kernel) takeUp(listed Mem, starts Register) {
	record := recordOf(k.batch, listed)
	MOVQ(record, field(k.lane, "lane_record"))

	links := field(record, "record_links")
	t := allowedBy(links, starts)
	raiseToLinks(t, links.Offset(8), 2, starts)

	group, done := load32(field(record, "record_firstLink")), newLabel("earliest")
	endLink := field(record, "record_endLink")
	CMPL(group.As32(), endLink)
	JCS(cold("moreLinks", func() {
		all := load64(field(k.batch, "batch_links"))
		nextGroup := here("group")
		raiseToLinks(t, Mem{Base: all, Index: group, Scale: 8}, 3, starts)
		ADDL(U8(3), group.As32())
		CMPL(group.As32(), endLink)
		JCS(nextGroup)
		JMP(done)
	}))
	mark(done)
	MOVQ(t, field(k.lane, "lane_earliest"))
}

// allowedBy returns the first start that a link allows, as a signed 32-bit number.
func allowedBy(link Mem, starts Register) GPVirtual {
	t := load32(word(starts, load32(link)))
	ADDL(link.Offset(4), t.As32())
	return t
}

func raiseToLinks(t GPVirtual, links Mem, count int, starts Register) {
	for i := range count {
		raiseTo(t, allowedBy(links.Offset(8*i), starts))
	}
}

func raiseTo(t, allowed GPVirtual) {
	CMPL(allowed.As32(), t.As32())
	CMOVLGT(allowed.As32(), t.As32())
}
