package lp

// The values begin with a block of zeros and a block of ones.
const (
	zeros = 0
	ones  = width
)

// row is a value for each period in [from, to), stored from index at on. It
// reads as 0 before those periods, and afterwards as the block at beyond.
type row struct {
	from, to   int
	at, beyond int32
}

func (r row) blocks() int { return (r.to - r.from + width - 1) / width }

// span returns where the width values from period t on are found.
func (r row) span(t int) int32 {
	switch {
	case t >= r.to:
		return r.beyond
	case t <= r.from-width:
		return zeros
	case r.from == r.to:
		return max(r.beyond+int32(t-r.from), zeros)
	}
	return r.at + int32(t-r.from)
}

// layout hands out places for rows, so that a span may reach a block past either end of each.
type layout struct {
	size      int32
	afterOnes bool
}

func newLayout() layout { return layout{size: ones + width, afterOnes: true} }

func (l *layout) place(from, to int, beyond int32) row {
	r := row{from: from, to: max(from, to), beyond: beyond}
	if r.blocks() == 0 {
		return r
	}
	if l.afterOnes {
		l.size += width
	}
	r.at, l.afterOnes = l.size, beyond == ones
	l.size += int32(r.blocks()+1) * width
	return r
}
