package plan

import (
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// work is how long a task takes, and when it works.
type work struct {
	length model.Time
	// hours counts the length. It is the project's own calendar for a milestone or a summary.
	hours   *Hours
	elapsed bool
	// start and finish are set for work that has begun. For other work, start may hold it back.
	start, finish time.Time
}

// addActivities makes an activity of each task that is no summary, without its dates.
func (b *builder) addActivities() error {
	b.project.Activities = make([]model.Activity, 0, len(b.Tasks))
	for i := range b.Tasks {
		t, n := &b.Tasks[i], &b.nodes[i]
		if n.hours = b.calendars.own; b.IsSummary(i) {
			b.noteSummary(t)
			for up := i; up != none && !t.FinishNotBefore.IsZero() && b.timeline != version1; up = b.nodes[up].parent {
				b.nodes[up].outlasts = true
			}
			continue
		}
		a := model.Activity{ID: t.ID, Name: t.Name, AsLateAsPossible: t.AsLateAsPossible && !t.Begun}
		a.Cash, a.Flows = b.money(t.Income, t.Cost, t.Amounts)
		if t.Duration.Value != 0 && !t.Duration.Elapsed || t.Measured {
			var own *Hours
			n.hours, own = b.hoursOf(t)
			a.Calendar = b.number(own)
		}
		if b.measure(t, &n.work); t.Measured && !t.Begun && n.length == 0 && t.Finish.After(t.Start) && b.dated() {
			a.Calendar = b.number(b.workDaysOff(t, &n.work))
		}
		b.project.Activities, b.owners = append(b.project.Activities, a), append(b.owners, i)
	}
	return nil
}

// money returns an activity's cash and flows.
func (b *builder) money(income, cost model.Money, amounts []Amount) (model.Money, []model.Flow) {
	flows := slices.DeleteFunc(append([]model.Flow{{Amount: -cost, At: model.Spread}}, amounts...), func(f model.Flow) bool { return f.Amount == 0 })
	if len(flows) == 0 || b.timeline == version1 {
		return (&model.Activity{Cash: income, Flows: flows}).Net(), nil
	}
	return income, flows
}

func (b *builder) noteSummary(t *Task) {
	if len(t.Demands) > 0 {
		b.NoteChange("resources on a summary task are ignored", t.Label())
	}
	if !t.StartBy.IsZero() {
		b.NoteChange(`"start no later than" on a summary task is ignored`, t.Label())
	}
	if !t.MustStart.IsZero() || !t.MustFinish.IsZero() || t.MustStartAfter != nil {
		b.NoteChange("a fixed date on a summary task only limits its tasks to that side of it", t.Label())
	}
}

// measure sets a task's length: by its duration, or without one by its dates.
func (b *builder) measure(t *Task, w *work) {
	hasDates := !t.Start.IsZero() && !t.Finish.IsZero() && b.dated()
	switch {
	case t.Duration.Value < 0:
		b.Faults.Add(t.Errorf("the duration is negative"))
	case t.Duration.Unit == typed.Percent:
		b.Faults.Add(t.Errorf("a duration cannot be in percent"))
	case hasDates && t.Finish.Before(t.Start) && (t.Measured || t.Begun && t.Duration.Value != 0):
		b.Faults.Add(t.Errorf("the task finishes before it starts"))
	case hasDates && (t.Measured || b.timeline == version1 && t.Duration.Elapsed && t.Duration.Value != 0):
		w.length = w.hours.Between(t.Start, t.Finish)
	default:
		if w.length = b.minutes(t, "duration", t.Duration, t.Calendar); t.Duration.Elapsed && w.length > 0 && b.timeline == roundTheClock {
			w.hours, w.elapsed = b.calendars.always, true
		}
	}
}

// workDaysOff is for a task whose dates hold no working time: it works just then. It returns the task's calendar.
func (b *builder) workDaysOff(t *Task, w *work) *Hours {
	if b.timeline != roundTheClock {
		b.inexact = true
		return nil
	}
	b.Notes.Add("tasks dated wholly outside working time work at those times, from their dates on", t.Label())
	w.start = t.Start
	wholeDays := b.isDay(t.Start) && b.isDay(t.Finish)
	if wholeDays && !slices.ContainsFunc(t.Demands, func(d Demand) bool { return b.Resources[d.Resource].Calendar != 0 }) {
		w.hours = b.daysOnly(w.hours, t.Start, t.Finish)
		w.length = w.hours.Between(t.Start, t.Finish)
		return w.hours
	}
	w.start, w.elapsed = b.asStart(w.hours, t.Start), true
	w.length, w.hours = max(0, b.calendars.always.Between(w.start, b.asFinish(w.hours, t.Finish))), b.calendars.always
	return nil
}
