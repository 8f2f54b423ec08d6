// Package ledger is a schedule's money by date, for every output that shows it.
//
// A boundary between periods may have two days, such as Friday evening and Monday morning. What is paid as a task
// starts falls on the morning, and so does the money of a milestone that [model.Project.Dates] puts there. All else
// falls on the evening. The lowest balance counts both together, as [model.Figures] does.
package ledger

import (
	"slices"
	"sort"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// Ledger is read-only. A [model.Payment] that it returns names a day by At and Opening.
type Ledger struct {
	// Balances begins with the opening cash.
	Balances profile.Profile
	// End is when the last amount falls due, or 0.
	End model.Time

	project  *model.Project
	timing   *model.Timing
	schedule model.Schedule
	entries  []model.Entry
	// mornings holds the part of an entry that falls on the morning.
	mornings map[model.Time]model.Entry
}

// New books a whole schedule. The spans are its dates, and may be nil if no day will be asked for.
func New(p *model.Project, timing *model.Timing, s model.Schedule, spans []model.Span) *Ledger {
	l := &Ledger{project: p, timing: timing, schedule: s, entries: p.Ledger(s), mornings: map[model.Time]model.Entry{}}
	l.Balances = slices.Grow(profile.New(int64(p.OpeningCash)), len(l.entries))
	for _, e := range l.entries {
		l.End = e.At
		if e.In+e.Out != 0 {
			l.Balances = append(l.Balances, profile.Step{At: e.At, Level: int64(e.Balance)})
		}
	}
	for j, start := range s {
		a := &p.Activities[j]
		onMorning := spans != nil && a.Duration == 0 && spans[j].Start.After(p.Calendar.FinishOf(start))
		for f := range a.AllFlows() {
			for payment := range timing.Payments(j, f, start) {
				if payment.At != start {
					break
				}
				if e := l.mornings[start]; payment.Opening || onMorning && !f.Dated() {
					e.In, e.Out = e.In+max(payment.Amount, 0), e.Out+min(payment.Amount, 0)
					l.mornings[start] = e
				}
			}
		}
	}
	return l
}

// step returns when step i of the balances begins, the balance that evening, and that of the morning after.
func (l *Ledger) step(i int) (at model.Time, evening, morning model.Money) {
	s := l.Balances[i]
	return max(s.At, 0), model.Money(s.Level) - l.mornings[s.At].In - l.mornings[s.At].Out, model.Money(s.Level)
}

// Lowest returns the first day of the lowest balance, with that as the amount. It may be the opening cash.
func (l *Ledger) Lowest() model.Payment {
	day, _ := l.FirstBelow(model.Money(l.Balances.Lowest()) + 1)
	return day
}

// FirstBelow returns the day on which the balance first stands below a level, with that balance as the amount.
func (l *Ledger) FirstBelow(level model.Money) (model.Payment, bool) {
	i := l.Balances.FirstBelow(-1, profile.Never, int64(level))
	at, evening, morning := l.step(max(i, 0))
	if evening < level {
		return model.Payment{At: at, Amount: max(evening, morning)}, i >= 0
	}
	return model.Payment{At: at, Amount: morning, Opening: true}, i >= 0
}

// ClearFrom returns the day from which the balance is never below zero again, if it was and recovers.
func (l *Ledger) ClearFrom() (model.Payment, bool) {
	i := l.Balances.LastBelow(-1, profile.Never, 0) + 1
	if i == 0 || i == len(l.Balances) {
		return model.Payment{}, false
	}
	at, evening, _ := l.step(i)
	return model.Payment{At: at, Opening: evening < 0}, true
}

// NextIncome returns the first money to come in after a time, if any does.
func (l *Ledger) NextIncome(after model.Time) (model.Payment, bool) {
	first := sort.Search(len(l.entries), func(i int) bool { return l.entries[i].At > after })
	for _, e := range l.entries[first:] {
		if e.In > 0 {
			return model.Payment{At: e.At, Amount: e.In, Opening: l.mornings[e.At].In == e.In}, true
		}
	}
	return model.Payment{}, false
}

// IfMoved returns what another start for activity j alone would do: the most funding needed at any time at which
// it lowers the balance, the first time of that need, and the cash availability gained.
func (l *Ledger) IfMoved(j int, start model.Time) (funding model.Money, at model.Time, gain model.Value) {
	var changes []profile.Step
	for f := range l.project.Activities[j].AllFlows() {
		for sign, from := range map[model.Money]model.Time{1: start, -1: l.schedule[j]} {
			for payment := range l.timing.Payments(j, f, from) {
				changes = append(changes, profile.Step{At: payment.At, Level: int64(sign * payment.Amount)})
				gain -= model.Value(sign*payment.Amount) * model.Value(payment.At)
			}
		}
	}
	difference := profile.New(0)
	difference.Change(changes)
	for k, d := range difference {
		end := difference.End(k)
		for i := l.Balances.Find(d.At); d.Level < 0 && i < len(l.Balances) && l.Balances[i].At < end; i++ {
			if need := model.Money(-l.Balances[i].Level - d.Level); need > funding {
				funding, at = need, max(l.Balances[i].At, d.At)
			}
		}
	}
	return funding, at, gain
}

// Part is the money of a stretch of time, such as a month. Out is not positive, and Balance is the closing one.
type Part struct{ In, Out, Balance, Lowest model.Money }

// Parts sums the money up to the last payment. partOf numbers the days' parts from 0, and never falls.
func (l *Ledger) Parts(partOf func(day model.Payment) int) (parts []Part) {
	balance := l.project.OpeningCash
	add := func(day model.Payment, in, out model.Money) {
		if in == 0 && out == 0 {
			return
		}
		for last := partOf(day); len(parts) <= last; {
			parts = append(parts, Part{Balance: balance, Lowest: balance})
		}
		p := &parts[len(parts)-1]
		balance += in + out
		p.In, p.Out, p.Balance = p.In+in, p.Out+out, balance
	}
	for _, e := range l.entries {
		morning := l.mornings[e.At]
		add(model.Payment{At: e.At}, e.In-morning.In, e.Out-morning.Out)
		add(model.Payment{At: e.At, Opening: true}, morning.In, morning.Out)
		parts[len(parts)-1].Lowest = min(parts[len(parts)-1].Lowest, balance)
	}
	for i := range parts {
		parts[i].Lowest = min(parts[i].Lowest, parts[i].Balance)
	}
	return parts
}

// MonthOf counts the months from that of the project's start to that of a day. The project must have dates.
func (l *Ledger) MonthOf(day model.Payment) int {
	first, date := l.project.Calendar.StartOf(0), l.project.Calendar.Day(day)
	return 12*(date.Year()-first.Year()) + int(date.Month()-first.Month())
}

// Month returns the first day of the month that [Ledger.MonthOf] gives a number.
func (l *Ledger) Month(number int) time.Time {
	year, month, _ := l.project.Calendar.StartOf(0).Date()
	return time.Date(year, month+time.Month(number), 1, 0, 0, 0, 0, time.UTC)
}
