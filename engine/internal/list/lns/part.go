package lns

import (
	"context"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// part is one worker's stretch of a sweep, on its own copy of the schedule.
//
// What follows a window stays where it is. The time that a window saves is left
// as a gap at its end, and the next window, which overlaps it, carries that on.
type part struct {
	program *kernel.Program
	goal    flat.Goal
	method  method
	work    []float64
	cuts    cuts
	seed    uint64
	// order has all activities by start. The part is those from first to end.
	order, start []int32
	first, end   int
	// It may make the allowed placements, and run until a time unless that is zero.
	allowed, placements int64
	until               time.Time
}

func (p *part) sweep(ctx context.Context) {
	in := p.program.Instance()
	w := window{in: in, start: p.start, number: make([]int32, in.N), work: p.work}
	for _, j := range p.order[p.first:] {
		w.later += in.Weight[j]
	}
	running := slices.Clone(p.order[:p.first])
	for from := p.first; from < p.end && ctx.Err() == nil && p.hasBudget(); {
		to, next := p.extent(from)
		w.from, w.to = p.start[p.order[from]], flat.MaxTicks
		if from == 0 {
			w.from = 0
		}
		if to < in.N {
			w.to = p.start[p.order[to]]
		}
		running = slices.DeleteFunc(running, func(j int32) bool { return p.start[j]+in.Duration[j] <= w.from })
		w.gather(p.order[from:to], running)
		placements, limit := p.budget(next-from, p.end-from, to-from)
		p.search(ctx, &w, next < to, placements, limit)

		slices.SortFunc(p.order[from:to], byStart(p.start))
		for _, j := range p.order[from:next] {
			w.later -= in.Weight[j]
		}
		running, from = append(running, p.order[from:next]...), next
	}
}

func (p *part) hasBudget() bool {
	return p.placements < p.allowed && (p.until.IsZero() || time.Now().Before(p.until))
}

// extent returns where the window that begins at from ends, and where the next begins.
func (p *part) extent(from int) (to, next int) {
	size := p.method.size
	if p.end-from <= size*5/4 {
		return p.end, p.end
	}
	length := size
	if from == p.first {
		length -= int(p.seed % uint64(size/3)) // so that each sweep has other windows
	}
	if to = min(p.cuts.near(from+length, size/2), p.end); p.cuts.clean(to) {
		return to, to
	}
	return to, from + (to-from)*p.method.advance/100
}

// budget returns the placements and the time for a window of that length, which passes a
// step of the activities that are left. A thin budget goes to the first windows, whose
// gains move the most, rather than being spread until none gains anything.
func (p *part) budget(step, left, length int) (placements int64, limit time.Duration) {
	share, least := float64(step)/float64(left), int64(p.method.leastDepth*length)
	placements = worker.NoLimit
	if rest := p.allowed - p.placements; p.allowed != worker.NoLimit {
		placements = min(max(int64(share*float64(rest)), least), rest)
	}
	if !p.until.IsZero() {
		rest := time.Until(p.until)
		limit = max(min(max(time.Duration(share*float64(rest)), time.Duration(least*nanosPerPlacement)), rest), 1)
	}
	return placements, limit
}

// search adopts the best schedule that it finds for a window, which closes no later than the present one.
func (p *part) search(ctx context.Context, w *window, overlapped bool, placements int64, limit time.Duration) {
	began := time.Now()
	project := w.project()
	goal := w.pay(project, p.goal, overlapped)
	in, err := flat.New(project)
	if err != nil || placements < int64(in.N) {
		return // an activity fits only beside a change of capacity, or the budget is gone
	}
	program, err := kernel.Compile(in, p.program.Kind())
	if err != nil {
		return
	}
	p.seed++
	task := worker.Task{
		Program: program, Goal: goal, Seed: p.seed, Workers: 1, Schedules: placements / int64(in.N), Began: began, Time: limit,
		StartList: decode.ListByPriority(program, w.starts(in)),
	}
	worker := p.method.search(ctx, task)
	w.adopt(in.Schedule(worker.Best.Start))
	p.placements += worker.Decoder.Placements
	worker.Decoder.Release()
}
