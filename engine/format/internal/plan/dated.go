package plan

import (
	"cmp"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Dated returns the project, or for one without dates a copy that starts today.
// It fails if the schedule would end later than a file can say.
func Dated(p *model.Project, s model.Schedule, today time.Time) (*model.Project, error) {
	if p.Calendar.Dated() {
		return p, CheckYear(p.Calendar, p.Makespan(s))
	}
	w, copied := OwnTime(p), *p
	if UsualShifts(w.Week) == nil {
		w.Week = WeekOf(w.Day)
	}
	w.Start = time.Date(today.Year(), today.Month(), today.Day(), 0, 0, 0, 0, time.UTC)
	var err error
	copied.Calendar, err = model.NewCalendar(w)
	return &copied, cmp.Or(err, CheckYear(copied.Calendar, p.Makespan(s)))
}
