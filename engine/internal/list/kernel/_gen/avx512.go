package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

type avx512 struct{ byteGuards VecVirtual }

func (*avx512) name() string               { return "AVX512" }
func (*avx512) words() int                 { return 16 }
func (*avx512) vector() VecVirtual         { return ZMM() }
func (*avx512) setUp()                     {}
func (*avx512) store(v VecVirtual, to Mem) { VMOVDQU32(v, to) }

func (*avx512) zero() VecVirtual {
	v := ZMM()
	VPXORD(v, v, v)
	return v
}

func (*avx512) load(from Mem) VecVirtual {
	v := ZMM()
	VMOVDQU32(from, v)
	return v
}

func (*avx512) narrow(v VecVirtual, combine func(...Op)) Register {
	half := YMM()
	VEXTRACTI64X4(U8(1), v, half)
	combine(v.AsY(), half, half)
	return half
}

func (*avx512) freeTicks(tests ...test) GPVirtual {
	var quarters [4]OpmaskVirtual
	for i := range quarters {
		quarters[i] = K()
		for n, t := range tests {
			sum := ZMM()
			VPADDD(t.ticks.Offset(64*i), t.probe, sum)
			if n == 0 {
				VPTESTNMD(t.guard, sum, quarters[i])
			} else {
				VPTESTNMD(t.guard, sum, quarters[i], quarters[i])
			}
		}
	}
	KUNPCKWD(quarters[0], quarters[1], quarters[0])
	KUNPCKWD(quarters[2], quarters[3], quarters[2])
	KUNPCKDQ(quarters[0], quarters[2], quarters[0])
	free := GP64()
	KMOVQ(quarters[0], free)
	return free
}

func (set *avx512) addLastChunk(profile Mem, demand VecVirtual, _, busy Mem) {
	taken, words := K(), set.load(profile)
	KMOVW(busy, taken)
	VPADDD(demand, words, taken, words)
	set.store(words, profile)
}

func (set *avx512) setUpBytes() {
	set.byteGuards = broadcast(set, ConstData(string(newLabel("guards")), U32(0x80808080)))
}

func (set *avx512) freeBytes(ticks, probe Mem) GPVirtual {
	return set.freeTicks(test{ticks, broadcast(set, probe), set.byteGuards})
}
