package cp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// balance keeps the funding within a limit. It adds up the highest balance that each
// account can have at each time, and moves the tasks that would take more than is left.
type balance struct {
	s        *lcg.Solver
	p        *problem.Problem
	accounts []account
	// limit may be lowered, before a [lcg.Solver.Revisit].
	limit int64
	// best is the opening cash plus each account's highest balance in its booked window.
	best    profile.Profile
	changes []profile.Step
	parts   []contribution
	kept    int
	// times holds those that lazy reasons name, since they may be past an int32.
	times  []problem.Time
	levels []int32
}

func newBalance(s *lcg.Solver, p *problem.Problem, jobs []job) *balance {
	b := &balance{s: s, p: p, best: profile.New(int64(p.Project.OpeningCash))}
	for j, v := range jobs {
		b.accounts = append(b.accounts, openAccounts(p, j, v.start)...)
	}
	return b
}

func (b *balance) Propagate([]lcg.Event) bool {
	b.rebook()
	room := b.best.Lowest() + b.limit
	if room < 0 {
		return b.s.Fail(b.lazy(-1, b.best[b.best.FirstBelow(-problem.Never, problem.Never, -b.limit)].At))
	}
	for i := range b.accounts {
		if a := &b.accounts[i]; a.low < a.high && a.swing > room && !b.move(i, room) {
			return false
		}
	}
	return true
}

// rebook brings best up to date with the windows, whether those have shrunk or grown.
func (b *balance) rebook() {
	b.changes = b.changes[:0]
	book := func(a *account, sign int64) {
		var level int64
		together(a.early, a.late, func(at, _ problem.Time, early, late int64) {
			if highest := max(early, late); highest != level {
				b.changes, level = append(b.changes, profile.Step{At: at, Level: sign * (highest - level)}), highest
			}
		})
	}
	for i := range b.accounts {
		a := &b.accounts[i]
		if low, high := b.s.Low(a.view), b.s.High(a.view); low != a.low || high != a.high {
			book(a, -1)
			a.low, a.high, a.early, a.late = low, high, b.curve(a, low), b.curve(a, high)
			book(a, 1)
		}
	}
	b.s.Steps += int64(len(b.accounts) + 14*len(b.changes) + b.best.Change(b.changes) + len(b.best))
}

// move takes a task off either end of its window if the balance from there would be too low.
func (b *balance) move(i int, room int64) bool {
	a, tooEarly, tooLate := &b.accounts[i], -problem.Never, problem.Never
	together(a.early, a.late, func(from, to problem.Time, early, late int64) {
		b.s.Steps += 4
		if late-early > room {
			if k := b.best.LastBelow(from, to, late-early-b.limit); k >= 0 {
				tooEarly = min(to, b.best.End(k)) - 1
			}
		} else if early-late > room && tooLate == problem.Never {
			if k := b.best.FirstBelow(from, to, early-late-b.limit); k >= 0 {
				tooLate = max(from, b.best[k].At)
			}
		}
	})
	// short is the highest balance of the account that is too low at t.
	short := func(t problem.Time) int64 {
		return max(a.early.At(t), a.late.At(t)) - b.best[b.best.Find(t)].Level - b.limit - 1
	}
	if t := tooEarly; t > -problem.Never {
		first := b.furthest(a, a.low, a.high, t, short(t)) + 1
		if !b.s.Set(a.view.AtLeast(first), b.lazy(i, t)) {
			return false
		}
	}
	t := tooLate
	return t == problem.Never || b.s.Set(a.view.AtMost(b.furthest(a, a.high, a.low, t, short(t))-1), b.lazy(i, t))
}

func (b *balance) lazy(account int, t problem.Time) lcg.LazyReason {
	if b.s.Level() == 0 {
		b.Undo(-1)
	}
	b.times, b.levels = append(b.times, t), append(b.levels, b.s.Level())
	return lcg.LazyReason{A: int32(account), B: int32(len(b.times) - 1)}
}

func (b *balance) Undo(level int32) {
	for n := len(b.times) - 1; n >= 0 && b.levels[n] > level; n-- {
		b.times, b.levels = b.times[:n], b.levels[:n]
	}
}

// Explain gives each account the widest window in which its balance at the lazy reason's time is low enough.
func (b *balance) Explain(l lcg.Lit, lazy lcg.LazyReason, at lcg.Moment, reason []lcg.Lit) []lcg.Lit {
	s, t := b.s, b.times[lazy.B]
	surplus := -int64(b.p.Project.OpeningCash) - b.limit - 1
	b.parts = b.parts[:0]
	for i := range b.accounts {
		a := &b.accounts[i]
		low, high := windowAt(s, a.view, at, l, int32(i) == lazy.A)
		level := b.highest(a, low, high, t)
		surplus -= level
		if excess := b.highest(a, s.RootLow(a.view), s.RootHigh(a.view), t) - level; excess > 0 {
			b.parts = append(b.parts, contribution{int32(i), low, excess})
		}
	}
	sortContributions(b.parts)
	for _, part := range b.parts {
		if part.excess <= surplus {
			surplus -= part.excess
			continue
		}
		a := &b.accounts[part.term]
		first, last := s.RootLow(a.view), s.RootHigh(a.view)
		level := b.highest(a, first, last, t) - part.excess
		low, high := b.furthest(a, part.low, first, t, level+surplus), b.furthest(a, part.low, last, t, level+surplus)
		surplus -= max(b.highest(a, low, high, t)-level, 0)
		reason = appendWindow(reason, a.view, low, high, l, part.term == lazy.A)
	}
	return reason
}
