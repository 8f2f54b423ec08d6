package plan

import (
	"math"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// readProgress dates the work that has begun, and chooses the status date.
func (b *builder) readProgress() {
	var last time.Time
	for _, i := range b.owners {
		if t, w := &b.Tasks[i], &b.nodes[i].work; t.Begun {
			if b.record(t, w); t.Done == 1 {
				last = Latest(last, w.finish)
			}
			last = Latest(last, w.start)
		}
	}
	given := !b.Status.IsZero()
	if !given {
		b.Status = last
	}
	if own := b.calendars.own; !given && b.dated() && last.After(own.resumes(b.Time.Start, 0)) {
		b.Notes.Add("there is progress but no status date, so the rest is planned from "+
			own.resumes(last, 0).Format(time.DateOnly)+", after the last recorded date; --status-date sets another", "")
	}
	for _, i := range b.owners {
		if t, w := &b.Tasks[i], &b.nodes[i].work; t.Begun && w.finish.After(w.start) {
			if t.Done < 1 && b.timeline != version1 {
				b.resume(t, w, given)
			}
			b.fitRecord(w)
		}
	}
}

// record sets the dates of work that has begun. Its length gives the one that the file lacks.
func (b *builder) record(t *Task, w *work) {
	days := w.days(b.calendars.own)
	w.start, w.finish = b.asStart(days, t.Start), b.asFinish(days, t.Finish)
	isMilestone := w.length == 0 && (!t.Measured || !t.Finish.After(t.Start))
	switch {
	case t.Finish.IsZero():
		w.finish = w.finishFrom(w.start)
	case isMilestone && t.Start.Equal(t.Finish):
		w.finish = w.start
	case isMilestone:
		w.start = w.finish
	case t.Start.IsZero():
		w.start = w.hours.resumes(w.finish, -w.length)
	case !w.finish.After(w.start):
		w.start, w.finish, w.length, w.elapsed = t.Start, Latest(t.Start, t.Finish), 0, false
	case t.Done < 1 && w.hours.Between(w.start, w.finish) > 0:
		w.finish = w.hours.ends(w.finish, 0) // only a forecast
	}
}

// resume lets what is left of a task go on from the status date. Unless that was given, it only ever ends later.
func (b *builder) resume(t *Task, w *work, statusGiven bool) {
	left := model.Time(math.Ceil(float64(w.length)*(1-t.Done) - 1e-6))
	if w.length%60 == 0 {
		left += (60 - left%60) % 60 // a percentage is no measure of minutes
	}
	if t.Remaining != nil {
		left = b.minutes(t, "remaining duration", *t.Remaining, t.Calendar)
	}
	if left <= 0 || t.Remaining == nil && t.Done == 0 {
		if w.hours.Between(w.finish, b.Status) > 0 {
			w.finish = w.hours.ends(b.Status, 0)
			b.Notes.Add("unfinished work that should have ended, and does not say what remains, ends at the status date", t.Label())
		}
		return
	}
	from := b.Status
	if !from.After(w.start) {
		from = w.hours.resumes(w.start, max(0, w.length-left))
	}
	if finish := w.hours.ends(Latest(from, t.NotBefore), left); statusGiven || finish.After(w.finish) {
		w.finish = finish
	}
}

// fitRecord gives work the length between its dates: in elapsed time, if its calendar cannot end it there.
func (b *builder) fitRecord(w *work) {
	w.length = w.hours.Between(w.start, w.finish)
	switch {
	case w.length > 0 && w.hours.ends(w.finish, 0).Equal(w.finish):
	case b.timeline == roundTheClock:
		w.hours, w.elapsed, w.length = b.calendars.always, true, b.calendars.always.Between(w.start, w.finish)
	default:
		b.inexact = true
	}
}
