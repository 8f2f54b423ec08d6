package engine

import (
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/internal/list"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/internal/repair"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// The sizes of project, in activities, that decide which searches run.
const (
	// A tiny project is proved in less time than a search would take.
	tiny = 12
	// The constraint engine soon finds a schedule for a small project, whatever its rules.
	small = 100
	// Past provableSize, it adds nothing to a project that lists cover.
	provableSize = 400
	// Past searchableSize, it is a last resort for a project that has no schedule yet.
	searchableSize = 2500
)

// The shortest rounds, in seconds. A short one pays only where a proof or the gap may end the run.
const (
	shortRound = 0.002
	longRound  = 0.2
)

// searches returns the portfolio for the incumbent's objective. From is a schedule to start from, or nil.
func (r *run) searches(ctx context.Context, from model.Schedule) portfolio.Portfolio {
	o, lists := &r.options, r.listsFor(r.best.Proof.Objective)
	r.prover = r.newProver(lists)
	if lists == nil || o.Algorithm == Exact {
		return r.generalSearches(ctx, from)
	}
	options := list.Options{Objective: r.best.Proof.Objective, Seed: o.Seed, From: from, BoundEffort: o.BoundEffort}
	if o.Algorithm.fromPaper() {
		options.Paper = func(w *worker.Worker) { o.Paper.run(w, o.Algorithm) }
	}
	var searches portfolio.Portfolio
	searches.Entries = []portfolio.Entry{{Search: lists.Search(options), Share: portfolio.Always(1)}}
	switch {
	case o.Algorithm.fromPaper():
	case r.provesBesideLists(lists):
		searches.Entries[0].Share = func(best *portfolio.Incumbent) float64 { return 1 - r.proofShare(best) }
		searches.Entries = append(searches.Entries, portfolio.Entry{Search: r.prover, Share: r.restToProver})
		searches.ShortestRound = shortRound
	case o.Gap > 0:
		searches.ShortestRound = shortRound
	case r.size() > provableSize:
		searches.ShortestRound = longRound
	}
	return searches
}

func (r *run) size() int { return len(r.project.Activities) }

// provesBesideLists reports whether the constraint engine joins the lists on a project that they cover.
// A count of schedules buys lists alone where they suffice, so that it compares with published figures.
func (r *run) provesBesideLists(lists *list.Compiled) bool {
	if r.size() <= tiny || lists.MayMiss() {
		return r.size() <= searchableSize
	}
	return r.size() <= provableSize && (r.options.Schedules == 0 || r.options.Gap > 0)
}

func (r *run) newProver(lists *list.Compiled) *cp.Search {
	listsFallShort := lists == nil || lists.MayMiss()
	o := cp.Options{Seed: r.options.Seed, LNS: listsFallShort || r.options.Algorithm == Exact}
	if lists != nil {
		o.Program = lists.Program
	}
	if r.size() <= tiny || listsFallShort && r.size() <= small {
		o.FreeSteps = 2 * cp.LeastSteps
	}
	return cp.New(r.problem, o)
}

// proofShare is the constraint engine's part of a round beside the lists. It is larger, the likelier a proof looks.
func (r *run) proofShare(best *portfolio.Incumbent) float64 {
	// ramp goes from 0 to 1 as x goes from none to full.
	ramp := func(x, none, full float64) float64 { return min(max((x-none)/(full-none), 0), 1) }
	size, mayMiss := float64(r.size()), r.lists.MayMiss()
	var hope float64
	switch {
	case r.size() > provableSize && best.Late():
		hope = 0.3
	case r.size() > provableSize:
		return 0
	case best.Figures == nil:
		hope = 0.3
	case best.Proof.Objective == model.Makespan:
		claim := best.Proof.Claim(best.Figures)
		overBound := float64(claim.Makespan) / float64(max(claim.Bound, 1))
		hope = 0.6*ramp(overBound, 1.12, 1.03) + 0.4*ramp(size, 130, 60)
	case best.Late() || mayMiss:
		hope = max(ramp(size, 100, 35), 0.3)
	case r.size() >= small:
		return 0
	default:
		hope = ramp(size, 100, 35)
	}
	return 0.08 + 0.84*hope
}

// restToProver gives the constraint engine what the lists left of a round, less a little to explain a late plan.
func (r *run) restToProver(best *portfolio.Incumbent) float64 {
	switch {
	case r.proofShare(best) == 0:
		return 0
	case best.Late():
		return 0.9
	}
	return 1
}

// generalSearches returns the portfolio that keeps every rule.
func (r *run) generalSearches(ctx context.Context, from model.Schedule) portfolio.Portfolio {
	stop := func() bool { return r.whole.Interrupted(ctx) }
	shared := repair.Shared{Problem: r.problem(), Seed: r.options.Seed, Stop: stop}
	rules := portfolio.Entry{Search: &repair.Rules{Shared: shared, From: from}, Share: portfolio.Always(1)}
	if r.options.Algorithm == Exact {
		return portfolio.Portfolio{Entries: []portfolio.Entry{rules, {Search: r.prover, Share: portfolio.Always(1)}}}
	}
	nearest := &repair.Nearest{Shared: shared, Kernel: kernel.Kind(r.options.Kernel)}
	localSearch := &repair.LocalSearch{Shared: shared}
	searches := portfolio.Portfolio{ShortestRound: shortRound, Entries: []portfolio.Entry{
		rules,
		{Search: nearest, Share: portfolio.Always(0.2)},
		{Search: localSearch, Share: r.localSearchShare},
		{Search: r.prover, Share: func(best *portfolio.Incumbent) float64 {
			return oneIf(r.size() <= searchableSize || best.Schedule == nil)
		}},
		{Search: localSearch, Share: func(*portfolio.Incumbent) float64 { return oneIf(r.prover.GaveUp()) }},
	}}
	if r.size() > provableSize {
		searches.ShortestRound = longRound
		nearest.BoundEffort = 0.05 // the nearest project's bound is of no use
	}
	return searches
}

// localSearchShare grows with the project, since the constraint engine's search slows with its square.
func (r *run) localSearchShare(best *portfolio.Incumbent) float64 {
	switch {
	case best.Schedule == nil:
		return 0.1
	case r.size() > searchableSize:
		return 1
	}
	return float64(min(8+r.size()/12, 80)) / 100
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
