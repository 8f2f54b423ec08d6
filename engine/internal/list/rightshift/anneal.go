package rightshift

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
)

const (
	// stepsPerRound is how many steps share a direction and a list.
	stepsPerRound = 8
	// A move places a run of the list anew. Its length is drawn from this up to the whole list.
	shortestRun = 4
	// hottest is the greatest loss accepted, in typical moves, given stepsToCool or more.
	hottest     = 5
	stepsToCool = 1000
)

// Annealer improves a schedule by threshold accepting, a kind of annealing
// that needs no exponentials and so runs alike on every platform. It belongs to
// one goroutine, and allocates nothing after [NewAnnealer].
//
// Each round packs work in one direction, drawn at random. It lists the
// activities from that end of the schedule, and tries moves on runs of the list.
type Annealer struct {
	loaded
	groups
	rng rand.PCG
	// fullHeat is the greatest loss that a move may bring at a heat of 1.
	fullHeat float64
	steps    int64

	best     []int32
	bestEnd  int32
	bestCost int64

	toward         *direction
	list, position []int32
	keys           []uint64
	// The run before the current move.
	oldRun, oldStart []int32
}

// NewAnnealer starts from a feasible schedule that a [Shifter] made. The fewer
// steps are expected, the less it heats up, so that it has time to cool again.
func NewAnnealer(in *flat.Instance, rng rand.PCG, start []int32, expectedSteps int64) *Annealer {
	n := in.N
	a := &Annealer{
		loaded: newLoaded(in, start), groups: newGroups(n), rng: rng, bestEnd: flat.MaxTicks,
		best: make([]int32, n), list: make([]int32, n), position: make([]int32, n), keys: make([]uint64, n),
		oldRun: make([]int32, n), oldStart: make([]int32, n),
	}
	var weight, duration int64
	for j, w := range in.Weight {
		weight, duration = weight+max(w, -w), duration+int64(in.Duration[j])
	}
	// A typical move changes the cost by a mean weight times a mean duration.
	typical := float64(weight) / float64(n) * max(float64(duration)/float64(n), 1)
	a.fullHeat = hottest * typical * min(float64(expectedSteps)/stepsToCool, 1)
	a.keepIfBest()
	return a
}

// Best returns the best schedule so far, valid until the next step, with its score.
func (a *Annealer) Best() (start []int32, score decode.Score) {
	return a.best, decode.Score{Overrun: a.bestEnd - a.in.Deadline, Cost: a.bestCost}
}

// Schedules returns the steps made.
func (a *Annealer) Schedules() int64 { return a.steps }

// Step tries moves that place as many activities as one schedule has, at a heat from 0 to 1.
func (a *Annealer) Step(heat float64) {
	if a.steps%stepsPerRound == 0 {
		a.beginRound()
	}
	a.steps++
	n, mostLoss := a.in.N, min(a.fullHeat*heat, unbounded)
	for left := n; left > 0; {
		length := a.logUniform(shortestRun, n)
		from := a.below(n)
		length = min(length, n-from, left)
		a.tryMove(int32(from), int32(from+length), int64(mostLoss*float64(a.below(1024))/1024))
		left -= length
		// A copy after every move would be quadratic.
		if a.cost < a.bestCost && n <= 16*length {
			a.keepIfBest()
		}
	}
	a.keepIfBest()
}

// Justify goes back to the best schedule, and slides each cost as late as it
// will go and all else as early. Work without cash then keeps its float.
func (a *Annealer) Justify() {
	a.load(a.best)
	for _, a.toward = range [...]*direction{a.later, a.earlier} {
		a.sortList()
		for _, j := range a.list {
			if (a.in.Weight[j] < 0) == (a.toward == a.later) {
				a.slide(a.toward, j)
			}
		}
	}
	a.keepIfBest()
	copy(a.best, a.start) // also if it is only as good
}

// keepIfBest also draws in the end of a schedule that misses the deadline.
func (a *Annealer) keepIfBest() {
	if a.bestEnd > a.in.Deadline {
		a.end = max(a.in.Deadline, a.makespan())
	}
	if a.end < a.bestEnd || a.cost < a.bestCost {
		a.bestEnd, a.bestCost = a.end, a.cost
		copy(a.best, a.start)
	}
}

func (a *Annealer) beginRound() {
	a.toward = a.later
	if a.below(2) == 0 {
		a.toward = a.earlier
	}
	a.sortList()
	a.choose(&a.loaded, a.toward, a.list)
}

// sortList lists activities by rising start if the round packs them early, and
// else by falling finish, with each after those that its links put ahead of it.
func (a *Annealer) sortList() {
	last, d := int32(a.in.N-1), a.toward
	activity := func(rank int32) int32 { // in precedence order
		if d == a.later {
			return last - rank
		}
		return rank
	}
	raised := a.position
	for rank := range last + 1 {
		j := activity(rank)
		key := a.start[j]
		if d == a.later {
			key = a.end - key - a.in.Duration[j]
		}
		for _, link := range d.ahead.Of(j) {
			key = max(key, raised[link.Other])
		}
		raised[j], a.keys[rank] = key, uint64(key)<<32|uint64(rank)
	}
	slices.Sort(a.keys)
	for at, key := range a.keys {
		j := activity(int32(uint32(key)))
		a.list[at], a.position[j] = j, int32(at)
	}
}

func (a *Annealer) below(n int) int { return moves.Below(&a.rng, n) }

// logUniform draws a number up to most, about evenly on a logarithmic scale
// from least, which is a power of two.
func (a *Annealer) logUniform(least, most int) int {
	if most <= least {
		return most
	}
	low := least << a.below(bits.Len(uint(most/least)))
	return min(low+a.below(low), most)
}
