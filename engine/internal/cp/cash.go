package cp

import (
	"slices"

	"github.com/pcamp-solver/pcamp/internal/problem"
)

// cashCosts states forgone cash as a constant, plus either weighted periods or tables of start costs.
type cashCosts struct {
	constant, least int64
	// cheapest is each task's best start, if its cost is its net cash for each period that its finish is off that.
	cheapest []problem.Time
	// tables is for any other project.
	tables []startCost
	// steps is the work that went into them.
	steps int64
}

// newCashCosts returns nil if tables of start costs are needed, and would take too long to work out.
func newCashCosts(f *root) *cashCosts {
	c, p := &cashCosts{cheapest: slices.Clone(f.first)}, f.p
	cost := func(j int, start problem.Time) int64 {
		return p.Curve(j, start, problem.AllMoney).Cost() - int64(p.Tasks[j].Net)*int64(p.Deadline)
	}
	linear, steps := true, int64(0)
	for j := range p.Tasks {
		t, each := &p.Tasks[j], int64(1+len(p.Curve(j, f.first[j], problem.AllMoney).Steps))
		linear = linear && (t.Uniform || len(p.Project.Activities[j].Flows) == 0)
		if !t.Uniform {
			each = 100 + 10*each
		}
		steps += int64(f.last[j]-f.first[j]+1) * each
		if t.Net < 0 {
			c.cheapest[j] = f.last[j]
		}
		c.constant += cost(j, c.cheapest[j])
	}
	c.least = c.constant
	if linear {
		return c
	}
	if steps > 100*sliceSteps {
		return nil
	}
	c = &cashCosts{steps: steps}
	for j := range p.Tasks {
		t := startCost{j, int32(f.first[j]), make([]int64, f.last[j]-f.first[j]+1)}
		for i := range t.cost {
			t.cost[i] = cost(j, f.first[j]+problem.Time(i))
		}
		c.tables, c.least = append(c.tables, t), c.least+slices.Min(t.cost)
	}
	return c
}
