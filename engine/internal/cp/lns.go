package cp

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// A neighbourhood frees some tasks of the best schedule, and holds the rest. What is refuted in one proves nothing.
const (
	// spanInPlace frees a run of tasks that are close in time, and leaves the rest where they are.
	spanInPlace = iota
	// spanInOrder lets those after the run move, in their order.
	spanInOrder
	// scatterInOrder frees tasks anywhere, and lets all move in their order.
	scatterInOrder
	kinds
)

const (
	// stepsPerTask limits the search of one neighbourhood.
	stepsPerTask = 8000
	// mostScattered is the largest project in which all tasks are left to move.
	mostScattered = 300
)

// lnsWorker is one worker's search of neighbourhoods. It finds better schedules much
// sooner than branch and bound does, in all but small projects.
type lnsWorker struct {
	rng *rand.Rand
	// size is how many tasks each kind frees. It follows what the steps allow.
	size [kinds]float64
	// centre is a schedule as good as the best, to which it has wandered under that root and limit.
	centre model.Schedule
	root   *root
	limit  int64
}

func newLNSWorker(seed uint64, worker int) *lnsWorker {
	return &lnsWorker{rng: rand.New(rand.NewPCG(seed, uint64(worker))), size: [...]float64{12, 12, 6}}
}

// neighbourhoods is the large neighbourhood search (LNS) of one criterion.
type neighbourhoods struct {
	// idle counts its slices since it found anything, and turns is the slices that it is owed, in percent.
	idle, turns int64
}

// due reports whether this slice goes to LNS. That gets fewer, the longer it finds nothing.
func (n *neighbourhoods) due(tasks int) bool {
	patience := int64(tasks)
	n.turns += max(80*patience/(patience+n.idle), 5)
	if n.turns < 100 {
		return false
	}
	n.turns -= 100
	return true
}

func (s *Search) searchNeighbourhoods(floor int64) error {
	open := s.open
	for i := len(s.lnsWorkers); i < len(open.solvers); i++ {
		s.lnsWorkers = append(s.lnsWorkers, newLNSWorker(s.Seed, i))
	}
	results := make([]*branchAndBound, len(open.solvers))
	parallel.FanOut(len(results), func(i int) {
		results[i] = s.lnsWorkers[i].explore(open.root, s.best.Schedule, open.Value-1, floor)
	})
	open.lns.idle++
	if slices.ContainsFunc(results, func(a *branchAndBound) bool { return a.found != nil }) {
		open.lns.idle = 0
	}
	return s.gather(results)
}

// explore searches neighbourhoods for about a slice, and sums them up as one search.
func (x *lnsWorker) explore(shared *root, best model.Schedule, limit, enough int64) *branchAndBound {
	if x.root != shared || x.limit != limit {
		x.centre, x.root, x.limit = best, shared, limit
	}
	total, n := &branchAndBound{}, len(best)
	for total.steps < sliceSteps && total.err == nil && x.limit >= enough {
		kind := x.rng.IntN(kinds)
		if n > mostScattered {
			kind = x.rng.IntN(scatterInOrder)
		}
		a := x.search(kind, enough)
		total.steps, total.conflicts, total.err = total.steps+a.steps+int64(40*n), total.conflicts+a.conflicts, a.err
		if a.found != nil {
			x.centre = a.found
			if a.wanted < x.limit {
				total.found, x.limit = a.found, a.wanted
			}
		}
		if a.outcome == lcg.Refuted {
			x.size[kind] = min(x.size[kind]*1.05, float64(n))
		} else {
			x.size[kind] = max(x.size[kind]*0.85, 2)
		}
	}
	return total
}

// search solves one neighbourhood. It begins with any schedule that is as good as the
// centre, with the free tasks at random, so that the centre drifts along a plateau.
func (x *lnsWorker) search(kind int, enough int64) *branchAndBound {
	f, free, moving := x.narrow(kind)
	a := &branchAndBound{root: f, wanted: x.limit + 1, guide: slices.Clone(x.centre), outcome: lcg.Refuted}
	if f.empty {
		return a
	}
	a.encoding = f.encode(a.wanted, x.rng.Uint64())
	a.keepOrder(moving, x.centre)
	for _, j := range free {
		a.guide[j] = x.centre[free[x.rng.IntN(len(free))]]
	}
	a.run(int64(stepsPerTask*(30+min(len(x.centre), mostScattered))), enough)
	a.steps = a.s.Steps
	return a
}

// narrow returns the root of a random neighbourhood of that kind, the tasks that are free, and those to keep in order.
func (x *lnsWorker) narrow(kind int) (f *root, free, moving []int) {
	f, best := new(*x.root), x.centre
	f.first, f.last, f.pairs = slices.Clone(f.first), slices.Clone(f.last), nil
	order := slices.Clone(f.p.Order)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(best[i], best[j]) })
	size := min(int(x.size[kind]), len(order))
	from := min(max(x.rng.IntN(len(order))-size/2, 0), len(order)-size)
	span := f.p.Tasks[order[from+size-1]].Finish(best[order[from+size-1]]) - best[order[from]]
	for at, j := range order {
		reach := problem.Never
		switch {
		case kind == scatterInOrder && x.rng.IntN(len(order)) < size,
			kind != scatterInOrder && at >= from && at < from+size:
			free = append(free, j)
		case kind == spanInPlace || kind == spanInOrder && at < from:
			reach = 0
		case kind == spanInOrder && len(order) > mostScattered:
			reach, moving = span, append(moving, j)
		default:
			moving = append(moving, j)
		}
		f.first[j], f.last[j] = max(f.first[j], best[j]-reach), min(f.last[j], best[j]+reach)
		f.empty = f.empty || f.first[j] > f.last[j]
	}
	return f, free, moving
}

// keepOrder makes each of the tasks, which are in order of start, follow the last few that it followed on a resource.
func (e *encoding) keepOrder(tasks []int, best model.Schedule) {
	const lookBack, mostLinks = 24, 4
	finishes := e.p.Timing.Finishes(best)
	for at, j := range tasks {
		links := 0
		for _, i := range slices.Backward(tasks[max(at-lookBack, 0):at]) {
			if links < mostLinks && finishes[i] <= best[j] && (e.watchesBalance() || competes(&e.p.Tasks[i], &e.p.Tasks[j])) {
				e.links.add(e.jobs[i].finish, e.jobs[j].start, int64(e.jobs[i].offset), lcg.Lit{})
				links++
			}
		}
	}
	e.s.Steps += int64(100 * len(tasks))
}

func competes(a, b *problem.Task) bool {
	return slices.ContainsFunc(a.Uses, func(u problem.Use) bool {
		return slices.ContainsFunc(b.Uses, func(v problem.Use) bool { return u.Resource == v.Resource })
	})
}
