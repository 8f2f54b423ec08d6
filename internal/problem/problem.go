// Package problem restates a project with all its rules, for the searches that
// work on start times and not on activity lists. Its cost never depends on the horizon.
package problem

import (
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// Time is in the project's periods.
type Time = model.Time

// Never is later than any time, and leaves room to add to it.
const Never = profile.Never

// Problem is read-only, and goroutines may share one. Tasks are numbered as the project's activities.
type Problem struct {
	Project *model.Project
	Timing  *model.Timing
	// Deadline is Never if the project has none.
	Deadline Time
	Tasks    []Task
	Arcs     []Arc
	// Order has each task after those that it follows by a minimum lag.
	Order []int
	// Capacity has the resources that can ever be short.
	Capacity []profile.Profile
	HasCosts bool
	// EvaluationSteps is what [Problem.Figures] costs, in the steps by which searches count their work.
	EvaluationSteps int64
}

// Task is an activity.
type Task struct {
	Duration Time
	// Work is nil for a task that never pauses.
	Work *model.Worktime
	// Release and Due are as in the project. Due is Never if there is none.
	Release, Due Time
	Fixed        bool
	Uses         []Use
	// Into and OutOf index the arcs.
	Into, OutOf []int32
	Net         model.Money
	// uniform is the balance that the task makes from a start at 0, if that is the same from any.
	uniform []profile.Step
	Uniform bool
}

// Use is a positive demand of a task with a positive duration.
type Use struct {
	Resource int
	Units    int64
}

// New restates a valid project.
func New(p *model.Project) *Problem {
	pr := &Problem{Project: p, Timing: p.Timing(), Deadline: Never, HasCosts: p.HasCosts()}
	pr.Tasks = make([]Task, len(p.Activities))
	pr.Order, _ = p.Order() // a valid project has no cycle
	if p.Deadline != nil {
		pr.Deadline = *p.Deadline
	}
	for j := range p.Activities {
		a, t := &p.Activities[j], &pr.Tasks[j]
		t.Duration, t.Work, t.Net = a.Duration, pr.Timing.Of(j), a.Net()
		t.Release, t.Due, t.Fixed = a.Release, Never, a.Fixed
		if a.Due != nil {
			t.Due = *a.Due
		}
		t.Uniform = pr.Timing.Uniform(j)
		if t.Uniform {
			t.uniform = pr.accumulate(j, 0, AllMoney)
		}
		pr.EvaluationSteps += int64(30 + 15*len(t.uniform))
		if !t.Uniform {
			pr.EvaluationSteps += int64(100 + 200*len(a.Flows) + 30*len(pr.accumulate(j, t.Release, AllMoney)))
		}
	}
	pr.addArcs()
	pr.addResources()
	return pr
}

func (p *Problem) addResources() {
	resources := p.Project.Resources
	wanted, number := make([]int64, len(resources)), make([]int, len(resources))
	each := func(visit func(j int, d model.Demand)) {
		for j := range p.Tasks {
			for _, d := range p.Project.Activities[j].Demands {
				if d.Units > 0 && p.Tasks[j].Duration > 0 {
					visit(j, d)
				}
			}
		}
	}
	each(func(_ int, d model.Demand) { wanted[d.Resource] += int64(d.Units) })
	for k := range resources {
		number[k] = -1
		if capacity := profile.Capacity(&resources[k]); capacity.Lowest() < wanted[k] {
			number[k], p.Capacity = len(p.Capacity), append(p.Capacity, capacity)
		}
	}
	each(func(j int, d model.Demand) {
		if k := number[d.Resource]; k >= 0 {
			p.Tasks[j].Uses = append(p.Tasks[j].Uses, Use{k, int64(d.Units)})
		}
	})
}

// Finish returns when the task finishes if it starts at the given time.
func (t *Task) Finish(start Time) Time { return t.Work.End(t.Work.Done(start) + t.Duration) }

// StartToFinish returns the map from the task's start to its finish.
func (t *Task) StartToFinish() TimeMap {
	return TimeMap{Calendar: t.Work, Work: t.Duration - 1, After: 1}
}

// FirstFrom returns the first time from start on at which the task's calendar lets it start.
func (t *Task) FirstFrom(start Time) Time {
	if t.Fixed {
		return start
	}
	return t.Work.Next(start)
}

// LastUntil returns the last time up to start at which the task's calendar lets it start.
func (t *Task) LastUntil(start Time) Time {
	if t.Fixed || start >= Never/2 {
		return start
	}
	return t.Work.Start(t.Work.Done(start+1) - 1)
}

// Makespan returns the last finish of a schedule, or 0 for nil.
func (p *Problem) Makespan(s model.Schedule) (last Time) {
	for j, start := range s {
		last = max(last, p.Tasks[j].Finish(start))
	}
	return last
}

// Evaluate measures a schedule. Without a deadline, its cash availability means nothing.
func (p *Problem) Evaluate(s model.Schedule) model.Figures { return p.Timing.Figures(s, p.Deadline) }
