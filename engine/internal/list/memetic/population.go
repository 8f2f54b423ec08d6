package memetic

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// population keeps good schedules that lie apart. The distance that it asks for
// falls to nothing as the budget is used, so the search converges just in time.
type population struct {
	program *kernel.Program
	members []*member // best first
	// Distance is measured between sketches: starts in bytes, in slots of 1<<shift ticks.
	sketches []*byte // of the members, in order
	newcomer []byte
	shift    int
	// longest is the longest makespan among the first members.
	longest int32
	// A newcomer must be more than spacing from each better member. It began at widest.
	spacing, widest int
}

type member struct {
	*decode.Solution
	sketch []byte
	// workDone belongs to the crossover, and is empty until that needs it.
	workDone []int32
}

func byScore(a, b *decode.Solution) int { return a.Score.Compare(b.Score) }

// newPopulation takes the best of the founders.
func newPopulation(program *kernel.Program, founders []*decode.Solution, size int) *population {
	slices.SortStableFunc(founders, byScore)
	size = min(size, len(founders))
	p := &population{program: program, members: make([]*member, size), sketches: make([]*byte, size)}
	for _, s := range founders[:size] {
		p.longest = max(p.longest, s.Makespan)
	}
	p.shift = bits.Len32(uint32(p.longest / 256))
	sketches := slices.Collect(slices.Chunk(make([]byte, (size+1)*program.Padded()), program.Padded()))
	members, sum := make([]member, size), 0
	for i, s := range founders[:size] {
		members[i] = member{Solution: s, sketch: sketches[i]}
		p.members[i], p.sketches[i] = &members[i], &sketches[i][0]
		program.Sketch(sketches[i], s.Start, p.shift)
	}
	for i := range size {
		sum += kernel.Distance(sketches[i], sketches[(i+size/2)%size])
	}
	p.newcomer, p.widest = sketches[size], int(firstSpacing*float64(sum/max(size, 1)))
	return p
}

// narrow sets the spacing by the share of the budget that is left.
func (p *population) narrow(left float64) { p.spacing = int(left * left * float64(p.widest)) }

func (p *population) best(count int) []*member { return p.members[:min(count, len(p.members))] }

// pair picks any member as the base, and the better of two others as the donor.
func (p *population) pair(w *worker.Worker) (base, donor *member) {
	n := len(p.members)
	first, second := w.Below(n), min(w.Below(n-1), w.Below(n-1))
	if second >= first {
		second = (second + 1) % n
	}
	return p.members[first], p.members[second]
}

// rank returns how many members are strictly better. Among late schedules cash
// does not count, so that they can drift toward the deadline.
func (p *population) rank(s *decode.Solution) int {
	better := func(m *member) bool {
		if s.Score.Overrun > 0 {
			return m.Score.Overrun < s.Score.Overrun
		}
		return m.Score.Less(s.Score)
	}
	if better(p.members[len(p.members)-1]) { // as it mostly is
		return len(p.members)
	}
	return sort.Search(len(p.members), func(i int) bool { return !better(p.members[i]) })
}

// holds reports whether a member has the same schedule.
func (p *population) holds(s *decode.Solution) bool {
	for _, m := range p.members[p.rank(s):] {
		if m.Hash == s.Hash {
			return true
		}
		if s.Score.Overrun == 0 && m.Score != s.Score {
			break
		}
	}
	return false
}

// admit lets a newcomer replace the first member near it that is no better, or
// else the worst, unless a better one is near. It returns the solution left over.
func (p *population) admit(s *decode.Solution) *decode.Solution {
	rank := p.rank(s)
	if rank == len(p.members) {
		return s
	}
	p.program.Sketch(p.newcomer, s.Start, p.shift)
	out := p.program.FirstNear(p.newcomer, p.sketches[:len(p.members)-1], p.spacing)
	if out < rank {
		return s
	}
	m := p.members[out]
	m.Solution, s, m.workDone = s, m.Solution, m.workDone[:0]
	m.sketch, p.newcomer = p.newcomer, m.sketch
	copy(p.members[rank+1:], p.members[rank:out])
	copy(p.sketches[rank+1:], p.sketches[rank:out])
	p.members[rank], p.sketches[rank] = m, &m.sketch[0]
	return s
}
