// Package app is pcamp's policy between a document that was read and the engine: what is assumed where the
// document is silent, and the notes that say so. Every front end calls it, so that all give the same answers.
package app

import (
	"context"
	"errors"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Objective returns the objective that [Solve] pursues if it is asked for one: makespan, in a project without cash.
func Objective(p *model.Project, asked model.Objective) model.Objective {
	if asked.InMoney() && !p.HasCash() {
		return model.Makespan
	}
	return asked
}

// Solve is [engine.Solve] for a document, to whose notes it adds what was assumed.
func Solve(ctx context.Context, doc *format.Document, o engine.Options) (*model.Result, error) {
	p := doc.Project
	objective := Objective(p, o.Objective)
	switch {
	case objective != o.Objective:
		note(doc, "The project has no cash, so it was solved for makespan.")
	case p.Deadline != nil || !objective.InMoney():
	case p.HasCosts():
		note(doc, "No deadline was given, so the plan keeps the earliest finish that was found. "+
			"pcamp tradeoff shows what a later one would save.")
	default:
		note(doc, "No deadline was given: "+
			"cash availability is counted up to 1.5 times the makespan of a priority-rule schedule.")
	}
	return engine.Solve(ctx, p, o)
}

func note(doc *format.Document, text string) { doc.Notes = append(doc.Notes, text) }

// Baseline returns the schedule with which a result is compared, or nil where the priority rule finds none.
func Baseline(doc *format.Document) (model.Schedule, error) {
	s, err := engine.Baseline(doc.Project)
	if errors.Is(err, engine.ErrNoSchedule) {
		return nil, nil
	}
	return s, err
}

// Tradeoff is [engine.Tradeoff] for a document, to whose notes it adds what cuts the trade-off short.
// With no error there is at least one point. With [engine.ErrNoSchedule] there is one, whose result has the status.
func Tradeoff(ctx context.Context, doc *format.Document, o engine.Options) ([]engine.TradeoffPoint, error) {
	p := doc.Project
	if !p.HasCosts() {
		note(doc, "The project has no costs, so a later finish saves no funding.")
	}
	if p.HasCosts() && p.Deadline != nil {
		note(doc, "The trade-off stops at the deadline: a later --deadline may show cheaper plans.")
	}
	if p.HasCosts() && p.CreditLimit != nil {
		note(doc, "The trade-off begins within the credit limit: --credit-limit none may show faster plans.")
	}
	return engine.Tradeoff(ctx, p, o)
}

// CheckOptions say what the user chose. A deadline or a cash seed that was given overrules the plan's.
type CheckOptions struct {
	// Read are the options with which the document was read.
	Read          format.ReadOptions
	CashSeedGiven bool
}

// Check returns the faults of a plan that was read for the document. If there are none, it returns the deadline
// up to which the plan's cash is counted. Cash that came from a seed is first drawn again from the plan's.
func Check(doc *format.Document, plan *format.Plan, o CheckOptions) (faults []string, deadline model.Time, err error) {
	p := plan.Project()
	if doc.RecipeCash && plan.CashSeed != nil && *plan.CashSeed != o.Read.CashSeed && !o.CashSeedGiven {
		generate.AssignCash(p, *plan.CashSeed)
	}
	faults = plan.Faults()
	switch {
	case len(faults) > 0:
		return faults, 0, nil
	case p.Deadline != nil && (o.Read.Deadline != "" || plan.Deadline == nil):
		return nil, *p.Deadline, nil
	case plan.Deadline != nil:
		return nil, *plan.Deadline, nil
	case p.HasCash() && !p.HasCosts():
		deadline, err = engine.DefaultDeadline(p)
		if !errors.Is(err, engine.ErrNoSchedule) {
			return nil, deadline, err
		}
	}
	return nil, p.Makespan(plan.Schedule), nil
}
