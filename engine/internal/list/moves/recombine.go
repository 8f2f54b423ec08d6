package moves

import "math/bits"

// Recombine is the modified order-based recombination of Chen and Chyu's
// Figure 6. It picks each position with probability one half. The child is b,
// with the activities at those positions put in the order that they have in a,
// and then repaired.
func (m *Mover) Recombine(child, a, b []int32) {
	// Where the parents begin and end alike, so does the child.
	from, to := 0, len(b)
	for a = a[:to]; from < to && a[from] == b[from]; {
		from++
	}
	for to > from && a[to-1] == b[to-1] {
		to--
	}
	positions, isPicked := m.pickPositions(from, to), m.isPicked
	for _, at := range positions {
		isPicked[b[at]] = 1
	}
	// This advances by the mark, since a branch on it cannot be predicted.
	picked, next, listed := m.picked, 0, m.listed[:len(isPicked)]
	for _, j := range a[from:to] {
		picked[next] = j
		next += int(isPicked[j])
		isPicked[j], listed[j] = 0, 0
	}
	copy(child, b)
	draft := m.draft
	copy(draft[from:to], b[from:to])
	for i, j := range picked[:len(positions)] {
		draft[positions[i]] = j
	}
	m.repair(child[from:to], draft[from:to])
}

// pickPositions tosses a coin for every position, and returns those in [from, to) that it picks.
func (m *Mover) pickPositions(from, to int) []int32 {
	positions, count := m.position, 0
	for base := 0; base < len(positions); base += 64 {
		for coins := m.rng.Uint64() & (1<<max(to-base, 0) - 1) &^ (1<<max(from-base, 0) - 1); coins != 0; coins &= coins - 1 {
			positions[count] = int32(base + bits.TrailingZeros64(coins))
			count++
		}
	}
	return positions[:count]
}

// repair copies draft, the activities that are not listed, into list. It moves
// each late predecessor to just before the first activity that needs it.
func (m *Mover) repair(list, draft []int32) {
	for length := 0; ; {
		count := copyInOrder(list[length:], draft, m.listed, m.firstPreds)
		length, draft = length+count, draft[count:]
		if len(draft) == 0 {
			return
		}
		if j := draft[0]; m.listed[j] == 0 {
			length = m.listWithPredecessors(list, length, j)
		}
		draft = draft[1:]
	}
}

// copyInOrder copies and marks activities up to the first that is listed
// already, or may lack a predecessor, and returns how many.
func copyInOrder(list, draft []int32, listed []uint8, firstPreds [][3]int32) int {
	for i, j := range draft {
		if p := &firstPreds[j]; listed[p[0]]&listed[p[1]]&listed[p[2]] <= listed[j] {
			return i
		}
		list[i], listed[j] = j, 1
	}
	return len(draft)
}

// visit is an activity whose predecessors from next on are still to be listed.
type visit struct{ activity, next int32 }

func (m *Mover) listWithPredecessors(list []int32, length int, j int32) int {
	listed, pred, stack := m.listed, &m.in.Pred, m.stack
	for v := (visit{j, pred.First[j]}); ; {
		if v.next < pred.First[v.activity+1] {
			i := pred.Items[v.next].Other
			v.next++
			if listed[i] == 0 {
				stack, v = append(stack, v), visit{i, pred.First[i]}
			}
			continue
		}
		list[length], listed[v.activity] = v.activity, 1
		length++
		if len(stack) == 0 {
			return length
		}
		stack, v = stack[:len(stack)-1], stack[len(stack)-1]
	}
}
