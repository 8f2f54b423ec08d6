package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// freeFrom returns the mask of free ticks from t on. It reads the window that
// begins at the vector's boundary before t, since aligned loads cost less.
func freeFrom(set instructionSet, p placement, a activity, t Register) GPVirtual {
	at, skipped := load64(t), load64(t)
	ANDQ(I8(-set.words()), at)
	ANDL(U8(set.words()-1), skipped.As32())
	free := p.freeTicks(a, at)
	SHRXQ(skipped, free, free)
	return free
}

// foldRuns leaves a bit in free only where the activity's whole duration is
// free. Each step can double the run. It sets the zero flag if no bit is left.
func foldRuns(shifts Mem, free Register, steps int) {
	for i := range steps {
		shifted := load8(shifts.Offset(i))
		SHRXQ(shifted, free, shifted)
		ANDQ(shifted, free)
	}
}

// searchWindows moves t to the first start that fits, for a duration of at
// most 2^steps. Nearly always, that is in the window that free describes.
func searchWindows(set instructionSet, p placement, a activity, t, free GPVirtual, steps int) {
	// passWindow moves t to the first start whose run the window's end cut off.
	passWindow := func() {
		ANDQ(I8(-set.words()), t)
		ADDQ(U8(window+1), t)
		SUBL(field(a.record, "record_duration"), t.As32())
	}
	testWindow := func() {
		MOVQ(freeFrom(set, p, a, t), free)
		foldRuns(field(a.record, "record_shifts"), free, steps)
	}
	takeFirst := func() {
		TZCNTQ(free, free)
		ADDQ(free, t)
	}

	found, done := newLabel("found"), newLabel("searched")
	foldRuns(field(a.record, "record_shifts"), free, steps)
	JEQ(cold("secondWindow", func() {
		passWindow()
		testWindow()
		JNE(found)

		blocked := blockedSpanOf(a)
		again := here("nextWindow")
		passWindow()
		blocked.skip(t)
		testWindow()
		JEQ(again)
		takeFirst()
		blocked.learn(t)
		JMP(done)
	}))
	mark(found)
	takeFirst()
	mark(done)
}

// searchLong moves t to the first start that fits, for any duration. It tests
// the span from its end, a window at a time, and jumps past the last clash.
func searchLong(p placement, a activity, t GPVirtual) {
	blocked := blockedSpanOf(a)
	newSpan := here("span")
	blocked.skip(t)
	end := load32(field(a.record, "record_duration")) // of the part that is still to be tested
	ADDQ(t, end)

	nextWindow := here("window")
	at := address(Mem{Base: end, Disp: -window})
	CMPQ(at, t)
	CMOVQLT(t, at)
	clashes := p.freeTicks(a, at)
	NOTQ(clashes)
	SUBQ(at, end)
	BZHIQ(end, clashes, clashes)
	JNE(cold("clash", func() {
		LZCNTQ(clashes, clashes)
		LEAQ(Mem{Base: at, Disp: window}, t)
		SUBQ(clashes, t)
		JMP(newSpan)
	}))
	MOVQ(at, end)
	CMPQ(at, t)
	JGT(nextWindow)
	blocked.learn(t)
}
