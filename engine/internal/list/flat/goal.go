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

// GoalOf returns the goal that ranks schedules as the objective does, if there is one.
func GoalOf(o model.Objective) (g Goal, ok bool) {
	switch o {
	case model.Cash:
		return WeightedStarts, true
	case model.Makespan:
		return LastFinish, true
	}
	return 0, false
}
