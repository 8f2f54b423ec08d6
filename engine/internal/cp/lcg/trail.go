package lcg

// Moment is a position on the trail. What happened before it may serve as a reason.
type Moment = int32

const none = -1

// LazyReason is what a propagator notes with a bound, in order to explain it later.
type LazyReason struct{ A, B int32 }

// Event is a rise in a view's lower bound.
type Event struct {
	View     View
	old, New int32
	previous Moment // the view's event before this one
	level    int32
	cause    int32 // a propagator's number, or one of those below
	lazy     LazyReason
}

const (
	byDecision = -1 - iota
	byClause   // the lazy reason's A is the clause
)

// Set makes l hold, on behalf of the running propagator. If l is ruled out, it
// records the conflict and returns false, and the propagator must return false at once.
func (s *Solver) Set(l Lit, lazy LazyReason) bool {
	switch {
	case s.Holds(l):
	case s.Fails(l):
		l.Bound = s.High(l.View) + 1
		s.conflict = s.explainBy(s.running, l, lazy, s.Now(), s.conflict[:0])
		s.conflict = append(s.conflict, l.Not())
		return false
	default:
		s.push(l, s.running, lazy)
	}
	return true
}

// Fail records that the running propagator's constraint is broken, and returns
// false. The propagator is asked to explain [False].
func (s *Solver) Fail(lazy LazyReason) bool { return s.Set(False, lazy) }

// False never holds.
var False = Lit{}.Not()

// Mine reports whether the running propagator made the event.
func (s *Solver) Mine(e *Event) bool { return e.cause == s.running }

func (s *Solver) push(l Lit, cause int32, lazy LazyReason) {
	s.trail = append(s.trail, Event{l.View, s.low[l.View], l.Bound, s.latest[l.View], s.Level(), cause, lazy})
	s.low[l.View], s.latest[l.View] = l.Bound, Moment(len(s.trail)-1)
}

// Now returns the moment after all events so far.
func (s *Solver) Now() Moment { return Moment(len(s.trail)) }

// Level returns the number of decisions in force.
func (s *Solver) Level() int32 { return int32(len(s.decisions)) }

// LowAt returns the lower bound that v had at a moment.
func (s *Solver) LowAt(v View, at Moment) int32 {
	low := s.low[v]
	for i := s.latest[v]; i >= at; i = s.trail[i].previous {
		low = s.trail[i].old
	}
	return low
}

// HighAt returns the upper bound that v had at a moment.
func (s *Solver) HighAt(v View, at Moment) int32 { return -s.LowAt(v^1, at) }

// Since returns the position of the event that made l hold, which it must. That is negative if l always held.
func (s *Solver) Since(l Lit) Moment {
	if l.Bound <= s.root[l.View] {
		return none
	}
	i := s.latest[l.View]
	for ; s.trail[i].old >= l.Bound; s.Steps++ {
		i = s.trail[i].previous
	}
	return i
}

func (s *Solver) decide(l Lit) {
	s.decisions = append(s.decisions, s.Now())
	s.push(l, byDecision, LazyReason{})
}

// backtrack undoes the decisions past a level, and all that followed from them.
func (s *Solver) backtrack(level int32) {
	if level >= s.Level() {
		return
	}
	keep := s.decisions[level]
	for i := s.Now() - 1; i >= keep; i-- {
		e := &s.trail[i]
		s.order.savePhase(e)
		s.low[e.View], s.latest[e.View] = e.old, e.previous
	}
	s.trail, s.decisions, s.watched = s.trail[:keep], s.decisions[:level], keep
	for i := range s.seen {
		s.seen[i] = keep
	}
	for _, u := range s.undoers {
		u.Undo(level)
	}
	s.order.unpark(level)
}

// commitRoot forgets the events of level 0, which need no reasons. All must have been propagated.
func (s *Solver) commitRoot() {
	for _, e := range s.trail {
		s.root[e.View], s.latest[e.View] = s.low[e.View], none
	}
	s.trail, s.watched = s.trail[:0], 0
	clear(s.seen)
}
