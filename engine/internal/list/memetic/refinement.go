package memetic

import (
	"sort"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lp"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// refinement solves a relaxation through a fixed series of levels: ever more steps,
// on ever finer periods. A budget decides only how far it gets, and the bound is
// the best of all levels, so a larger budget never gives a weaker one.
type refinement struct {
	problem *lp.Problem
	goal    flat.Goal
	// leastCost bounds the cost of schedules without overrun.
	leastCost int64
	// relaxation is nil before the first step.
	relaxation *lp.Relaxation
	// level is the one in progress or last reached, of which steps have been made.
	level level
	steps int
	// work is all that has been done, in periods times steps.
	work float64
	// finest is the most periods that it may have.
	finest int
	// A step reads so many values for each period. Those of a large problem outgrow the caches.
	reads int
	large bool
}

// level is a number of steps on a number of periods.
type level struct{ periods, steps int }

const (
	mostBytes = 256 << 20
	// readsPerCore is the least part of a step that repays waking a core.
	readsPerCore             = 1 << 20
	firstPeriods, firstSteps = 32, 32
)

// newRefinement states the problem to relax, for a worker that has a schedule.
//
// For makespan, the problem is only to meet a deadline that is too early. The
// attempt shows which work is urgent, and its prices prove deadlines impossible.
func newRefinement(w *worker.Worker, goal flat.Goal) *refinement {
	in, makespan, l := w.In, int(w.Best.Makespan), &refinement{goal: goal}
	if goal == flat.LastFinish {
		least := lp.LeastMakespan(in)
		deadline := max(least+int(trialDeadline*float64(makespan-least)), 1)
		l.problem = &lp.Problem{In: in, Weight: make([]int64, in.N), Deadline: deadline, Horizon: deadline}
		l.leastCost = int64(least)
	} else {
		_, length := in.EarliestStarts()
		deadline := int(max(in.Deadline, length, 1))
		l.problem = &lp.Problem{In: in, Weight: in.Weight, Deadline: deadline, Horizon: deadline}
		if !in.HasOutflows {
			l.problem.Horizon = min(deadline, int(cashHorizon*float64(makespan))+8)
		}
		l.leastCost = l.problem.IdealCost()
	}
	// Each row is stored with some periods to spare.
	bytes, reads := lp.Size(in)
	l.finest, l.reads, l.large = min(l.problem.Horizon, mostBytes/bytes-firstPeriods), reads, reads > cachedReads
	l.level = level{min(firstPeriods, l.finest), firstSteps}
	if l.large {
		l.level.steps /= 2
	}
	return l
}

// above returns the next level. A large project gains more from converging than from fine periods.
func (l *refinement) above(r level) level {
	enough, finer := max(r.periods, 2*firstSteps), min(4*r.periods, l.finest)
	if l.large {
		enough = max(enough, 4*firstSteps)
	} else if 2*finer >= l.finest {
		finer = l.finest
	}
	if r.steps < enough || finer == r.periods {
		return level{r.periods, 2 * r.steps}
	}
	return level{finer, firstSteps}
}

// stepWork is what a step toward a level counts for. A short horizon needs as many steps as a usual one.
func (l *refinement) stepWork(r level) float64 {
	if r.periods == l.finest && r.periods <= 8*firstPeriods && r.steps > 2*firstSteps {
		return usualPeriods
	}
	return float64(max(r.periods, firstPeriods))
}

// after returns the level above one that has been reached, and the steps that count toward it: none on finer periods.
func (l *refinement) after(r level) (next level, steps int) {
	next = l.above(r)
	if next.steps > r.steps {
		steps = r.steps
	}
	return next, steps
}

// workTo returns the work that a level still needs after that many steps.
func (l *refinement) workTo(r level, steps int) float64 {
	return float64(r.steps-steps) * l.stepWork(r)
}

// reach returns the work done at the highest level that takes no more than that
// work in all, nor more than that many steps on its periods.
func (l *refinement) reach(allowed float64, mostSteps int) float64 {
	work, r, steps := l.work, l.level, l.steps
	for r.periods > 0 && (r.steps <= mostSteps || r.periods < l.finest) {
		next := work + l.workTo(r, steps)
		if next > allowed {
			break
		}
		work = next
		r, steps = l.after(r)
	}
	return work
}

// advance makes steps until that much work is done, the clock runs out, or the worker's best is proved optimal.
// It begins no level that it cannot reach in time at its pace so far.
func (l *refinement) advance(w *worker.Worker, work float64, clock budget.Budget) {
	began, before := time.Now(), l.work
	for l.work < work && !w.Interrupted() && !clock.TimeUp() {
		if l.relaxation == nil {
			l.relaxation = lp.New(l.problem, l.level.periods, w.Program.Kind())
			began = time.Now()
		} else if l.steps == l.level.steps {
			next, steps := l.after(l.level)
			if clock.Time > 0 && l.work > before {
				pace := float64(time.Since(began)) / (l.work - before)
				if pace*l.workTo(next, steps) > float64(clock.TimeLeft()) {
					return
				}
			}
			l.level, l.steps = next, steps
			if steps == 0 {
				l.relaxation = l.relaxation.Refined(next.periods)
			}
		}
		if cores := min(w.TeamSize, l.reads*l.level.periods/readsPerCore); l.large && cores > 1 {
			l.relaxation.StepOn(cores)
		} else {
			l.relaxation.Iterate(1)
		}
		l.work += l.stepWork(l.level)
		l.steps++
		if l.steps == l.level.steps && l.goal == w.Goal {
			l.tighten(w)
			if w.Best.Score == (decode.Score{Cost: l.leastCost}) {
				return
			}
		}
	}
}

// tighten raises the bound by the relaxation's prices.
func (l *refinement) tighten(w *worker.Worker) {
	r := l.relaxation
	if l.goal == flat.WeightedStarts {
		l.leastCost = max(l.leastCost, r.Bound(r.Deadline))
		return
	}
	// It moves past a deadline only when that is proved impossible: by ever longer strides, and then by bisection.
	possible := func(more int) bool { return w.Interrupted() || r.Bound(int(l.leastCost)+more) <= 0 }
	stride := 1
	for ; !possible(stride - 1); stride *= 2 {
		l.leastCost += int64(stride)
	}
	l.leastCost += int64(sort.Search(stride-1, possible))
}
