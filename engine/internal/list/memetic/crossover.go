package memetic

import (
	"math/bits"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// crossover grafts a span of one schedule into another: the span in which the
// donor makes the most use of scarce resources, next to the base. It follows
// the peak crossover of Valls, Ballestín and Quintanilla (2008).
type crossover struct {
	*worker.Worker
	worth []int32
	noise *noise
	// Work is tallied in slots of 1<<shift ticks, and in units of 1<<scale. The last slot takes all that comes later.
	shift, scale int
	slots        int32
	changes      []int64
}

func newCrossover(w *worker.Worker, worth []int32, p *population) *crossover {
	c := &crossover{Worker: w, worth: worth, noise: newNoise(w), shift: p.shift}
	c.slots = p.longest>>c.shift*5/4 + 2
	var work int64
	for j, d := range w.In.Duration {
		work += int64(worth[j]) * int64(min(d>>c.shift+1, c.slots))
	}
	c.scale = bits.Len64(uint64(work / (1 << 30 / kernel.PeakSlots)))
	c.changes = make([]int64, c.slots+1)
	tallies := make([]int32, len(p.members)*len(c.changes))
	for _, m := range p.members {
		m.workDone, tallies = tallies[:0], tallies[len(c.changes):]
	}
	return c
}

// cross writes a child's priorities into its starts, with a random amount of noise up to that
// level. For a backward pass they go by finishes.
func (c *crossover) cross(dir kernel.Direction, child *decode.Solution, base, donor *member, level float64) {
	graft := c.peak(base, donor)
	graft.ByFinish = dir == kernel.Backward
	c.noise.addTo(&graft, level*float64(c.Below(256))/256, max(base.Makespan, donor.Makespan))
	c.Program.Graft(child.Start, base.Start, donor.Start, graft)
	child.Makespan = base.Makespan
}

// mutate gives a random activity any priority between those of its predecessors and its successors.
func (c *crossover) mutate(child *decode.Solution) {
	j, priority := int32(c.Below(c.In.N)), child.Start
	first, last := int32(0), 2*child.Makespan
	for _, a := range c.In.Pred.Of(j) {
		first = max(first, priority[a.Other])
	}
	for _, a := range c.In.Succ.Of(j) {
		last = min(last, priority[a.Other])
	}
	priority[j] = first + int32(c.Below(int(max(last-first, 0))+1))
}

// peak returns the span, of a random length, in which the donor's work leads the base's by the most.
func (c *crossover) peak(base, donor *member) kernel.Graft {
	slots := int(min(min(base.Makespan, donor.Makespan)>>c.shift+1, c.slots))
	length := max(slots*(leastSpan+c.Below(mostSpan-leastSpan))/100, 1)
	from := c.Program.Peak(c.workDone(base)[:slots+1], c.workDone(donor)[:slots+1], length)
	return kernel.Graft{From: int32(from) << c.shift, Length: int32(length) << c.shift}
}

// workDone returns the worth of the work that a member does before each slot.
func (c *crossover) workDone(m *member) []int32 {
	if len(m.workDone) > 0 {
		return m.workDone
	}
	changes, shift, last := c.changes, c.shift&31, c.slots
	worth, duration := c.worth[:len(m.Start)], c.In.Duration[:len(m.Start)]
	clear(changes)
	for j, t := range m.Start {
		changes[min(t>>shift, last)] += int64(worth[j])
		changes[min((t+duration[j])>>shift, last)] -= int64(worth[j])
	}
	done, scale := m.workDone[:len(changes)], c.scale&63
	var rate, sum int64
	for t, change := range changes {
		done[t] = int32(sum>>scale) * kernel.PeakSlots
		rate += change
		sum += rate
	}
	m.workDone = done
	return done
}
