package model

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/internal/shifts"
)

// The limits of a calendar.
const (
	maxPeriod     = 10_000 * time.Hour
	maxShifts     = 24
	maxExceptions = shifts.MaxExceptions
	lastYear      = 9999
)

var errNoWorkingTime = errors.New("the week has no working time")

// validate returns a bare cause. Its caller says which calendar has it.
func (w WorkingTime) validate() error {
	switch {
	case w.Period <= 0 || w.Period > maxPeriod || w.Period%time.Second != 0:
		return fmt.Errorf("the period of %v must be whole seconds, from 1s to %v", w.Period, maxPeriod)
	case w.Day <= 0 || w.Day > 24*time.Hour || w.Day%time.Second != 0:
		return fmt.Errorf("the working day of %v must be whole seconds, from 1s to 24h", w.Day)
	case !hasFourDigitYear(w.Start):
		return fmt.Errorf("the start is outside the years 1 to %d", lastYear)
	case !w.Start.IsZero() && !slices.ContainsFunc(w.Week[:], func(day []Shift) bool { return len(day) > 0 }):
		return errNoWorkingTime
	case len(w.Exceptions) > maxExceptions:
		return fmt.Errorf("%d exceptions are past the limit of %d", len(w.Exceptions), maxExceptions)
	}
	for d, shifts := range w.Week {
		if !validShifts(shifts) {
			return shiftsError(time.Weekday(d).String())
		}
	}
	return w.validateExceptions()
}

func (w WorkingTime) validateExceptions() error {
	for i, e := range w.Exceptions {
		first := e.First.Format(time.DateOnly)
		switch {
		case !hasFourDigitYear(e.First) || !hasFourDigitYear(e.Last):
			return fmt.Errorf("the exception from %s is outside the years 1 to %d", first, lastYear)
		case e.Last.Before(e.First):
			return fmt.Errorf("the exception from %s ends before it begins", first)
		case i > 0 && !e.First.After(w.Exceptions[i-1].Last):
			return fmt.Errorf("the exception from %s overlaps another", first)
		case !validShifts(e.Shifts):
			return shiftsError(first)
		}
	}
	return nil
}

func hasFourDigitYear(t time.Time) bool { return t.Year() >= 1 && t.Year() <= lastYear }

func validShifts(shifts []Shift) bool {
	var free time.Duration
	for _, s := range shifts {
		if s.From < free || s.To <= s.From || s.From%time.Second != 0 || s.To%time.Second != 0 {
			return false
		}
		free = s.To
	}
	return free <= 24*time.Hour && len(shifts) <= maxShifts
}

func shiftsError(day string) error {
	return fmt.Errorf("the shifts of %s must be in order, without overlap, "+
		"in whole seconds within the day, and at most %d", day, maxShifts)
}

// validateCalendar catches a calendar that did not come from NewCalendar.
func (p *Project) validateCalendar() error {
	if p.Calendar != nil && p.Calendar.spec.Period == 0 {
		return inputErrorf("the calendar is empty: make it with NewCalendar")
	}
	return nil
}

// validateCalendars checks those of tasks, resources and lags, once their numbers are known to be good.
func (p *Project) validateCalendars() error {
	if len(p.Calendars) == 0 {
		return nil
	}
	if c := p.Calendar; !c.Dated() || c.weekBefore[7] != 7*secondsPerDay || len(c.exceptions) > 0 || 24*time.Hour%c.spec.Period != 0 {
		return inputErrorf("with calendars for tasks, resources or lags, the project's calendar needs a start, " +
			"work round the clock, and a period that divides a day")
	}
	seen := map[string]bool{"": true}
	for i, w := range p.Calendars {
		if seen[w.ID] {
			return inputErrorf("calendar number %d: the id %q is empty or repeated", i+1, w.ID)
		}
		seen[w.ID] = true
		if slices.ContainsFunc(w.Week[:], p.Calendar.splitsPeriods) ||
			slices.ContainsFunc(w.Exceptions, func(e Exception) bool { return p.Calendar.splitsPeriods(e.Shifts) }) {
			return inputErrorf("calendar %q: a shift begins or ends within a period of %v", w.ID, p.Calendar.spec.Period)
		}
	}
	_, err := p.newTiming()
	return err
}

func (c *Calendar) splitsPeriods(shifts []Shift) bool {
	within := func(d time.Duration) bool { return (seconds(d)-c.spec.Start.Unix())%seconds(c.spec.Period) != 0 }
	return slices.ContainsFunc(shifts, func(s Shift) bool { return within(s.From) || within(s.To) })
}

func (p *Project) lacksCalendar(n CalendarNumber) bool { return n < 0 || int(n) > len(p.Calendars) }
