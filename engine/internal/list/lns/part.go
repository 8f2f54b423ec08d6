package lns

import (
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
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
	// Budget counts passes over the part's own activities.
	budget.Budget
	program *kernel.Program
	goal    flat.Goal
	method  method
	work    []float64
	cuts    cuts
	seed    uint64
	// order has all activities by start. The part is those from first to end.
	order, start []int32
	first, end   int
	// placements counts those made.
	placements int64
}

func (p *part) sweep(ctx context.Context) {
	in := p.program.Instance()
	w := window{in: in, start: p.start, number: make([]int32, in.N), work: p.work}
	for _, j := range p.order[p.first:] {
		w.later += in.Weight[j]
	}
	running := slices.Clone(p.order[:p.first])
	for from := p.first; from < p.end && !p.Interrupted(ctx) && p.placementsLeft() > 0; {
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
		p.search(ctx, &w, next < to, p.budgetFor(next-from, p.end-from, to-from))

		slices.SortFunc(p.order[from:to], byStart(p.start))
		for _, j := range p.order[from:next] {
			w.later -= in.Weight[j]
		}
		running, from = append(running, p.order[from:next]...), next
	}
}

func (p *part) placementsLeft() int64 {
	activities := int64(p.end - p.first)
	if p.Schedules > budget.Unlimited/activities {
		return budget.Unlimited
	}
	return p.Schedules*activities - p.placements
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
	to = min(p.cuts.near(from+length, size/2), p.end)
	if p.cuts.clean(to) {
		return to, to
	}
	return to, from + (to-from)*p.method.advance/100
}

// budgetFor returns the budget, in placements, of a window of that length which advances a
// step through the activities that are left. A thin budget goes to the first windows, whose
// gains move the most, rather than being spread until none gains anything.
func (p *part) budgetFor(step, left, length int) budget.Budget {
	rest := p.Budget
	rest.Schedules, rest.Workers, rest.Rate = p.placementsLeft(), 1, p.Rate*int64(len(p.order))
	least := float64(p.method.leastDepth*length) / rest.Expected()
	return rest.Share(min(max(float64(step)/float64(left), least), 1))
}

// search adopts the best schedule that it finds for a window, which closes no later than the present one.
func (p *part) search(ctx context.Context, w *window, overlapped bool, b budget.Budget) {
	project := w.project()
	goal := w.setGoal(project, p.goal, overlapped)
	in, err := flat.New(project)
	if err != nil || b.Schedules < int64(in.N) {
		return // an activity fits only beside a change of capacity, or the budget is gone
	}
	program, err := kernel.Compile(in, p.program.Kind())
	if err != nil {
		return
	}
	p.seed++
	b.Schedules /= int64(in.N)
	searched := p.method.search(ctx, worker.Job{
		Budget: b, Program: program, Goal: goal, Seed: p.seed, TeamSize: 1,
		StartList: decode.ListByPriority(program, w.starts(in)),
	})
	w.adopt(in.Schedule(searched.Best.Start))
	p.placements += searched.Decoder.Placements
}
