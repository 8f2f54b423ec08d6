package report

import (
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// Only so many of a task's pauses are drawn, among so many of its shifts.
const (
	mostPauses = 30
	mostShifts = 2000
)

// interval is the periods [from, to).
type interval struct{ from, to model.Time }

// pauses returns when activity j stands still for a day or more while the
// project works. Nights and the project's own days off are no pauses.
func (v *view) pauses(j int) (pauses []interval) {
	w, finish := v.timing.Of(j), v.finishes[j]
	if w == nil {
		return nil
	}
	day := model.Time(v.perDay)
	for t, shifts := v.Result.Schedule[j], 0; shifts < mostShifts && len(pauses) < mostPauses; shifts++ {
		stop := derive.NextBreak(w, t, finish)
		if stop >= finish {
			break
		}
		if t = w.Next(stop); t-stop >= day && v.worked(stop, t) > 0 {
			pauses = append(pauses, interval{stop, t})
		}
	}
	return pauses
}
