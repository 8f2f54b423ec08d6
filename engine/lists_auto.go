package engine

import (
	"cmp"
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lns"
	"github.com/pcamp-solver/pcamp/engine/internal/list/memetic"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// auto is the default search over lists: the relaxation, which also gives a
// bound, then the guided search, and on a large project windows.
type auto struct {
	*lists
	guide memetic.Guide
	// byRule is the priority rule's list.
	byRule []int32
	// given is the list that the search was given to start from, or nil.
	given []int32
	// proved says that a schedule has met the bound.
	proved bool
}

func (l *lists) newAuto() *auto {
	a := &auto{lists: l, guide: memetic.Guide{Effort: cmp.Or(l.options.BoundEffort, 1)}, given: startList(l.program, l.from)}
	if in := l.program.Instance(); !decode.Huge(in) {
		a.byRule = decode.ListByPriority(l.program, latestStarts(in))
		return a
	}
	// This is the one full pass. In order of start, a linear one gives as much again.
	if l.baseline == nil {
		l.baseline = baseline(l.program)
	}
	l.offer(l.baseline)
	a.byRule = startList(l.program, l.baseline)
	return a
}

// run begins a long search with a short one, since each step spreads its work over its budget.
// Whenever it is stopped, it then holds about what a tenth of its time so far would give.
// On a small project, turns with the constraint engine do the same.
func (a *auto) run(ctx context.Context, b budget) {
	const shortPercent, longSeconds, longSchedules = 10, 2, 5000
	if seconds := b.seconds(); !a.provable() && seconds >= longSeconds && seconds*float64(b.usual) >= longSchedules {
		if a.run(ctx, b.take(shortPercent)); a.proved || b.spent() || ctx.Err() != nil {
			return
		}
		a.progress.earlier = a.work.Schedules
	}
	a.runOnce(ctx, b)
}

func (a *auto) runOnce(ctx context.Context, b budget) {
	in, tasks := a.program.Instance(), a.tasks(b)
	percent := lns.Percent(in, a.goal, b.seconds()*float64(b.usual))
	for i := range tasks {
		tasks[i].Linear = decode.Huge(in)
		if percent > 0 && a.goal == flat.WeightedStarts && a.figures.Lateness == 0 {
			// Cash needs the right order overall, which windows cannot change and the relaxation keeps improving.
			tasks[i].StartList = a.given
		}
	}
	workers := a.guide.Run(ctx, tasks, a.byRule, 100-percent)
	best := worker.Winner(workers)
	if percent > 0 {
		a.handOver(workers, best, b)
		lns.Run(ctx, best, b.workers, a.guide.LeastCost)
	}
	if best.Best.Score.Overrun == 0 { // if the deadline cannot be met, any bound is true and says nothing
		a.tighten(a.valueOfCost(a.guide.LeastCost))
	}
	a.proved = best.Best.Score == decode.Score{Cost: a.guide.LeastCost}
	a.gather(workers, b)
}

// handOver gives one worker all of the budget that is left, and has it count for all.
func (a *auto) handOver(workers []*worker.Worker, heir *worker.Worker, b budget) {
	heir.Schedules, heir.Time, heir.Workers = b.total(), b.time, 1
	for _, w := range workers {
		if w != heir {
			heir.Spent, w.Spent = heir.Spent+w.Spent, 0
		}
	}
}
