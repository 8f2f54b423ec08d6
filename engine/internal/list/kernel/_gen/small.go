package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const smallLanes = 4

// smallLane is a lane of a small kernel: see ../small.go. It keeps its activity,
// and the start that it has got to, in registers.
type smallLane struct {
	set                      instructionSet
	batch, columns, position Register
	number                   int
	activity, t              GPVirtual
}

// placeSmall writes the steps of place for each lane in turn, with no loop over them.
func placeSmall(set instructionSet, count int) {
	TEXT(fmt.Sprint("placeSmall", count, set.name()), NOSPLIT, "func(b, c *struct{}, activities int)")
	batch, columns, position := Load(Param("b"), GP64()), Load(Param("c"), GP64()), load64(U32(0))
	set.setUpBytes()
	lanes := make([]smallLane, count)
	for i := range lanes {
		lanes[i] = smallLane{set, batch, columns, position, i, GP64(), GP64()}
		lanes[i].takeUp()
	}

	nextPosition := here("position")
	INCQ(position)
	for _, l := range lanes {
		MOVQ(l.freeTicks(), l.own("free"))
	}
	for _, l := range lanes {
		l.search()
		finish := load32(l.column("duration", 0))
		ADDQ(l.t, finish)
		MOVL(finish.As32(), l.finish(l.activity))
	}
	for _, l := range lanes {
		l.book()
		l.takeUp()
	}
	CMPQ(position, Load(Param("activities"), GP64()))
	JLT(nextPosition)
	finishFunction()
}

// own addresses the lane's element of an array of the batch.
func (l smallLane) own(name string) Mem {
	return field(l.batch, "smallBatch_"+name).Offset(8 * l.number)
}

// ticks addresses tick t of the lane's profile.
func (l smallLane) ticks(t Register) Mem {
	return indexed(field(l.batch, fmt.Sprintf("smallBatch_profiles+%d*const_smallTicks", 4*l.number)), t)
}

// finish addresses that of an activity in the lane.
func (l smallLane) finish(activity Register) Mem {
	return indexed(field(l.batch, fmt.Sprintf("smallBatch_finish+%d*const_smallFinishes", 4*l.number)), activity)
}

// column addresses the activity's element of a column, or of the ith of several.
func (l smallLane) column(name string, i int) Mem {
	return indexed(field(l.columns, fmt.Sprintf("columns_%s+%d*const_smallRows", name, 4*i)), l.activity)
}

func indexed(words Mem, i Register) Mem { return words.Idx(i, 4) }

// takeUp loads the activity at the position, and its earliest start.
func (l smallLane) takeUp() {
	MOVL(word(load64(l.own("list")), l.position), l.activity.As32())
	MOVL(l.finish(load32(l.column("from", 0))), l.t.As32())
	ADDL(l.column("lag", 0), l.t.As32())
	for i := 1; i < 3; i++ {
		raiseTo(l.t, load32(l.finish(load32(l.column("from", i)))))
	}

	done := newLabel("earliest")
	CMPL(l.column("endLink", 0), U8(0))
	JNE(cold("moreLinks", func() {
		group := load32(l.column("firstLink", 0))
		SHLQ(U8(3), group)
		ADDQ(field(l.columns, "columns_links"), group)
		nextGroup := here("group")
		for link := range 3 {
			allowed := load32(l.finish(load32(Mem{Base: group, Disp: 8 * link})))
			ADDL(Mem{Base: group, Disp: 8*link + 4}, allowed.As32())
			raiseTo(l.t, allowed)
		}
		ADDQ(U8(3*8), group)
		end := load32(l.column("endLink", 0))
		SHLQ(U8(3), end)
		ADDQ(field(l.columns, "columns_links"), end)
		CMPQ(group, end)
		JCS(nextGroup)
		JMP(done)
	}))
	mark(done)
}

// freeTicks is freeFrom for the lane.
func (l smallLane) freeTicks() GPVirtual {
	at := load64(l.t)
	ANDQ(I8(-l.set.words()), at)
	free := l.set.freeBytes(l.ticks(at), l.column("probe", 0))
	XORQ(l.t, at)
	SHRXQ(at, free, free)
	return free
}

// search is searchWindows for the lane. Its past is too short for blocked spans to pay.
func (l smallLane) search() {
	free := load64(l.own("free"))
	fold := here("fold")
	foldRuns(l.column("shifts", 0), free, 4)
	JEQ(cold("nextWindow", func() {
		ANDQ(I8(-l.set.words()), l.t)
		ADDQ(U8(window+1), l.t)
		SUBL(l.column("duration", 0), l.t.As32())
		MOVQ(l.freeTicks(), free)
		JMP(fold)
	}))
	TZCNTQ(free, free)
	ADDQ(free, l.t)
}

// book adds the activity's load to the ticks from its start.
func (l smallLane) book() {
	const chunkShift = 4
	SHLQ(U8(chunkShift), l.activity) // which is not needed again
	for offset := 0; offset < 4*chunk; offset += 4 * l.set.words() {
		sum := l.set.load(l.column("load", 0).Offset(offset))
		VPADDD(l.ticks(l.t).Offset(offset), sum, sum)
		l.set.store(sum, l.ticks(l.t).Offset(offset))
	}
}
