package report

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// weekdays is a calendar of eight-hour days from Monday 1 March 2027.
func weekdays(t testing.TB, period time.Duration) *model.Calendar {
	t.Helper()
	w := model.WorkingTime{Period: period, Day: 8 * time.Hour, Start: time.Date(2027, time.March, 1, 8, 0, 0, 0, time.UTC)}
	for day := time.Monday; day <= time.Friday; day++ {
		w.Week[day] = []model.Shift{{From: 8 * time.Hour, To: 16 * time.Hour}}
	}
	return newCalendar(t, w)
}

func newCalendar(t testing.TB, w model.WorkingTime) *model.Calendar {
	t.Helper()
	c, err := model.NewCalendar(w)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// resultOf also gives the project its deadline.
func resultOf(p *model.Project, s model.Schedule, deadline model.Time, bound model.Value) *model.Result {
	p.Deadline = &deadline
	f := p.Figures(s, deadline)
	return &model.Result{
		Schedule: s, Deadline: deadline, Makespan: f.Makespan, CashAvailability: f.CashAvailability, Bound: bound,
		Status: model.StatusFeasible, Lateness: f.Lateness, Funding: f.Funding, Shortfall: f.Shortfall,
	}
}

// remeasured returns the plan with its result's figures brought up to date, after a change to its project.
func remeasured(plan Subject) Subject {
	plan.Result = resultOf(plan.Project, plan.Result.Schedule, plan.Result.Deadline, plan.Result.Bound)
	return plan
}

// shed is small enough to work out by hand. Its balance is -1,000.50 from 2,
// 28,999.50 from 5 and 29,299.50 from 7. Its cash availability is 142,896, and
// that of its baseline 82,296.
func shed() Subject {
	crew := func(units model.Units) []model.Demand { return []model.Demand{{Units: units}} }
	p := &model.Project{
		Name:      "Shed",
		Resources: []model.Resource{{ID: "Crew", Capacity: 4, Scale: 2, Changes: []model.Change{{From: 8, To: 9, Capacity: 1}}}},
		Activities: []model.Activity{
			{ID: "1", Name: "Buy timber", Duration: 2, Cash: -1000_50, Demands: crew(2)},
			{ID: "2", Name: "Paint", Duration: 2, Cash: -200_00, Demands: crew(1)},
			{ID: "3", Name: "Build", Duration: 3, Cash: 30_000_00, Demands: crew(4), After: []model.Link{{From: 0}}},
			{ID: "4", Name: "Hand over", Cash: 500_00, After: []model.Link{{From: 1}, {From: 2}}},
		},
	}
	return Subject{Project: p, Result: resultOf(p, model.Schedule{0, 5, 2, 7}, 10, 150_000_00), Baseline: model.Schedule{0, 2, 4, 7}}
}

// inARow has tasks that follow each other, and take turns on the resources.
func inARow(tasks, resources int, duration model.Time) Subject {
	p := &model.Project{}
	for k := range resources {
		p.Resources = append(p.Resources, model.Resource{ID: fmt.Sprint("R", k), Capacity: 9})
	}
	s := make(model.Schedule, tasks)
	for j := range s {
		s[j] = model.Time(j) * duration
		p.Activities = append(p.Activities, model.Activity{
			ID: fmt.Sprint(j), Name: fmt.Sprint("Task number ", j), Duration: duration, Cash: model.Money(j%7-3) * 100,
			Demands: []model.Demand{{Resource: j % resources, Units: model.Units(j % 10)}},
		})
	}
	return Subject{Project: p, Result: resultOf(p, s, p.Makespan(s), 1<<60), Baseline: s}
}

func render(t testing.TB, plan Subject) string {
	t.Helper()
	var b strings.Builder
	if err := Write(&b, plan); err != nil {
		t.Fatal(err)
	}
	return b.String()
}
