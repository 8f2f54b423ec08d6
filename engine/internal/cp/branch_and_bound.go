package cp

import (
	"fmt"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// branchAndBound is one solver's search for a schedule within a limit. Each one found lowers the limit.
type branchAndBound struct {
	*encoding // nil until it first runs
	root      *root
	// wanted is the limit, and guide the schedule to follow, from the next run on.
	wanted int64
	guide  model.Schedule
	seed   uint64

	// These are of the last run.
	outcome          lcg.Outcome
	found            model.Schedule
	figures          model.Figures
	steps, conflicts int64
	err              error
}

// run searches for about that many steps. It stops at a schedule whose goal is at most enough.
func (a *branchAndBound) run(steps, enough int64) {
	var stepsBefore, conflictsBefore int64
	if a.found = nil; a.encoding == nil {
		a.encoding = a.root.encode(a.wanted, a.seed)
	} else {
		stepsBefore, conflictsBefore = a.s.Steps, a.s.Conflicts
	}
	for a.outcome = lcg.Solved; a.outcome == lcg.Solved && (a.found == nil || a.wanted >= enough && a.s.Steps < stepsBefore+steps); {
		if a.wanted < a.limit {
			a.tighten(a.wanted)
		}
		if a.guide != nil {
			a.follow(a.guide)
			a.guide = nil
		}
		if a.outcome = a.s.Search(stepsBefore + steps - a.s.Steps); a.outcome == lcg.Solved {
			a.take(a.schedule())
		}
	}
	a.steps, a.conflicts = a.s.Steps-stepsBefore, a.s.Conflicts-conflictsBefore
}

// take holds a solution to the question, by the model's own figures.
func (a *branchAndBound) take(s model.Schedule) {
	f := a.root.p.Evaluate(s)
	if a.s.Steps += a.root.p.EvaluationSteps; a.goal.of(f) > a.limit || f.Lateness > a.lateness || a.watchesBalance() && !a.lenient && f.Funding > a.funding {
		a.outcome, a.err = lcg.Stuck, fmt.Errorf("internal error: the constraint engine's schedule is past its limits: %+v", f)
		return
	}
	a.found, a.figures, a.guide, a.wanted = s, f, s, a.goal.of(f)-1
}

// Refutes reports whether it can prove, in about that many steps, that no schedule
// keeps the rules, the due dates, the deadline and the credit limit together.
// It gives up once stop returns true. It also returns the steps made.
func Refutes(p *problem.Problem, steps int64, stop func() bool) (refuted bool, made int64) {
	f, made := newRoot(p, subproblem{goal: feasibility, funding: p.CreditLimit(), lenient: true}, 0), rootSteps(p)
	switch {
	case p.Project.CPMBound(model.Funding, 0) > model.Value(p.CreditLimit()):
		return true, made
	case !f.certain || f.empty:
		return f.certain, made
	}
	a := &branchAndBound{root: f}
	for a.outcome == lcg.Paused && (a.encoding == nil || made < steps) && !stop() {
		a.run(min(steps, roundSteps), 0)
		made += a.steps
	}
	return a.outcome == lcg.Refuted, made
}

// rootSteps is what it costs to set a question up.
func rootSteps(p *problem.Problem) int64 {
	return int64(1000+150*len(p.Tasks)+60*len(p.Arcs)) + p.EvaluationSteps
}
