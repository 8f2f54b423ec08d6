package engine_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// walker judges a schedule by stepping through wall-clock time. It uses none of the model's arithmetic.
type walker struct{ *model.Project }

func (w walker) works(n model.CalendarNumber, t model.Time) bool {
	if n == 0 {
		return true
	}
	moment := w.Calendar.WorkingTime().Start.Add(time.Duration(t) * testkit.CalendarPeriod)
	c, day := w.Calendars[n-1], moment.Truncate(24*time.Hour)
	shifts := c.Week[moment.Weekday()]
	for _, e := range c.Exceptions {
		if !day.Before(e.First.Truncate(24*time.Hour)) && !day.After(e.Last) {
			shifts = e.Shifts
		}
	}
	return slices.ContainsFunc(shifts, func(s model.Shift) bool { return s.From <= moment.Sub(day) && moment.Sub(day) < s.To })
}

func (w walker) busy(a *model.Activity, t model.Time) bool {
	away := func(d model.Demand) bool { return d.Units > 0 && !w.works(w.Resources[d.Resource].Calendar, t) }
	return a.Elapsed || a.Duration == 0 || w.works(a.Calendar, t) && !slices.ContainsFunc(a.Demands, away)
}

// walk goes over so many working periods, forward or back.
func walk(t, periods model.Time, works func(model.Time) bool) model.Time {
	for ; periods > 0; t++ {
		if works(t) {
			periods--
		}
	}
	for periods < 0 {
		if t--; works(t) {
			periods++
		}
	}
	return t
}

func (w walker) linkHolds(l model.Link, within bool, source, target model.Time) bool {
	works := func(t model.Time) bool { return w.works(l.Calendar, t) }
	var between model.Time
	for t := min(source, target); t < max(source, target); t++ {
		if works(t) {
			between += min(max(target-source, -1), 1)
		}
	}
	switch {
	case within:
		return between <= l.Lag
	case l.Lag >= 0 || !l.Type.ToFinish():
		return target >= walk(source, l.Lag, works)
	}
	return between >= l.Lag
}

func (w walker) feasible(starts model.Schedule) (finishes []model.Time, ok bool) {
	ok = true
	for j, t := range starts {
		a := &w.Activities[j]
		finishes = append(finishes, walk(t, a.Duration, func(t model.Time) bool { return w.busy(a, t) }))
		ok = ok && (t == a.Release && a.Fixed || t >= a.Release && !a.Fixed && w.busy(a, t))
	}
	end := func(j int, finish bool) model.Time {
		return map[bool]model.Time{false: starts[j], true: finishes[j]}[finish]
	}
	for j, a := range w.Activities {
		for i, l := range slices.Concat(a.After, a.Within) {
			ok = ok && w.linkHolds(l, i >= len(a.After), end(l.From, l.Type.FromFinish()), end(j, l.Type.ToFinish()))
		}
	}
	for t := range slices.Max(finishes) {
		for k := range w.Resources {
			ok = ok && w.room(k, t, starts, finishes) >= 0
		}
	}
	return finishes, ok
}

func (w walker) room(k int, t model.Time, starts, finishes []model.Time) model.Units {
	room := w.Resources[k].Capacity
	for _, c := range w.Resources[k].Changes {
		if c.From <= t && t < c.To {
			room = c.Capacity
		}
	}
	for j, a := range w.Activities {
		for _, d := range a.Demands {
			if d.Resource == k && starts[j] <= t && t < finishes[j] {
				room -= d.Units
			}
		}
	}
	return room
}

// TestCalendarsAgreeWithTheWallClock holds the solver's schedule, and those near it, to a walk.
func TestCalendarsAgreeWithTheWallClock(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 5))
		p := testkit.Ruled(rng, 2+rng.IntN(4))
		if testkit.AddCalendars(rng, p); p.Validate() != nil {
			continue
		}
		r, err := engine.Solve(context.Background(), p, engine.Options{Objective: model.Makespan, Workers: 1})
		if r != nil && r.Status == model.StatusInfeasible {
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for trial := range 30 {
			s := slices.Clone(r.Schedule)
			for range min(trial, 1+trial%2) {
				s[rng.IntN(len(s))] += model.Time(rng.IntN(9) - 4)
			}
			finishes, ok := walker{p}.feasible(s)
			if faults := p.Check(s); ok != (len(faults) == 0) || !slices.Equal(finishes, p.Timing().Finishes(s)) {
				t.Fatalf("seed %d: %v ends at %v and is feasible: %t. The checker says %q", seed, s, finishes, ok, faults)
			}
			verdicts[ok]++
		}
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("too few of a kind: %v", verdicts)
	}
}
