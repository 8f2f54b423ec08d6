package model

import (
	"cmp"
	"iter"
	"slices"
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
func (p *Project) Payments(s Schedule) iter.Seq2[int, Payment] { return p.Timing().allPayments(s) }

func (t *Timing) allPayments(s Schedule) iter.Seq2[int, Payment] {
	return func(yield func(int, Payment) bool) {
		p := t.project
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
func (p *Project) Ledger(s Schedule) []Entry { return p.Timing().ledger(s) }

func (t *Timing) ledger(s Schedule) []Entry {
	var ledger []Entry
	// Times that come again are nearly always found here, which keeps the sort short.
	recent := make([]int32, 1<<min(8+len(s)/16, 18))
	for _, payment := range t.allPayments(s) {
		slot := &recent[int(payment.At)&(len(recent)-1)]
		if int(*slot) >= len(ledger) || ledger[*slot].At != payment.At {
			*slot, ledger = int32(len(ledger)), append(ledger, Entry{At: payment.At})
		}
		ledger[*slot].In += max(payment.Amount, 0)
		ledger[*slot].Out += min(payment.Amount, 0)
	}
	slices.SortFunc(ledger, func(a, b Entry) int { return cmp.Compare(a.At, b.At) })
	merged, balance := ledger[:0], t.project.OpeningCash
	for _, e := range ledger {
		balance += e.In + e.Out
		if n := len(merged) - 1; n >= 0 && merged[n].At == e.At {
			e.In, e.Out, merged = e.In+merged[n].In, e.Out+merged[n].Out, merged[:n]
		}
		e.Balance = balance
		merged = append(merged, e)
	}
	return merged
}
