package list

import (
	"context"
	"math/rand/v2"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// annealing puts off the costs of the incumbent, once on each worker.
type annealing struct{ lists *search }

func (a annealing) Run(ctx context.Context, b budget.Budget, best *portfolio.Incumbent) (spent int64, err error) {
	in := a.lists.Program.Instance()
	start := make([]int32, in.N)
	for j, source := range in.Source {
		start[j] = int32(best.Schedule[source] / in.Tick)
	}
	if b.Schedules == 0 || !rightshift.Reaches(in, start) {
		return 0, nil
	}
	enough, parts := decode.Score{Cost: a.lists.scale(best).enough(best)}, b.Split()
	results, steps := make([]model.Schedule, len(parts)), make([]int64, len(parts))
	parallel.FanOut(len(parts), func(i int) {
		rng := rand.NewPCG(a.lists.Seed+a.lists.turns-1, ^uint64(i))
		annealer := rightshift.NewAnnealer(in, *rng, start, int64(min(parts[i].Expected(), 1<<62)))
		_, score := annealer.Best()
		for enough.Less(score) && annealer.Schedules() < parts[i].Schedules && !parts[i].Interrupted(ctx) {
			annealer.Step(max(1-parts[i].Used(annealer.Schedules()), 0))
			starts, newScore := annealer.Best()
			if best.OnBest != nil && newScore.Less(score) {
				best.Announce(in.Schedule(starts), annealer.Schedules()*int64(len(parts)))
			}
			score = newScore
		}
		annealer.Justify()
		starts, _ := annealer.Best()
		results[i], steps[i] = in.Schedule(starts), annealer.Schedules()
	})
	for _, made := range steps {
		spent += made
	}
	best.Work.Schedules += spent
	best.Work.Placements += spent * int64(in.N)
	best.Prefer(results[0]) // it is no worse, and is justified
	for _, s := range results[1:] {
		best.Offer(s)
	}
	return spent, nil
}

func init() { phase.MarkWhole(phase.Anneal, annealing.Run) }
