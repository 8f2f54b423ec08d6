package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// sorting is the network of ../sort.go. A row is one vector.
type sorting struct {
	*avx2
	job, rows Register
}

func sortLists(set *avx2) {
	TEXT("sortAVX2", NOSPLIT, "func(job *struct{})")
	s := sorting{avx2: set, job: Load(Param("job"), GP64())}
	s.rows = load64(s.field("rows"))
	s.fillRows()
	s.each("raise", s.raise)
	s.each("group", s.sortGroup)
	s.writeLists()
	finishFunction()
}

func (s sorting) field(name string) Mem { return field(s.job, "sortJob_"+name) }

func (s sorting) row(offset Register) Mem { return Mem{Base: s.rows, Index: offset, Scale: 1} }

// eachSquare runs step for every eight activities, with the first one's number and row.
func (s sorting) eachSquare(step func(j Register, row Mem)) {
	j, row := load64(U32(0)), load64(s.rows)
	next := here("square")
	step(j, Mem{Base: row})
	ADDQ(U32(8*32), row)
	ADDQ(U8(8), j)
	CMPQ(j, s.field("activities"))
	JLT(next)
}

func (s sorting) fillRows() {
	negate, shift := broadcast(s, s.field("negate")), broadcast(s, s.field("shift"))
	s.eachSquare(func(j Register, row Mem) {
		var keys [8]VecVirtual
		offsets := s.load(word(load64(s.field("offsets")), j))
		for i := range keys {
			keys[i] = YMM()
			VPXOR(word(load64(s.field("values").Offset(8*i)), j), negate, keys[i])
			VPSLLVD(shift, keys[i], keys[i])
			VPADDD(offsets, keys[i], keys[i])
		}
		for i, v := range transpose(keys) {
			s.store(v, row.Offset(32*i))
		}
	})
}

func (s sorting) writeLists() {
	reverse, mask := broadcast(s, s.field("reverse")), broadcast(s, s.field("mask"))
	s.eachSquare(func(position Register, row Mem) {
		var numbers [8]VecVirtual
		for i := range numbers {
			numbers[i] = YMM()
			VPXOR(row.Offset(32*i), reverse, numbers[i])
			VPAND(mask, numbers[i], numbers[i])
		}
		for i, v := range transpose(numbers) {
			s.store(v, word(load64(s.field("lists").Offset(8*i)), position))
		}
	})
}

// transpose interleaves words, then pairs of words, then halves.
func transpose(v [8]VecVirtual) [8]VecVirtual {
	halves := func(which U8) func(...Op) {
		return func(ops ...Op) { VPERM2I128(which, ops[0], ops[1], ops[2]) }
	}
	interleave := func(apart int, low, high func(...Op)) {
		for i := range v {
			if i&apart == 0 {
				a, b := v[i], v[i+apart]
				v[i], v[i+apart] = YMM(), YMM()
				low(b, a, v[i])
				high(b, a, v[i+apart])
			}
		}
	}
	interleave(1, VPUNPCKLDQ, VPUNPCKHDQ)
	interleave(2, VPUNPCKLQDQ, VPUNPCKHQDQ)
	interleave(4, halves(0x20), halves(0x31))
	return [8]VecVirtual{v[0], v[2], v[1], v[3], v[4], v[6], v[5], v[7]}
}

// each runs step on the job's array of raises or of groups. It returns the element's size.
func (s sorting) each(name string, step func(element Register) (size U8)) {
	element, left, done := load64(s.field(name+"s")), load64(s.field(name+"Count")), newLabel("done")
	TESTQ(left, left)
	JEQ(done)
	next := here(name)
	ADDQ(step(element), element)
	DECQ(left)
	JNE(next)
	mark(done)
}

func (s sorting) raise(r Register) U8 {
	key, to := broadcast(s, field(r, "raise_step")), s.row(load32(field(r, "raise_to")))
	VPADDD(s.row(load32(field(r, "raise_from"))), key, key)
	VPMAXSD(to, key, key)
	s.store(key, to)
	return 12
}

// sortGroup is Batcher's odd-even merge sort of eight rows.
func (s sorting) sortGroup(group Register) U8 {
	var rows [8]Mem
	var keys [8]VecVirtual
	for i := range rows {
		offset := GP64()
		MOVWLZX(Mem{Base: group, Disp: 2 * i}, offset.As32())
		rows[i] = s.row(offset)
		keys[i] = s.load(rows[i])
	}
	for _, pair := range [][2]int{
		{0, 1}, {2, 3}, {4, 5}, {6, 7}, {0, 2}, {1, 3}, {4, 6}, {5, 7}, {1, 2}, {5, 6},
		{0, 4}, {1, 5}, {2, 6}, {3, 7}, {2, 4}, {3, 5}, {1, 2}, {3, 4}, {5, 6},
	} {
		a, b := keys[pair[0]], keys[pair[1]]
		keys[pair[0]] = YMM()
		VPMINSD(a, b, keys[pair[0]])
		VPMAXSD(a, b, b)
	}
	for i, row := range rows {
		s.store(keys[i], row)
	}
	return 16
}
