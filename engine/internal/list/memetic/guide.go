package memetic

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lp"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// Guide is what the relaxation tells a search. A later search of the same
// instance may take it up, and goes on where the last one left it.
type Guide struct {
	// Effort multiplies the work on the relaxation.
	Effort float64
	// LeastCost bounds the cost of schedules without overrun, once a search has run.
	LeastCost int64
	// Enough is a cost that ends the search if it is reached without overrun. It may be above LeastCost.
	Enough int64
	// refinements has one for the goal, and one for the makespan if the deadline is tight.
	refinements []*refinement
	// fractionals are those that lists are drawn from.
	fractionals []fractional
	// worth is the value of the resources that each activity holds.
	worth []int32
}

// NewGuide returns a guide that has not begun.
func NewGuide(effort float64) *Guide { return &Guide{Effort: effort, Enough: math.MinInt64} }

// fractional is a fractional schedule.
type fractional struct {
	// starts holds quantiles of each activity's start, and jitter is how far a
	// draw may stray from them, in the same unit.
	starts [][lp.Levels]int32
	jitter int
}

// prepare solves as much of the relaxation as a search needs first, for a worker that
// has a schedule. It returns the work that the first refinement should have done by the end.
func (g *Guide) prepare(w *worker.Worker) (work float64) {
	if g.refinements == nil {
		g.refinements = []*refinement{newRefinement(w, w.Goal)}
	}
	own := g.refinements[0]
	g.LeastCost, g.fractionals = own.leastCost, nil
	if g.proves(w) {
		return own.work
	}
	work, clock := own.plan(w, g.Effort)
	if w.TeamSize > 1 && !own.large && w.Seconds() < shortSeconds {
		// The later steps only raise the bound, and in a short run the other workers cannot afford to wait for them.
		own.advance(w, min(work, own.reach(max(work/guideParts, leastGuideWork), math.MaxInt)), clock)
	} else {
		own.advance(w, work, clock)
		work = own.work
	}
	g.LeastCost = own.leastCost
	g.addFractional(w, own)
	if w.Best.Score.Overrun > 0 {
		if len(g.refinements) == 1 {
			g.refinements = append(g.refinements, newRefinement(w, flat.LastFinish))
		}
		work, clock := g.refinements[1].plan(w, min(g.Effort, 1))
		g.refinements[1].advance(w, work, clock)
		g.addFractional(w, g.refinements[1])
	}
	return work
}

// addFractional lets a rule stand in for a relaxation that has hardly begun.
func (g *Guide) addFractional(w *worker.Worker, l *refinement) {
	if w.Interrupted() {
		return
	}
	// Times are about as many as a counting sort handles at once.
	scale, jitter := max(3*w.In.N, 512), cashJitter
	if l.goal == flat.LastFinish {
		jitter = makespanJitter
	}
	o := fractional{jitter: int(min(jitter*meanDuration(w.In)/float64(l.problem.Horizon), 1)*float64(scale)) + 1}
	// A large project's first steps may say less than the rule, so lists are drawn from both.
	begun := l.work >= firstPeriods*firstSteps/2
	if !begun || l.large && l.work <= 2*firstPeriods*firstSteps {
		o.starts, g.worth = startsByRule(w.In, l.goal, scale), worths(w.In, nil)
		g.fractionals = append(g.fractionals, o)
	}
	if begun {
		o.starts, g.worth = l.relaxation.Quantiles(scale), worths(w.In, l.relaxation.Scarcity())
		g.fractionals = append(g.fractionals, o)
	}
}

// proves reports whether the worker's best schedule is optimal.
func (g *Guide) proves(w *worker.Worker) bool {
	return w.Spent > 0 && w.Best.Score.Overrun == 0 && w.Best.Score.Cost <= max(g.LeastCost, g.Enough)
}

func meanDuration(in *flat.Instance) float64 {
	var sum int64
	for _, d := range in.Duration {
		sum += int64(d)
	}
	return float64(sum) / float64(in.N)
}

// worths values each resource's capacity by its scarcity, if that is known, and a little besides.
func worths(in *flat.Instance, scarcity []float64) []int32 {
	const highest, least = 1 << 14, 1 << 9
	top := math.SmallestNonzeroFloat32
	for _, s := range scarcity {
		top = max(top, s)
	}
	worth := make([]int32, in.N)
	for j := range worth {
		for _, u := range in.Uses.Of(int32(j)) {
			value := int64(highest)
			if scarcity != nil {
				value = least + int64(highest*scarcity[u.Resource]/top)
			}
			worth[j] += int32(value * int64(u.Units) / int64(in.Resources[u.Resource].Capacity))
		}
	}
	return worth
}

// draw writes lists that round the fractional schedules in turn, each at a random level
// which differs a little between activities.
func (g *Guide) draw(w *worker.Worker, batch []*decode.Solution) {
	const whole = 1 << 16
	own := whole * ownLevels / 100
	for i, s := range batch {
		common := w.Below(whole - own)
		o := &g.fractionals[(int(w.Spent)+1+i)%len(g.fractionals)]
		for j := range o.starts {
			random := w.Rand.Uint64()
			level := (common + int(uint16(random))*own/whole) * lp.Levels / whole
			s.Start[j] = o.starts[j][level] + int32(random>>32*uint64(o.jitter+1)>>32)
		}
	}
	w.Decoder.SortByStart(kernel.Forward, batch)
}
