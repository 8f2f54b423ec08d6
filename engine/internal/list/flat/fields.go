package flat

import "math/bits"

// Field is where a resource's load stands in a packed profile: in one word a tick,
// of one of several planes, with a guard bit above it.
type Field struct {
	Plane, Shift, Width int
	// Peak is the highest capacity. What a tick lacks of it is booked as load.
	Peak int32
}

// Fields packs the resources, first fit, into words of that many bits. No field is narrower than leastWidth.
func (in *Instance) Fields(wordBits, leastWidth int) (fields []Field, planes int) {
	var filled []int
	for _, r := range in.Resources {
		f := Field{Peak: r.Peak()}
		f.Width = max(bits.Len32(uint32(f.Peak)), leastWidth)
		for f.Plane < len(filled) && filled[f.Plane]+f.Width+1 > wordBits {
			f.Plane++
		}
		if f.Plane == len(filled) {
			filled = append(filled, 0)
		}
		f.Shift = filled[f.Plane]
		filled[f.Plane] += f.Width + 1
		fields = append(fields, f)
	}
	return fields, len(filled)
}

// Term is a demand on one plane. Probe is the demand plus each field's unused range:
// added to a word of the profile, it reaches a bit of Guard just if the demand does not fit.
type Term[Word uint32 | uint64] struct{ Probe, Guard, Demand Word }

// Add takes in a demand on a field of the term's plane.
func (t *Term[Word]) Add(f Field, units int32) {
	t.Demand |= Word(units) << f.Shift
	t.Probe |= (Word(units) + 1<<f.Width - 1 - Word(f.Peak)) << f.Shift
	t.Guard |= 1 << (f.Shift + f.Width)
}

// Shortfalls calls step with each time at which what a resource lacks of its peak
// changes, and the change as a word. Summed up over time, they are an empty schedule's profile.
func Shortfalls[Word uint32 | uint64](in *Instance, fields []Field, step func(plane int, t int32, by Word)) {
	for k, f := range fields {
		r := in.Resources[k]
		step(f.Plane, 0, Word(f.Peak-r.Capacity)<<f.Shift)
		for _, c := range r.Changes {
			by := Word(r.Capacity-c.Capacity) << f.Shift
			step(f.Plane, c.From, by)
			step(f.Plane, c.To, -by)
		}
	}
}
