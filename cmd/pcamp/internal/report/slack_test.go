package report

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// roundTheClock gives a project periods of four hours, the project's week as its
// first calendar, and one with Wednesdays off as its second.
func roundTheClock(t *testing.T, p *model.Project) {
	t.Helper()
	w := model.WorkingTime{Period: 4 * time.Hour, Day: 8 * time.Hour, Start: time.Date(2027, time.March, 1, 8, 0, 0, 0, time.UTC)}
	for day := range w.Week {
		w.Week[day] = []model.Shift{{To: 24 * time.Hour}}
	}
	week := weekdays(t, time.Hour).WorkingTime().Week
	p.Calendar, p.Calendars = newCalendar(t, w), []model.WorkCalendar{{ID: "site", Week: week}, {ID: "short", Week: week}}
	p.Calendars[1].Week[time.Wednesday] = nil
}

// randomPlan returns a feasible plan, by keeping only the random rules that a random schedule keeps.
func randomPlan(t *testing.T, random *rand.Rand) Subject {
	p, s := &model.Project{Resources: []model.Resource{{ID: "r", Capacity: 2, Changes: []model.Change{{From: 6, To: 8, Capacity: 1}}}}}, model.Schedule{}
	if random.IntN(2) == 0 {
		roundTheClock(t, p)
	}
	times := func(n int) model.Time { return model.Time(random.IntN(n)) }
	for j := range 6 {
		p.Activities = append(p.Activities, model.Activity{
			ID: fmt.Sprint(j), Duration: times(5), Calendar: model.CalendarNumber(random.IntN(len(p.Calendars) + 1)),
			Flows: []model.Flow{{Amount: model.Money(random.IntN(900) - 600), At: model.Accrual(random.IntN(3)), Every: times(3)}},
		})
		s = append(s, p.Timing().Of(j).Next(times(20)))
	}
	for range 20 {
		j := 1 + random.IntN(5)
		a, link := &p.Activities[j], model.Link{From: random.IntN(j), Type: model.LinkType(random.IntN(4)), Lag: times(7) - 2}
		before := *a
		switch random.IntN(3) {
		case 0:
			a.After = append(a.After, link)
		case 1:
			a.Within = append(a.Within, link)
		case 2:
			a.Demands = []model.Demand{{Units: model.Units(1 + random.IntN(2))}}
		}
		if len(p.Check(s)) > 0 {
			*a = before
		}
	}
	return Subject{Project: p, Result: resultOf(p, s, p.Makespan(s), 0)}
}

func TestSlackEqualsTrial(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		plan := randomPlan(t, random)
		p, s, v := plan.Project, plan.Result.Schedule, newView(plan)
		slack := serial.NewSlack(p, s)
		for j := range s {
			moved := slices.Clone(s)
			for moved[j] = 0; len(p.Check(moved)) > 0; {
				moved[j]++
			}
			if got := slack.Earliest(j); got != moved[j] {
				t.Fatalf("%d could start at %d, not %d, in %v of %+v", j, moved[j], got, s, p)
			}
			got, _, gain := v.ledger.IfMoved(j, moved[j])
			if want := p.CashAvailability(moved, 0) - p.CashAvailability(s, 0); gain != want {
				t.Fatalf("starting %d at %d gains %v, not %v, in %v of %+v", j, moved[j], want, gain, s, p)
			}
			if want := p.Figures(moved, 0).Funding; max(got, plan.Result.Funding) != max(want, plan.Result.Funding) {
				t.Fatalf("starting %d at %d needs %v, not %v, in %v of %+v", j, moved[j], want, got, s, p)
			}
		}
		latest := newSlack(v).latest
		if faults := p.Check(latest); len(faults) > 0 || p.Makespan(latest) != plan.Result.Makespan {
			t.Fatalf("the latest starts %v of %v have the faults %q, in %+v", latest, s, faults, p)
		}
	}
}

func TestFloatAndWaits(t *testing.T) {
	plan := shed()
	p := plan.Project
	p.Activities = append(p.Activities, model.Activity{ID: "5", Name: "Sweep", Duration: 1, Demands: []model.Demand{{Units: 4}}, Release: 5})
	p.Activities[3].Release, p.CreditLimit = 12, new(model.Money(1000_50))
	plan.Result = resultOf(p, model.Schedule{0, 5, 2, 12, 7}, 12, 0)
	v := newView(plan)
	s := newSlack(v)
	// Paint cannot overlap Sweep, and only one of them fits into the low capacity at 8.
	if want := (model.Schedule{3, 9, 5, 12, 11}); !slices.Equal(s.latest, want) {
		t.Errorf("the latest starts are %v, want %v", s.latest, want)
	}
	want := []waitRow{{"", "Paint", "0", "5", "For the 30,000 that comes in on period 5. Starting sooner would pass the credit limit by 200."}}
	if got := waitRows(v, s, byStart(p, plan.Result.Schedule)); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestPausesAreShown(t *testing.T) {
	p := &model.Project{Activities: []model.Activity{{ID: "a", Duration: 12, Calendar: 1}, {ID: "b", Duration: 8, Calendar: 2}}}
	roundTheClock(t, p)
	plan := Subject{Project: p, Result: resultOf(p, model.Schedule{0, 0}, 100, 1)}
	v := newView(plan)
	// From Tuesday at 16:00 to Thursday at 08:00. The weekend is no pause.
	if a, b := v.pauses(0), v.pauses(1); a != nil || !slices.Equal(b, []interval{{8, 18}}) {
		t.Errorf("got the pauses %v and %v", a, b)
	}
	expectText(t, render(t, plan), []string{"mark pause", "Paused</li>", ">5 Mar 2027<", ">8 Mar 2027<", "After 6 working days"}, broken)
}

func TestMonths(t *testing.T) {
	// The first task ends on Friday 30 April, and the second begins on Monday 3 May.
	p := &model.Project{Calendar: weekdays(t, 8*time.Hour), OpeningCash: 10_00, Activities: []model.Activity{
		{ID: "a", Duration: 45, Flows: []model.Flow{{Amount: -45_00, At: model.Spread}, {Amount: 70_00, DelayDays: 65}}},
		{ID: "b", Duration: 1, Flows: []model.Flow{{Amount: -5_00, At: model.AtStart}}},
	}}
	want := []monthRow{
		{"Mar 2027", "0", "-23", "-13", "-13", true}, {"Apr 2027", "0", "-22", "-35", "-35", true}, {"May 2027", "0", "-5", "-40", "-40", true},
		{"Jun 2027", "0", "0", "-40", "-40", true}, {"Jul 2027", "70", "0", "30", "-40", true},
	}
	if got := newMonthTable(newView(Subject{Project: p, Result: resultOf(p, model.Schedule{0, 45}, 46, 0)})).Rows; !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestTasksStandUnderTheirPhases(t *testing.T) {
	plan := shed()
	plan.Phases = [][]string{{"Outside"}, {"Inside", "Walls"}, {"Outside"}, nil}
	var got []string
	for _, r := range newPage(newView(plan)).Blocks[0].Rows {
		got = append(got, r.Name+" "+r.Start+"-"+r.Finish)
	}
	want := []string{"Outside 0-5", "Buy timber 0-2", "Build 2-5", "Inside › Walls 5-7", "Paint 5-7", "In no phase 7-7", "Hand over 7-7"}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
