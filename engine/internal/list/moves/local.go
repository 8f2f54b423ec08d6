package moves

// tries bounds the search for one legal move: a chain has none.
const tries = 10

// LeftMoves moves a random activity to a random earlier position, count times.
func (m *Mover) LeftMoves(list []int32, count int) {
	m.locate(list)
	for range count {
		for range tries {
			from := int32(Below(m.rng, len(list)))
			if first := m.leftLimit(list[from]); first < from {
				m.move(list, from, m.between(first, from-1))
				break
			}
		}
	}
}

// Swaps makes count 2-swaps: each exchanges two random activities that have
// different starts in the given schedule.
func (m *Mover) Swaps(list, start []int32, count int) {
	m.locate(list)
	for range count {
		for range tries {
			if m.trySwap(list, start) {
				break
			}
		}
	}
}

func (m *Mover) trySwap(list, start []int32) bool {
	p := int32(Below(m.rng, len(list)))
	q, ok := m.otherPosition(list[p])
	if !ok {
		return false
	}
	a, b := list[p], list[q]
	if start[a] == start[b] || p < q && p < m.leftLimit(b) || p > q && p > m.rightLimit(b) {
		return false
	}
	list[p], list[q], m.position[a], m.position[b] = b, a, q, p
	return true
}

// otherPosition draws a position, other than its own, to which j alone could move.
func (m *Mover) otherPosition(j int32) (to int32, ok bool) {
	first, last := m.leftLimit(j), m.rightLimit(j)
	if first == last {
		return 0, false
	}
	to = m.between(first, last-1)
	if to >= m.position[j] {
		to++
	}
	return to, true
}

func (m *Mover) between(first, last int32) int32 {
	return first + int32(Below(m.rng, int(last-first+1)))
}

func (m *Mover) locate(list []int32) {
	position := m.position
	for at, j := range list {
		position[j] = int32(at)
	}
}

func (m *Mover) leftLimit(j int32) (first int32) {
	for _, a := range m.in.Pred.Of(j) {
		first = max(first, m.position[a.Other]+1)
	}
	return first
}

func (m *Mover) rightLimit(j int32) int32 {
	last := int32(m.in.N - 1)
	for _, a := range m.in.Succ.Of(j) {
		last = min(last, m.position[a.Other]-1)
	}
	return last
}

func (m *Mover) move(list []int32, from, to int32) {
	j := list[from]
	if to < from {
		copy(list[to+1:], list[to:from])
	} else {
		copy(list[from:], list[from+1:to+1])
	}
	list[to] = j
	for at := min(from, to); at <= max(from, to); at++ {
		m.position[list[at]] = at
	}
}
