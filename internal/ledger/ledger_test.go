package ledger_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// randomSchedule returns a project with short and long spreads, and starts that keep only its calendars.
func randomSchedule(rng *rand.Rand) (*model.Project, model.Schedule) {
	for {
		p := testkit.Ruled(rng, 5)
		testkit.AddMoney(rng, p)
		if rng.IntN(2) == 0 {
			testkit.AddCalendars(rng, p)
		}
		scale := []int{1, 40, 2500}[rng.IntN(3)]
		for j := range p.Activities {
			a := &p.Activities[j]
			a.Duration *= model.Time(1 + scale/2 + rng.IntN(scale))
			for i := range a.Flows {
				a.Flows[i].Amount *= model.Money(1 + 30*rng.IntN(2))
				if p.Calendar.Dated() && rng.IntN(4) == 0 {
					a.Flows[i].Billing, a.Flows[i].DelayDays = model.Billing(rng.IntN(3)), rng.IntN(40)
				}
			}
		}
		if p.Validate() != nil {
			continue
		}
		s, timing := make(model.Schedule, len(p.Activities)), p.Timing()
		for j := range s {
			s[j] = timing.Of(j).Next(model.Time(rng.IntN(4 * scale)))
		}
		return p, s
	}
}

// plainSum returns the money in and the balance at each time, and the cash availability up to 0.
func plainSum(p *model.Project, s model.Schedule) (in, balances []model.Money, availability model.Value) {
	for _, payment := range p.Payments(s) {
		more := make([]model.Money, max(0, int(payment.At)+1-len(in)))
		in, balances = append(in, more...), append(balances, more...)
		in[payment.At] += max(payment.Amount, 0)
		balances[payment.At] += payment.Amount
		availability -= model.Value(payment.Amount) * model.Value(payment.At)
	}
	balance := p.OpeningCash
	for t, change := range balances {
		balance += change
		balances[t] = balance
	}
	return in, balances, availability
}

func TestTheLedgerAndTheFiguresEqualThePlainSum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		p, s := randomSchedule(rng)
		in, balances, availability := plainSum(p, s)
		if len(balances) == 0 {
			continue
		}
		expect := func(what string, got, want any) {
			t.Helper()
			if got != want {
				t.Fatalf("%s is %v, want %v, for %v of %+v", what, got, want, s, p)
			}
		}
		l, f := ledger.New(p, p.Timing(), s, nil), p.Figures(s, 0)
		low := min(p.OpeningCash, slices.Min(balances))
		expect("the funding", f.Funding, max(-low, 0))
		expect("the cash availability", f.CashAvailability, availability)
		expect("the lowest balance", l.Lowest().Amount, low)
		expect("the chart's lowest balance", l.Balances.Lowest(), int64(low))
		expect("the end", int(l.End), len(balances)-1)

		level := min(balances[rng.IntN(len(balances))], p.OpeningCash)
		first := slices.IndexFunc(balances, func(b model.Money) bool { return b < level })
		day, found := l.FirstBelow(level)
		expect("whether it is ever below", found, first >= 0)
		if found {
			expect("the first time below", int(day.At), first)
		}
		clearFrom := len(balances)
		for clearFrom > 0 && balances[clearFrom-1] >= 0 {
			clearFrom--
		}
		day, found = l.ClearFrom()
		expect("whether it recovers", found, low < 0 && clearFrom < len(balances))
		if found {
			expect("the time of recovery", int(day.At), clearFrom)
		}
		after := rng.IntN(len(in))
		wait := slices.IndexFunc(in[after+1:], func(m model.Money) bool { return m > 0 })
		day, found = l.NextIncome(model.Time(after))
		expect("whether more comes in", found, wait >= 0)
		if found {
			expect("the time of the next income", int(day.At), after+1+wait)
			expect("the next income", day.Amount, in[day.At])
		}

		stride, opening := 1+rng.IntN(len(balances)), p.OpeningCash
		parts := l.Parts(func(day model.Payment) int { return int(day.At) / stride })
		expect("the number of parts", len(parts), (len(balances)+stride-1)/stride)
		for i, own := range slices.Collect(slices.Chunk(balances, stride)) {
			expect("a part's lowest balance", parts[i].Lowest, min(opening, slices.Min(own)))
			expect("a part's net money", parts[i].In+parts[i].Out, own[len(own)-1]-opening)
			opening = own[len(own)-1]
			expect("a part's balance", parts[i].Balance, opening)
		}

		j, moved := rng.IntN(len(s)), slices.Clone(s)
		moved[j] = p.Timing().Of(j).Next(model.Time(rng.IntN(len(balances))))
		funding, _, gain := l.IfMoved(j, moved[j])
		expect("the funding after a move", max(funding, f.Funding), max(p.Figures(moved, 0).Funding, f.Funding))
		expect("the gain by a move", gain, p.CashAvailability(moved, 0)-availability)
	}
}
