package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// prefetchArrays asks for the first lines of the lane's list and starts: all, on a small project.
func (k *kernel) prefetchArrays() {
	const lines = 8
	for _, array := range []Register{load64(field(k.lane, "lane_list")), k.starts()} {
		for line := range lines {
			PREFETCHT0(Mem{Base: array, Disp: 64 * line})
		}
	}
}

// prefetchIfLarge asks for what each lane will soon read, if the records
// outgrow the cache: a record first, and once that is there, its terms.
func (k *kernel) prefetchIfLarge() {
	const cached, ahead = 2048, 2
	done := newLabel("prefetched")
	CMPQ(field(k.batch, "batch_activities"), U32(cached))
	JGT(cold("prefetch", func() {
		further := address(Mem{Base: k.position, Disp: 2 * ahead})
		CMPQ(further, field(k.batch, "batch_activities"))
		JGE(done)
		k.eachLane(func() {
			listed := word(load64(field(k.lane, "lane_list")), further)
			PREFETCHT0(Mem{Base: recordOf(k.batch, listed)})
			PREFETCHT0(word(k.starts(), load32(listed)))
			PREFETCHT0(Mem{Base: termOf(k.batch, load32(field(recordOf(k.batch, listed.Offset(-4*ahead)), "record_firstTerm")))})
		})
		JMP(done)
	}))
	mark(done)
}
