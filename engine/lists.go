package engine

import (
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/rightshift"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// lists are the stages that search over activity lists.
type lists struct {
	*solver
	program *kernel.Program
	goal    flat.Goal
	// from is the schedule whose order the next search starts from, or nil.
	from model.Schedule
	// searches counts those made, so that each has a seed of its own.
	searches uint64
	// byClock says that time ran out before the schedules did.
	byClock bool
}

// stages returns the stages of a search over lists.
//
// With costs to put off, the chosen algorithm gets a quarter of the budget and
// annealing the rest, since a list has little say in the order of the late work.
// Meeting the deadline comes first, so an algorithm that misses it runs again.
func (l *lists) stages() []stage {
	if l.goal != flat.WeightedStarts || !rightshift.Applies(l.program.Instance()) {
		return []stage{{always(100), l.search}}
	}
	whileLate := func() int64 { return 67 * int64(min(l.figures.Lateness, 1)) }
	return []stage{{always(25), l.search}, {whileLate, l.search}, {always(100), l.polish}}
}

// schedulesPerSecond is a rough rate for one core. It depends on the project
// alone, so that a run without limits still gives one result.
func (l *lists) schedulesPerSecond() int64 {
	in := l.program.Instance()
	work := int64(in.N+20) + int64(len(in.Pred.Items)+2*len(in.Uses.Items))/8 + int64(in.Horizon)/32
	if l.goal == flat.WeightedStarts && rightshift.Applies(in) {
		work *= 4
	}
	return max(55_000_000/work, 12)
}

// search runs the chosen algorithm.
func (l *lists) search(ctx context.Context, b budget) {
	if l.options.Algorithm == Auto {
		l.newAuto().run(ctx, b)
		return
	}
	tasks := l.tasks(b)
	workers := make([]*worker.Worker, len(tasks))
	parallel.FanOut(len(tasks), func(i int) {
		workers[i] = worker.New(ctx, tasks[i])
		l.options.Paper.run(workers[i], l.options.Algorithm)
	})
	l.gather(workers, b)
}

func (l *lists) tasks(b budget) []worker.Task {
	common := worker.Task{
		Program: l.program, Goal: l.goal, Seed: l.options.Seed + l.searches, Workers: b.workers,
		Began: b.began, Time: b.time, StartList: startList(l.program, l.from),
	}
	if l.options.OnBest != nil {
		common.OnBest = func(w *worker.Worker) { l.reportSchedule(w.Decoder.Schedule(w.Best), w.Spent*int64(w.Workers)) }
	}
	tasks := make([]worker.Task, len(b.schedules))
	for i := range tasks {
		tasks[i] = common
		tasks[i].Index, tasks[i].Schedules = i, b.schedules[i]
	}
	return tasks
}

func (l *lists) reportSchedule(s model.Schedule, schedules int64) {
	l.report(l.project.Figures(s, *l.project.Deadline), schedules)
}

// gather offers the workers' best schedule, counts their work, and releases them.
func (l *lists) gather(workers []*worker.Worker, b budget) {
	best, made := worker.Winner(workers), int64(0)
	l.offer(best.Decoder.Schedule(best.Best))
	for _, w := range workers {
		made += w.Spent
		l.work.Placements += w.Decoder.Placements
		w.Decoder.Release()
	}
	l.work.Schedules += made
	l.from, l.searches, l.byClock = l.best, l.searches+1, b.time > 0 && made != b.total()
}

// valueOfCost turns a search's cost, in ticks, into a value of the objective.
func (l *lists) valueOfCost(cost int64) model.Value {
	p, periods := &l.project, model.Value(cost)*model.Value(l.program.Instance().Tick)
	if l.goal == flat.LastFinish {
		return periods
	}
	return p.CashAvailability(make(model.Schedule, len(p.Activities)), *p.Deadline) - periods
}
