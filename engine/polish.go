package engine

import (
	"context"
	"math/rand/v2"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// polish anneals the best schedule once on each worker. Of equal results, the first wins.
func (l *lists) polish(ctx context.Context, b budget) {
	if l.figures.Lateness == 0 && l.options.Algorithm == Auto && l.figures.CashAvailability == l.bound {
		b = budget{schedules: []int64{0}} // the optimum needs no annealing, but is settled all the same
	}
	results, steps := make([]model.Schedule, len(b.schedules)), make([]int64, len(b.schedules))
	parallel.FanOut(len(results), func(i int) { results[i], steps[i] = l.anneal(ctx, b, i) })
	l.prefer(results[0]) // it is settled, and no worse
	for i, s := range results {
		l.offer(s)
		l.work.Schedules += steps[i]
		l.work.Placements += steps[i] * int64(len(s))
	}
}

func (l *lists) anneal(ctx context.Context, b budget, worker int) (best model.Schedule, steps int64) {
	in, allowed := l.program.Instance(), b.schedules[worker]
	start := make([]int32, in.N)
	for j, source := range in.Source {
		start[j] = int32(l.best[source] / in.Tick)
	}
	expected := allowed
	if l.byClock {
		expected = 3 * l.work.Schedules / int64(l.work.Workers)
	}
	a := rightshift.NewAnnealer(in, *rand.NewPCG(l.options.Seed+l.searches-1, ^uint64(worker)), start, expected)
	_, overrun, cost := a.Best()
	reported := decode.Score{Overrun: overrun, Cost: cost}
	span := b.timeLeft()
	for left := span; left > 0 && a.Schedules() < allowed && ctx.Err() == nil; left = b.timeLeft() {
		if l.byClock {
			a.Step(float64(left) / float64(span))
		} else {
			a.Step(float64(allowed-a.Schedules()) / float64(allowed))
		}
		start, overrun, cost = a.Best()
		if score := (decode.Score{Overrun: overrun, Cost: cost}); l.options.OnBest != nil && score.Less(reported) {
			reported = score
			l.reportSchedule(in.Schedule(start), a.Schedules()*int64(len(b.schedules)))
		}
	}
	a.Justify()
	start, _, _ = a.Best()
	return in.Schedule(start), a.Schedules()
}
