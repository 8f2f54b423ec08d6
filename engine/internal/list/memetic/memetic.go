// Package memetic is the default search over lists: a memetic algorithm whose first
// population is drawn from the linear relaxation, and which stops at the relaxation's bound.
package memetic

import (
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Run searches with a worker for each job, and returns those that it needed. The first
// list tried is baseline, if there is one. The relaxation is sized for the whole budget, and
// the search takes a share of what that leaves.
//
// Workers meet only between rounds, so that their timing decides nothing.
func (g *Guide) Run(ctx context.Context, jobs []worker.Job, baseline []int32, share float64) []*worker.Worker {
	first := worker.New(ctx, jobs[0])
	known := decodeKnown(first, baseline)
	work := g.prepare(first)
	if g.proves(first) || first.Interrupted() {
		return []*worker.Worker{first}
	}
	for i := range jobs {
		jobs[i].Budget = jobs[i].Share(share)
	}
	first.Budget = first.Share(share)
	first.Schedules = max(first.Schedules, first.Spent)

	rounds := countRounds(first)
	if first.Linear && share < 1 {
		rounds = 0 // a child needs full passes, and what follows makes better use of the time
	}
	cores, workers := parallel.NewCores(len(jobs)), make([]*worker.Worker, len(jobs))
	g.refineBeside(ctx, first, work, cores, func() (proved bool) {
		islands := make([]*island, len(jobs))
		cores.FanOut(len(jobs), func(i int) {
			if i == 0 {
				workers[i], islands[i] = first, newIsland(first, g, known)
			} else {
				workers[i] = worker.New(ctx, jobs[i])
				islands[i] = newIsland(workers[i], g, nil)
			}
		})
		for round := 1; round <= rounds && searching(islands); round++ {
			migrate(islands, round)
			cores.FanOut(len(islands), func(i int) { islands[i].evolve(float64(round)/float64(rounds), cores) })
		}
		return g.proves(worker.Winner(workers))
	})
	return workers
}

// refineBeside takes the relaxation on until that much work is done, while the islands share the
// other cores. They learn nothing of its bound, since its timing would decide their result.
func (g *Guide) refineBeside(ctx context.Context, w *worker.Worker, work float64, cores parallel.Cores, islands func() (proved bool)) {
	own := g.refinements[0]
	if own.work >= work {
		islands()
		return
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	refiner := w.Onlooker(ctx)
	cores.Take()
	parallel.FanOut(2, func(i int) {
		if i == 0 { // on the core whose cache holds it
			defer cores.Free()
			own.advance(refiner, work, refiner.Budget)
		} else if islands() {
			cancel()
		}
	})
	g.LeastCost = own.leastCost
}

// decodeKnown returns the solutions of the baseline and the job's starting list, as far as the budget goes.
func decodeKnown(w *worker.Worker, baseline []int32) []*decode.Solution {
	var known []*decode.Solution
	for _, list := range [][]int32{baseline, w.StartList} {
		if list != nil {
			known = append(known, w.Breed(w.NewSolutions(1), func(s *decode.Solution) { copy(s.List, list) })...)
		}
	}
	return known
}

// searching reports whether an island can go on, and none has a proof.
func searching(islands []*island) (running bool) {
	for _, s := range islands {
		if s.guide.proves(s.Worker) {
			return false
		}
		running = running || s.Running()
	}
	return running
}

// migrate offers each island the best of another, which changes from round to round.
func migrate(islands []*island, round int) {
	if n := len(islands); n > 1 {
		for i, s := range islands {
			s.immigrate(islands[(i+1+round%(n-1))%n].population.best(migrants))
		}
	}
}

func init() {
	phase.Mark(phase.Select, (*Guide).Run, (*island).evolve, Shake)
	phase.Mark(phase.Recombine, (*crossover).cross)
	phase.Mark(phase.Mutate, (*crossover).mutate, (*noise).addTo)
	phase.MarkWhole(phase.Sample, (*Guide).draw)
	phase.MarkWhole(phase.Relax, (*Guide).prepare, (*refinement).advance)
}
