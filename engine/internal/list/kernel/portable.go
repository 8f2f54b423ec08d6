package kernel

import (
	"math"
	"slices"
)

// near is how far a search goes before it consults what is known to be blocked.
const near = 128

// runPortable is the kernel in plain Go, for one list.
func (f *Profile) runPortable(dir Direction, pass *Pass) {
	const cached = 4096 // the records that a cache near the core holds
	start := pass.Start[:len(pass.Start)+1]
	if len(pass.List) <= cached {
		f.place(dir, pass.List, start)
		return
	}
	for part := range slices.Chunk(pass.List, 64) {
		f.fetch(dir, part, start)
		f.place(dir, part, start)
	}
}

// fetch reads what placing the listed activities will. These misses overlap,
// where those of placements, each behind a mispredicted branch, would not.
func (f *Profile) fetch(dir Direction, list, start []int32) {
	p := f.program
	var sum int32
	for _, j := range list {
		r := &p.records[dir][j]
		sum += start[r.links[0].from] + f.blocked[p.class[j]].to
		if p.planes > 1 {
			sum += int32(p.terms[r.firstTerm].plane)
		}
	}
	f.fetched = sum
}

func (f *Profile) place(dir Direction, list, start []int32) {
	p := f.program
	records, words := p.records[dir], f.words
	for _, j := range list {
		r := &records[j]
		l := &r.links
		t := max(start[l[0].from]+l[0].delta, start[l[1].from]+l[1].delta, start[l[2].from]+l[2].delta)
		for i := r.firstLink; i < r.endLink; i++ {
			more := p.links[dir][i]
			t = max(t, start[more.from]+more.delta)
		}
		if p.planes == 1 {
			if u := fitPlane(words, r.probe, r.guard, t, r.duration, t+near); u < t+near {
				bookPlane(words[u:u+r.duration], r.demand)
				start[j] = u
				continue
			}
		}
		start[j] = f.fit(r, j, t)
		f.book(r, start[j])
	}
}

// fit returns the first start of j, whose record is r, that is not before earliest.
func (f *Profile) fit(r *record, j, earliest int32) int32 {
	t := f.fitBefore(r, earliest, earliest+near)
	if t < earliest+near {
		return t
	}
	blocked := &f.blocked[f.program.class[j]]
	t = f.fitBefore(r, t, blocked.from)
	if t >= blocked.from {
		t = f.fitBefore(r, max(t, blocked.to), math.MaxInt32)
	}
	blocked.learn(earliest, t)
	f.learnt = true
	return t
}

// fitBefore moves t on until every term in turn has left it alone. It gives up
// once t reaches limit: all that it has passed is blocked, but t may be too.
func (f *Profile) fitBefore(r *record, t, limit int32) int32 {
	terms := f.program.terms[r.firstTerm:r.endTerm]
	for i, agreed := 0, 0; agreed < len(terms) && t < limit; agreed++ {
		each := &terms[i]
		if next := fitPlane(f.words[each.plane:], each.probe, each.guard, t, r.duration, limit); next != t {
			t, agreed = next, 0
		}
		i++
		if i == len(terms) {
			i = 0
		}
	}
	return t
}

// fitPlane is fitBefore on one plane. It tests a span from its end, and jumps past the first clash.
func fitPlane(plane []uint32, probe, guard uint32, t, duration, limit int32) int32 {
	for u := int(t + duration - 1); u >= int(t); u-- {
		if (plane[u]+probe)&guard != 0 {
			t = int32(u + 1)
			if t >= limit {
				break
			}
			u += int(duration) + 1
		}
	}
	return t
}

func (f *Profile) book(r *record, t int32) {
	for _, each := range f.program.terms[r.firstTerm:r.endTerm] {
		bookPlane(f.words[each.plane:][t:t+r.duration], each.demand)
	}
}

func bookPlane(ticks []uint32, demand uint32) {
	for u := range ticks {
		ticks[u] += demand
	}
}
