package rightshift

import "github.com/pcamp-solver/pcamp/engine/internal/list/flat"

// packedLoad is the load on each resource, in the fields of [flat.Instance.Fields]. Unlike that of
// the kernels, it gives load back, searches both ways, and holds only a few spans of time.
type packedLoad struct {
	duration []int32
	terms    flat.Table[term]
	spans    []span
	words    []uint64
}

// term is an activity's demand on one plane.
type term struct {
	plane int // the index of its first word
	flat.Term[uint64]
}

func newPackedLoad(in *flat.Instance) packedLoad {
	spans, ticks := spansOf(in)
	f := packedLoad{duration: in.Duration, spans: spans}
	fields, planes := in.Fields(64, 0)
	f.words = make([]uint64, planes*ticks)
	f.addTerms(in, fields, ticks)
	if in.Varies() {
		f.addShortfalls(in, fields, ticks)
	}
	return f
}

func (f *packedLoad) addTerms(in *flat.Instance, fields []flat.Field, ticks int) {
	f.terms.First = make([]int32, in.N+1)
	for j := range int32(in.N) {
		for i, u := range in.Uses.Of(j) {
			at := fields[u.Resource]
			if i == 0 || f.terms.Items[len(f.terms.Items)-1].plane != at.Plane*ticks {
				f.terms.Items = append(f.terms.Items, term{plane: at.Plane * ticks})
			}
			f.terms.Items[len(f.terms.Items)-1].Add(at, u.Units)
		}
		f.terms.First[j+1] = int32(len(f.terms.Items))
	}
}

// addShortfalls books what each resource lacks of its peak capacity as load.
func (f *packedLoad) addShortfalls(in *flat.Instance, fields []flat.Field, ticks int) {
	flat.Shortfalls(in, fields, func(plane int, t int32, by uint64) {
		for _, w := range f.spans {
			if t < w.to {
				f.words[plane*ticks+int(max(t, w.from)+w.offset)] += by
				return
			}
		}
	})
	for first := 0; first < len(f.words); first += ticks {
		for i := first + 1; i < first+ticks; i++ {
			f.words[i] += f.words[i-1]
		}
	}
}

// The signs of a booking.
const (
	take     = 1
	giveBack = 1<<64 - 1
)

// book adds sign times the load of j from start t. Sums wrap, so the order of
// bookings does not matter.
func (f *packedLoad) book(j, t int32, sign uint64) {
	w := len(f.spans) - 1
	for t < f.spans[w].from {
		w--
	}
	at, duration := int(t+f.spans[w].offset), int(f.duration[j])
	for _, term := range f.terms.Of(j) {
		span, demand := f.words[term.plane+at:][:duration], sign*term.Demand
		for u := range span {
			span[u] += demand
		}
	}
}

// latest returns the last start from first to last at which j fits, or -1.
func (f *packedLoad) latest(j, first, last int32) int32 {
	terms, duration := f.terms.Of(j), f.duration[j]
	for i := len(f.spans) - 1; i >= 0; i-- {
		w := f.spans[i]
		t, stop := int(min(last, w.to-duration)+w.offset), int(max(first, w.from)+w.offset)
		for k, agreed := 0, 0; t >= stop; k++ {
			if agreed == len(terms) {
				return int32(t) - w.offset
			}
			if k == len(terms) {
				k = 0
			}
			plane, probe, guard := f.words[terms[k].plane:], terms[k].Probe, terms[k].Guard
			for u := t; u < t+int(duration) && t >= stop; u++ {
				if (plane[u]+probe)&guard != 0 {
					t, agreed = u-int(duration), 0
					u = t - 1
				}
			}
			agreed++
		}
	}
	return -1
}

// earliest returns the first start from first to last at which j fits, or -1.
func (f *packedLoad) earliest(j, first, last int32) int32 {
	terms, duration := f.terms.Of(j), f.duration[j]
	for _, w := range f.spans {
		t, stop := int(max(first, w.from)+w.offset), int(min(last, w.to-duration)+w.offset)
		for k, agreed := 0, 0; t <= stop; k++ {
			if agreed == len(terms) {
				return int32(t) - w.offset
			}
			if k == len(terms) {
				k = 0
			}
			plane, probe, guard := f.words[terms[k].plane:], terms[k].Probe, terms[k].Guard
			for u := t + int(duration) - 1; u >= t && t <= stop; u-- {
				if (plane[u]+probe)&guard != 0 {
					t, agreed = u+1, 0
					u = t + int(duration)
				}
			}
			agreed++
		}
	}
	return -1
}
