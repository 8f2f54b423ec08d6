package cp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
)

// destructiveBound raises a bound by refuting a limit just above it. A probe of one limit
// has a solver of its own, so that the limit is a fact and stays out of the clauses.
type destructiveBound struct {
	probe *branchAndBound
	// stride is how far the probe would raise the floor.
	stride int64
	// spent is the probe's steps, and earlier those of the probes before it.
	spent, earlier int64
	// turns is the slices that probing is owed, in percent.
	turns int64
}

// next returns the probe if this slice is its turn, and else nil.
func (b *destructiveBound) next(s *Search, floor int64) *branchAndBound {
	open := s.open
	limit, gap := open.Value-1, open.Value-floor
	b.review(floor, limit, gap)
	if gap <= 1 {
		return nil
	}
	if b.probe == nil {
		b.stride = min(max(b.stride, 1), gap/2)
		b.probe = &branchAndBound{root: open.root, wanted: floor + b.stride - 1, seed: s.Seed}
	}
	// Probes that end at once are nearly free.
	if b.earlier+b.spent >= 2*sliceSteps {
		b.turns += min(b.share(open.Figure, gap, len(open.root.first))*int64(len(open.solvers)), 100)
		if b.turns < 100 {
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
	case a.outcome == lcg.Refuted && b.spent < sliceSteps+b.earlier/4:
		b.stride *= 3
	case a.outcome != lcg.Paused || a.wanted < floor || a.wanted >= limit:
	case b.stride > 1+gap/16 && b.spent > 4*sliceSteps+2*b.earlier:
		b.stride /= 3
	default:
		return
	}
	b.probe, b.spent, b.earlier = nil, 0, b.earlier+b.spent
}

// share returns the percentage of the work that goes to probing. A narrow gap is
// best closed in one proof, and a wide one cannot be closed, only narrowed.
func (b *destructiveBound) share(g proof.Figure, gap int64, tasks int) int64 {
	switch g {
	case proof.ForgoneCash:
		return 5
	case proof.Makespan:
		return min(max((gap-2)*int64(tasks)/8, 5), 85)
	}
	return 30
}
