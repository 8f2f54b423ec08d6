package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// field addresses a field, named as in go_asm.h, of the struct that base points to.
func field(base Register, name string) Mem {
	return Mem{Symbol: Symbol{Name: name}, Base: base}
}

// word addresses element i of an array of 32-bit words.
func word(array, i Register) Mem { return Mem{Base: array, Index: i, Scale: 4} }

func load64(from Op) GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// load32 zero-extends.
func load32(from Mem) GPVirtual {
	r := GP64()
	MOVL(from, r.As32())
	return r
}

func load8(from Mem) GPVirtual {
	r := GP64()
	MOVBLZX(from, r.As32())
	return r
}

func address(of Mem) GPVirtual {
	r := GP64()
	LEAQ(of, r)
	return r
}

var labels int

// newLabel returns a label that no other use of the same step shares.
func newLabel(name string) LabelRef {
	labels++
	return LabelRef(fmt.Sprint(name, labels))
}

func mark(l LabelRef) { Label(string(l)) }

// here places a new label.
func here(name string) LabelRef {
	l := newLabel(name)
	mark(l)
	return l
}

// coldCode holds the rare paths of the current function, to follow its return.
var coldCode []func()

// cold emits body out of line, and returns its label. Body must end in a jump.
func cold(name string, body func()) LabelRef {
	l := newLabel(name)
	coldCode = append(coldCode, func() { mark(l); body() })
	return l
}

func finishFunction() {
	VZEROUPPER()
	RET()
	for ; len(coldCode) > 0; coldCode = coldCode[1:] {
		coldCode[0]()
	}
}
