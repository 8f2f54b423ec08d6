// Command _gen writes the vector twins of the sweeps in ../sweep.go.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	. "github.com/mmcloughlin/avo/reg"
)

// blockBytes is the size of a block's values.
const blockBytes = 32 * 4

type instructionSet struct {
	name   string
	bytes  int
	vector func() VecVirtual
}

func main() {
	ConstraintExpr("amd64,!noasm")
	for _, set := range []instructionSet{{"AVX2", 32, YMM}, {"AVX512", 64, ZMM}} {
		set.sweepPrices()
		set.sweepShares()
	}
	pass.Compile = pass.Concat(pass.Compile, pass.Func(func(f *ir.File) error {
		f.Includes = append(f.Includes, "go_asm.h") // names the fields of Go structs
		return nil
	}))
	Generate()
}

func (set instructionSet) sweepPrices() {
	TEXT("sweepPrices"+set.name, NOSPLIT, "func(values *float32, blocks *struct{}, count int, terms *struct{})")
	values, zero := Load(Param("values"), GP64()), set.zero()
	overshoot := set.overshoot()
	set.eachBlock(values, func(at Mem) Mem { return at }, func(price VecVirtual, at, _ Mem) {
		step := set.vector()
		VMAXPS(zero, price, price)
		VSUBPS(at, price, step)
		overshoot(price, step, at)
	})
}

func (set instructionSet) sweepShares() {
	TEXT("sweepShares"+set.name, NOSPLIT, "func(values *float32, blocks *struct{}, count int, terms *struct{}, shares *float32)")
	values, zero, one := Load(Param("values"), GP64()), set.zero(), set.vector()
	VBROADCASTSS(ConstData("one"+set.name, F32(1)), one)
	overshoot := set.overshoot()
	shares := Load(Param("shares"), GP64())
	SUBQ(U32(blockBytes), shares)
	next := func(Mem) Mem {
		ADDQ(U32(blockBytes), shares)
		return Mem{Base: shares}
	}
	set.eachBlock(values, next, func(share VecVirtual, at, old Mem) {
		step, ahead := set.vector(), set.vector()
		VMAXPS(zero, share, share)
		VMINPS(one, share, share)
		VSUBPS(old, share, step)
		VADDPS(step, share, ahead)
		VMOVUPS(ahead, at)
		overshoot(share, step, old)
	})
}

// overshoot returns the twin of the function of that name, which also stores its result.
func (set instructionSet) overshoot() func(value, step VecVirtual, to Mem) {
	factor, coarse := set.vector(), set.vector()
	VBROADCASTSS(Mem{Symbol: Symbol{Name: "·overshooting"}, Base: StaticBase}, factor)
	VBROADCASTSS(Mem{Symbol: Symbol{Name: "·overshooting"}, Base: StaticBase, Disp: 4}, coarse)
	return func(value, step VecVirtual, to Mem) {
		VMULPS(factor, step, step)
		VADDPS(coarse, value, value)
		VADDPS(step, value, value)
		VSUBPS(coarse, value, value)
		VMOVUPS(value, to)
	}
}

// eachBlock adds each block's constant and terms to its old values, which
// locate finds, and hands the sums to store a vector at a time.
func (set instructionSet) eachBlock(values Register, locate func(at Mem) Mem, store func(sum VecVirtual, at, old Mem)) {
	block, count, term := Load(Param("blocks"), GP64()), Load(Param("count"), GP64()), Load(Param("terms"), GP64())
	Label("block")
	at, constant := valueAt(values, block, "block_at"), set.broadcast(block, "block_constant")
	old := locate(at)
	sums := make([]VecVirtual, blockBytes/set.bytes)
	for i := range sums {
		sums[i] = set.vector()
		VADDPS(old.Offset(i*set.bytes), constant, sums[i])
	}
	left := GP32()
	MOVL(field(block, "block_terms"), left)
	Label("term")
	set.addTerm(values, term, sums)
	LEAQ(field(term, "term__size"), term)
	DECL(left)
	JNZ(LabelRef("term"))
	for i, sum := range sums {
		store(sum, at.Offset(i*set.bytes), old.Offset(i*set.bytes))
	}
	LEAQ(field(block, "block__size"), block)
	DECQ(count)
	JNZ(LabelRef("block"))
	VZEROUPPER()
	RET()
}

// addTerm multiplies and adds apart, as a fused instruction would round differently.
func (set instructionSet) addTerm(values, term Register, sums []VecVirtual) {
	plus, minus := valueAt(values, term, "term_plus"), valueAt(values, term, "term_minus")
	factor := set.broadcast(term, "term_factor")
	for i, sum := range sums {
		v := set.vector()
		VMOVUPS(plus.Offset(i*set.bytes), v)
		VSUBPS(minus.Offset(i*set.bytes), v, v)
		VMULPS(factor, v, v)
		VADDPS(v, sum, sum)
	}
}

func (set instructionSet) zero() VecVirtual {
	v := set.vector()
	VXORPS(v, v, v)
	return v
}

func (set instructionSet) broadcast(record Register, name string) VecVirtual {
	v := set.vector()
	VBROADCASTSS(field(record, name), v)
	return v
}

// valueAt addresses the value whose index stands in a record's field.
func valueAt(values, record Register, name string) Mem {
	index := GP64()
	MOVL(field(record, name), index.As32())
	return Mem{Base: values, Index: index, Scale: 4}
}

func field(record Register, name string) Mem {
	return Mem{Base: record, Symbol: Symbol{Name: name}}
}
