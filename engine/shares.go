package engine

import "github.com/pcamp-solver/pcamp/engine/internal/list/flat"

// The sizes of project, in activities, that decide how the budget is shared.
const (
	// A tiny project is proved in less time than a search would take.
	tiny  = 12
	small = 100
	// Past provableSize, the constraint engine adds nothing to a project that lists cover.
	provableSize = 400
	// Past searchableSize it is a last resort, for a project that has no schedule yet.
	searchableSize = 2500
)

func (s *solver) size() int { return len(s.project.Activities) }

func (s *solver) provable() bool {
	return s.size() <= provableSize || s.size() <= searchableSize && s.listsMayMiss() || s.options.Gap > 0
}

// listsMayMiss reports whether the best schedule may be one that no list gives, or a proof costs next to nothing.
func (s *solver) listsMayMiss() bool {
	for _, a := range s.lists.program.Instance().Pred.Items {
		if a.Delta < 0 {
			return true
		}
	}
	return s.size() <= tiny
}

// hope is how likely a proof looks, from 0 to 1. It only shares out the budget.
func (s *solver) hope() float64 {
	between := func(x, none, full float64) float64 { return min(max((x-none)/(full-none), 0), 1) }
	switch {
	case s.size() > provableSize && s.size() <= searchableSize && s.figures.Lateness > 0 && s.listsMayMiss():
		return 0.3
	case s.size() > provableSize:
		return 0
	case s.lists.goal == flat.LastFinish:
		return between(float64(s.figures.Makespan)/float64(max(s.bound, 1)), 1.12, 1.03)*0.6 + between(float64(s.size()), 130, 60)*0.4
	case s.figures.Lateness > 0 || s.listsMayMiss():
		return max(between(float64(s.size()), 100, 35), 0.3)
	}
	return between(float64(s.size()), 100, 35)
}

// listsShare leaves the constraint engine more, the nearer a proof is.
func (s *solver) listsShare() int64 { return 100 - int64(88*s.hope()) }

// glanceShare is for a first look by the constraint engine, which settles a small project.
func (s *solver) glanceShare() int64 {
	if s.size() > provableSize {
		return 0
	}
	return 5
}

// repairShare grows with the project, since the constraint engine's search slows with its square.
func (s *solver) repairShare() int64 {
	switch {
	case s.best == nil:
		return 10
	case s.size() > searchableSize:
		return 100
	}
	return int64(min(8+s.size()/12, 80))
}

// lastProofShare leaves a little time to explain a plan that is late.
func (s *solver) lastProofShare() int64 {
	switch {
	case s.size() > searchableSize && s.best != nil:
		return 0
	case s.covered && s.figures.Lateness > 0:
		return 90
	}
	return 100
}
