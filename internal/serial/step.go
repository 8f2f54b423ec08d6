package serial

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// Step tries a change to the order of the best schedule or, without one, to the order that last failed.
func (s *Scheme) Step() {
	priority, limit, moves := slices.Clone(s.Best), s.p.CreditLimit(), s.rng.IntN(4)
	advanced := make([]bool, len(s.p.Tasks))
	advance := func(j int, by problem.Time) { priority[j], advanced[j] = max(priority[j]-by, -problem.Never/2), true }
	switch {
	case s.Best == nil && (s.priority == nil || s.fault < 0 || s.rng.IntN(16) == 0):
		priority = s.latestStarts(problem.Never)
	case s.Best == nil:
		priority = slices.Clone(s.priority)
		advance(s.fault, s.distance(priority, s.fault))
	case s.Figures.Lateness > 0 && s.rng.IntN(4) > 0:
		s.advanceLate(advance)
		limit, moves = s.trialLimit(), moves/3
	default:
		limit, moves = s.trialLimit(), moves+1
	}
	for range moves {
		if j := s.rng.IntN(len(priority)); s.rng.IntN(2) == 0 {
			advance(j, s.distance(priority, j))
		} else {
			priority[j] += s.distance(priority, j)
		}
	}
	// What an advanced task follows must come forward with it.
	for _, j := range slices.Backward(s.p.Order) {
		for _, l := range s.p.Project.Activities[j].After {
			if ahead := priority[j] - s.p.Tasks[l.From].Duration; advanced[j] && priority[l.From] > ahead {
				advance(l.From, priority[l.From]-ahead)
			}
		}
	}
	s.Steps += int64(4*len(priority) + len(s.p.Arcs))
	s.try(priority, limit)
}

// advanceLate advances a random share of the late tasks, each by a multiple of its lateness.
func (s *Scheme) advanceLate(advance func(j int, by problem.Time)) {
	oneIn, factor := 1<<s.rng.IntN(4), problem.Time(1+s.rng.IntN(3))
	for j, start := range s.Best {
		t := &s.p.Tasks[j]
		if late := t.Finish(start) - min(t.Due, s.p.Deadline); late > 0 && s.rng.IntN(oneIn) == 0 {
			advance(j, factor*late+t.Duration)
		}
	}
}

// trialLimit returns the credit for the next schedule. Where less funding ranks higher, it often tries for less.
func (s *Scheme) trialLimit() model.Money {
	var least model.Money
	switch {
	case s.Figures.Shortfall > 0:
		least = s.p.CreditLimit()
	case s.objective != model.Funding || s.Figures.Lateness > 0:
		return s.p.CreditLimit()
	}
	return s.Figures.Funding - model.Money(s.rng.IntN(2))*((s.Figures.Funding-least)>>s.rng.IntN(10))
}

// distance returns a change of priority for j, on any scale up to the whole project.
func (s *Scheme) distance(priority []problem.Time, j int) problem.Time {
	other := priority[s.rng.IntN(len(priority))]
	return 1 + min(max(other-priority[j], priority[j]-other), problem.Never/8)>>s.rng.IntN(5)
}
