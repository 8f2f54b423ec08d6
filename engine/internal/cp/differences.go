package cp

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
)

// differences keeps constraints of the form to >= from + delta, each for as long as its guard holds.
type differences struct {
	s *lcg.Solver
	// These are by view. Each edge is there twice: the second time between the negated views.
	out     [][]edge
	guarded [][]lcg.LazyReason
	// parent is the edge that last raised a view, and depth the length of that chain.
	parent []lcg.LazyReason
	depth  []int32
	cycle  []lcg.Lit
}

type edge struct {
	to    lcg.View
	delta int32
	guard lcg.Lit
}

// A lazy reason names an edge by its view and its place in out. With the view's bits
// flipped, it says that the edge's guard was ruled out.
const cycleReason = math.MinInt32

func newDifferences(s *lcg.Solver) *differences {
	n := s.Views()
	return &differences{
		s: s, out: make([][]edge, n), guarded: make([][]lcg.LazyReason, n),
		parent: make([]lcg.LazyReason, n), depth: make([]int32, n),
	}
}

// add posts to >= from + delta under a guard, which may be the zero literal.
func (d *differences) add(from, to lcg.View, delta int64, guard lcg.Lit) {
	if int64(d.s.High(from))+delta <= int64(d.s.Low(to)) {
		return
	}
	// No two bounds are further apart, so a longer delta fails just the same.
	clamped := int32(min(delta, lcg.MaxBound+1))
	for _, ends := range [][2]lcg.View{{from, to}, {to.Neg(), from.Neg()}} {
		if guard != (lcg.Lit{}) {
			name := lcg.LazyReason{A: int32(ends[0]), B: int32(len(d.out[ends[0]]))}
			d.guarded[guard.View] = append(d.guarded[guard.View], name)
		}
		d.out[ends[0]] = append(d.out[ends[0]], edge{ends[1], clamped, guard})
	}
}

func (d *differences) Propagate(events []lcg.Event) bool {
	for v := 0; events == nil && v < len(d.out); v++ {
		if !d.relaxFrom(lcg.View(v)) {
			return false
		}
	}
	for i := range events {
		e := &events[i]
		if e.New != d.s.Low(e.View) {
			continue // a later event has passed it
		}
		if !d.s.Mine(e) {
			d.depth[e.View] = 0
		}
		for _, lazy := range d.guarded[e.View] {
			if !d.relax(lazy) {
				return false
			}
		}
		if !d.relaxFrom(e.View) {
			return false
		}
	}
	return true
}

func (d *differences) relaxFrom(v lcg.View) bool {
	s, low := d.s, d.s.Low(v)
	s.Steps += int64(len(d.out[v]))
	for i, e := range d.out[v] {
		if low+e.delta > s.Low(e.to) && !s.Fails(e.guard) && !d.relax(lcg.LazyReason{A: int32(v), B: int32(i)}) {
			return false
		}
	}
	return true
}

func (d *differences) relax(lazy lcg.LazyReason) bool {
	s, e := d.s, &d.out[lazy.A][lazy.B]
	l := e.to.AtLeast(s.Low(lcg.View(lazy.A)) + e.delta)
	switch {
	case s.Holds(l):
		return true
	case !s.Holds(e.guard):
		return !s.Fails(l) || s.Set(e.guard.Not(), lcg.LazyReason{A: ^lazy.A, B: lazy.B})
	}
	depth := d.depth[lazy.A] + 1
	d.parent[e.to], d.depth[e.to] = lazy, depth
	// A look at each doubling of a chain costs no more than the chain did.
	if depth >= 16 && depth&(depth-1) == 0 && d.closesCycle(e.to, min(int(depth), len(d.out))) {
		return s.Fail(lcg.LazyReason{A: cycleReason})
	}
	return s.Set(l, lazy)
}

// closesCycle reports whether the parents of v lead back to it by edges in force
// whose sum is positive. Bounds would otherwise creep round that until they met.
func (d *differences) closesCycle(v lcg.View, mostEdges int) bool {
	d.cycle = d.cycle[:0]
	for at, sum := v, int64(0); len(d.cycle) < mostEdges && d.depth[at] > 0; {
		lazy := d.parent[at]
		e := &d.out[lazy.A][lazy.B]
		if !d.s.Holds(e.guard) {
			break
		}
		at, sum, d.cycle = lcg.View(lazy.A), sum+int64(e.delta), append(d.cycle, e.guard)
		if at == v {
			return sum > 0
		}
	}
	return false
}

func (d *differences) Explain(l lcg.Lit, lazy lcg.LazyReason, at lcg.Moment, reason []lcg.Lit) []lcg.Lit {
	switch {
	case lazy.A == cycleReason:
		return append(reason, d.cycle...)
	case lazy.A < 0:
		e := &d.out[^lazy.A][lazy.B]
		high := d.s.HighAt(e.to, at)
		return append(reason, lcg.View(^lazy.A).AtLeast(high+1-e.delta), e.to.AtMost(high))
	}
	e := &d.out[lazy.A][lazy.B]
	return append(reason, lcg.View(lazy.A).AtLeast(l.Bound-e.delta), e.guard)
}
