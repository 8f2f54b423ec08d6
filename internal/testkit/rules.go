package testkit

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Ruled returns a tiny project with a deadline, and with any of the rules that
// lists cannot keep but money and calendars. It may have no schedule.
func Ruled(rng *rand.Rand, activities int) *model.Project {
	for {
		shape := Tiny(rng)
		shape.Activities, shape.Overtaking, shape.Outflows, shape.Fixed = activities, true, rng.IntN(2) == 0, false
		p := Project(rng, shape)
		p.Deadline = new(p.Makespan(p.EarliestStarts()) + upTo[model.Time](rng, 7) - 1)
		dues, lags, fixed := rng.IntN(2) == 0, rng.IntN(2) == 0, rng.IntN(3) == 0
		for j := range p.Activities {
			a := &p.Activities[j]
			if dues && rng.IntN(3) == 0 {
				a.Due = new(upTo[model.Time](rng, 9))
			}
			if lags && rng.IntN(3) == 0 {
				a.Within = append(a.Within, model.Link{From: rng.IntN(activities), Type: model.LinkType(rng.IntN(4)), Lag: upTo[model.Time](rng, 6) - 1})
			}
			if fixed && rng.IntN(4) == 0 {
				a.Fixed, a.Release = true, upTo[model.Time](rng, 7)
			}
			if len(a.Demands) > 0 && rng.IntN(8) == 0 {
				a.Demands[0].Units++
			}
		}
		if p.Validate() == nil {
			return p
		}
	}
}

// AddMoney gives a project flows of every kind, opening cash and often a credit limit.
func AddMoney(rng *rand.Rand, p *model.Project) {
	every := oneOf[model.Time](rng, 0, 0, 2, 3)
	for j := range p.Activities {
		a := &p.Activities[j]
		a.Cash *= model.Money(rng.IntN(2))
		for i := range rng.IntN(3) {
			f := model.Flow{Amount: -upTo[model.Money](rng, 5000), At: model.Accrual(rng.IntN(3))}
			if i > 0 || rng.IntN(4) == 0 {
				f.Amount, f.Every, f.Delay = upTo[model.Money](rng, 9000)-1000, every, upTo[model.Time](rng, 2)
			}
			a.Flows = append(a.Flows, f)
		}
	}
	if p.OpeningCash = oneOf[model.Money](rng, 0, 0, 3000, -500); rng.IntN(4) > 0 {
		p.CreditLimit = new(upTo[model.Money](rng, 8000))
	}
}

// CalendarPeriod is the period of [AddCalendars]: a night, a day or an evening.
const CalendarPeriod = 8 * time.Hour

// AddCalendars gives a project's tasks, resources and lags calendars of five, six and seven
// days, of nights and round the clock, with holidays and worked weekends. They may never meet.
func AddCalendars(rng *rand.Rand, p *model.Project) {
	start := time.Date(2027, 3, 1+rng.IntN(7), 8*rng.IntN(3), 0, 0, 0, time.UTC)
	shifts := func(from, to int) []model.Shift {
		return []model.Shift{{From: time.Duration(from) * time.Hour, To: time.Duration(to) * time.Hour}}
	}
	week := func(days int, day []model.Shift) (w [7][]model.Shift) {
		for d := range days {
			w[(d+1)%7] = day
		}
		return w
	}
	p.Calendar, _ = model.NewCalendar(model.WorkingTime{Period: CalendarPeriod, Day: 8 * time.Hour, Start: start, Week: week(7, shifts(0, 24))})
	for i := range 3 {
		day := oneOf(rng, shifts(8, 16), shifts(8, 24), shifts(8, 24), shifts(0, 24), append(shifts(0, 8), shifts(16, 24)...))
		c := model.WorkCalendar{ID: fmt.Sprint("c", i), Week: week(5+rng.IntN(3), day)}
		for first := start; rng.IntN(2) == 0; {
			first = first.AddDate(0, 0, rng.IntN(4))
			last := first.AddDate(0, 0, rng.IntN(2))
			c.Exceptions, first = append(c.Exceptions, model.Exception{First: first, Last: last, Shifts: oneOf(rng, nil, shifts(8, 16))}), last.AddDate(0, 0, 1)
		}
		p.Calendars = append(p.Calendars, c)
	}
	pick := func() model.CalendarNumber { return model.CalendarNumber(rng.IntN(4)) }
	for k := range p.Resources {
		p.Resources[k].Calendar = pick() * model.CalendarNumber(rng.IntN(2))
	}
	for j := range p.Activities {
		a := &p.Activities[j]
		a.Calendar, a.Elapsed = pick(), rng.IntN(8) == 0
		for _, links := range [][]model.Link{a.After, a.Within} {
			for i := range links {
				links[i].Calendar = pick()
			}
		}
	}
	*p.Deadline *= 3
}
