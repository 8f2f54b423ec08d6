package cp

import (
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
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
	// incumbent is the last that it was told of.
	incumbent model.Schedule
	seed      uint64

	// These are of the last run.
	outcome          lcg.Outcome
	found            model.Schedule
	steps, conflicts int64
	err              error
}

// aim lowers the limit, and has the search follow the incumbent if that has changed.
func (a *branchAndBound) aim(limit int64, incumbent model.Schedule) {
	a.wanted = min(a.wanted, limit)
	if !slices.Equal(incumbent, a.incumbent) {
		a.guide, a.incumbent = incumbent, incumbent
	}
}

// run searches for about that many steps. It stops at a schedule whose figure is at most enough.
func (a *branchAndBound) run(steps, enough int64) {
	var stepsBefore, conflictsBefore int64
	if a.encoding == nil {
		a.encoding = a.root.encode(a.wanted, a.seed)
	} else {
		stepsBefore, conflictsBefore = a.s.Steps, a.s.Conflicts
	}
	a.found, a.outcome = nil, lcg.Solved
	for a.outcome == lcg.Solved && (a.found == nil || a.wanted >= enough && a.s.Steps < stepsBefore+steps) {
		if a.wanted < a.limit {
			a.tighten(a.wanted)
		}
		if a.guide != nil {
			a.follow(a.guide)
			a.guide = nil
		}
		a.outcome = a.s.Search(stepsBefore + steps - a.s.Steps)
		if a.outcome == lcg.Solved {
			a.take(a.schedule())
		}
	}
	a.steps, a.conflicts = a.s.Steps-stepsBefore, a.s.Conflicts-conflictsBefore
}

// take keeps a solution, once the model's own figures show that it answers the subproblem.
func (a *branchAndBound) take(s model.Schedule) {
	f := a.p.Evaluate(s)
	a.s.Steps += a.p.EvaluationSteps
	tooDear := a.watchesBalance() && !a.lenient && f.Funding > a.MostFunding
	if a.Figure.Of(f) > a.limit || f.Lateness > a.MostLateness || tooDear {
		a.outcome = lcg.Stuck
		a.err = fmt.Errorf("internal error: the constraint engine's schedule is past its limits: %+v", f)
		return
	}
	a.found, a.guide, a.wanted = s, s, a.Figure.Of(f)-1
}

// Refutes reports whether it can prove, in about that many steps, that no schedule
// keeps the rules, the due dates, the deadline and the credit limit together.
// It gives up once stop returns true. It also returns the steps made.
func Refutes(p *problem.Problem, steps int64, stop func() bool) (refuted bool, made int64) {
	f := &root{p: p, lenient: true}
	f.Figure, f.MostFunding, f.Deadline = proof.Feasibility, p.CreditLimit(), p.Deadline
	f.prepare(0)
	made = rootSteps(p)
	switch {
	case p.Project.CPMBound(model.Funding, 0) > model.Value(p.CreditLimit()):
		return true, made
	case !f.certain || f.empty:
		return f.certain, made
	}
	a := &branchAndBound{root: f}
	for a.outcome == lcg.Paused && (a.encoding == nil || made < steps) && !stop() {
		a.run(min(steps, sliceSteps), 0)
		made += a.steps
	}
	return a.outcome == lcg.Refuted, made
}

// rootSteps is what it costs to set a subproblem up.
func rootSteps(p *problem.Problem) int64 {
	return int64(1000+150*len(p.Tasks)+60*len(p.Arcs)) + p.EvaluationSteps
}
