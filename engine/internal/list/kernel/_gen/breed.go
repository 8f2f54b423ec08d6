package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// breedingSteps writes the twins of the loops in ../breed.go.
func breedingSteps(set *avx2) {
	graft(set, "graftStartsAVX2", false)
	graft(set, "graftFinishesAVX2", true)
	peak(set)
	sketch(set)
	firstNear(set)
}

func pointer(name string) Register { return Load(Param(name), GP64()) }

// filled returns a vector with a register's low word in every place.
func filled(r Register) VecVirtual {
	v := YMM()
	VMOVD(r, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

func constants(name string, word func(i int) int) Mem {
	data := GLOBL(string(newLabel(name)), RODATA|NOPTR)
	for i := range 8 {
		DATA(4*i, U32(word(i)))
	}
	return data
}

func places(set *avx2) VecVirtual { return set.load(constants("places", func(i int) int { return i })) }

// outsideSpan returns a step that gives all ones where neither time lies in the span.
func outsideSpan() func(t, u VecVirtual) VecVirtual {
	from, length := filled(Load(Param("from"), GP32())), filled(Load(Param("length"), GP32()))
	return func(t, u VecVirtual) VecVirtual {
		nearer, other := YMM(), YMM()
		VPSUBD(from, t, nearer)
		VPSUBD(from, u, other)
		VPMINUD(other, nearer, nearer)
		VPMINUD(length, nearer, nearer)
		VPCMPEQD(length, nearer, nearer)
		return nearer
	}
}

func graft(set *avx2, name string, byFinish bool) {
	TEXT(name, NOSPLIT, "func(priority, base, donor, duration, noise *int32, n int, from, length, width int32)")
	priority, base, donor, outside := pointer("priority"), pointer("base"), pointer("donor"), outsideSpan()
	durations, noise, width := pointer("duration"), pointer("noise"), filled(Load(Param("width"), GP32()))
	eachVector(8, func(j Register) {
		own, key, stray := set.load(word(base, j)), set.load(word(donor, j)), YMM()
		if byFinish {
			VPADDD(word(durations, j), own, own)
			VPADDD(word(durations, j), key, key)
		}
		keeps := outside(own, key)
		VPBLENDVB(keeps, own, key, key)
		VPADDD(key, key, key)
		if !byFinish {
			VPSUBD(keeps, key, key)
		}
		VPMULHUW(word(noise, j), width, stray)
		VPADDD(stray, key, key)
		set.store(key, word(priority, j))
	})
	finishFunction()
}

// peak goes from the last eight places to the first, which may overlap the ones before.
func peak(set *avx2) {
	TEXT("peakAVX2", NOSPLIT, "func(a, b *int32, count, length int) int32")
	a, b, t, length := pointer("a"), pointer("b"), pointer("count"), pointer("length")
	laterA, laterB, place := address(word(a, length)), address(word(b, length)), places(set)
	leadAt := func(t Register) VecVirtual {
		lead := set.load(word(laterB, t))
		VPSUBD(word(b, t), lead, lead)
		VPSUBD(word(laterA, t), lead, lead)
		VPADDD(word(a, t), lead, lead)
		VPSUBD(place, lead, lead)
		return lead
	}
	most := leadAt(load64(U32(0)))
	SUBQ(U8(8), t)
	next := here("eight")
	lead := leadAt(t)
	VPSUBD(filled(t.(GPVirtual).As32()), lead, lead)
	VPMAXSD(lead, most, most)
	SUBQ(U8(8), t)
	JGT(next)
	reduce(set, most, 4, VPMAXSD)
}

func sketch(set *avx2) {
	TEXT("sketchAVX2", NOSPLIT, "func(sketch *byte, start *int32, n, shift int)")
	bytes, start, shift := pointer("sketch"), pointer("start"), filled(pointer("shift").(GPVirtual).As32())
	eachVector(32, func(j Register) {
		var v [4]VecVirtual
		for i := range v {
			v[i] = set.load(word(start, j).Offset(32 * i))
			VPSRLVD(shift, v[i], v[i])
		}
		VPACKSSDW(v[1], v[0], v[0])
		VPACKSSDW(v[3], v[2], v[2])
		VPACKUSWB(v[2], v[0], v[0])
		set.store(v[0], Mem{Base: bytes, Index: j, Scale: 1})
	})
	finishFunction()
}

func firstNear(set *avx2) {
	TEXT("firstNearAVX2", NOSPLIT, "func(sketch *byte, others **byte, count, n, limit int) int")
	own, others, count, limit := pointer("sketch"), pointer("others"), pointer("count"), pointer("limit")
	i, done := load64(U32(0)), newLabel("done")
	next := here("other")
	other, sums := load64(Mem{Base: others, Index: i, Scale: 8}), set.zero()
	eachVector(32, func(j Register) {
		gaps := set.load(Mem{Base: own, Index: j, Scale: 1})
		VPSADBW(Mem{Base: other, Index: j, Scale: 1}, gaps, gaps)
		VPADDQ(gaps, sums, sums)
	})
	CMPQ(combined(set, sums, 8, VPADDQ), limit)
	JLE(done)
	INCQ(i)
	CMPQ(i, count)
	JLT(next)
	mark(done)
	Store(i, ReturnIndex(0))
	finishFunction()
}
