package lcg

import "math/rand/v2"

// Propagator keeps one constraint.
type Propagator interface {
	// Propagate tightens bounds by [Solver.Set], given the events that it has not seen, and
	// returns false on a conflict. With no events it must look at everything.
	// Once its variables are fixed, it must fail if the constraint is broken.
	Propagate(events []Event) bool
	// Explain appends literals that held before the moment, and that with the
	// constraint imply l. That is the literal set with the lazy reason, or a weaker one.
	Explain(l Lit, lazy LazyReason, at Moment, reason []Lit) []Lit
}

// Undoer is a propagator with state of its own.
type Undoer interface {
	// Undo takes back what was noted at deeper levels.
	Undo(level int32)
}

// Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	// Paused means that the steps ran out. The next search goes on from there.
	Paused Outcome = iota
	// Solved means that the brancher has nothing left to fix: the bounds are a solution.
	Solved
	// Refuted means that there is no solution.
	Refuted
	// Stuck means that bounds crept until the trail was full. Nothing is proved.
	Stuck
)

// Solver belongs to one goroutine. The same calls give the same results.
type Solver struct {
	// Steps counts work. Propagators add what they look at, in units of a few nanoseconds.
	Steps     int64
	Conflicts int64
	// Branch returns an open literal to try once conflicts suggest none, or false if all is fixed.
	Branch func() (Lit, bool)
	// Audit, if not nil, sees each reason that is given. With a nil propagator, it is a learnt clause.
	Audit func(by Propagator, reason []Lit, l Lit)

	// These are by view, and guide by variable.
	low, root []int32
	latest    []Moment
	slots     []slots
	guide     []int32

	slotsPerView, slotCount int32

	trail     []Event
	decisions []Moment // where each level begins
	conflict  []Lit    // literals that hold, and cannot hold together
	ended     Outcome  // Paused, unless no search can go on

	propagators []Propagator
	undoers     []Undoer
	seen        []Moment // by propagator: the first event that it has not seen, or none for a full look
	running     int32

	clauses
	analysis
	order    order
	restarts restarts
	rng      *rand.PCG
}

// New returns a solver for about that many variables. The seed varies its search.
func New(variables int, seed uint64) *Solver {
	const slotBudget = 1 << 18
	s := &Solver{slotsPerView: int32(min(max(slotBudget/(variables+1), 8), 512)), rng: rand.NewPCG(seed, 0)}
	s.room = firstRoom
	s.NewVar(0, 0) // makes the zero Lit hold
	return s
}

// Add adds a propagator. Earlier ones run first, so the cheapest should come first.
func (s *Solver) Add(p Propagator) {
	s.propagators, s.seen = append(s.propagators, p), append(s.seen, none)
	if u, ok := p.(Undoer); ok {
		s.undoers = append(s.undoers, u)
	}
}

// Guide makes the search try a value of a variable first.
func (s *Solver) Guide(v View, value int32) {
	s.guide[v/2] = value
	s.order.guided = false
}

// Revisit starts the search over, and has each propagator look at everything.
// Call it after a constraint has been tightened. What was learnt stays.
func (s *Solver) Revisit() {
	s.backtrack(0)
	for i := range s.seen {
		s.seen[i] = none
	}
}

// Require makes l hold in every solution from now on.
func (s *Solver) Require(l Lit) {
	s.backtrack(0)
	switch {
	case s.Fails(l):
		s.ended = Refuted
	case !s.Holds(l):
		s.push(l, byDecision, LazyReason{})
	}
}

// overrun is how many steps past its own a search takes to finish propagating.
const overrun = 200_000

// Search runs for about that many steps.
func (s *Solver) Search(steps int64) Outcome {
	if s.watches == nil {
		s.watches, s.inClause = make([][]watch, s.slotCount), make([]Moment, len(s.low))
		s.order.init(s)
	}
	for until := s.Steps + steps; s.ended == Paused; {
		if consistent, atFixpoint := s.propagate(until + overrun); !consistent {
			s.resolve()
			continue
		} else if !atFixpoint {
			return Paused
		}
		if s.Level() == 0 {
			s.commitRoot()
			s.tidyClauses()
			if len(s.trail) > 0 || s.ended != Paused {
				continue
			}
		}
		if s.Steps >= until {
			return Paused
		}
		if s.restarts.due(s.Conflicts) && s.Level() > 0 {
			s.backtrack(0)
			s.order.restart(s)
			continue
		}
		l, open := s.order.next(s)
		if !open {
			l, open = s.Branch()
			if !open {
				return Solved
			}
		}
		s.decide(l)
	}
	return s.ended
}

// propagate runs the clauses and then the propagators until nothing changes, there is
// a conflict, or the steps reach until. It can go on from any of those.
func (s *Solver) propagate(until int64) (consistent, atFixpoint bool) {
	mostEvents := 1<<18 + 64*len(s.low)
	for i := 0; ; i++ {
		if s.watched < s.Now() {
			if len(s.trail) > mostEvents {
				s.ended = Stuck
				return false, false
			}
			if s.Steps >= until {
				return true, false
			}
			i = 0
			if !s.propagateClauses() {
				return false, false
			}
		}
		if i == len(s.propagators) {
			return true, true
		}
		from := s.seen[i]
		if from == s.Now() {
			continue
		}
		var events []Event
		if from != none {
			events = s.trail[from:]
		}
		s.seen[i], s.running = s.Now(), int32(i)
		s.Steps += int64(4 + len(events))
		if !s.propagators[i].Propagate(events) {
			return false, false
		}
	}
}

// longestRun keeps restarts coming, since only they make room among the clauses.
const longestRun = 128

// restartUnit is the conflicts in the shortest run.
const restartUnit = 50

// restarts follow Luby's sequence.
type restarts struct{ next, index, length int64 }

func (r *restarts) due(conflicts int64) bool {
	if conflicts < r.next {
		return false
	}
	// Knuth's reluctant doubling.
	r.length *= 2
	if r.length == 0 || r.index&-r.index < r.length {
		r.index, r.length = r.index+1, 1
	}
	r.next = conflicts + min(r.length, longestRun)*restartUnit
	return true
}
