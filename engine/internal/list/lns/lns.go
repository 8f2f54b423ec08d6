// Package lns is a large neighbourhood search (LNS) for large projects, which improves
// a schedule one window of time after another.
//
// A child of a search over whole lists changes many places at once, so that gains in
// one are lost in another. A window is a small project of its own, whose gains are kept.
package lns

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Share returns the fraction that windows should get of about that many schedules for each core: none
// on a small project, nor where there are costs to put off, which they would pull forward.
func Share(in *flat.Instance, goal flat.Goal, schedules float64) float64 {
	if in.N < leastActivities || schedules <= leastBudget || goal == flat.WeightedStarts && rightshift.Applies(in) {
		return 0
	}
	wholePercent := max(100*wholeActivities/in.N, int(100*wholeSchedules/schedules), 100-mostPercent)
	return float64(100-wholePercent) / 100
}

// Run improves a worker's best schedule, on as many cores as its budget has workers, until that is used or a schedule
// without overrun costs at most enough. A pass over a window counts by its share of the activities.
func Run(ctx context.Context, w *worker.Worker, enough int64) {
	s, running := newSweeper(w), meanRunning(w.In, w.Best.Makespan)
	for first := true; s.Running() && (decode.Score{Cost: enough}).Less(s.Best.Score); first = false {
		switch schedules := s.left().Expected() * float64(s.Workers); {
		case schedules < leastSchedules:
			return
		case first && s.In.N >= shakenActivities:
			s.sweep(ctx, shaking(running), shakenShare(schedules))
		default:
			sweeps := max(math.Floor(math.Sqrt(min(schedules, mostSchedules)/schedulesPerSweep)), 1)
			s.sweep(ctx, breeding(running), 1/sweeps)
		}
	}
}

// shakenShare leaves the other windows a part of that many schedules, if that is enough for one sweep.
func shakenShare(schedules float64) float64 {
	if (1-mostShaken)*schedules < leastDepth {
		return 1
	}
	return min(shakenSchedules/schedules, mostShaken)
}

// sweeper holds the whole project between sweeps.
type sweeper struct {
	*worker.Worker
	// earliest has the starts by links alone.
	earliest []int32
	// work has each activity's [scarceWork].
	work []float64
	// current has one solution, in which the parts of a sweep are put together.
	current []*decode.Solution
}

func newSweeper(w *worker.Worker) *sweeper {
	s := &sweeper{Worker: w, work: scarceWork(w.In), current: w.NewSolutions(1)}
	s.earliest, _ = s.In.EarliestStarts()
	return s
}

// left returns the budget for further sweeps. It keeps back the time that joining their parts takes.
func (s *sweeper) left() budget.Budget {
	left := s.Budget
	left.Spend(s.Spent)
	if left.Time > 0 {
		left.Time = max(left.Time-joiningSchedules*time.Second/time.Duration(left.Rate), 1)
	}
	return left
}

// sweep has each core go through a part of the best schedule, on a share of the budget that is left.
func (s *sweeper) sweep(ctx context.Context, m method, share float64) {
	goal, start := s.Goal, s.Best.Start
	if s.Best.Score.Overrun > 0 {
		goal = flat.LastFinish
	}
	if goal == flat.LastFinish && !decode.Huge(s.In) {
		start = s.Decoder.RightJustified(s.Best) // so that each window has all the slack
		s.Spent++
	}
	parts := s.divide(start, goal, m, share)
	parallel.FanOut(len(parts), func(i int) { parts[i].sweep(ctx) })

	n, placements, joined := int64(s.In.N), int64(0), s.current[0]
	for _, p := range parts {
		placements += p.placements
		for _, j := range p.order[p.first:p.end] {
			joined.Start[j] = p.start[j]
		}
	}
	s.Spent += (placements + n - 1) / n
	s.Decoder.Placements += placements
	s.Decoder.Compact(joined) // which closes the gaps between parts, and mends any link across them
	s.Record(s.current, 1)
	if joined.Score == s.Best.Score {
		s.Best.CopyFrom(joined) // so that the schedule can drift
	}
}

// divide returns a part for each core, as far as there are windows for them.
func (s *sweeper) divide(start []int32, goal flat.Goal, m method, share float64) []*part {
	n := s.In.N
	order := make([]int32, n)
	for j := range order {
		order[j] = int32(j)
	}
	slices.SortFunc(order, byStart(start))
	size, allowed := int(bredSizes.least), s.left().Share(share)
	allowed.Spend(1) // for the pass that joins the parts
	parts, cuts := make([]*part, min(s.Workers, max(n/size, 1))), newCuts(s.In, s.earliest, order)
	for i, first := 0, 0; i < len(parts); i++ {
		p := &part{
			Budget: allowed, program: s.Program, goal: goal, method: m, work: s.work, cuts: cuts, seed: s.Rand.Uint64(),
			order: slices.Clone(order), start: slices.Clone(start), first: first, end: n,
		}
		if i+1 < len(parts) {
			p.end = max(cuts.near(n*(i+1)/len(parts)-size/4+s.Below(size/2), size/2), first)
		}
		parts[i], first = p, p.end
	}
	return parts
}

func byStart(start []int32) func(i, j int32) int {
	return func(i, j int32) int { return cmp.Or(cmp.Compare(start[i], start[j]), cmp.Compare(i, j)) }
}

func init() { phase.Mark(phase.Select, Run, (*part).sweep) }
