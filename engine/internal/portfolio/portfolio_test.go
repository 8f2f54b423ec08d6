package portfolio

import (
	"context"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// spender notes its turns, spends a share of each, and in one of them finds the optimum.
type spender struct {
	turns    []int64
	percent  int64
	solvesIn int
}

func (s *spender) Run(_ context.Context, b budget.Budget, best *Incumbent) (int64, error) {
	if s.turns = append(s.turns, b.Schedules); len(s.turns) == s.solvesIn {
		best.Offer(model.Schedule{0})
	}
	return b.Schedules * s.percent / 100, nil
}

func TestTurnsGrowAndPassOnWhatIsNotSpent(t *testing.T) {
	for _, c := range []struct {
		first, second         spender
		wantFirst, wantSecond []int64
	}{
		{spender{percent: 100}, spender{percent: 100}, []int64{50, 393, 2756}, []int64{50, 394, 2757}},
		{spender{percent: 0}, spender{percent: 100}, []int64{50, 393, 2756}, []int64{100, 787, 5513}},
		{spender{percent: 100, solvesIn: 2}, spender{percent: 100}, []int64{50, 393}, []int64{50}},
	} {
		p := Portfolio{ShortestRound: 1, Entries: []Entry{{&c.first, Always(0.5)}, {&c.second, Always(1)}}}
		best := NewIncumbent(&model.Project{Activities: []model.Activity{{ID: "a", Duration: 1}}}, model.Makespan, 9)
		_, err := p.Run(t.Context(), budget.Budget{Schedules: 6400, Workers: 1, Rate: 100}, best)
		if err != nil || !slices.Equal(c.first.turns, c.wantFirst) || !slices.Equal(c.second.turns, c.wantSecond) {
			t.Errorf("the turns are %v and %v, want %v and %v", c.first.turns, c.second.turns, c.wantFirst, c.wantSecond)
		}
	}
}
