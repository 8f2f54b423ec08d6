package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// eachVector runs step for i = 0, stride, ... below the parameter n, which is a positive multiple of stride.
func eachVector(stride int, step func(i Register)) {
	i, n := load64(U32(0)), Load(Param("n"), GP64())
	next := here("vector")
	step(i)
	ADDQ(U8(stride), i)
	CMPQ(i, n)
	JLT(next)
}

// combined combines a vector's elements, of the given size in bytes.
func combined(set instructionSet, v VecVirtual, size int, combine func(...Op)) GPVirtual {
	// The vectors here are few, so they fall in the registers that VEX can name.
	half, folded, moved := YMM(), XMM(), XMM()
	VMOVDQA(set.narrow(v, combine), half)
	VEXTRACTI128(U8(1), half, folded)
	combine(half.AsX(), folded, folded)
	for shift := 8; shift >= size; shift /= 2 {
		VPSRLDQ(U8(shift), folded, moved)
		combine(moved, folded, folded)
	}
	result := GP64()
	VMOVQ(folded, result)
	return result
}

// reduce ends a function that returns the combined elements.
func reduce(set instructionSet, v VecVirtual, size int, combine func(...Op)) {
	if result := combined(set, v, size, combine); size == 4 {
		Store(result.As32(), ReturnIndex(0))
	} else {
		Store(result, ReturnIndex(0))
	}
	finishFunction()
}

// weightedSum multiplies by each weight's halves apart. The sum wraps as an int64 does.
func weightedSum(set instructionSet) {
	TEXT("weightedSum"+set.name(), NOSPLIT, "func(values *int32, weight *int64, n int) int64")
	values, weights := Load(Param("values"), GP64()), Load(Param("weight"), GP64())
	low, high := set.zero(), set.zero()
	eachVector(set.words()/2, func(i Register) {
		value, product, weight := set.vector(), set.vector(), set.load(Mem{Base: weights, Index: i, Scale: 8})
		VPMOVZXDQ(word(values, i), value)
		VPMULUDQ(value, weight, product)
		VPADDQ(product, low, low)
		VPSRLQ(U8(32), weight, weight)
		VPMULUDQ(value, weight, product)
		VPADDQ(product, high, high)
	})
	VPSLLQ(U8(32), high, high)
	VPADDQ(high, low, low)
	reduce(set, low, 8, VPADDQ)
}

func saltedSum(set instructionSet) {
	TEXT("saltedSum"+set.name(), NOSPLIT, "func(values, salt *int32, n int) int32")
	mapReduce(set, "values", "salt", VPMULLD, VPADDD)
}

func lastFinish(set instructionSet) {
	TEXT("lastFinish"+set.name(), NOSPLIT, "func(start, duration *int32, n int) int32")
	mapReduce(set, "start", "duration", VPADDD, VPMAXSD)
}

func startsOf(set instructionSet) {
	TEXT("startsOf"+set.name(), NOSPLIT, "func(start, finish, duration *int32, n int) int32")
	start, finish, duration, last := pointer("start"), pointer("finish"), pointer("duration"), set.zero()
	eachVector(set.words(), func(j Register) {
		t := set.load(word(finish, j))
		VPMAXSD(t, last, last)
		VPSUBD(word(duration, j), t, t)
		set.store(t, word(start, j))
	})
	reduce(set, last, 4, VPMAXSD)
}

// mapReduce joins two arrays of words element by element, and combines the results, from 0.
func mapReduce(set instructionSet, first, second string, join, combine func(...Op)) {
	a, b, total := Load(Param(first), GP64()), Load(Param(second), GP64()), set.zero()
	eachVector(set.words(), func(i Register) {
		v := set.load(word(a, i))
		join(word(b, i), v, v)
		combine(v, total, total)
	})
	reduce(set, total, 4, combine)
}
