package lcg

// order picks the literal that took part in the most recent conflicts (VSIDS).
// It tries the side on which the variable was last, or else the guide's.
type order struct {
	// atoms is by slot, of the views that are not negated.
	atoms []atom
	heap  []int32
	// parked are atoms that were found decided, each with the level at which that was seen.
	parked []parkedAtom
	reward float64
	// phase is by variable. It is the guide, unless guided is false.
	phase  []int32
	guided bool
}

type atom struct {
	literal  Lit
	activity float64
	// place is one more than the atom's index in the heap: 0 if it never was there, and none if it is parked.
	place int32
}

type parkedAtom struct{ slot, level int32 }

func (o *order) init(s *Solver) {
	o.atoms, o.phase, o.reward = make([]atom, s.slotCount), make([]int32, len(s.guide)), 1
}

func (o *order) bump(s *Solver, l Lit) {
	if l.View&1 != 0 {
		l = l.Not()
	}
	slot := s.slot(l)
	a := &o.atoms[slot]
	a.literal, a.activity = l, a.activity+o.reward
	switch {
	case a.place == 0:
		o.insert(slot)
	case a.place > 0:
		o.rise(slot, a.place-1)
	}
}

func (o *order) decay() {
	const fade, huge = 0.95, 1e100
	o.reward /= fade
	if o.reward > huge {
		for i := range o.atoms {
			o.atoms[i].activity /= huge
		}
		o.reward /= huge
	}
}

func (o *order) savePhase(e *Event) {
	if phase := &o.phase[e.View/2]; e.View&1 == 0 {
		*phase = max(*phase, e.New)
	} else {
		*phase = min(*phase, -e.New)
	}
}

// restart goes back to the guide now and then.
func (o *order) restart(s *Solver) {
	if s.rng.Uint64()%6 == 0 {
		o.guided = false
	}
}

// next returns the most active open literal, if there is one.
func (o *order) next(s *Solver) (Lit, bool) {
	if !o.guided {
		copy(o.phase, s.guide)
		o.guided = true
	}
	for len(o.heap) > 0 {
		slot := o.heap[0]
		l := o.atoms[slot].literal
		if !s.Holds(l) && !s.Fails(l) {
			if o.phase[l.View/2] < l.Bound {
				l = l.Not()
			}
			return l, true
		}
		s.Steps += 8
		o.removeTop()
		o.atoms[slot].place, o.parked = none, append(o.parked, parkedAtom{slot, s.Level()})
	}
	return Lit{}, false
}

func (o *order) unpark(level int32) {
	for n := len(o.parked) - 1; n >= 0 && o.parked[n].level > level; n-- {
		o.insert(o.parked[n].slot)
		o.parked = o.parked[:n]
	}
}

func (o *order) insert(slot int32) {
	o.heap = append(o.heap, slot)
	o.rise(slot, int32(len(o.heap)-1))
}

func (o *order) put(slot, i int32) { o.heap[i], o.atoms[slot].place = slot, i+1 }

func (o *order) rise(slot, i int32) {
	for activity := o.atoms[slot].activity; i > 0 && o.atoms[o.heap[(i-1)/2]].activity < activity; i = (i - 1) / 2 {
		o.put(o.heap[(i-1)/2], i)
	}
	o.put(slot, i)
}

func (o *order) removeTop() {
	n := int32(len(o.heap) - 1)
	slot, i := o.heap[n], int32(0)
	o.heap = o.heap[:n]
	if n == 0 {
		return
	}
	for child := int32(1); child < n; i, child = child, 2*child+1 {
		if child+1 < n && o.atoms[o.heap[child+1]].activity > o.atoms[o.heap[child]].activity {
			child++
		}
		if o.atoms[o.heap[child]].activity <= o.atoms[slot].activity {
			break
		}
		o.put(o.heap[child], i)
	}
	o.put(slot, i)
}
