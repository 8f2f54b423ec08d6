package lcg

import "testing"

// apart keeps two variables at different values. It acts only on a value at the end of a domain.
type apart struct {
	s    *Solver
	x, y View
}

func (a apart) Propagate([]Event) bool {
	for _, v := range [][2]View{{a.x, a.y}, {a.y, a.x}, {a.x.Neg(), a.y.Neg()}, {a.y.Neg(), a.x.Neg()}} {
		value := a.s.Low(v[0])
		if value == a.s.High(v[0]) && value == a.s.Low(v[1]) && !a.s.Set(v[1].AtLeast(value+1), LazyReason{int32(v[0]), value}) {
			return false
		}
	}
	return true
}

func (a apart) Explain(l Lit, lazy LazyReason, _ Moment, reason []Lit) []Lit {
	return append(reason, View(lazy.A).AtLeast(lazy.B), View(lazy.A).AtMost(lazy.B), l.View.AtLeast(lazy.B))
}

func pigeons(count int, holes int32) (*Solver, []View) {
	s := New(count, 1)
	var all []View
	for range count {
		v := s.NewVar(1, holes)
		for _, other := range all {
			s.Add(apart{s, v, other})
		}
		all = append(all, v)
	}
	s.Branch = func() (Lit, bool) {
		for _, v := range all {
			if s.Low(v) < s.High(v) {
				return v.AtMost(s.Low(v)), true
			}
		}
		return Lit{}, false
	}
	return s, all
}

func TestPigeonsFitJustIfThereAreHolesEnough(t *testing.T) {
	s, all := pigeons(6, 6)
	if s.Search(1<<40) != Solved {
		t.Fatal("no solution")
	}
	taken := map[int32]bool{}
	for _, v := range all {
		taken[s.Low(v)] = true
	}
	if len(taken) != 6 {
		t.Errorf("the holes taken are %v", taken)
	}
	for _, v := range all {
		s.Require(v.AtMost(5))
	}
	if s.Search(1<<40) != Refuted {
		t.Error("six pigeons fit five holes")
	}
}

func TestPausesChangeNothing(t *testing.T) {
	whole, _ := pigeons(7, 6)
	paused, _ := pigeons(7, 6)
	for paused.Search(100) == Paused {
	}
	if whole.Search(1<<40) != Refuted || whole.Conflicts != paused.Conflicts {
		t.Errorf("%d conflicts at one go, and %d with pauses", whole.Conflicts, paused.Conflicts)
	}
}

func TestClausesAreForgotten(t *testing.T) {
	s, _ := pigeons(12, 11)
	for s.room = 50; s.Conflicts < 3000; {
		if s.Search(10_000) != Paused {
			t.Fatal("the search ended")
		}
		s.room = 50
	}
	if most := 50 + 16*restartUnit; len(s.records) > most {
		t.Errorf("%d clauses are kept, of %d", len(s.records), s.Conflicts)
	}
}
