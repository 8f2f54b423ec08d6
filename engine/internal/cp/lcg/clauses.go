package lcg

import (
	"cmp"
	"slices"
)

// clauses holds what was learnt. In the arena a clause is a header, whose View is its
// size and whose Bound is its index in records, and then its literals. The first two are watched.
type clauses struct {
	arena   []Lit
	records []record
	// watches holds, by slot, the clauses to visit when a literal comes to hold.
	watches [][]watch
	watched Moment // the first event that they have not seen
	// room is how many clauses there may be before half are forgotten.
	room int
	// fresh are short clauses not yet passed on, and borrowed those of other solvers not yet added.
	fresh, borrowed [][]Lit
}

type record struct {
	at int32
	// levels is how many decision levels the clause spanned: its LBD.
	levels int32
	// used is the last conflict in which it took part.
	used int64
}

type watch struct {
	clause int32
	// bound is the one at which the watched literal fails.
	bound int32
	// While blocker holds, the clause needs no visit.
	blocker Lit
}

func (c *clauses) literals(at int32) []Lit { return c.arena[at+1:][:c.arena[at].View] }

// addClause adds a clause of at least two literals, and returns its place.
func (s *Solver) addClause(literals []Lit, r record) int32 {
	r.at = int32(len(s.arena))
	s.arena = append(append(s.arena, Lit{View(len(literals)), int32(len(s.records))}), literals...)
	s.records = append(s.records, r)
	literals = s.literals(r.at)
	s.watch(r.at, literals[0], literals[1])
	s.watch(r.at, literals[1], literals[0])
	return r.at
}

func (s *Solver) watch(clause int32, l, blocker Lit) {
	list := &s.watches[s.slot(l.Not())]
	*list = append(*list, watch{clause, l.Not().Bound, blocker})
}

func (s *Solver) propagateClauses() bool {
	for ; s.watched < s.Now(); s.watched++ {
		e := s.trail[s.watched]
		first, last := s.slot(Lit{e.View, e.old + 1}), s.slot(Lit{e.View, e.New})
		s.Steps += int64(2 + (last-first)/4)
		for slot := first; slot <= last; slot++ {
			if len(s.watches[slot]) > 0 && !s.visit(slot, e.View, e.New) {
				return false
			}
		}
	}
	return true
}

// visit finds another literal to watch in each clause whose watched one has
// failed. Where there is none, the clause's first literal must hold.
func (s *Solver) visit(slot int32, v View, reached int32) bool {
	list, low, kept, steps := s.watches[slot], s.low, 0, 0
next:
	for i, w := range list {
		if low[w.blocker.View] >= w.blocker.Bound || w.bound > reached {
			list[kept] = w
			kept++
			continue
		}
		literals := s.literals(w.clause)
		if literals[0].View == v^1 { // a clause has one literal a view, so the other watch is in another list
			literals[0], literals[1] = literals[1], literals[0]
		}
		steps += 4
		w.blocker = literals[0]
		if low[w.blocker.View] < w.blocker.Bound {
			for k := 2; k < len(literals); k++ {
				if l := literals[k]; low[l.View^1] <= -l.Bound {
					literals[1], literals[k] = l, literals[1]
					s.watch(w.clause, l, w.blocker)
					steps += k / 2
					continue next
				}
			}
			steps += len(literals) / 2
			if s.Fails(w.blocker) {
				s.watches[slot] = append(list[:kept], list[i:]...)
				s.conflict = s.clauseReason(w.clause, 0, s.conflict[:0])
				s.Steps += int64(i + steps)
				return false
			}
			s.push(w.blocker, byClause, LazyReason{A: w.clause})
		}
		list[kept] = w
		kept++
	}
	s.watches[slot] = list[:kept]
	s.Steps += int64(len(list) + steps)
	return true
}

// clauseReason appends the negations of a clause's literals, from the given one on.
func (s *Solver) clauseReason(clause int32, from int, reason []Lit) []Lit {
	for _, l := range s.literals(clause)[from:] {
		reason = append(reason, l.Not())
	}
	return reason
}

// The clauses' limits bound a solver's memory, however long it runs.
const (
	firstRoom    = 3000
	moreRoom     = 300
	mostClauses  = 100_000
	mostLiterals = 4 << 20
)

// tidyClauses takes in borrowed clauses, and makes room if need be. It is for level 0 with an empty trail.
func (s *Solver) tidyClauses() {
	if len(s.records) >= s.room || len(s.arena) >= mostLiterals {
		s.forgetHalf()
	}
	for _, literals := range s.borrowed {
		s.addSimplified(literals, record{levels: int32(len(literals)), used: s.Conflicts})
	}
	s.borrowed = s.borrowed[:0]
}

// forgetHalf keeps the clauses that were used last, and is lenient with those of few levels.
func (s *Solver) forgetHalf() {
	lenience := int64(4 * s.room)
	worth := func(r record) int64 { return r.used + lenience/int64(max(r.levels, 1)) }
	slices.SortFunc(s.records, func(a, b record) int { return cmp.Or(cmp.Compare(worth(b), worth(a)), cmp.Compare(a.at, b.at)) })
	old := s.clauses
	s.arena, s.records = make([]Lit, 0, len(old.arena)), make([]record, 0, len(old.records))
	for slot := range s.watches {
		s.watches[slot] = s.watches[slot][:0]
		if cap(s.watches[slot]) > 256 { // or each list would keep its greatest length for good
			s.watches[slot] = nil
		}
	}
	for _, r := range old.records[:len(old.records)/2] {
		if len(s.arena) < mostLiterals/2 {
			s.addSimplified(old.literals(r.at), r)
		}
	}
	s.Steps += int64(len(old.arena) + len(s.watches))
	s.room = min(s.room+moreRoom, mostClauses)
}

// addSimplified adds a clause at level 0, without what is settled there.
func (s *Solver) addSimplified(literals []Lit, r record) {
	if slices.ContainsFunc(literals, s.Holds) {
		return
	}
	s.learnt = slices.DeleteFunc(append(s.learnt[:0], literals...), s.Fails)
	switch len(s.learnt) {
	case 0:
		s.ended = Refuted
	case 1:
		s.Require(s.learnt[0])
	default:
		s.addClause(s.learnt, r)
	}
}

// Lend passes the short clauses learnt since the last call on to other solvers.
// Those must have the same variables, and constraints that are no looser.
func (s *Solver) Lend(others []*Solver) {
	for _, other := range others {
		if other != s && len(other.borrowed) < mostClauses {
			other.borrowed = append(other.borrowed, s.fresh...)
		}
	}
	s.fresh = s.fresh[:0]
}
