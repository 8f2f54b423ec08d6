package lcg

import "slices"

// analysis is the working memory for learning from a conflict.
type analysis struct {
	// marks is by moment, and touched lists the moments to clear afterwards.
	marks   []mark
	touched []Moment
	// earlier are the marked moments of lower levels, and open counts those of this one.
	earlier []Moment
	open    int
	// inClause is, by view, one more than the moment of its literal in the clause, or 0.
	inClause []Moment
	reason   []Lit
	learnt   []Lit
	// atLevel stamps each level that the clause has a literal of.
	atLevel []int64
}

type mark struct {
	// needed is how much of the event's bound the conflict rests on.
	needed            int32
	marked            bool
	implied, unproved bool
}

// resolve learns a clause from the conflict, at the first unique implication
// point. It goes back to the level at which that clause implies something.
func (s *Solver) resolve() {
	if s.ended != Paused {
		return
	}
	s.Conflicts++
	last := Moment(none)
	for _, l := range s.conflict {
		last = max(last, s.Since(l))
	}
	if last == none || s.trail[last].level == 0 {
		s.ended = Refuted
		return
	}
	s.backtrack(s.trail[last].level)
	s.marks = append(s.marks, make([]mark, max(len(s.trail)-len(s.marks), 0))...)
	s.atLevel = append(s.atLevel, make([]int64, max(len(s.decisions)+1-len(s.atLevel), 0))...)
	s.earlier, s.open = s.earlier[:0], 0
	for s.markAll(s.conflict); !s.marks[last].marked || s.open > 1; last-- {
		// The level is to be undone anyway. Doing it now keeps each look into the past short.
		e := &s.trail[last]
		s.low[e.View], s.latest[e.View] = e.old, e.previous
		if s.marks[last].marked {
			if e.cause == byClause {
				s.records[s.arena[e.lazy.A].Bound].used = s.Conflicts
			}
			s.open--
			s.reason = s.explain(last, s.marks[last].needed, s.reason[:0])
			s.markAll(s.reason)
		}
	}
	s.learn(last)
	s.order.decay()
}

func (s *Solver) markAll(literals []Lit) {
	s.Steps += int64(4 * len(literals))
	for _, l := range literals {
		at := s.Since(l)
		if at == none {
			continue
		}
		m := &s.marks[at]
		if m.marked {
			m.needed = max(m.needed, l.Bound)
			continue
		}
		m.needed, m.marked, s.touched = l.Bound, true, append(s.touched, at)
		if s.trail[at].level == s.Level() {
			s.open++
		} else {
			s.earlier = append(s.earlier, at)
		}
	}
}

// explain appends the reason for an event's reaching the given bound.
func (s *Solver) explain(at Moment, bound int32, reason []Lit) []Lit {
	e := &s.trail[at]
	if e.cause == byClause {
		return s.clauseReason(e.lazy.A, 1, reason)
	}
	return s.explainBy(e.cause, Lit{e.View, bound}, e.lazy, at, reason)
}

func (s *Solver) explainBy(propagator int32, l Lit, lazy LazyReason, at Moment, reason []Lit) []Lit {
	from := len(reason)
	reason = s.propagators[propagator].Explain(l, lazy, at, reason)
	if s.Audit != nil {
		s.Audit(s.propagators[propagator], reason[from:], l)
	}
	return reason
}

func (s *Solver) needed(at Moment) Lit { return Lit{s.trail[at].View, s.marks[at].needed} }

// learn adds the clause of the implication point and the marks of lower levels.
func (s *Solver) learn(point Moment) {
	s.inClause[s.trail[point].View] = point + 1
	for _, at := range s.earlier {
		e := &s.trail[at]
		s.inClause[e.View], s.atLevel[e.level] = max(s.inClause[e.View], at+1), 2*s.Conflicts
	}
	s.learnt = append(s.learnt[:0], s.needed(point).Not())
	var back, levels int32
	for _, at := range s.earlier {
		e := &s.trail[at]
		if s.inClause[e.View] != at+1 || s.implied(at, s.marks[at].needed, 0) {
			continue
		}
		s.learnt = append(s.learnt, s.needed(at).Not())
		if e.level > back {
			back, s.learnt[1], s.learnt[len(s.learnt)-1] = e.level, s.learnt[len(s.learnt)-1], s.learnt[1]
		}
		if s.atLevel[e.level] == 2*s.Conflicts {
			s.atLevel[e.level]++
			levels++
		}
	}
	for _, at := range s.touched {
		if s.marks[at].marked {
			s.order.bump(s, s.needed(at))
		}
		s.marks[at], s.inClause[s.trail[at].View] = mark{}, 0
	}
	s.touched = s.touched[:0]
	s.publish()
	s.backtrack(back)
	if back == 0 {
		s.Require(s.learnt[0])
		return
	}
	s.push(s.learnt[0], byClause, LazyReason{A: s.addClause(s.learnt, record{levels: levels + 1, used: s.Conflicts})})
}

// mostDepth limits how far back minimisation looks.
const mostDepth = 8

// implied reports whether the clause's literals from before an event imply that it reaches the bound.
func (s *Solver) implied(at Moment, bound int32, depth int) bool {
	if s.trail[at].cause == byDecision || depth >= mostDepth {
		return false
	}
	base := len(s.reason)
	s.reason = s.explain(at, bound, s.reason)
	end, all := len(s.reason), true
	for i := base; i < end && all; i++ {
		l := s.reason[i]
		s.Steps += 3
		own := s.inClause[l.View] - 1
		if l.Bound <= s.root[l.View] || own != none && own < at && s.marks[own].needed >= l.Bound {
			continue
		}
		from := s.Since(l)
		m := &s.marks[from]
		if !m.implied && !m.unproved {
			m.implied = s.atLevel[s.trail[from].level] >= 2*s.Conflicts && s.implied(from, s.trail[from].New, depth+1)
			m.unproved, s.touched = !m.implied, append(s.touched, from)
		}
		all = m.implied
	}
	s.reason = s.reason[:base]
	return all
}

// publish shows the learnt clause to the audit, and keeps it for other solvers if it is short.
func (s *Solver) publish() {
	const longestLent, mostWaiting = 12, 256
	if len(s.learnt) <= longestLent && len(s.fresh) < mostWaiting {
		s.fresh = append(s.fresh, slices.Clone(s.learnt))
	}
	if s.Audit != nil {
		var reason []Lit
		for _, l := range s.learnt[1:] {
			reason = append(reason, l.Not())
		}
		s.Audit(nil, reason, s.learnt[0])
	}
}
