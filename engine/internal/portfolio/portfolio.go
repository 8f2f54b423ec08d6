// Package portfolio runs searches in turns, on one budget and one incumbent.
package portfolio

import (
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
)

// Search improves the incumbent's schedule, its bounds, or both.
type Search interface {
	// Run takes one turn, and returns what that cost in schedules. It goes on from where the last turn
	// stopped, and ends early once the incumbent is done. An error is a fault of the solver's own.
	Run(ctx context.Context, b budget.Budget, best *Incumbent) (spent int64, err error)
}

// Entry is a search's place in a round.
type Entry struct {
	Search Search
	// Share returns the fraction that the search gets of what is left of the round. With 0 it is passed over.
	Share func(*Incumbent) float64
}

// Always returns a share that never changes.
func Always(share float64) func(*Incumbent) float64 { return func(*Incumbent) float64 { return share } }

// Portfolio gives each of its searches a turn in each round. It is a [Search] itself.
//
// Each round is longer than all before it together. An easy proof therefore comes at once, and a run that is
// stopped early has had a whole round. The last round, which decides the quality, has most of the budget.
type Portfolio struct {
	Entries []Entry
	// ShortestRound is in seconds. With 0 there is only one round.
	ShortestRound float64
}

// growth is how many times as long a run is at the end of a round as at its beginning.
const growth = 8

// Run takes the first turn even if the time is up, so that there is a schedule.
func (p Portfolio) Run(ctx context.Context, b budget.Budget, best *Incumbent) (spent int64, err error) {
	first := true
	for _, fraction := range p.rounds(b) {
		round := b.Share(fraction)
		for _, entry := range p.Entries {
			if !first && (best.Done() || b.Interrupted(ctx)) {
				return spent, nil
			}
			share := entry.Share(best)
			if share == 0 || !first && round.TimeUp() {
				continue
			}
			cost, err := entry.Search.Run(ctx, round.Share(share), best)
			if err != nil {
				return spent, err
			}
			round.Spend(cost)
			b.Spend(cost)
			spent, first = spent+cost, false
		}
	}
	return spent, nil
}

// rounds returns the fraction that each round gets of the budget that is then left.
func (p Portfolio) rounds(b budget.Budget) []float64 {
	fractions := []float64{1}
	for part := 1.0 / growth; p.ShortestRound > 0 && part*b.Seconds() >= p.ShortestRound; part /= growth {
		fractions = slices.Insert(fractions, 0, part)
	}
	return fractions
}
