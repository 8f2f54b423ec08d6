package cp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lp"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
)

// energy raises the floor of the makespan by the linear relaxation, for a project that
// lists cover. That adds up work over spans of time, which a timetable cannot.
type energy struct {
	program *kernel.Program
	// trial is the relaxation for a deadline of just the floor, in ticks, and iterations those made on it.
	trial      *lp.Relaxation
	iterations int
	spent      bool
}

// step works on ruling out the floor itself, and returns the floor then, with the steps made.
func (e *energy) step(floor, limit int64) (raised, steps int64) {
	const mostPeriods, batch, patience = 256, 100, 3000
	in := e.program.Instance()
	tick := int64(in.Tick)
	deadline := int(max((floor+tick-1)/tick, 1))
	if e.trial == nil || e.trial.Deadline != deadline {
		problem := &lp.Problem{In: in, Weight: make([]int64, in.N), Deadline: deadline, Horizon: deadline}
		e.trial, e.iterations = lp.New(problem, min(deadline, mostPeriods), e.program.Kind()), 0
	}
	e.trial.Iterate(batch)
	e.iterations += batch
	_, reads := lp.Size(in)
	size := int64(reads * min(deadline, mostPeriods))
	for steps = size * batch / 200; int64(deadline)*tick <= limit && e.trial.Bound(deadline) > 0; deadline++ {
		floor, steps = int64(deadline+1)*tick, steps+size/8
	}
	e.spent = e.iterations >= patience
	return min(floor, limit+1), steps
}

// relax gives a slice to the linear relaxation, until that says no more. It reports whether it did.
func (s *Search) relax() (ran bool) {
	if s.energy.program == nil || s.energy.spent || s.open.Figure != proof.Makespan {
		return false
	}
	floor, steps := s.energy.step(s.best.Proof.Least(s.open.Subproblem), s.open.Value-1)
	s.best.Prove(proof.Bound{Subproblem: s.open.Subproblem, Least: floor})
	s.Steps += steps
	return true
}
