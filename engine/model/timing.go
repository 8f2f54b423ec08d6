package model

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Timing says when activities finish, lags end and money falls due. An activity
// works when its own calendar and those of its resources all do, and pauses
// otherwise. Unless it is fixed, it starts in a working period.
//
// A Timing is for a valid project, and holds until that is changed. Goroutines may share one.
type Timing struct {
	project *Project
	// Both are nil for a project without Calendars.
	numbered, ofActivity []*Worktime
}

// Timing works out the project's calendars, at a cost that follows its size if it has any.
func (p *Project) Timing() *Timing {
	if p == nil || len(p.Calendars) == 0 {
		return &Timing{project: p}
	}
	t, _ := p.newTiming() // a valid project has no fault
	return t
}

func (p *Project) newTiming() (*Timing, error) {
	t := &Timing{project: p, numbered: []*Worktime{nil}, ofActivity: make([]*Worktime, len(p.Activities))}
	for _, c := range p.Calendars {
		w, err := newWorktime(p.Calendar, c.Week, c.Exceptions)
		if err != nil {
			return t, inputErrorf("calendar %q: %v", c.ID, err)
		}
		t.numbered = append(t.numbered, w)
	}
	met := map[[2]*Worktime]*Worktime{}
	var numbers []CalendarNumber
	for j := range p.Activities {
		numbers = p.calendarsOf(j, numbers[:0])
		for i, n := range numbers {
			w := t.numbered[n]
			if pair := [2]*Worktime{t.ofActivity[j], w}; i > 0 {
				if w = met[pair]; w == nil {
					var err error
					if w, err = pair[0].meet(p.Calendar, pair[1]); err != nil {
						return t, p.meetingError(j, numbers[:i+1], err)
					}
					met[pair] = w
				}
			}
			t.ofActivity[j] = w
		}
	}
	return t, nil
}

// calendarsOf appends the calendars that activity j keeps, in order and each once.
func (p *Project) calendarsOf(j int, numbers []CalendarNumber) []CalendarNumber {
	a := &p.Activities[j]
	if a.Duration == 0 || a.Elapsed {
		return numbers
	}
	numbers = append(numbers, 0, a.Calendar)
	for _, d := range a.Demands {
		if d.Units > 0 {
			numbers = append(numbers, p.Resources[d.Resource].Calendar)
		}
	}
	slices.Sort(numbers)
	return slices.Delete(slices.Compact(numbers), 0, 1)
}

func (p *Project) meetingError(j int, numbers []CalendarNumber, cause error) error {
	var ids []string
	for _, n := range numbers {
		ids = append(ids, fmt.Sprintf("%q", p.Calendars[n-1].ID))
	}
	if errors.Is(cause, errNoWorkingTime) {
		return p.activityErrorf(j, "its calendars %s never work at the same time in a usual week", strings.Join(ids, " and "))
	}
	return p.activityErrorf(j, "its calendars %s together: %v", strings.Join(ids, " and "), cause)
}

// Of returns the working time of activity j.
func (t *Timing) Of(j int) *Worktime {
	if t.ofActivity == nil {
		return nil
	}
	return t.ofActivity[j]
}

// Numbered returns the working time of one calendar.
func (t *Timing) Numbered(n CalendarNumber) *Worktime {
	if n == 0 {
		return nil
	}
	return t.numbered[n]
}

// Finish returns when activity j finishes if it starts at the given time.
func (t *Timing) Finish(j int, start Time) Time {
	w := t.Of(j)
	return w.End(w.Done(start) + t.project.Activities[j].Duration)
}

// Finishes returns each activity's finish.
func (t *Timing) Finishes(s Schedule) []Time {
	finishes := slices.Clone(t.project.own(s))
	for j, start := range finishes {
		finishes[j] = t.Finish(j, start)
	}
	return finishes
}

// Uniform reports whether moving activity j moves its finish and each of its payments just as far.
func (t *Timing) Uniform(j int) bool {
	return t.Of(j) == nil && !slices.ContainsFunc(t.project.Activities[j].Flows, func(f Flow) bool { return f.Every > 1 || f.Dated() })
}

// Earliest returns the first time that a minimum lag allows for the successor's
// end, given the predecessor's. A lag of 0 keeps no calendar. A lead to a start
// reaches back to the beginning of a working period.
func (t *Timing) Earliest(l Link, source Time) Time {
	switch w := t.Numbered(l.Calendar); {
	case w == nil || l.Lag == 0:
		return source + l.Lag
	case l.Lag < 0 && !l.Type.ToFinish():
		return w.Start(w.Done(source) + l.Lag)
	default:
		return w.End(w.Done(source) + l.Lag)
	}
}

// latestSource is the inverse of [Timing.Earliest].
func (t *Timing) latestSource(l Link, target Time) Time {
	switch w := t.Numbered(l.Calendar); {
	case w == nil || l.Lag == 0:
		return target - l.Lag
	case l.Lag < 0 && !l.Type.ToFinish():
		return w.Start(w.Done(target+1) - 1 - l.Lag)
	default:
		return w.Start(w.Done(target) - l.Lag)
	}
}

// Latest returns the last time that a maximum lag allows for the successor's end, given the other's.
func (t *Timing) Latest(l Link, source Time) Time {
	w := t.Numbered(l.Calendar)
	return w.Start(w.Done(source) + l.Lag)
}
