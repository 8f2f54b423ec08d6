package model

import (
	"iter"

	"github.com/pcamp-solver/pcamp/internal/ledger/cashflow"
)

// Entry is all that falls due at one time.
type Entry struct {
	At Time
	// In is not negative, and Out not positive.
	In, Out Money
	// Balance is the cash in hand afterwards, with the opening cash.
	Balance Money
}

// Payments yields each payment of a schedule with the index of its activity, in no order of time.
func (p *Project) Payments(s Schedule) iter.Seq2[int, Payment] {
	t := p.Timing()
	return func(yield func(int, Payment) bool) {
		for j, start := range p.own(s) {
			for f := range p.Activities[j].AllFlows() {
				for payment := range t.Payments(j, f, start) {
					if !yield(j, payment) {
						return
					}
				}
			}
		}
	}
}

// Ledger returns an entry for each time at which money falls due, in order.
func (p *Project) Ledger(s Schedule) (ledger []Entry) {
	book := cashflow.New[Time, Money](len(s))
	for _, payment := range p.Payments(s) {
		book.Add(payment.At, payment.Amount)
	}
	book.Close()
	var in, out Money
	for _, r := range book.Rows {
		ledger = append(ledger, Entry{r.At, r.In - in, r.Out - out, p.OpeningCash + r.In + r.Out})
		in, out = r.In, r.Out
	}
	return ledger
}

// lowestBalance is the lowest in [Project.Ledger] or the opening cash, without an entry for each share of a spread.
func (t *Timing) lowestBalance(s Schedule) Money {
	book := cashflow.New[Time, Money](len(s))
	for j, start := range t.project.own(s) {
		a := &t.project.Activities[j]
		for f := range a.AllFlows() {
			if f.At == Spread && !f.Dated() && start >= 0 && book.TakesSpread(a.Duration) {
				book.AddSpread(cashflow.Spread[Time, Money]{
					Amount: f.Amount, Every: f.Every, Delay: f.Delay,
					Start: start, Finish: t.Finish(j, start), Done: t.Of(j).Done,
				})
				continue
			}
			for payment := range t.Payments(j, f, start) {
				book.Add(payment.At, payment.Amount)
			}
		}
	}
	book.Close()
	return t.project.OpeningCash + book.Lowest()
}
