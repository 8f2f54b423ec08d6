// Package profile is a level that changes in steps over time, such as a resource's free
// capacity or a balance. The cost of its operations never depends on the horizon.
package profile

import (
	"cmp"
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Never is later than any time, and leaves room to add to it.
const Never model.Time = math.MaxInt64 / 4

// Step is a level that holds from a time on or, as an argument of [Profile.Change], a change of level.
type Step struct {
	At    model.Time
	Level int64
}

// Profile is a level over all time, such as free capacity or a balance. Its steps
// are in order, neighbours differ, and the first is at -Never.
type Profile []Step

// New returns a level that never changes.
func New(level int64) Profile { return Profile{{-Never, level}} }

// Capacity returns the units that a resource has over time.
func Capacity(r *model.Resource) Profile {
	var changes []Step
	for _, c := range r.Changes {
		more := int64(c.Capacity - r.Capacity)
		changes = append(changes, Step{c.From, more}, Step{c.To, -more})
	}
	capacity := New(int64(r.Capacity))
	capacity.Change(changes)
	return capacity
}

// After returns the number of steps that have begun by t.
func After(steps []Step, t model.Time) int {
	low, high := 0, len(steps)
	for low < high {
		if middle := int(uint(low+high) >> 1); steps[middle].At <= t {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Find returns the index of the step that holds at t.
func (s Profile) Find(t model.Time) int { return After(s, t) - 1 }

// End returns the time at which step i ends.
func (s Profile) End(i int) model.Time {
	if i+1 < len(s) {
		return s[i+1].At
	}
	return Never
}

// Lowest returns the least level.
func (s Profile) Lowest() int64 {
	return slices.MinFunc(s, func(a, b Step) int { return cmp.Compare(a.Level, b.Level) }).Level
}

// Highest returns the greatest level.
func (s Profile) Highest() int64 {
	return slices.MaxFunc(s, func(a, b Step) int { return cmp.Compare(a.Level, b.Level) }).Level
}

// FirstBelow returns the first step within [from, to) whose level is below least, or -1.
func (s Profile) FirstBelow(from, to model.Time, least int64) int {
	for i := s.Find(from); i < len(s) && s[i].At < to && from < to; i++ {
		if s[i].Level < least {
			return i
		}
	}
	return -1
}

// LastBelow returns the last step within [from, to) whose level is below least, or -1.
func (s Profile) LastBelow(from, to model.Time, least int64) int {
	for i := s.Find(to - 1); i >= 0 && s.End(i) > from && from < to; i-- {
		if s[i].Level < least {
			return i
		}
	}
	return -1
}

// Add raises the level on [from, to).
func (s *Profile) Add(from, to model.Time, by int64) {
	first, end := s.split(from), s.split(to)
	for i := first; i < end; i++ {
		(*s)[i].Level += by
	}
	for _, i := range [...]int{end, first} {
		if (*s)[i].Level == (*s)[i-1].Level {
			*s = slices.Delete(*s, i, i+1)
		}
	}
}

// split returns the index of a step that begins at t.
func (s *Profile) split(t model.Time) int {
	i := s.Find(t)
	if (*s)[i].At == t {
		return i
	}
	*s = slices.Insert(*s, i+1, Step{t, (*s)[i].Level})
	return i + 1
}

// Change raises the level from each change's time on. It sorts the changes,
// and returns the steps that it went over: those from the first change on.
func (s *Profile) Change(changes []Step) (work int) {
	if len(changes) == 0 {
		return 0
	}
	slices.SortFunc(changes, func(a, b Step) int { return cmp.Compare(a.At, b.At) })
	// The steps to redo move back by as many places as can be added, and are merged forward from there.
	kept, length := After(*s, changes[0].At-1), len(*s)
	all := append(*s, changes...)
	old := all[kept+len(changes):]
	copy(old, all[kept:length])
	merged, level, rise := all[:kept], all[kept-1].Level, int64(0)
	for work = len(old) + len(changes); len(old)+len(changes) > 0; {
		at := Never
		if len(changes) > 0 {
			at = changes[0].At
		}
		if len(old) > 0 && old[0].At <= at {
			at, level, old = old[0].At, old[0].Level, old[1:]
		}
		for ; len(changes) > 0 && changes[0].At == at; changes = changes[1:] {
			rise += changes[0].Level
		}
		if merged[len(merged)-1].Level != level+rise {
			merged = append(merged, Step{at, level + rise})
		}
	}
	*s = merged
	return work
}
