package cp

import "github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"

// destructiveBound decides when to probe, and at what limit. A probe has a solver of its own,
// so that its limit is a fact and stays out of the clauses.
type destructiveBound struct {
	probe *branchAndBound
	// stride is how far the probe would raise the floor.
	stride int64
	// spent is the probe's steps, and earlier those of the probes before it.
	spent, earlier int64
	// turns is the rounds that probing is owed, in percent.
	turns int64
}

// next returns the probe if it has this round, given the improvers' limit.
func (b *destructiveBound) next(pr *Prover, limit int64) *branchAndBound {
	floor := pr.open.floor
	gap := limit + 1 - floor
	b.review(floor, limit, gap)
	if gap <= 1 {
		return nil
	}
	if b.probe == nil {
		b.stride = min(max(b.stride, 1), gap/2)
		b.probe = &branchAndBound{root: pr.root, wanted: floor + b.stride - 1, guide: pr.Best, seed: pr.seed}
	}
	// Probes that end at once are nearly free.
	if b.earlier+b.spent >= 2*roundSteps {
		if b.turns += min(b.share(pr.open.figure, gap, len(pr.p.Tasks))*int64(len(pr.improvers)), 100); b.turns < 100 {
			return nil
		}
		b.turns -= 100
	}
	return b.probe
}

// review drops a probe that has ended, has been overtaken or reaches too far, and adapts the stride.
func (b *destructiveBound) review(floor, limit, gap int64) {
	a := b.probe
	if a == nil {
		return
	}
	b.spent, a.steps = b.spent+a.steps, 0
	switch {
	case a.outcome == lcg.Refuted && b.spent < roundSteps+b.earlier/4:
		b.stride *= 3
	case a.outcome != lcg.Paused || a.wanted < floor || a.wanted >= limit:
	case b.stride > 1+gap/16 && b.spent > 4*roundSteps+2*b.earlier:
		b.stride /= 3
	default:
		return
	}
	b.probe, b.spent, b.earlier = nil, 0, b.earlier+b.spent
}

// share returns the percentage of the work that goes to probing. A narrow gap is
// best closed in one proof, and a wide one cannot be closed, only narrowed.
func (b *destructiveBound) share(g figure, gap int64, tasks int) int64 {
	switch g {
	case forgoneCash:
		return 5
	case makespan:
		return min(max((gap-2)*int64(tasks)/8, 5), 85)
	}
	return 30
}
