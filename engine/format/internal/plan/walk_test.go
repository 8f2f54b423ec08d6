package plan_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/format/internal/mspdi"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// The tests here count hours from a Monday's midnight, one by one, and share no code with the builder.
var monday = time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)

const opens = 8 // the hour at which the project starts

func hour(h int) time.Time { return monday.Add(time.Duration(h) * time.Hour) }

func randomCalendar(rng *rand.Rand) plan.Calendar {
	shift := func(from, to int) model.Shift {
		return model.Shift{From: hour(from).Sub(monday), To: hour(to).Sub(monday)}
	}
	shifts := [][]model.Shift{{shift(8, 12), shift(13, 17)}, {shift(0, 9), shift(22, 24)}, {shift(0, 24)}, {shift(7, 18)}}[rng.IntN(4)]
	c := plan.Calendar{Name: fmt.Sprint("c", rng.IntN(3))}
	for d := range 5 + rng.IntN(3) {
		c.Week[(d+1)%7] = shifts
	}
	holiday, saturday := hour(24*rng.IntN(5)), hour(24*5)
	c.Exceptions = []model.Exception{{First: holiday, Last: holiday}, {First: saturday, Last: hour(24 * 6), Shifts: shifts}}[rng.IntN(2) : 1+rng.IntN(2)]
	return c
}

func randomPlan(rng *rand.Rand) *plan.Draft {
	p := &plan.Draft{Time: plan.OfficeTime(), Calendars: []plan.Calendar{randomCalendar(rng), randomCalendar(rng)}}
	p.Time.Start = hour(opens)
	p.Resources = []plan.Resource{{ID: "crew", Capacity: 9, Calendar: rng.IntN(3)}}
	hours := func(n int) typed.Amount {
		return typed.Amount{Value: float64(n), Unit: typed.Hour, Elapsed: rng.IntN(4) == 0}
	}
	for i := range 5 {
		t := plan.Task{ID: strconv.Itoa(i + 1), Duration: hours(rng.IntN(5) * rng.IntN(7)), Calendar: rng.IntN(3)}
		if rng.IntN(2) == 0 {
			t.Demands = []plan.Demand{{Units: 1}}
		}
		if rng.IntN(4) == 0 {
			t.NotBefore = hour(24*rng.IntN(9) + 1 + rng.IntN(23))
		}
		for from := range i {
			if rng.IntN(3) == 0 {
				t.After = append(t.After, plan.Link{From: from, Type: model.LinkType(rng.IntN(4)), Lag: hours(rng.IntN(3) * (rng.IntN(50) - 15)), Calendar: rng.IntN(3)})
			}
		}
		p.Tasks = append(p.Tasks, t)
	}
	p.Tasks[0].Duration = typed.Amount{Value: 1 + p.Tasks[0].Duration.Value, Unit: typed.Hour, Elapsed: true} // so that periods are elapsed time
	return p
}

type walker struct {
	*plan.Draft
	start, finish []int
}

func (w *walker) works(calendar, h int) bool {
	week, at := w.Time.Week, hour(h)
	day := at.Truncate(24 * time.Hour)
	if calendar > 0 {
		week = w.Calendars[calendar-1].Week
		for _, e := range w.Calendars[calendar-1].Exceptions {
			if !day.Before(e.First) && !day.After(e.Last) {
				week[at.Weekday()] = e.Shifts
			}
		}
	}
	return slices.ContainsFunc(week[at.Weekday()], func(s model.Shift) bool { return s.From <= at.Sub(day) && at.Sub(day) < s.To })
}

func (w *walker) taskWorks(i, h int) bool {
	t, crew := &w.Tasks[i], w.Resources[0].Calendar
	switch {
	case t.Duration.Elapsed || t.Duration.Value == 0:
		return true
	case t.Demands == nil || crew == 0:
		return w.works(t.Calendar, h)
	}
	return w.works(crew, h) && (t.Calendar == 0 || w.works(t.Calendar, h))
}

// step walks so many hours that count, forward or back.
func step(h, hours int, counts func(int) bool) int {
	for ; hours > 0; h++ {
		if counts(h) {
			hours--
		}
	}
	for hours < 0 {
		if h--; counts(h) {
			hours++
		}
	}
	return h
}

func (w *walker) allows(i, start int) bool {
	t := &w.Tasks[i]
	w.start[i], w.finish[i] = start, step(start, int(t.Duration.Value), func(h int) bool { return w.taskWorks(i, h) })
	for _, l := range t.After {
		source, target := w.start[l.From], start
		counts := func(h int) bool { return l.Lag.Elapsed || w.works(l.Calendar, h) }
		if l.Type.FromFinish() {
			source = w.finish[l.From]
		}
		first := step(source, int(l.Lag.Value), counts)
		if l.Type.ToFinish() {
			for target = w.finish[i]; l.Lag.Value < 0 && !counts(first-1); {
				first--
			}
		}
		if target < first {
			return false
		}
	}
	return w.taskWorks(i, start) && !hour(start).Before(t.NotBefore)
}

func TestDatesAreThoseOfAWalkThroughTheHours(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for round := range 60 {
		p := randomPlan(rng)
		w := walker{p, make([]int, len(p.Tasks)), make([]int, len(p.Tasks))}
		var want []model.Span
		for i := range p.Tasks {
			for start := opens; !w.allows(i, start); start++ {
			}
			want = append(want, model.Span{Start: hour(w.start[i]), Finish: hour(w.finish[i])})
		}
		file, err := new(plan.Settings).Build(p)
		if err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
		project, s := file.Project, file.Project.EarliestStarts()
		if got := project.Dates(s); !slices.Equal(got, want) || len(file.Warnings) > 0 || project.Approximate {
			t.Fatalf("round %d: %+v\ngot  %v %q\nwant %v", round, p, got, file.Warnings, want)
		}
		r, err := engine.Solve(context.Background(), project, engine.Options{Objective: model.Makespan, Workers: 1})
		if err != nil || !r.Optimal || !project.Calendar.FinishOf(r.Makespan).Equal(hour(slices.Max(w.finish))) {
			t.Fatalf("round %d: the solver gives %+v, %v", round, r, err)
		}
		var written bytes.Buffer
		if err := mspdi.Write(&written, project, file.Outline, s, time.Time{}, monday); err != nil {
			t.Fatal(err)
		}
		again, err := format.Read(bytes.NewReader(written.Bytes()), "r.xml", format.ReadOptions{})
		if err != nil || !slices.Equal(again.Project.Dates(again.Project.EarliestStarts()), want) {
			t.Fatalf("round %d: as XML it comes back with other dates (%v):\n%s", round, err, &written)
		}
		if read, err := format.ReadPlan(&written, "r.xml", project, format.ReadOptions{}); err != nil || !slices.Equal(read.Schedule, s) || len(read.Faults()) > 0 {
			t.Fatalf("round %d: as a plan in XML, %v comes back as %+v (%v)", round, s, read, err)
		}
	}
}
