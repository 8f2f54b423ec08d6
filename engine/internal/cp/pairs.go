package cp

import (
	"math/big"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// mostPaired limits the tasks of a project that gets pairs, since their number grows with the square.
const mostPaired = 250

// pair is two tasks that cannot overlap, for lack of a resource. Which goes
// first is a variable of its own: a clause about that holds at any times.
type pair struct{ i, j int }

// findPairs returns the pairs whose order is open, given each task's window.
func findPairs(p *problem.Problem, first, last []problem.Time) (pairs []pair) {
	if len(p.Tasks) > mostPaired {
		return nil
	}
	peaks := make([]int64, len(p.Capacity))
	for k, capacity := range p.Capacity {
		for _, s := range capacity {
			peaks[k] = max(peaks[k], s.Level)
		}
	}
	finished := finishedBefore(p)
	precedes := func(i, j int) bool { return finished[j].Bit(i) == 1 || p.Tasks[i].Finish(last[i]) <= first[j] }
	for j := range p.Tasks {
		clashes := func(u problem.Use) bool {
			return slices.ContainsFunc(p.Tasks[j].Uses, func(v problem.Use) bool {
				return u.Resource == v.Resource && u.Units+v.Units > peaks[u.Resource]
			})
		}
		for i := range j {
			if !precedes(i, j) && !precedes(j, i) && slices.ContainsFunc(p.Tasks[i].Uses, clashes) {
				pairs = append(pairs, pair{i, j})
			}
		}
	}
	return pairs
}

// finishedBefore returns, for each task, a set of those that finish before it starts.
func finishedBefore(p *problem.Problem) []big.Int {
	sets := make([]big.Int, len(p.Tasks))
	for _, j := range p.Order {
		for _, index := range p.Tasks[j].Into {
			a := &p.Arcs[index]
			if a.From.Finish && !a.To.Finish && a.Calendar == nil && a.Apply(0) >= 0 {
				sets[j].Or(&sets[j], &sets[a.From.Task]).SetBit(&sets[j], int(a.From.Task), 1)
			}
		}
	}
	return sets
}

// post makes the variable say whether i goes first.
func (pr pair) post(d *differences, jobs []job, order lcg.View) {
	i, j := &jobs[pr.i], &jobs[pr.j]
	d.add(i.finish, j.start, int64(i.offset), order.AtLeast(1))
	d.add(j.finish, i.start, int64(j.offset), order.AtMost(0))
}
