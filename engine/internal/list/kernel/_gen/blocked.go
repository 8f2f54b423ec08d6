package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// blockedSpan is the span of starts known to be blocked for an activity's
// class: see ../blocked.go. Its address waits in the lane, since a search of
// several planes has no register to spare.
type blockedSpan struct{ lane Register }

func blockedSpanOf(a activity) blockedSpan {
	number := load64(a.record)
	SUBQ(field(a.batch, "batch_records"), number)
	SHRQ(U8(recordShift), number)
	class := load32(word(load64(field(a.batch, "batch_class")), number))
	MOVQ(address(Mem{Base: load64(field(a.lane, "lane_blocked")), Index: class, Scale: 8}), field(a.lane, "lane_span"))
	return blockedSpan{a.lane}
}

func (b blockedSpan) ends() (from, to Mem) {
	span := load64(field(b.lane, "lane_span"))
	return field(span, "span_from"), field(span, "span_to")
}

// skip moves t to the span's end if it lies within.
func (b blockedSpan) skip(t GPVirtual) {
	from, to := b.ends()
	outside := newLabel("outside")
	CMPL(t.As32(), from)
	JLT(outside)
	CMPL(t.As32(), to)
	JGE(outside)
	MOVL(to, t.As32())
	mark(outside)
}

// learn is span.learn, for the starts from the lane's earliest to t.
func (b blockedSpan) learn(t GPVirtual) {
	from, to := b.ends()
	first, apart, shorter := load64(field(b.lane, "lane_earliest")), newLabel("apart"), newLabel("shorter")
	CMPL(first.As32(), to)
	JGT(apart)
	CMPL(first.As32(), from)
	CMOVLGT(from, first.As32())
	mark(apart)

	gain := load64(t)
	SUBL(first.As32(), gain.As32())
	SUBL(to, gain.As32())
	ADDL(from, gain.As32())
	JMI(shorter)
	MOVL(first.As32(), from)
	MOVL(t.As32(), to)
	MOVB(U8(1), field(b.lane, "lane_learnt"))
	mark(shorter)
}
