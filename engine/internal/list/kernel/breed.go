package kernel

import (
	"math"
	"unsafe"
)

// These are the loops over all activities that breeding a child needs.

// Graft says how two schedules make the priorities of a child. An activity that
// either of them has in the ticks [From, From+Length) takes the donor's time,
// and any other the base's. Its priority is twice that, and some noise.
type Graft struct {
	From, Length int32
	// ByFinish goes by finishes. Otherwise it goes by starts, and the base's get one more.
	ByFinish bool
	// Noise has a fraction of Width for each place of a padded array, in units of 2^-16.
	Noise []int32
	Width uint16
}

// Graft writes a child's priorities. All arrays are padded, and may be the same.
func (p *Program) Graft(priority, base, donor []int32, g Graft) {
	if v := &p.vector; v.graftStarts != nil {
		graft := v.graftStarts
		if g.ByFinish {
			graft = v.graftFinishes
		}
		graft(p.first(priority), p.first(base), p.first(donor), &p.duration[0], p.first(g.Noise),
			p.Padded(), g.From, g.Length, int32(g.Width))
		clear(priority[len(priority):p.Padded()])
		return
	}
	base, donor, noise := base[:len(priority)], donor[:len(priority)], g.Noise[:len(priority)]
	durationMask, yielding := int32(0), int32(1)
	if g.ByFinish {
		durationMask, yielding = -1, 0
	}
	for j, d := range p.duration[:len(priority)] {
		own, given := base[j]+d&durationMask, donor[j]+d&durationMask
		key := 2*own + yielding
		if min(uint32(own-g.From), uint32(given-g.From)) < uint32(g.Length) {
			key = 2 * given
		}
		priority[j] = key + int32(uint32(noise[j])*uint32(g.Width)>>16)
	}
}

// PeakSlots limits the arrays of [Program.Peak], whose values are multiples of it.
const PeakSlots = 1 << 9

// Peak returns the first t at which b gains the most on a from t to t+length.
// Both rise from 0 to under 2^30, and are longer than length.
func (p *Program) Peak(a, b []int32, length int) int {
	count, most := len(a)-length, int32(math.MinInt32)
	if v := &p.vector; v.peak != nil && count >= 8 {
		most = v.peak(&a[0], &b[:len(a)][0], count, length)
	} else {
		for t := range count {
			most = max(most, b[t+length]-b[t]-(a[t+length]-a[t])-int32(t))
		}
	}
	return int(-most & (PeakSlots - 1))
}

// Sketch writes a byte for each place of padded starts, in an order of the
// kernel's own: the start shifted right, or 255 if that is more.
func (p *Program) Sketch(sketch []byte, start []int32, shift int) {
	if v := &p.vector; v.sketch != nil {
		v.sketch(&sketch[:p.Padded()][0], p.first(start), p.Padded(), shift)
		return
	}
	for j, t := range start {
		sketch[j] = byte(min(t>>(shift&31), 255))
	}
}

// Distance returns the sum of the absolute differences between two sketches.
func Distance(a, b []byte) (sum int) {
	b = b[:len(a)]
	for j, t := range a {
		gap := int(t) - int(b[j])
		sum += max(gap, -gap)
	}
	return sum
}

// FirstNear returns the index of the first of others whose [Distance] from a sketch
// is within the limit, or their count. Each is the first byte of a sketch.
func (p *Program) FirstNear(sketch []byte, others []*byte, limit int) int {
	if v := &p.vector; v.firstNear != nil && len(others) > 0 {
		return v.firstNear(&sketch[:p.Padded()][0], &others[0], len(others), p.Padded(), limit)
	}
	for i, other := range others {
		if isNear(sketch, unsafe.Slice(other, len(sketch)), limit) {
			return i
		}
	}
	return len(others)
}

// isNear stops as soon as the sketches are too far apart.
func isNear(a, b []byte, limit int) bool {
	for ; len(a) > 0 && limit >= 0; a, b = a[padding:], b[padding:] {
		limit -= Distance(a[:padding], b)
	}
	return limit >= 0
}
