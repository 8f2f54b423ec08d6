package list

import (
	"math"
	"sort"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// scale converts between the cost that lists minimise and a figure of the project, which is cost * tick + offset.
type scale struct {
	// Subproblem has that figure, and the schedules that a bound on the cost speaks of.
	proof.Subproblem
	tick, offset int64
}

func (s *search) scale(best *portfolio.Incumbent) scale {
	deadline, to := best.Proof.Deadline, scale{tick: int64(s.Program.Instance().Tick)}
	to.Figure, to.Conditions = proof.Makespan, proof.Unconditional(deadline)
	if s.goal == flat.WeightedStarts {
		to.Figure, to.Conditions = proof.ForgoneCash, proof.OnTime(deadline)
		to.offset = -int64(s.project.CashAvailability(make(model.Schedule, len(s.project.Activities)), deadline))
	}
	return to
}

func (s scale) figure(cost int64) int64 { return cost*s.tick + s.offset }

func (s scale) cost(figure int64) int64 { return whole.Floor(figure-s.offset, s.tick) }

func (s scale) bound(leastCost int64) proof.Bound {
	return proof.Bound{Subproblem: s.Subproblem, Least: s.figure(leastCost)}
}

// enough returns the highest cost at which a schedule without overrun would end the search.
// Workers compare their own costs with it, so they stop at the same point however their timing falls.
func (s scale) enough(best *portfolio.Incumbent) int64 {
	if best.Figures == nil {
		return math.MinInt64
	}
	f := *best.Figures
	lowest, own := s.cost(best.Proof.Least(s.Subproblem)), s.cost(s.Figure.Of(f))
	tooHigh := sort.Search(int(max(own-lowest, 0)+1), func(above int) bool {
		if figure := s.figure(lowest + int64(above)); s.Figure == proof.Makespan {
			f.Makespan = model.Time(figure)
		} else {
			f.CashAvailability, f.Lateness = model.Value(-figure), 0
		}
		return !best.Enough(&f)
	})
	return lowest + int64(tooHigh) - 1
}
