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

// Settings are what a planner says of a project's dates, above a task list or in options.
type Settings struct {
	start, status typed.Date
	deadline      typed.Date
	span          *typed.Amount // a deadline that is counted from the start
	workdays      [7]bool
	holidays      []model.Exception
}

// Setting names one of the settings.
type Setting uint8

// The settings. Holidays add up, and each of the others replaces its earlier value.
const (
	Start Setting = iota + 1
	StatusDate
	Deadline
	Workdays
	Holidays
)

// Set reads one setting as it was typed.
func (s *Settings) Set(which Setting, text string, dates *typed.Dates, numbers *typed.Numbers) (err error) {
	switch which {
	case Start:
		s.start, err = dates.Date(text)
	case StatusDate:
		s.status, err = dates.Date(text)
	case Deadline:
		err = s.setDeadline(text, dates, numbers)
	case Workdays:
		s.workdays, err = typed.Weekdays(text)
	case Holidays:
		var days []model.Exception
		days, err = ParseDays(text, dates)
		s.holidays = append(s.holidays, days...)
	}
	return err
}

func (s *Settings) setDeadline(text string, dates *typed.Dates, numbers *typed.Numbers) (err error) {
	if typed.IsDate(text) {
		s.span = nil
		s.deadline, err = dates.Date(text)
		return err
	}
	span, err := numbers.Amount(text, typed.Amount{})
	if err != nil || span.Value < 0 || span.Unit == typed.Percent || span.Elapsed {
		return fmt.Errorf("%s is neither a date, such as 2026-03-31, nor working time, such as 60d", typed.Quote(text))
	}
	s.deadline, s.span = typed.Date{}, &span
	return nil
}

// ParseDays reads dates, and ranges such as 2026-12-24..2027-01-01.
func ParseDays(text string, dates *typed.Dates) (days []model.Exception, err error) {
	parts := []string{text}
	if !typed.IsDate(text) {
		parts = strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' || r == '\n' })
	}
	for _, part := range parts {
		from, to, _ := strings.Cut(strings.Replace(part, " to ", "..", 1), "..")
		first, firstErr := dates.Date(from)
		last, lastErr := dates.Date(cmp.Or(to, from))
		if err := cmp.Or(firstErr, lastErr); err != nil {
			return nil, err
		}
		if last.Before(first.Time) {
			return nil, fmt.Errorf("%s ends before it begins", typed.Quote(part))
		}
		days = append(days, model.Exception{First: first.Truncate(fullDay), Last: last.Truncate(fullDay)})
	}
	return days, nil
}

// HasStart reports whether the start was set.
func (s *Settings) HasStart() bool { return !s.start.IsZero() }

func (s *Settings) applyToPlan(p *Draft) error {
	if err := s.applyTo(&p.Time); err != nil {
		return err
	}
	p.Status = cmp.Or(s.status.Time, p.Status)
	for i := range p.Calendars {
		c := &p.Calendars[i]
		if c.SharesWeek {
			c.Week = p.Time.Week
		}
		if c.SharesHolidays {
			c.DaysOff = slices.Concat(c.DaysOff, s.holidays)
		}
	}
	return nil
}

// Amend applies the settings to a project that came with its periods, each of
// which is a working day unless it has a calendar.
func (s *Settings) Amend(p *model.Project) error {
	if !s.status.IsZero() {
		return parsed.Errorf(0, "--status-date is for task lists and Microsoft Project files")
	}
	if s.HasStart() || s.hasDays() {
		if err := s.amendTime(p); err != nil {
			return err
		}
	}
	if len(p.Calendars) > 0 && (s.span != nil || !s.deadline.IsZero()) {
		if err := p.Validate(); err != nil { // the deadline goes by the calendars
			return err
		}
	}
	_, err := s.applyDeadline(p)
	return err
}

func (s *Settings) amendTime(p *model.Project) (err error) {
	w := OwnTime(p)
	w.Exceptions = slices.SortedFunc(slices.Values(w.Exceptions), func(a, b model.Exception) int { return a.First.Compare(b.First) })
	if err := s.applyTo(&w); err != nil {
		return err
	}
	if len(p.Calendars) > 0 && p.Calendar != nil {
		p.Calendars[0].Week, p.Calendars[0].Exceptions = w.Week, w.Exceptions
		start := w.Start
		if w = p.Calendar.WorkingTime(); s.start.WholeDay {
			start = start.Add(timeOfDay(w.Start))
		}
		w.Start = start
	}
	p.Calendar, err = model.NewCalendar(w)
	return err
}

func (s *Settings) hasDays() bool { return len(s.holidays) > 0 || s.workdays != [7]bool{} }

func (s *Settings) applyTo(w *model.WorkingTime) error {
	if w.Start = cmp.Or(s.start.Time, w.Start); w.Start.IsZero() && len(s.holidays) > 0 {
		return parsed.Errorf(0, "holidays need the project's start: give one with --start")
	}
	if UsualShifts(w.Week) == nil {
		w.Week = WeekOf(w.Day)
	}
	if shifts := UsualShifts(w.Week); s.workdays != [7]bool{} {
		for day, worked := range s.workdays {
			if !worked {
				w.Week[day] = nil
			} else if len(w.Week[day]) == 0 {
				w.Week[day] = shifts
			}
		}
	}
	w.Exceptions = withHolidays(w.Exceptions, s.holidays)
	return nil
}

// WeekOf returns a week from Monday to Friday with working days of the given length.
func WeekOf(day time.Duration) [7][]model.Shift {
	if office := OfficeTime(); day == office.Day {
		return office.Week
	}
	from := min(8*time.Hour, fullDay-day)
	shifts := []model.Shift{{From: from, To: from + day}}
	return [7][]model.Shift{nil, shifts, shifts, shifts, shifts, shifts, nil}
}

// withHolidays adds the holidays, which may overlap, and cuts them out of the exceptions, which are in order.
func withHolidays(exceptions, holidays []model.Exception) (all []model.Exception) {
	for _, h := range slices.SortedFunc(slices.Values(holidays), func(a, b model.Exception) int { return a.First.Compare(b.First) }) {
		if last := len(all) - 1; last < 0 || h.First.After(all[last].Last) {
			all = append(all, h)
		} else if h.Last.After(all[last].Last) {
			all[last].Last = h.Last
		}
	}
	holidays = slices.Clone(all)
	for _, e := range exceptions {
		for len(holidays) > 0 && !holidays[0].First.After(e.Last) {
			h := holidays[0]
			if e.First.Before(h.First) {
				all = append(all, model.Exception{First: e.First, Last: h.First.Add(-fullDay), Shifts: e.Shifts})
			}
			if !h.Last.Before(e.First) {
				e.First = h.Last.Add(fullDay)
			}
			if h.Last.After(e.Last) {
				break
			}
			holidays = holidays[1:]
		}
		if !e.First.After(e.Last) {
			all = append(all, e)
		}
	}
	return all
}
