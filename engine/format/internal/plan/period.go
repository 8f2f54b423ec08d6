package plan

import (
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// choosePeriod picks the longest period that divides a working day and keeps every time in
// the project whole. Round the clock, it also divides each shift. Due dates are rounded down.
func (b *builder) choosePeriod() (err error) {
	w := b.clock.WorkingTime()
	period := inMinutes(w.Day)
	keep := func(t model.Time) { period = whole.GCD(period, t) }
	eachTime(b.project, func(t *model.Time) { keep(*t) })
	if len(b.project.Calendars) > 0 {
		keep(inMinutes(fullDay))
		keep(inMinutes(timeOfDay(w.Start)))
		eachShift(b.project, func(s model.Shift) { keep(inMinutes(s.From)); keep(inMinutes(s.To)) })
	}
	eachTime(b.project, func(t *model.Time) { *t /= period })
	for j := range b.project.Activities {
		if a := &b.project.Activities[j]; a.Due != nil {
			a.Due = new(whole.Floor(*a.Due, period))
		}
	}
	w.Period = time.Duration(period) * time.Minute
	b.project.Calendar, err = model.NewCalendar(w)
	return err
}

func inMinutes(d time.Duration) model.Time { return model.Time(d / time.Minute) }

// eachTime visits everything in the project that is counted in periods, but its due dates.
func eachTime(p *model.Project, visit func(*model.Time)) {
	if p.Deadline != nil {
		visit(p.Deadline)
	}
	for j := range p.Activities {
		a := &p.Activities[j]
		visit(&a.Duration)
		visit(&a.Release)
		for i := range a.After {
			visit(&a.After[i].Lag)
		}
		for i := range a.Within {
			visit(&a.Within[i].Lag)
		}
		for i := range a.Flows {
			visit(&a.Flows[i].Every)
			visit(&a.Flows[i].Delay)
		}
	}
	for _, r := range p.Resources {
		for i := range r.Changes {
			visit(&r.Changes[i].From)
			visit(&r.Changes[i].To)
		}
	}
}

func eachShift(p *model.Project, visit func(model.Shift)) {
	day := func(shifts []model.Shift) {
		for _, s := range shifts {
			visit(s)
		}
	}
	for _, c := range p.Calendars {
		for _, shifts := range c.Week {
			day(shifts)
		}
		for _, e := range c.Exceptions {
			day(e.Shifts)
		}
	}
}
