package mspdi

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/shifts"
)

const (
	fullDay = 24 * time.Hour
	// maxDaysVisited bounds the work of spelling out all exceptions.
	maxDaysVisited = 2_000_000
	maxBases       = 10
)

// workdays is a calendar with its bases folded in and its exceptions spelled out.
type workdays struct {
	week    [7][]model.Shift
	special map[time.Time][]model.Shift // by midnight
}

// calendars resolves a file's calendars as they are needed.
type calendars struct {
	byUID    map[integer]*calendar
	resolved map[integer]*workdays
	visited  int
	wraps    bool // some shift runs past midnight
}

func newCalendars(all []calendar) *calendars {
	c := &calendars{byUID: map[integer]*calendar{}, resolved: map[integer]*workdays{}}
	for i := range all {
		c.byUID[all[i].UID] = &all[i]
	}
	return c
}

// visit counts days of work, and reports whether they are within the limit.
func (c *calendars) visit(days int) bool {
	c.visited = min(c.visited+days, maxDaysVisited+1)
	return c.visited <= maxDaysVisited
}

func (c *calendars) err() error {
	if c.visit(0) {
		return nil
	}
	return parsed.Errorf(0, "the calendars' exceptions are past the limit of %d days", maxDaysVisited)
}

// resolve returns the standard calendar if the file has none of that number.
func (c *calendars) resolve(uid integer, depth int) *workdays {
	if w := c.resolved[uid]; w != nil {
		return w
	}
	w := &workdays{week: plan.OfficeTime().Week, special: map[time.Time][]model.Shift{}}
	if own := c.byUID[uid]; own != nil && depth < maxBases {
		if !own.IsBaseCalendar && own.BaseCalendarUID != uid {
			base := c.resolve(own.BaseCalendarUID, depth+1)
			if w.week = base.week; c.visit(len(base.special)) {
				w.special = maps.Clone(base.special)
			}
		}
		w.week = c.overlay(w.week, valueOr(own.WeekDays, nil))
		c.addExceptions(w, own)
	}
	c.resolved[uid] = w
	return w
}

func (c *calendars) overlay(week [7][]model.Shift, days []weekDay) [7][]model.Shift {
	for _, d := range days {
		if d.DayType >= 1 && d.DayType <= 7 {
			week[d.DayType-1] = c.shiftsOf(d.DayWorking, d.WorkingTimes)
		}
	}
	return week
}

// shiftsOf orders and merges a day's working times. Project lists each under the date that it is
// worked on, so what runs past midnight is taken for the same day's first hours.
func (c *calendars) shiftsOf(working boolean, times *[]workingTime) []model.Shift {
	if !working {
		return nil
	}
	var all []model.Shift
	for _, t := range valueOr(times, nil) {
		if t.FromTime == nil || t.ToTime == nil {
			continue
		}
		from, to := time.Duration(*t.FromTime), time.Duration(*t.ToTime)
		if to <= from {
			c.wraps = c.wraps || to > 0
			all, to = append(all, model.Shift{To: to}), fullDay
		}
		all = append(all, model.Shift{From: from, To: to})
	}
	if len(all) == 0 {
		return plan.OfficeTime().Week[time.Monday]
	}
	return plan.Merge(all)
}

// addExceptions applies work weeks, then recurring exceptions, then single ones: the later wins.
func (c *calendars) addExceptions(w *workdays, own *calendar) {
	for _, ww := range valueOr(own.WorkWeeks, nil) {
		week := c.overlay(w.week, append(ww.WeekDays, ww.Loose...))
		c.eachDay(ww.TimePeriod, func(day time.Time) { w.special[day] = week[day.Weekday()] })
	}
	exceptions := valueOr(own.Exceptions, nil)
	if len(exceptions) == 0 { // newer files have both forms
		for _, d := range valueOr(own.WeekDays, nil) {
			if d.DayType == 0 {
				exceptions = append(exceptions, exception{TimePeriod: d.TimePeriod, DayWorking: d.DayWorking, WorkingTimes: d.WorkingTimes})
			}
		}
	}
	for _, recurring := range []bool{true, false} {
		for _, e := range exceptions {
			if e.recurs() != recurring {
				continue
			}
			shifts := c.shiftsOf(e.DayWorking, e.WorkingTimes)
			c.eachDay(e.TimePeriod, func(day time.Time) {
				if e.fallsOn(day) {
					w.special[day] = shifts
				}
			})
		}
	}
}

func (c *calendars) eachDay(p *timePeriod, visit func(midnight time.Time)) {
	if p == nil || p.FromDate.moment().IsZero() {
		return
	}
	first, last := p.FromDate.moment().Truncate(fullDay), cmp.Or(p.ToDate.moment(), p.FromDate.moment())
	if !c.visit(1 + int(max(0, last.Unix()-first.Unix())/int64(fullDay/time.Second))) {
		return
	}
	for day := first; !day.After(last); day = day.Add(fullDay) {
		visit(day)
	}
}

// exceptions lists the days that differ from the week, with like days in a row as one.
func (w *workdays) exceptions() []model.Exception {
	all := shifts.Days[model.Shift, model.Exception]{Week: w.week}
	for _, day := range slices.SortedFunc(maps.Keys(w.special), time.Time.Compare) {
		all.Append(day, w.special[day])
	}
	return all.Exceptions
}

func (w *workdays) worksToMidnight() bool {
	return slices.ContainsFunc(w.week[:], func(day []model.Shift) bool { return len(day) > 0 && day[len(day)-1].To == fullDay })
}

// union returns the time in which any of the calendars works.
func (c *calendars) union(all []*workdays) *workdays {
	u := &workdays{special: map[time.Time][]model.Shift{}}
	on := func(day time.Time) (shifts []model.Shift) {
		for _, w := range all {
			own, special := w.special[day]
			if !special {
				own = w.week[day.Weekday()]
			}
			shifts = append(shifts, own...)
		}
		return plan.Merge(shifts)
	}
	for _, w := range all {
		for d := range u.week {
			u.week[d] = plan.Merge(slices.Concat(u.week[d], w.week[d]))
		}
		if c.visit(len(all) * len(w.special)) {
			for day := range w.special {
				u.special[day] = on(day)
			}
		}
	}
	return u
}
