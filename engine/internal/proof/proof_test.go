package proof

import (
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

func TestABoundAppliesOnlyWithinItsConditions(t *testing.T) {
	const net = 10
	var all Bounds
	all.Add(Bound{Subproblem{ForgoneCash, Conditions{MostFunding: 50, MostLateness: 2, Deadline: 20}}, -100})
	all.Add(Bound{Subproblem{Lateness, Unconditional(20)}, 3})
	all.Add(Bound{Subproblem{Makespan, Unconditional(20)}, 23})
	for name, c := range map[string]struct {
		Subproblem
		want int64
	}{
		"the same":                        {Subproblem{ForgoneCash, Conditions{50, 2, 20}}, -100},
		"tighter":                         {Subproblem{ForgoneCash, Conditions{49, 1, 20}}, -100},
		"less funding, but more lateness": {Subproblem{ForgoneCash, Conditions{49, 3, 20}}, Unknown},
		"more funding":                    {Subproblem{ForgoneCash, Conditions{51, 2, 20}}, Unknown},
		"an earlier deadline":             {Subproblem{ForgoneCash, Conditions{50, 2, 18}}, -100 + 2*net},
		"a later deadline":                {Subproblem{ForgoneCash, Conditions{50, 2, 21}}, Unknown},
		"lateness by an earlier deadline": {Subproblem{Lateness, Unconditional(19)}, 3},
		"lateness by a later one":         {Subproblem{Lateness, Unconditional(21)}, Unknown},
		"makespan by any":                 {Subproblem{Makespan, Unconditional(problem.Never)}, 23},
	} {
		if got := all.Least(c.Subproblem, net); got != c.want {
			t.Errorf("%s: %d, want %d", name, got, c.want)
		}
	}
}

func TestTheAuditCatchesABoundThatAScheduleBeats(t *testing.T) {
	p := &model.Project{Activities: []model.Activity{{ID: "a", Duration: 2}}}
	pr, f := New(p, model.Makespan, 9, nil), p.Figures(model.Schedule{0}, 9)
	if err := pr.Audit(f); err != nil || !pr.Claim(&f).Optimal {
		t.Fatal(err, pr.Claim(&f))
	}
	if pr.Bounds.Add(Bound{Subproblem{Makespan, Unconditional(9)}, 3}); pr.Audit(f) == nil {
		t.Error("a planted wrong bound passes")
	}
}
