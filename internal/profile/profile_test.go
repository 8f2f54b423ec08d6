package profile_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

func TestAProfileEqualsAnArray(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	s, plain := profile.New(0), make([]int64, 40)
	add := func(from, to model.Time, by int64) {
		for t := from; t < to; t++ {
			plain[t] += by
		}
	}
	for range 2000 {
		from := model.Time(rng.IntN(30))
		to, by := from+1+model.Time(rng.IntN(9)), int64(rng.IntN(5)-2)
		if add(from, to, by); rng.IntN(2) == 0 {
			s.Add(from, to, by)
		} else {
			add(from/2, to, 1)
			s.Change([]profile.Step{{At: to, Level: -by}, {At: from, Level: by}, {At: to, Level: -1}, {At: from / 2, Level: 1}})
		}
		for at, level := range plain {
			if i := s.Find(model.Time(at)); s[i].Level != level || i > 0 && s[i-1].Level == level {
				t.Fatalf("%v is not %v", s, plain)
			}
		}
		first, last := s.FirstBelow(from, to, plain[to-1]+1), s.LastBelow(from, to, plain[from]+1)
		if first < 0 || last < 0 || s[first].Level > plain[to-1] || s[last].Level > plain[from] {
			t.Fatalf("steps %d and %d of %v, from %d to %d", first, last, s, from, to)
		}
	}
}
