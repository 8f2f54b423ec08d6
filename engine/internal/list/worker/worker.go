// Package worker holds what every search over lists needs on one core: a decoder, a random
// stream, a budget, and the best solution so far.
package worker

import (
	"context"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Job is one worker's part of a search. It refers only to read-only data.
type Job struct {
	// Budget is this worker's own, with at least one schedule.
	budget.Budget
	Program *kernel.Program
	Goal    flat.Goal
	Seed    uint64
	// Index numbers the worker in its team, from 0, and picks its random stream.
	Index, TeamSize int
	// StartList, if not nil, is a list to start from.
	StartList []int32
	// Linear has [Worker.Breed] make one pass in linear time, in place of three full ones.
	Linear bool
	// OnBest, if not nil, is called when the worker's Best has improved.
	OnBest func(*Worker)
}

// Rate is the one estimate of speed: the schedules that a fast core makes in a second.
func Rate(in *flat.Instance, goal flat.Goal) int64 {
	work := int64(in.N+20) + int64(len(in.Pred.Items)+2*len(in.Uses.Items))/8 + int64(in.Horizon)/32
	if goal == flat.WeightedStarts && rightshift.Applies(in) {
		work *= 4
	}
	return 3 * max(55_000_000/work, 12)
}

// Worker belongs to one goroutine.
type Worker struct {
	Job
	In      *flat.Instance
	Rand    *rand.PCG
	Decoder *decode.Decoder
	Mover   *moves.Mover
	// Best is valid once Spent is above 0.
	Best *decode.Solution
	// Spent counts the schedules made.
	Spent int64

	done <-chan struct{}
	rng  paddedPCG
	// paced is the last answer of Pace, given at pacedAt.
	paced   int
	pacedAt time.Time
	// yieldAt is the value of Spent at which to yield next.
	yieldAt int64
}

// paddedPCG keeps a random stream off the cache lines of other workers.
type paddedPCG struct {
	_ [64]byte
	rand.PCG
	_ [64]byte
}

// New allocates a worker. Call it on the goroutine that will use it.
func New(ctx context.Context, t Job) *Worker {
	w := &Worker{Job: t, In: t.Program.Instance(), done: ctx.Done()}
	w.Workers, w.Rate = 1, Rate(w.In, t.Goal)
	w.Rand = &w.rng.PCG
	w.Rand.Seed(t.Seed, uint64(t.Index+1)*0x9e3779b97f4a7c15)
	w.Decoder, w.Mover = decode.New(t.Program, t.Goal, rightshift.ShifterFor(w.In)), moves.New(w.In, w.Rand)
	w.Best = w.NewSolutions(1)[0]
	if t.TeamSize < runtime.GOMAXPROCS(0) {
		w.yieldAt = budget.Unlimited // the collector has a core, and a yield would only wake it
	}
	return w
}

// Onlooker returns a worker for another goroutine that cannot search. It has
// the job and the best score as they are now, and ends with a context of its own.
func (w *Worker) Onlooker(ctx context.Context) *Worker {
	return &Worker{Job: w.Job, In: w.In, Best: &decode.Solution{Score: w.Best.Score}, done: ctx.Done()}
}

// NewSolutions allocates solutions for the worker's instance.
func (w *Worker) NewSolutions(count int) []*decode.Solution {
	return decode.NewSolutions(w.Program, count)
}

// Below returns a random number in [0, n).
func (w *Worker) Below(n int) int { return moves.Below(w.Rand, n) }

// Interrupted reports whether the time is up or the context is done.
func (w *Worker) Interrupted() bool {
	select {
	case <-w.done:
		return true
	default:
		return w.TimeUp()
	}
}

// Running reports whether the search should go on. It holds until there is a schedule.
func (w *Worker) Running() bool {
	return w.Spent == 0 || w.Spent < w.Schedules && !w.Interrupted()
}

// Affordable returns how many of count improvements the budget has room for.
func (w *Worker) Affordable(count int) int {
	return int(min(int64(count), (w.Schedules-w.Spent)/decode.PassesPerImprove))
}

// Pace returns how many of count solutions to work on before the next look at
// the clock: at least one, and no more than the time left has room for at the
// pace since the last call. Only large projects under a time limit get fewer.
func (w *Worker) Pace(count int) int {
	const large = 1000
	if w.Time == 0 || w.In.N < large {
		return count
	}
	now, fitting := time.Now(), 1.0
	if w.paced > 0 {
		fitting = float64(w.paced) * float64(w.TimeLeft()) / float64(max(now.Sub(w.pacedAt), 1))
	}
	w.paced, w.pacedAt = int(max(min(fitting, float64(count)), 1)), now
	return w.paced
}

// Breed calls build to write each solution's list, then decodes it and applies
// FBI, a group at a time. It returns the solutions that it got to: all of them,
// unless the search has come to its end.
func (w *Worker) Breed(batch []*decode.Solution, build func(*decode.Solution)) []*decode.Solution {
	return w.BreedGroups(batch, func(group []*decode.Solution) {
		for _, s := range group {
			build(s)
		}
	})
}

// BreedGroups is [Worker.Breed] for lists that are built a group at a time.
func (w *Worker) BreedGroups(batch []*decode.Solution, build func([]*decode.Solution)) []*decode.Solution {
	done := 0
	for done < len(batch) && w.Running() {
		group := batch[done:][:w.Pace(min(len(batch)-done, decode.GroupSize(w.In)))]
		if w.Linear {
			build(group[:1])
			w.Decoder.DecodeLinear(group[0])
			w.Record(group[:1], 1)
			done++
			continue
		}
		affordable := w.Affordable(len(group))
		// The last one or two schedules of a budget go to plain decodes.
		plain := int(min(int64(len(group)-affordable), w.Schedules-w.Spent-int64(affordable)*decode.PassesPerImprove))
		build(group[:affordable+plain])
		w.Decoder.Improve(group[:affordable])
		w.Record(group[:affordable], decode.PassesPerImprove)
		w.Decoder.Decode(group[affordable : affordable+plain])
		w.Record(group[affordable:affordable+plain], 1)
		done += affordable + plain
	}
	return batch[:done]
}

// Record charges decoded solutions to the budget, at the given number of
// passes each, and keeps the best. Of equals, the earliest stays.
func (w *Worker) Record(batch []*decode.Solution, passes int64) {
	best := w.Best
	for _, s := range batch {
		if w.Spent == 0 || s.Score.Less(best.Score) {
			best = s
		}
		w.Spent += passes
	}
	if best != w.Best {
		w.Best.CopyFrom(best)
		if w.OnBest != nil {
			w.OnBest(w)
		}
	}
	w.yield()
}

// yield lets the collector finish a cycle that set-up began. While every core
// has a worker, it would wait 10 ms for each turn, and its write barriers slow
// the search. Searching allocates nothing, so ever fewer turns are offered.
func (w *Worker) yield() {
	if w.Spent >= w.yieldAt {
		w.yieldAt = w.Spent + w.Spent/4
		runtime.Gosched()
	}
}

// FromStartList wraps build so that its first list is the job's StartList, if there is one.
func (w *Worker) FromStartList(build func(*decode.Solution)) func(*decode.Solution) {
	pending := w.StartList != nil
	return func(s *decode.Solution) {
		if pending {
			copy(s.List, w.StartList)
			pending = false
		} else {
			build(s)
		}
	}
}

// Winner returns the worker with the best schedule: of equals, the first.
func Winner(workers []*Worker) *Worker {
	best := workers[0]
	for _, w := range workers {
		if w.Spent > 0 && w.Best.Score.Less(best.Best.Score) {
			best = w
		}
	}
	return best
}

func init() { phase.MarkWhole(phase.SetUp, New) }
