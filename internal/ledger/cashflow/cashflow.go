// Package cashflow sums payments over time, and finds low balances without visiting every period.
// Its types of time and money are parameters, since the model that defines them imports it.
package cashflow

import (
	"cmp"
	"slices"
	"sort"
)

// A spread of more than longSpread periods is kept as a formula. Each formula
// adds to the cost of every look-up, so a book takes only mostSpreads of them.
const (
	longSpread  = 2000
	mostSpreads = 100
)

// Book holds payments. Add them all, and call [Book.Close] before reading it.
type Book[T, M ~int64] struct {
	// Rows are in order of time, and each sums the single payments up to and including its own.
	Rows    []Row[T, M]
	Spreads []Spread[T, M]
	// recent finds the row of nearly every time that comes again, which keeps the sort short.
	recent []int32
}

// Row is money in, which is not negative, and money out, which is not positive.
type Row[T, M ~int64] struct {
	At      T
	In, Out M
}

// Spread is an amount that accrues in shares over an activity's working periods, as in the model's Flow.
type Spread[T, M ~int64] struct {
	Amount                      M
	Start, Finish, Every, Delay T
	// Done returns the periods that the activity's calendar has worked by a time.
	Done func(T) T
}

// New returns an empty book for about so many activities.
func New[T, M ~int64](activities int) *Book[T, M] {
	return &Book[T, M]{recent: make([]int32, 1<<min(8+activities/16, 18))}
}

// Add books a single payment.
func (b *Book[T, M]) Add(at T, amount M) {
	slot := &b.recent[int(at)&(len(b.recent)-1)]
	if int(*slot) >= len(b.Rows) || b.Rows[*slot].At != at {
		*slot, b.Rows = int32(len(b.Rows)), append(b.Rows, Row[T, M]{At: at})
	}
	b.Rows[*slot].In += max(amount, 0)
	b.Rows[*slot].Out += min(amount, 0)
}

// TakesSpread reports whether a spread of so many periods should go to [Book.AddSpread], and not share by share.
func (b *Book[T, M]) TakesSpread(duration T) bool {
	return duration > longSpread && len(b.Spreads) < mostSpreads
}

// AddSpread books all the shares of an amount. Two empty rows mark its start and its last share.
func (b *Book[T, M]) AddSpread(s Spread[T, M]) {
	s.Every = max(s.Every, 1)
	b.Spreads = append(b.Spreads, s)
	b.Add(s.Start, 0)
	b.Add((s.Finish+s.Every-1)/s.Every*s.Every+s.Delay, 0)
}

// Close puts the rows in order and sums them.
func (b *Book[T, M]) Close() {
	slices.SortFunc(b.Rows, func(x, y Row[T, M]) int { return cmp.Compare(x.At, y.At) })
	var sum Row[T, M]
	merged := b.Rows[:0]
	for i, r := range b.Rows {
		sum = Row[T, M]{r.At, sum.In + r.In, sum.Out + r.Out}
		if i+1 == len(b.Rows) || b.Rows[i+1].At != r.At {
			merged = append(merged, sum)
		}
	}
	b.Rows, b.recent = merged, nil
}

// Totals returns all the money in and out up to and including a time.
func (b *Book[T, M]) Totals(t T) (in, out M) {
	if n := sort.Search(len(b.Rows), func(i int) bool { return b.Rows[i].At > t }); n > 0 {
		in, out = b.Rows[n-1].In, b.Rows[n-1].Out
	}
	for _, s := range b.Spreads {
		if accrued := (t - s.Delay) / s.Every * s.Every; accrued > s.Start {
			before := s.Done(s.Start)
			paid := s.Amount * M(s.Done(min(accrued, s.Finish))-before) / M(s.Done(s.Finish)-before)
			in, out = in+max(paid, 0), out+min(paid, 0)
		}
	}
	return in, out
}

// Lowest returns the least that the payments ever sum to, which is at most 0.
func (b *Book[T, M]) Lowest() (low M) {
	if len(b.Spreads) > 0 {
		return Lowest(b.Totals, b.Rows[0].At, b.Rows[len(b.Rows)-1].At, 0)
	}
	for _, r := range b.Rows {
		low = min(low, r.In+r.Out)
	}
	return low
}

// Lowest returns the least sum of the totals on [from, to], or ceiling if that is less. Money in
// must never fall and money out never rise, so that a stretch of time can be ruled out by its ends.
func Lowest[T, M ~int64](totals func(T) (in, out M), from, to T, ceiling M) M {
	firstIn, firstOut := totals(from)
	lastIn, lastOut := totals(to)
	low := min(ceiling, firstIn+firstOut, lastIn+lastOut)
	if to-from < 2 || firstIn+lastOut >= low {
		return low
	}
	middle := from + (to-from)/2
	return Lowest(totals, middle, to, Lowest(totals, from, middle, low))
}

// Below returns the first time at which totals, as for [Lowest], sum to less than a level.
// It goes from one time to the other, both included, and so backward if from is the later.
func Below[T, M ~int64](totals func(T) (in, out M), from, to T, level M) (T, bool) {
	in, _ := totals(min(from, to))
	_, out := totals(max(from, to))
	if from == to || in+out >= level {
		return from, in+out < level
	}
	middle := from + (to-from)/2
	if t, found := Below(totals, from, middle, level); found {
		return t, true
	}
	return Below(totals, middle+T(cmp.Compare(to, from)), to, level)
}
