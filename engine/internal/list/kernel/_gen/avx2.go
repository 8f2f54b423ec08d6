package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

type avx2 struct {
	// rampData is a chunk of ones and then a chunk of zeros. orderData undoes
	// the way in which packing interleaves its operands.
	rampData, orderData Mem

	ramp          GPVirtual
	order, passed VecVirtual // passed is the byte of a tick that is free
}

func newAVX2() *avx2 {
	set := &avx2{rampData: GLOBL("ramp", RODATA|NOPTR)}
	for i := range chunk {
		DATA(8*i, I64(i/(chunk/2)-1))
	}
	set.orderData = GLOBL("order", RODATA|NOPTR)
	for i, from := range []U32{0, 4, 1, 5, 2, 6, 3, 7} {
		DATA(4*i, from)
	}
	return set
}

func (*avx2) name() string               { return "AVX2" }
func (*avx2) words() int                 { return 8 }
func (*avx2) vector() VecVirtual         { return YMM() }
func (*avx2) store(v VecVirtual, to Mem) { VMOVDQU(v, to) }

func (*avx2) narrow(v VecVirtual, _ func(...Op)) Register { return v }

func (*avx2) zero() VecVirtual {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

func (*avx2) load(from Mem) VecVirtual {
	v := YMM()
	VMOVDQU(from, v)
	return v
}

func (set *avx2) setUp() {
	set.ramp, set.order, set.passed = address(set.rampData), set.load(set.orderData), set.zero()
}

func (set *avx2) setUpBytes() {
	set.order, set.passed = set.load(set.orderData), set.zero()
	VPCMPEQB(set.passed, set.passed, set.passed)
}

func (set *avx2) freeTicks(tests ...test) GPVirtual {
	return set.maskOf(func(offset int) (clashes VecVirtual) {
		for _, t := range tests {
			sum := YMM()
			VPADDD(t.ticks.Offset(offset), t.probe, sum)
			VPAND(t.guard, sum, sum)
			if clashes != nil {
				VPOR(clashes, sum, sum)
			}
			clashes = sum
		}
		return clashes
	})
}

// freeBytes compares each load with the least that clashes, so a free tick is all ones.
func (set *avx2) freeBytes(ticks, probe Mem) GPVirtual {
	leastClash := broadcast(set, probe)
	return set.maskOf(func(offset int) VecVirtual {
		fits := YMM()
		VPCMPGTB(ticks.Offset(offset), leastClash, fits)
		return fits
	})
}

// maskOf has a bit for each word of a window whose test gives the word for passed.
// Packing saturates, so no other word turns into that byte.
func (set *avx2) maskOf(test func(offset int) VecVirtual) GPVirtual {
	half := func(offset int) GPVirtual {
		bytes, b, c, d, free := test(offset), test(offset+32), test(offset+64), test(offset+96), GP64()
		VPACKSSDW(b, bytes, bytes)
		VPACKSSDW(d, c, c)
		VPACKSSWB(c, bytes, bytes)
		VPCMPEQB(set.passed, bytes, bytes)
		VPERMD(bytes, set.order, bytes)
		VPMOVMSKB(bytes, free.As32())
		return free
	}
	free, high := half(0), half(4*32)
	SHLQ(U8(32), high)
	ORQ(high, free)
	return free
}
func (set *avx2) addLastChunk(profile Mem, demand VecVirtual, idle, _ Mem) {
	busy := word(set.ramp, load8(idle))
	for offset := 0; offset < 4*chunk; offset += 32 {
		sum := YMM()
		VPAND(busy.Offset(offset), demand, sum)
		VPADDD(profile.Offset(offset), sum, sum)
		set.store(sum, profile.Offset(offset))
	}
}
