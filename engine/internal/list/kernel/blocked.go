package kernel

import "encoding/binary"

// Activities with the same demands and duration form a class. Load only grows
// during a pass, so a start that one of them found blocked stays blocked for
// all. Each profile keeps the longest such span for each class, and a search
// jumps over it. Without that, a wide project would rescan its whole past for
// every activity.

// span holds the starts [from, to) at which a class is known not to fit.
type span struct{ from, to int32 }

// learn takes in that the starts [from, to) are blocked, and that to is not.
func (s *span) learn(from, to int32) {
	if s.from <= from && from <= s.to {
		from = s.from
	}
	if to-from >= s.to-s.from {
		*s = span{from, to}
	}
}

func (p *Program) addClasses() {
	p.class = make([]int32, p.in.N)
	numbers := make(map[string]int32, p.in.N)
	var key []byte
	for j := range p.class {
		r := &p.records[Forward][j]
		key = binary.LittleEndian.AppendUint32(key[:0], uint32(r.duration))
		for _, t := range p.terms[r.firstTerm:r.endTerm] {
			key = binary.LittleEndian.AppendUint64(key, uint64(t.plane)<<32|uint64(t.demand))
		}
		number, known := numbers[string(key)]
		if !known {
			number = int32(len(numbers))
			numbers[string(key)] = number
		}
		p.class[j] = number
	}
	p.classes = len(numbers)
}
