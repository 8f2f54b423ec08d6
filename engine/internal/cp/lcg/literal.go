// Package lcg is a lazy-clause-generation solver over integer variables
// (Ohrimenko, Stuckey and Codish, 2009). It knows nothing of scheduling.
//
// A literal is a variable and a bound, and all bounds live on one trail, so a
// wide domain costs no more than a narrow one. A [Propagator] tightens bounds,
// and says why only when a conflict is analysed.
package lcg

// MaxBound limits the size of every bound, so that the sum of two fits an int32.
const MaxBound = 1<<30 - 1

// View is a variable or its negation. Only lower bounds are kept: an upper
// bound is a lower one on the negation.
type View int32

// Neg returns the view of the opposite sign.
func (v View) Neg() View { return v ^ 1 }

// AtLeast returns the literal v >= bound.
func (v View) AtLeast(bound int32) Lit { return Lit{v, bound} }

// AtMost returns the literal v <= bound.
func (v View) AtMost(bound int32) Lit { return Lit{v ^ 1, -bound} }

// Lit is the statement View >= Bound. The zero Lit always holds.
type Lit struct {
	View  View
	Bound int32
}

// Not returns the opposite statement.
func (l Lit) Not() Lit { return Lit{l.View ^ 1, 1 - l.Bound} }

// slots divides a view's bounds into a limited number of runs, each with its own watches and activity.
type slots struct {
	first, origin int32
	shift         uint8
}

func (s *Solver) slot(l Lit) int32 {
	at := &s.slots[l.View]
	return at.first + (l.Bound-at.origin-1)>>(at.shift&31)
}

// NewVar returns a variable from low to high. Variables are made before the first search.
func (s *Solver) NewVar(low, high int32) View {
	v, shift := View(len(s.low)), uint8(0)
	for (high-low)>>shift > s.slotsPerView {
		shift++
	}
	count := (high-low)>>shift + 1
	s.slots = append(s.slots, slots{s.slotCount, low, shift}, slots{s.slotCount + count, -high, shift})
	s.slotCount += 2 * count
	s.low, s.root, s.latest = append(s.low, low, -high), append(s.root, low, -high), append(s.latest, none, none)
	s.guide = append(s.guide, low)
	return v
}

// Views returns twice the number of variables: every view is below it.
func (s *Solver) Views() int { return len(s.low) }

// Low returns the least value that v may still take.
func (s *Solver) Low(v View) int32 { return s.low[v] }

// High returns the greatest value that v may still take.
func (s *Solver) High(v View) int32 { return -s.low[v^1] }

// RootLow returns the least value that v may take in any solution, as far as is known.
func (s *Solver) RootLow(v View) int32 { return s.root[v] }

// RootHigh is the greatest such value.
func (s *Solver) RootHigh(v View) int32 { return -s.root[v^1] }

// Holds reports whether the bounds imply l.
func (s *Solver) Holds(l Lit) bool { return s.low[l.View] >= l.Bound }

// Fails reports whether the bounds rule l out.
func (s *Solver) Fails(l Lit) bool { return s.low[l.View^1] > -l.Bound }
