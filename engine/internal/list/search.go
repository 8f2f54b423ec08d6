package list

import (
	"cmp"
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lns"
	"github.com/pcamp-solver/pcamp/engine/internal/list/memetic"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Options steer a search over lists.
type Options struct {
	Objective model.Objective
	Seed      uint64
	// From, if not nil, is a schedule whose order the search starts from.
	From model.Schedule
	// BoundEffort multiplies the work on the relaxation. It is 1 if 0.
	BoundEffort float64
	// Paper, if not nil, runs one of the paper's algorithms on each worker, in place of the default search.
	Paper func(*worker.Worker)
}

// Search returns the search over lists for an objective that they can serve.
//
// With costs to put off, the algorithm gets a quarter of a turn and annealing the rest, since a list has little
// say in the order of the late work. Meeting the deadline comes first, so an algorithm that misses it runs again.
func (c *Compiled) Search(o Options) portfolio.Search {
	s := &search{Compiled: c, Options: o, goal: flat.GoalOf(o.Objective)}
	s.guide = memetic.NewGuide(cmp.Or(o.BoundEffort, 1))
	if !s.putsOffCosts() {
		return s
	}
	whileLate := func(best *portfolio.Incumbent) float64 {
		if best.Late() {
			return 0.67
		}
		return 0
	}
	return portfolio.Portfolio{Entries: []portfolio.Entry{
		{Search: s, Share: portfolio.Always(0.25)},
		{Search: s, Share: whileLate},
		{Search: annealing{s}, Share: portfolio.Always(1)},
	}}
}

// search runs an algorithm over lists. Each turn breeds a new population, since that is sized for its budget.
type search struct {
	*Compiled
	Options
	goal flat.Goal
	// guide carries the relaxation on from turn to turn.
	guide *memetic.Guide
	// turns counts those taken, so that each has a seed of its own.
	turns uint64
}

func (s *search) putsOffCosts() bool {
	return s.goal == flat.WeightedStarts && rightshift.Applies(s.Program.Instance())
}

func (s *search) Run(ctx context.Context, b budget.Budget, best *portfolio.Incumbent) (spent int64, err error) {
	if b.Schedules == 0 {
		return 0, nil
	}
	var workers []*worker.Worker
	if s.Paper == nil {
		workers = s.runDefault(ctx, b, best)
	} else {
		jobs := s.jobs(b, best, false)
		workers = make([]*worker.Worker, len(jobs))
		parallel.FanOut(len(jobs), func(i int) {
			workers[i] = worker.New(ctx, jobs[i])
			workers[i].Decoder.Remember()
			defer workers[i].Decoder.Release()
			s.Paper(workers[i])
		})
	}
	winner := worker.Winner(workers)
	schedule := winner.Decoder.Schedule(winner.Best)
	for _, w := range workers {
		spent += w.Spent
		best.Work.Placements += w.Decoder.Placements
	}
	best.Work.Schedules += spent
	if s.putsOffCosts() {
		best.OfferIdling(schedule) // work without cash may have moved along with them
	} else {
		best.Offer(schedule)
	}
	s.turns++
	return spent, nil
}

// jobs returns one for each worker.
//
// A later turn starts afresh, since a population with one far better member converges too soon. It goes on from
// the incumbent only where the makespan decides: while the deadline is missed, or if windows have worked on it.
func (s *search) jobs(b budget.Budget, best *portfolio.Incumbent, withWindows bool) []worker.Job {
	from := s.From
	if s.turns > 0 && (s.goal == flat.WeightedStarts && best.Late() || s.goal == flat.LastFinish && withWindows) {
		from = best.Schedule
	}
	common := worker.Job{
		Program: s.Program, Goal: s.goal, Seed: s.Seed + s.turns, TeamSize: b.Workers,
		StartList: s.listOf(from), Linear: s.Paper == nil && decode.Huge(s.Program.Instance()),
	}
	if best.OnBest != nil {
		common.OnBest = func(w *worker.Worker) { best.Announce(w.Decoder.Schedule(w.Best), w.Spent*int64(w.TeamSize)) }
	}
	var jobs []worker.Job
	for i, own := range b.Split() {
		common.Index, common.Budget = i, own
		jobs = append(jobs, common)
	}
	return jobs
}

// runDefault solves the relaxation, breeds from it, and on a large project goes on in windows of time.
func (s *search) runDefault(ctx context.Context, b budget.Budget, best *portfolio.Incumbent) []*worker.Worker {
	in := s.Program.Instance()
	var byRule []int32
	if decode.Huge(in) {
		// The baseline is the one full pass. In order of its starts, a linear pass gives as much again.
		best.Offer(s.Baseline())
		byRule = s.listOf(s.Baseline())
	} else {
		byRule = s.byLatestStart()
	}
	scale, windowShare := s.scale(best), lns.Share(in, s.goal, b.Expected())
	s.guide.Enough = scale.enough(best)
	workers := s.guide.Run(ctx, s.jobs(b, best, windowShare > 0), byRule, 1-windowShare)
	winner := worker.Winner(workers)
	if windowShare > 0 {
		// The winner takes over the whole budget, and counts for all.
		winner.Budget, winner.TeamSize = b, 1
		for _, w := range workers {
			if w != winner {
				winner.Spent, w.Spent = winner.Spent+w.Spent, 0
			}
		}
		lns.Run(ctx, winner, max(s.guide.LeastCost, s.guide.Enough))
	}
	if winner.Best.Score.Overrun == 0 { // if the deadline cannot be met, any bound is true and says nothing
		best.Prove(scale.bound(s.guide.LeastCost))
	}
	return workers
}
