// Package shifts is the arithmetic of working days that the model and the readers share.
// Package model imports it, so its functions take model's Shift and Exception as type parameters.
package shifts

import (
	"slices"
	"sort"
	"time"
)

const fullDay = 24 * time.Hour

// These have the fields of model.Shift and model.Exception, to which they convert.
type (
	shift            = struct{ From, To time.Duration }
	exception[S any] = struct {
		First, Last time.Time
		Shifts      []S
	}
)

// Days is a usual week, and exceptions to it that are in order and on whole days.
type Days[S ~shift, E ~exception[S]] struct {
	Week       [7][]S
	Exceptions []E
}

// Of returns the days of a week and its exceptions.
func Of[S ~shift, E ~exception[S]](week [7][]S, exceptions []E) Days[S, E] {
	return Days[S, E]{week, exceptions}
}

// On returns the shifts of the day that begins at the given midnight, and whether an exception gives them.
func (d Days[S, E]) On(day time.Time) (shifts []S, excepted bool) {
	i := sort.Search(len(d.Exceptions), func(i int) bool { return exception[S](d.Exceptions[i]).First.After(day) })
	if i > 0 {
		if e := exception[S](d.Exceptions[i-1]); !day.After(e.Last) {
			return e.Shifts, true
		}
	}
	return d.Week[day.Weekday()], false
}

// Append gives a later day its shifts.
// A day like the exception before it extends that, and one like the week needs none.
func (d *Days[S, E]) Append(day time.Time, shifts []S) {
	if !d.extend(day, day, shifts) && !slices.Equal(shifts, d.Week[day.Weekday()]) {
		d.Exceptions = append(d.Exceptions, E(exception[S]{day, day, shifts}))
	}
}

// extend adds the days from first to last to the last exception, if they follow it at once and have its shifts.
func (d *Days[S, E]) extend(first, last time.Time, shifts []S) bool {
	if len(d.Exceptions) == 0 {
		return false
	}
	e := exception[S](d.Exceptions[len(d.Exceptions)-1])
	if first.Sub(e.Last) != fullDay || !slices.Equal(shifts, e.Shifts) {
		return false
	}
	e.Last = last
	d.Exceptions[len(d.Exceptions)-1] = E(e)
	return true
}

// MaxExceptions is the limit on a calendar's exceptions.
const MaxExceptions = 100_000

// Meet returns the time in which both work. It stops early once the result is past [MaxExceptions].
func (d Days[S, E]) Meet(other Days[S, E]) (both Days[S, E]) {
	for weekday := range both.Week {
		both.Week[weekday] = Overlap(d.Week[weekday], other.Week[weekday])
	}
	var edges []time.Time
	for _, e := range slices.Concat(d.Exceptions, other.Exceptions) {
		edges = append(edges, exception[S](e).First, exception[S](e).Last.Add(fullDay))
	}
	slices.SortFunc(edges, time.Time.Compare)
	for i := 1; i < len(edges); i++ {
		// Between two edges only the weekday makes a difference, so the first week shows if the rest can be skipped.
		var before []S
		usual, alike := true, true
		for n, day := 0, edges[i-1]; day.Before(edges[i]) && len(both.Exceptions) <= MaxExceptions; n++ {
			a, exceptsA := d.On(day)
			b, exceptsB := other.On(day)
			shifts := Overlap(a, b)
			if !exceptsA && !exceptsB || n == len(both.Week) && usual && !alike {
				break
			}
			if n == len(both.Week) && alike {
				both.extend(day, edges[i].Add(-fullDay), shifts)
				break
			}
			both.Append(day, shifts)
			usual = usual && slices.Equal(shifts, both.Week[day.Weekday()])
			alike = alike && (n == 0 || slices.Equal(shifts, before))
			before, day = shifts, day.Add(fullDay)
		}
	}
	return both
}

// Overlap returns the time that the shifts of two days share.
func Overlap[S ~shift](a, b []S) (both []S) {
	for _, x := range a {
		for _, y := range b {
			if from, to := max(shift(x).From, shift(y).From), min(shift(x).To, shift(y).To); from < to {
				both = append(both, S(shift{from, to}))
			}
		}
	}
	return both
}
