package cp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// calendars keeps constraints of the form to >= map(from), where the map of time goes
// by a calendar. Bounds pass through a monotone map in both directions (Kreter, Schutt and Stuckey, 2017).
type calendars struct {
	s    *lcg.Solver
	maps []mapping
	// reading holds, by view, the maps that pass its lower bound on.
	reading [][]int32
}

type mapping struct {
	from, to lcg.View
	shift    problem.TimeMap
}

// mappingSteps is what a look-up in a calendar costs.
const mappingSteps = 24

func newCalendars(s *lcg.Solver) *calendars {
	return &calendars{s: s, reading: make([][]int32, s.Views())}
}

func (c *calendars) add(from, to lcg.View, shift problem.TimeMap) {
	for _, v := range []lcg.View{from, to.Neg()} {
		c.reading[v] = append(c.reading[v], int32(len(c.maps)))
	}
	c.maps = append(c.maps, mapping{from, to, shift})
}

func (c *calendars) Propagate(events []lcg.Event) bool {
	for v := 0; events == nil && v < len(c.reading); v++ {
		if !c.passOn(lcg.View(v)) {
			return false
		}
	}
	for i := range events {
		if e := &events[i]; e.New == c.s.Low(e.View) && !c.passOn(e.View) {
			return false
		}
	}
	return true
}

func (c *calendars) passOn(v lcg.View) bool {
	for _, i := range c.reading[v] {
		m := &c.maps[i]
		l := m.to.AtLeast(bound(m.shift.Apply(problem.Time(c.s.Low(m.from)))))
		if v != m.from {
			l = m.from.AtMost(bound(m.shift.LastWithin(problem.Time(c.s.High(m.to)))))
		}
		c.s.Steps += mappingSteps
		if !c.s.Set(l, lcg.LazyReason{A: i}) {
			return false
		}
	}
	return true
}

func (c *calendars) Explain(l lcg.Lit, lazy lcg.LazyReason, _ lcg.Moment, reason []lcg.Lit) []lcg.Lit {
	m := &c.maps[lazy.A]
	c.s.Steps += mappingSteps
	if l.View == m.to {
		return append(reason, m.from.AtLeast(bound(m.shift.Inverse().Apply(problem.Time(l.Bound)))))
	}
	return append(reason, m.to.AtMost(bound(m.shift.Apply(problem.Time(l.Not().Bound))-1)))
}

// bound brings a time into range. One that is outside every domain stays outside.
func bound(t problem.Time) int32 { return int32(min(max(t, -1), lcg.MaxBound+1)) }
