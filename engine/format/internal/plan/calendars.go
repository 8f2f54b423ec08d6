package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// calendars holds one [Hours] for each different working time that the plan uses.
type calendars struct {
	own, always *Hours
	from        time.Time // no date of the plan is earlier
	named       []*Hours  // by number in the plan, once asked for
	distinct    []*Hours
	met         map[[2]*Hours]*Hours
	numbers     map[*Hours]model.CalendarNumber // in the project
	ids         map[string]bool
	// handedOn marks the resources whose calendar goes to their tasks, since some task ignores it.
	handedOn []bool
}

func (b *builder) readCalendars() (err error) {
	c := &b.calendars
	*c = calendars{
		named: make([]*Hours, len(b.Calendars)+1), met: map[[2]*Hours]*Hours{},
		numbers: map[*Hours]model.CalendarNumber{}, ids: map[string]bool{}, handedOn: make([]bool, len(b.Resources)),
	}
	b.Time.Period, c.from = time.Minute, b.Time.Start
	if b.clock, err = model.NewCalendar(b.Time); err != nil {
		return err
	}
	w := b.clock.WorkingTime()
	if c.own, err = NewHours(model.WorkCalendar{ID: cmp.Or(b.TimeName, "Standard"), Week: w.Week, Exceptions: w.Exceptions}); err != nil {
		return err
	}
	for i := range b.Tasks {
		t := &b.Tasks[i]
		c.from = Earliest(Earliest(c.from, t.Start), Earliest(t.Finish, Earliest(t.MustStart, t.MustFinish)))
		for _, d := range t.Demands {
			c.handedOn[d.Resource] = c.handedOn[d.Resource] || t.IgnoresResourceCalendars
		}
	}
	c.from, c.distinct = c.from.Truncate(fullDay), []*Hours{c.own}
	if c.always, _ = NewHours(model.WorkCalendar{ID: "24 Hours", Week: AllWeek()}); c.always.sameFrom(c.own, c.from) {
		c.always = c.own
	}
	b.number(c.own)
	return nil
}

// intern returns the first calendar that works just as h does.
func (c *calendars) intern(h *Hours) *Hours {
	if i := slices.IndexFunc(c.distinct, func(known *Hours) bool { return known.sameFrom(h, c.from) }); i >= 0 {
		return c.distinct[i]
	}
	c.distinct = append(c.distinct, h)
	return h
}

// named returns a calendar of the plan by its number, or nil for 0.
func (b *builder) named(n int) *Hours {
	c := &b.calendars
	if n == 0 || c.named[n] != nil {
		return c.named[n]
	}
	source := &b.Calendars[n-1]
	name := cmp.Or(source.Name, fmt.Sprint("Calendar ", n))
	h, err := NewHours(model.WorkCalendar{ID: name, Week: source.Week, Exceptions: withHolidays(source.Exceptions, source.DaysOff)})
	switch {
	case UsualShifts(source.Week) == nil:
		b.NoteChange("a calendar without work in a usual week is replaced by the project's", typed.Quote(name))
		h = c.own
	case err != nil:
		b.Faults.Add(parsed.Errorf(0, "calendar %s: %s", typed.Quote(name), strings.TrimPrefix(err.Error(), "calendar: ")))
		h = c.own
	}
	c.named[n] = c.intern(h)
	return c.named[n]
}

// number returns a calendar's number in the project, to which it adds it. Only round the clock is that not 0.
func (b *builder) number(h *Hours) model.CalendarNumber {
	c := &b.calendars
	if b.timeline != roundTheClock || h == nil || c.numbers[h] != 0 {
		return c.numbers[h]
	}
	added := h.WorkCalendar
	for n := 2; c.ids[added.ID]; n++ {
		added.ID = fmt.Sprintf("%s (%d)", h.ID, n)
	}
	b.project.Calendars = append(b.project.Calendars, added)
	c.ids[added.ID], c.numbers[h] = true, model.CalendarNumber(len(b.project.Calendars))
	return c.numbers[h]
}

// usable returns h if the timeline can hold it, and else the project's own calendar.
func (b *builder) usable(h *Hours, t *Task) *Hours {
	if b.timeline == roundTheClock || h == b.calendars.own {
		return h
	}
	b.inexact = true
	b.Notes.Add("without a start (--start), other calendars are replaced by the project's", t.Label())
	return b.calendars.own
}

// hoursOf returns when a task works, and what of that its resources' calendars in the project do not say.
func (b *builder) hoursOf(t *Task) (works, own *Hours) {
	own = b.named(t.Calendar)
	works = own
	for _, d := range t.Demands {
		h := b.named(b.Resources[d.Resource].Calendar)
		if h == nil || d.Units <= 0 || t.IgnoresResourceCalendars {
			continue
		}
		if works = b.meet(t, works, h); b.calendars.handedOn[d.Resource] {
			own = b.meet(t, own, h)
		}
	}
	if works == nil {
		return b.calendars.own, b.calendars.own
	}
	return b.usable(works, t), own
}

func (b *builder) meet(t *Task, h, other *Hours) *Hours {
	c, pair := &b.calendars, [2]*Hours{h, other}
	if h == nil || h == other {
		return other
	}
	if _, known := c.met[pair]; !known {
		if both, err := h.meet(other); err == nil {
			c.met[pair] = c.intern(both)
		} else {
			c.met[pair] = nil
		}
	}
	if c.met[pair] == nil {
		b.Faults.Add(t.Errorf("its calendars %s and %s never work at the same time in a usual week", typed.Quote(h.ID), typed.Quote(other.ID)))
		return h
	}
	return c.met[pair]
}

// daysOnly returns a calendar that works only the days of the week of some whole days.
func (b *builder) daysOnly(like *Hours, from, to time.Time) *Hours {
	var only model.WorkCalendar
	var names []string
	for day := from; day.Before(to) && len(names) < len(only.Week); day = day.Add(fullDay) {
		only.Week[day.Weekday()], names = UsualShifts(like.Week), append(names, day.Format("Mon"))
	}
	only.ID = strings.Join(names, ", ")
	h, _ := NewHours(only) // the shifts are those of a valid one
	return b.calendars.intern(h)
}
