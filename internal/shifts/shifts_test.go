package shifts_test

import (
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/shifts"
)

type days = shifts.Days[model.Shift, model.Exception]

func day(n int) time.Time { return time.Date(2027, 3, 1+n, 0, 0, 0, 0, time.UTC) }

func randomDays(rng *rand.Rand) (d days) {
	kinds := [][]model.Shift{nil, {{To: 12 * time.Hour}}, {{From: 8 * time.Hour, To: 17 * time.Hour}}}
	for weekday := range d.Week {
		d.Week[weekday] = kinds[min(rng.IntN(12), 2)]
	}
	for first := rng.IntN(20); first < 80; {
		last := first + rng.IntN(20)
		e := model.Exception{First: day(first), Last: day(last), Shifts: kinds[rng.IntN(3)]}
		d.Exceptions = append(d.Exceptions, e)
		first = last + 1 + rng.IntN(2)*rng.IntN(20)
	}
	return d
}

func TestMeetEqualsAWalkOverEveryDay(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		a, b := randomDays(rng), randomDays(rng)
		var want days
		for weekday := range want.Week {
			want.Week[weekday] = shifts.Overlap(a.Week[weekday], b.Week[weekday])
		}
		for n := range 110 {
			x, exceptsA := a.On(day(n))
			y, exceptsB := b.On(day(n))
			if exceptsA || exceptsB {
				want.Append(day(n), shifts.Overlap(x, y))
			}
		}
		if got := a.Meet(b); !reflect.DeepEqual(got, want) {
			t.Fatalf("%v and %v meet in\n%v, want\n%v", a, b, got, want)
		}
	}
}
