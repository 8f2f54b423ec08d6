// Package ledger is a schedule's money by date, for every output that shows it.
//
// A boundary between periods may have two days, such as Friday evening and Monday morning.
// What is paid as a task starts falls on the morning, and so does the money of a milestone
// that [model.Project.Dates] puts there. All else falls on the evening. The lowest
// balance counts both together, as [model.Figures] does.
package ledger

import (
	"slices"
	"sort"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger/cashflow"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

type book = cashflow.Book[model.Time, model.Money]

// Ledger is read-only. A [model.Payment] that it returns names a day by At and Opening.
type Ledger struct {
	project  *model.Project
	timing   *model.Timing
	schedule model.Schedule
	// mornings repeats those payments of all that fall on a morning.
	all, mornings *book
}

// New books a whole schedule. The spans are its dates, and may be nil if no day will be asked for.
func New(p *model.Project, timing *model.Timing, s model.Schedule, spans []model.Span) *Ledger {
	l := &Ledger{p, timing, s, newBook(len(s)), newBook(len(s))}
	for j, start := range s {
		onMorning := spans != nil && p.Activities[j].Duration == 0 && spans[j].Start.After(p.Calendar.FinishOf(start))
		l.enter(j, start, onMorning)
	}
	l.all.Close()
	l.mornings.Close()
	return l
}

func newBook(activities int) *book { return cashflow.New[model.Time, model.Money](activities) }

func (l *Ledger) enter(j int, start model.Time, onMorning bool) {
	a := &l.project.Activities[j]
	for f := range a.AllFlows() {
		if f.At == model.Spread && !f.Dated() && l.all.TakesSpread(a.Duration) {
			l.all.AddSpread(cashflow.Spread[model.Time, model.Money]{
				Amount: f.Amount, Every: f.Every, Delay: f.Delay,
				Start: start, Finish: l.timing.Finish(j, start), Done: l.timing.Of(j).Done,
			})
			continue
		}
		for payment := range l.timing.Payments(j, f, start) {
			l.all.Add(payment.At, payment.Amount)
			if l.mornings != nil && (payment.Opening || onMorning && payment.At == start && !f.Dated()) {
				l.mornings.Add(payment.At, payment.Amount)
			}
		}
	}
}

// End returns when the last amount falls due, or 0.
func (l *Ledger) End() model.Time {
	if len(l.all.Rows) == 0 {
		return 0
	}
	return l.all.Rows[len(l.all.Rows)-1].At
}

// Totals returns all the money in and out up to and including a day.
func (l *Ledger) Totals(day model.Payment) (in, out model.Money) {
	in, out = l.all.Totals(day.At)
	if day.Opening {
		return in, out
	}
	inBefore, outBefore := l.mornings.Totals(day.At - 1)
	inAfter, outAfter := l.mornings.Totals(day.At)
	return in - inAfter + inBefore, out - outAfter + outBefore
}

func (l *Ledger) balance(t model.Time, morning bool) model.Money {
	in, out := l.Totals(model.Payment{At: t, Opening: morning})
	return l.project.OpeningCash + in + out
}

// Lowest returns the first day of the lowest balance, with that as the amount. It may be the opening cash.
func (l *Ledger) Lowest() model.Payment {
	low := l.project.OpeningCash + l.all.Lowest()
	day, _ := l.FirstBelow(low + 1)
	day.Amount = low
	return day
}

// FirstBelow returns the day on which the balance first stands below a level, with that balance as the amount.
func (l *Ledger) FirstBelow(level model.Money) (model.Payment, bool) {
	if l.project.OpeningCash < level {
		return model.Payment{Amount: l.project.OpeningCash}, true
	}
	t, found := cashflow.Below(l.all.Totals, 0, l.End(), level-l.project.OpeningCash)
	if evening := l.balance(t, false); evening < level {
		return model.Payment{At: t, Amount: max(evening, l.balance(t, true))}, found
	}
	return model.Payment{At: t, Amount: l.balance(t, true), Opening: true}, found
}

// ClearFrom returns the day from which the balance is never below zero again, if it was and recovers.
func (l *Ledger) ClearFrom() (model.Payment, bool) {
	t, found := cashflow.Below(l.all.Totals, l.End(), -1, -l.project.OpeningCash)
	return model.Payment{At: t + 1, Opening: l.balance(t+1, false) < 0}, found && t < l.End()
}

// NextIncome returns the first money to come in after a time, if any does.
func (l *Ledger) NextIncome(after model.Time) (model.Payment, bool) {
	before, _ := l.all.Totals(after)
	t := firstTime(after, l.End(), func(t model.Time) bool {
		in, _ := l.all.Totals(t)
		return in > before
	})
	byEvening, _ := l.Totals(model.Payment{At: t})
	in, _ := l.all.Totals(t)
	return model.Payment{At: t, Amount: in - before, Opening: byEvening == before}, in > before
}

// firstTime returns the first time on [from, to] from which a condition holds, or else the time after them.
func firstTime(from, to model.Time, holds func(model.Time) bool) model.Time {
	return from + model.Time(sort.Search(int(to-from+1), func(i int) bool { return holds(from + model.Time(i)) }))
}

// FundingIfMoved returns the funding that the schedule would need if activity j alone had another start, and
// when the balance would first be that low. Where it would need no more than least, that is all that is returned.
func (l *Ledger) FundingIfMoved(j int, start model.Time, least model.Money) (model.Money, model.Time) {
	before, after := l.alone(j, l.schedule[j]), l.alone(j, start)
	totals := func(t model.Time) (in, out model.Money) {
		in, out = l.all.Totals(t)
		oldIn, oldOut := before.all.Totals(t)
		newIn, newOut := after.all.Totals(t)
		return l.project.OpeningCash + in - oldIn + newIn, out - oldOut + newOut
	}
	from, to := min(start, l.schedule[j]), max(start, before.End(), after.End())
	low := cashflow.Lowest(totals, from, to, -least)
	if low == -least {
		return least, 0
	}
	at, _ := cashflow.Below(totals, from, to, low+1)
	return -low, at
}

// GainIfMoved returns the cash availability that would be gained if activity j alone had another start.
func (l *Ledger) GainIfMoved(j int, start model.Time) (gain model.Value) {
	if a := &l.project.Activities[j]; l.timing.Uniform(j) {
		return model.Value(a.Net()) * model.Value(l.schedule[j]-start)
	}
	for f := range l.project.Activities[j].AllFlows() {
		for payment := range l.timing.Payments(j, f, l.schedule[j]) {
			gain += model.Value(payment.Amount) * model.Value(payment.At)
		}
		for payment := range l.timing.Payments(j, f, start) {
			gain -= model.Value(payment.Amount) * model.Value(payment.At)
		}
	}
	return gain
}

func (l *Ledger) alone(j int, start model.Time) *Ledger {
	one := &Ledger{project: l.project, timing: l.timing, all: newBook(1)}
	one.enter(j, start, false)
	one.all.Close()
	return one
}

// Balances returns the balance over time, for a chart. It is exact at each single
// payment and at the lowest point, and follows a long spread by some thousands of samples.
func (l *Ledger) Balances() profile.Profile {
	const samples = 4000
	times := []model.Time{l.Lowest().At}
	for _, r := range l.all.Rows {
		times = append(times, max(r.At-1, 0), r.At)
	}
	for i := model.Time(0); i < samples && len(l.all.Spreads) > 0; i++ {
		times = append(times, l.End()*i/samples)
	}
	slices.Sort(times)
	steps := profile.New(int64(l.project.OpeningCash))
	for _, t := range slices.Compact(times) {
		if level := int64(l.balance(t, true)); level != steps[len(steps)-1].Level {
			steps = append(steps, profile.Step{At: t, Level: level})
		}
	}
	return steps
}

// Part is the money of a stretch of time, such as a month. Out is not positive, and Balance is the closing one.
type Part struct{ In, Out, Balance, Lowest model.Money }

// Parts sums the money up to the last payment. partOf numbers the days' parts from 0, and never falls.
func (l *Ledger) Parts(partOf func(day model.Payment) int) (parts []Part) {
	allIn, allOut := l.all.Totals(l.End())
	var in, out model.Money
	for from, opening := model.Time(0), l.project.OpeningCash; in != allIn || out != allOut; {
		isLater := func(t model.Time) bool { return partOf(model.Payment{At: t, Opening: true}) > len(parts) }
		// The part has the mornings before next, and may have the evening of next.
		next := firstTime(from, l.End(), isLater)
		last := model.Payment{At: next}
		if partOf(last) > len(parts) {
			last = model.Payment{At: next - 1, Opening: true}
		}
		newIn, newOut := l.Totals(last)
		low := min(in+out, newIn+newOut)
		if next > from {
			low = cashflow.Lowest(l.all.Totals, from, next-1, low)
		}
		parts = append(parts, Part{newIn - in, newOut - out, opening + newIn + newOut, opening + low})
		from, in, out = next, newIn, newOut
	}
	return parts
}

// MonthOf counts the months from that of the project's start to that of a day. The project must have dates.
func (l *Ledger) MonthOf(day model.Payment) int {
	first, date := l.Month(0), l.project.Calendar.Day(day)
	return 12*(date.Year()-first.Year()) + int(date.Month()-first.Month())
}

// Month returns the first day of the month that [Ledger.MonthOf] gives a number.
func (l *Ledger) Month(number int) time.Time {
	year, month, _ := l.project.Calendar.StartOf(0).Date()
	return time.Date(year, month+time.Month(number), 1, 0, 0, 0, 0, time.UTC)
}
