package decode

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// RightShift turns a forward pass into the schedule that it stands for, where the
// earliest starts are not the best, and returns that with its sum of weight * start.
// The list has the activities by falling finish. The result must depend on the
// arguments alone, and stay valid until the next call.
type RightShift = func(start []int32, makespan int32, list []int32) (shifted []int32, cost int64)

// score depends on the solution's starts alone.
func (d *Decoder) score(s *Solution) Score {
	if d.goal == flat.LastFinish {
		return Score{Cost: int64(s.Makespan)}
	}
	score := Score{Overrun: max(s.Makespan-d.in.Deadline, 0)}
	if d.shift == nil {
		score.Cost = d.program.Cost(s.Start)
	} else {
		_, score.Cost = d.shifted(s)
	}
	return score
}

// Schedule returns the schedule of the project that a decoded solution's score stands for.
func (d *Decoder) Schedule(s *Solution) model.Schedule {
	if d.goal == flat.LastFinish || d.shift == nil {
		return d.in.Schedule(s.Start)
	}
	start, _ := d.shifted(s)
	return d.in.Schedule(start)
}

func (d *Decoder) shifted(s *Solution) (start []int32, cost int64) {
	d.sorter.byFallingFinish(kernel.Backward, d.shiftList, s)
	return d.shift(s.Start, s.Makespan, d.shiftList)
}
