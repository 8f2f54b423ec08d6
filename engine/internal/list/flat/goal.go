package flat

import "github.com/pcamp-solver/pcamp/engine/model"

// Goal is what a search over activity lists minimises. Lists know just these two.
type Goal uint8

const (
	// WeightedStarts is the ticks past the deadline, and then the sum of weight * start.
	WeightedStarts Goal = iota
	// LastFinish is the makespan.
	LastFinish
)

// GoalOf returns the goal that ranks schedules as the objective does. For funding that
// holds only without costs, where every schedule needs the same and cash availability decides.
func GoalOf(o model.Objective) Goal {
	if o == model.Makespan {
		return LastFinish
	}
	return WeightedStarts
}
