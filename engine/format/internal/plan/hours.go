package plan

import (
	"cmp"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/shifts"
)

const fullDay = 24 * time.Hour

func timeOfDay(t time.Time) time.Duration { return t.Sub(t.Truncate(fullDay)) }

// Hours is a calendar that reckons in moments and working minutes, whatever a project's periods are.
type Hours struct {
	model.WorkCalendar
	minutes *model.Calendar
}

// NewHours fails for a calendar that is not valid. Its exceptions must be in order.
func NewHours(c model.WorkCalendar) (*Hours, error) {
	longAgo := time.Time{}.Add(fullDay)
	minutes, err := model.NewCalendar(model.WorkingTime{Period: time.Minute, Day: fullDay, Start: longAgo, Week: c.Week, Exceptions: c.Exceptions})
	return &Hours{c, minutes}, err
}

// AllWeek returns a week that is worked round the clock.
func AllWeek() (week [7][]model.Shift) {
	for d := range week {
		week[d] = []model.Shift{{To: fullDay}}
	}
	return week
}

func (h *Hours) done(t time.Time) model.Time {
	work, _ := h.minutes.TimeAt(t)
	return work
}

// Between returns the minutes worked from one moment to another.
func (h *Hours) Between(from, to time.Time) model.Time { return h.done(to) - h.done(from) }

// resumes returns when work goes on, so many of its minutes after a moment.
func (h *Hours) resumes(t time.Time, minutes model.Time) time.Time {
	return h.minutes.StartOf(h.done(t) + minutes)
}

// ends returns when so many minutes of work after a moment are done.
func (h *Hours) ends(t time.Time, minutes model.Time) time.Time {
	return h.minutes.FinishOf(h.done(t) + minutes)
}

func (h *Hours) shiftsOn(day time.Time) []model.Shift {
	worked, _ := shifts.Of(h.Week, h.Exceptions).On(day)
	return worked
}

// UsualShifts returns those of the first day of a week that has any.
func UsualShifts(week [7][]model.Shift) []model.Shift {
	if d := slices.IndexFunc(week[:], func(day []model.Shift) bool { return len(day) > 0 }); d >= 0 {
		return week[d]
	}
	return nil
}

// shiftsIfWorked returns a day's shifts, or for a day off the usual ones.
func (h *Hours) shiftsIfWorked(day time.Time) []model.Shift {
	if shifts := h.shiftsOn(day); len(shifts) > 0 {
		return shifts
	}
	return UsualShifts(h.Week)
}

func (p *Draft) isDay(t time.Time) bool { return !p.Timed && timeOfDay(t) == 0 }

// asStart reads midnight as a whole day, and returns the beginning of its work.
func (p *Draft) asStart(h *Hours, t time.Time) time.Time {
	if !p.isDay(t) {
		return t.Truncate(time.Minute)
	}
	return t.Add(h.shiftsIfWorked(t)[0].From)
}

// asFinish reads midnight as the whole day before, and returns the end of its work.
func (p *Draft) asFinish(h *Hours, t time.Time) time.Time {
	if !p.isDay(t) {
		return t.Truncate(time.Minute)
	}
	day := t.Add(-fullDay)
	shifts := h.shiftsIfWorked(day)
	return day.Add(shifts[len(shifts)-1].To)
}

// meet returns the time in which both work. It fails if a usual week has none.
func (h *Hours) meet(other *Hours) (*Hours, error) {
	both := shifts.Of(h.Week, h.Exceptions).Meet(shifts.Of(other.Week, other.Exceptions))
	return NewHours(model.WorkCalendar{ID: h.ID + " and " + other.ID, Week: both.Week, Exceptions: both.Exceptions})
}

// Merge returns the time that any of the shifts covers.
func Merge(all []model.Shift) (shifts []model.Shift) {
	slices.SortFunc(all, func(a, b model.Shift) int { return cmp.Compare(a.From, b.From) })
	for _, s := range all {
		if last := len(shifts) - 1; last >= 0 && s.From <= shifts[last].To {
			shifts[last].To = max(shifts[last].To, s.To)
		} else if s.From < s.To {
			shifts = append(shifts, s)
		}
	}
	return shifts
}

// sameFrom reports whether two calendars work alike from a day on.
func (h *Hours) sameFrom(other *Hours, day time.Time) bool {
	if !slices.EqualFunc(h.Week[:], other.Week[:], slices.Equal) {
		return false
	}
	for _, e := range slices.Concat(h.Exceptions, other.Exceptions) {
		// Either calendar can only change at the edge of an exception, and a week shows all that follows one.
		for _, edge := range []time.Time{e.First, e.Last.Add(fullDay)} {
			for d := range 7 {
				if on := Latest(edge, day).AddDate(0, 0, d); !slices.Equal(h.shiftsOn(on), other.shiftsOn(on)) {
					return false
				}
			}
		}
	}
	return true
}

// Latest returns the later of two times.
func Latest(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// Earliest passes over a zero time.
func Earliest(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
