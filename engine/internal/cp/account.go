package cp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// account is flows of one task whose balance, at any one time, first falls and then
// rises as the start moves. Over a window of starts it is therefore highest at an end.
type account struct {
	task int
	side problem.Side
	view lcg.View
	// low and high are the window that is booked, and early and late the curves from its ends.
	low, high   int32
	early, late problem.Curve
	// swing is the most by which two of its curves can differ.
	swing int64
	// curves holds those that had to be worked out. It is nil if all are early, moved.
	curves map[int32]problem.Curve
}

// openAccounts returns one account for the task if that will do, and else one for each side.
func openAccounts(p *problem.Problem, j int, view lcg.View) (accounts []account) {
	var in, out int64
	for f := range p.Project.Activities[j].AllFlows() {
		in, out = in+max(int64(f.Amount), 0), out-min(int64(f.Amount), 0)
	}
	open := func(side problem.Side, swing int64) {
		if swing > 0 {
			accounts = append(accounts, account{task: j, side: side, view: view, low: 1, high: -1, swing: swing})
		}
	}
	if p.Tasks[j].Uniform && fallsThenRises(p.Curve(j, 0, problem.AllMoney)) {
		open(problem.AllMoney, in+out)
	} else {
		open(problem.MoneyIn, in)
		open(problem.MoneyOut, out)
	}
	return accounts
}

func fallsThenRises(c problem.Curve) bool {
	var level int64
	risen := false
	for _, s := range c.Steps {
		if risen && s.Level < level {
			return false
		}
		level, risen = s.Level, risen || s.Level > level
	}
	return true
}

// curve returns the account's balance from a start.
func (b *balance) curve(a *account, start int32) problem.Curve {
	const mostKept = 1 << 20 // steps, over all accounts
	if a.side == problem.AllMoney {
		return b.p.Curve(a.task, problem.Time(start), a.side)
	}
	key := start
	if b.p.Tasks[a.task].Uniform {
		key = 0
	}
	c, known := a.curves[key]
	b.s.Steps += 4
	if !known {
		c = b.p.Curve(a.task, problem.Time(key), a.side)
		b.s.Steps += int64(100 * (1 + len(c.Steps)))
		b.kept += 4 + len(c.Steps)
		if b.kept > mostKept {
			for i := range b.accounts {
				b.accounts[i].curves, b.kept = nil, 0
			}
		}
		if a.curves == nil {
			a.curves = map[int32]problem.Curve{}
		}
		a.curves[key] = c
	}
	c.Offset = problem.Time(start - key)
	return c
}

// highest returns the account's highest balance at t, over the starts from low to high.
func (b *balance) highest(a *account, low, high int32, t problem.Time) int64 {
	b.s.Steps += 4
	return max(b.curve(a, low).At(t), b.curve(a, high).At(t))
}

// furthest returns the start nearest to limit such that all from inside to it have a balance of at most level at t.
// That must hold of inside.
func (b *balance) furthest(a *account, inside, limit int32, t problem.Time, level int64) int32 {
	if b.curve(a, limit).At(t) <= level {
		return limit
	}
	for outside := limit; max(outside-inside, inside-outside) > 1; b.s.Steps += 3 {
		if middle := (inside + outside) / 2; b.curve(a, middle).At(t) <= level {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

// together visits each time at which either curve steps, with both balances and the next such time.
func together(x, y problem.Curve, visit func(from, to problem.Time, a, b int64)) {
	next := func(c problem.Curve) problem.Time {
		if len(c.Steps) == 0 {
			return problem.Never
		}
		return c.Steps[0].At + c.Offset
	}
	var a, b int64
	for at := min(next(x), next(y)); at < problem.Never; {
		if next(x) == at {
			a, x.Steps = x.Steps[0].Level, x.Steps[1:]
		}
		if next(y) == at {
			b, y.Steps = y.Steps[0].Level, y.Steps[1:]
		}
		from := at
		at = min(next(x), next(y))
		visit(from, at, a, b)
	}
}
