// Package explain finds a few of a project's rules that cannot hold together, and words them for a planner.
package explain

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// kind is a kind of rule. A conflict makes do without the later kinds if it can.
type kind uint8

const (
	link kind = iota
	capacity
	release
	fixedStart
	maximumLag
	creditLimit
	dueDate
	deadline
)

// rule is one that a planner could change. Durations and calendars are taken as given.
type rule struct {
	kind
	// owner is an activity or a resource, and index a place among the activity's links.
	owner, index int
}

// finder shrinks a set of rules by QuickXplain (Junker, 2004).
type finder struct {
	p *model.Project
	// left is the steps for all, and each those for one set.
	left, each int64
	stop       func() bool
}

// Find returns a sentence for each of a few rules that are proved to clash, or none if there is no
// such proof in about that many steps. The fewer steps, the more rules may remain that play no part.
// With soft false it leaves out the dates and the credit limit. With proved, all rules together are known to clash.
func Find(p *model.Project, soft, proved bool, steps int64, stop func() bool) []string {
	all := rulesOf(p)
	if !soft {
		all = slices.DeleteFunc(all, func(r rule) bool { return r.kind >= creditLimit })
	}
	f := &finder{p: p, left: steps, each: steps / 3, stop: stop}
	if !f.clash(all) && !proved {
		return nil
	}
	f.each = 3*(steps-f.left) + 100_000
	few := f.shrink(nil, false, all)
	q := only(p, few)
	return words{p, q.Timing().Finishes(q.EarliestStarts())}.sentences(few)
}

func rulesOf(p *model.Project) (all []rule) {
	add := func(has bool, r rule) {
		if has {
			all = append(all, r)
		}
	}
	for j := range p.Activities {
		a := &p.Activities[j]
		for i := range a.After {
			add(true, rule{link, j, i})
		}
		for i := range a.Within {
			add(true, rule{maximumLag, j, i})
		}
		add(a.Fixed, rule{kind: fixedStart, owner: j})
		add(!a.Fixed && a.Release > 0, rule{kind: release, owner: j})
		add(a.Due != nil, rule{kind: dueDate, owner: j})
	}
	for k := range p.Resources {
		add(true, rule{kind: capacity, owner: k})
	}
	add(p.CreditLimit != nil, rule{kind: creditLimit})
	add(p.Deadline != nil, rule{kind: deadline})
	slices.SortStableFunc(all, func(a, b rule) int { return int(a.kind) - int(b.kind) })
	return all
}

// shrink returns some of the candidates that still clash with the kept rules, as all of them do.
func (f *finder) shrink(kept []rule, keptGrew bool, candidates []rule) []rule {
	switch {
	case f.left <= 0 || f.stop():
		return candidates
	case keptGrew && f.clash(kept):
		return nil
	case len(candidates) <= 1:
		return candidates
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	second = f.shrink(slices.Concat(kept, first), true, second)
	return slices.Concat(f.shrink(slices.Concat(kept, second), len(second) > 0, first), second)
}

// clash reports whether the rules are proved not to hold together.
func (f *finder) clash(rules []rule) bool {
	refuted, steps := cp.Refutes(problem.New(only(f.p, rules)), min(f.each, f.left), f.stop)
	f.left -= steps
	return refuted
}

// only returns the project with no other rules than those.
func only(p *model.Project, rules []rule) *model.Project {
	q := *p
	q.Deadline, q.CreditLimit = nil, nil
	q.Activities, q.Resources = slices.Clone(p.Activities), slices.Clone(p.Resources)
	for j := range q.Activities {
		a := &q.Activities[j]
		a.After, a.Within, a.Due, a.Fixed, a.Release = nil, nil, nil, false, 0
	}
	for k := range q.Resources {
		q.Resources[k].Capacity, q.Resources[k].Changes = model.MaxUnits*model.MaxActivities, nil
	}
	for _, r := range rules {
		switch r.kind {
		case link:
			q.Activities[r.owner].After = append(q.Activities[r.owner].After, p.Activities[r.owner].After[r.index])
		case maximumLag:
			q.Activities[r.owner].Within = append(q.Activities[r.owner].Within, p.Activities[r.owner].Within[r.index])
		case release, fixedStart:
			q.Activities[r.owner].Release = p.Activities[r.owner].Release
			q.Activities[r.owner].Fixed = r.kind == fixedStart
		case dueDate:
			q.Activities[r.owner].Due = p.Activities[r.owner].Due
		case capacity:
			q.Resources[r.owner] = p.Resources[r.owner]
		case creditLimit:
			q.CreditLimit = p.CreditLimit
		case deadline:
			q.Deadline = p.Deadline
		}
	}
	for j := 0; q.CreditLimit == nil && j < len(q.Activities); j++ {
		q.Activities[j].Flows = nil // they would only cost time
	}
	return &q
}
