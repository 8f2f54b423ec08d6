package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	// window is how many ticks one mask describes.
	window = 64
	// chunk is how many ticks are booked at once.
	chunk = 16
)

// test passes at each tick where adding probe to the plane's word reaches no bit of guard.
type test struct {
	ticks        Mem
	probe, guard VecVirtual
}

// newTest loads a probe, and the guard that follows it.
func newTest(set instructionSet, ticks, probe Mem) test {
	return test{ticks, broadcast(set, probe), broadcast(set, probe.Offset(4))}
}

// instructionSet is all that differs between AVX2 and AVX-512.
type instructionSet interface {
	name() string
	// words is how many 32-bit words a vector holds.
	words() int
	vector() VecVirtual
	// zero returns a vector of zeros.
	zero() VecVirtual
	load(from Mem) VecVirtual
	store(v VecVirtual, to Mem)
	// narrow folds a vector to 256 bits with combine.
	narrow(v VecVirtual, combine func(...Op)) Register

	// setUp loads the constants that freeTicks needs.
	setUp()
	// freeTicks returns a mask with a bit for each tick of the window, set
	// where every test passes.
	freeTicks(tests ...test) GPVirtual
	// addLastChunk adds demand to the ticks of a chunk that an activity takes: see record in ../layout.go.
	addLastChunk(profile Mem, demand VecVirtual, idle, busy Mem)

	// setUpBytes loads the constants that freeBytes needs.
	setUpBytes()
	// freeBytes is freeTicks for one plane whose fields are bytes, and a probe from ../small.go.
	freeBytes(ticks, probe Mem) GPVirtual
}

func broadcast(set instructionSet, from Mem) VecVirtual {
	v := set.vector()
	VPBROADCASTD(from, v)
	return v
}

// addChunk adds demand to every tick of a chunk.
func addChunk(set instructionSet, profile Mem, demand VecVirtual) {
	for i := 0; i < chunk; i += set.words() {
		sum := set.vector()
		VPADDD(profile.Offset(4*i), demand, sum)
		set.store(sum, profile.Offset(4*i))
	}
}
