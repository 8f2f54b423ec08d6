package mspdi

import (
	"math"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// readRules reads what ties each task to dates: progress, constraints and calendars.
func (r *reader) readRules() error {
	own, err := plan.NewHours(model.WorkCalendar{Week: r.Time.Week, Exceptions: r.Time.Exceptions})
	if err != nil {
		return err
	}
	for i, source := range r.sources {
		t := &r.Tasks[i]
		t.Calendar = r.calendarNumber(source.CalendarUID)
		t.IgnoresResourceCalendars = t.Calendar != 0 && bool(source.IgnoreResourceCalendar)
		if !r.IsSummary(i) {
			r.workInTurns(t)
			r.readProgress(t, source, own)
			r.readLength(t, source, own)
		}
		r.readConstraint(t, source)
		switch {
		case !bool(source.Manual || source.ExternalTask) || t.Begun || t.Start.IsZero():
		case r.IsSummary(i):
			t.NotBefore, t.FinishNotBefore = t.Start, t.Finish
		case t.MustStart.IsZero() && t.MustFinish.IsZero():
			t.NotBefore = t.Start
			r.NoteChange("manually scheduled and external tasks start no earlier than their dates, "+
				"but move to keep links and capacities", t.Label())
		}
		if source.LevelingDelay != 0 && !t.Begun {
			r.Notes.Add("leveling delays are dropped, since pcamp does the leveling", t.Label())
		}
		if source.Priority == doNotLevel && len(t.Demands) > 0 && !t.Begun && t.MustStart.IsZero() && t.MustFinish.IsZero() {
			r.NoteChange("tasks with a priority of 1000 (do not level) are levelled like the others", t.Label())
		}
	}
	return nil
}

func (r *reader) readProgress(t *plan.Task, source *task, own *plan.Hours) {
	if t.Done = float64(min(max(source.PercentComplete/100, 0), 1)); !source.ActualFinish.moment().IsZero() {
		t.Done = 1
	}
	recorded := t.Done > 0 || !source.ActualStart.moment().IsZero()
	if t.Begun = recorded && (!t.Start.IsZero() || !t.Finish.IsZero()); recorded && !t.Begun {
		r.NoteChange("progress without dates is ignored", t.Label())
	}
	if source.RemainingDuration != nil {
		t.Remaining = new(r.amount(*source.RemainingDuration, source.DurationFormat))
	}
	if stop, resume := source.Stop.moment(), source.Resume.moment(); t.Begun && !stop.IsZero() && own.Between(stop, resume) > 0 {
		t.NotBefore = resume
	}
}

// readLength holds a task's duration against its dates, which show what the duration leaves out.
func (r *reader) readLength(t *plan.Task, source *task, own *plan.Hours) {
	var spanned float64
	if !t.Start.IsZero() && t.Finish.After(t.Start) {
		spanned = float64(own.Between(t.Start, t.Finish))
	}
	switch {
	case source.Duration == nil && !bool(source.Milestone):
		t.Measured = true
		r.Notes.Add("tasks without a duration take the working time between their dates", t.Label())
	case t.Begun || t.Duration.Elapsed || r.departs(t.Calendar):
	case slices.ContainsFunc(t.Demands, func(d plan.Demand) bool { return r.departs(r.Resources[d.Resource].Calendar) }):
	case source.Duration != nil && spanned > 0 && math.Abs(source.Duration.minutesIn(fullDay)-spanned) < 1:
		t.Duration.Value = spanned // its writer took a day for 24 hours of work
	case spanned > t.Duration.Value+1 && t.Duration.Value > 0:
		r.NoteChange("tasks that are split or stretched in the file are planned in one piece", t.Label())
	case spanned > 0 && spanned < t.Duration.Value-1:
		r.Notes.Add("tasks whose dates in the file are too close for their duration keep the duration", t.Label())
	}
	if source.IsSubproject {
		r.NoteChange("an inserted project is planned as one task", t.Label())
	}
}

func (r *reader) readConstraint(t *plan.Task, source *task) {
	t.FinishBy = r.asLastMoment(source.Deadline.moment())
	at := source.ConstraintDate.moment()
	switch kind := source.ConstraintType; {
	case kind == finishNoLaterThan && !at.IsZero():
		t.FinishBy = plan.Earliest(t.FinishBy, r.asLastMoment(at))
	case t.Begun || kind == asSoonAsPossible:
	case kind == asLateAsPossible:
		t.AsLateAsPossible = true
	case kind < 0 || kind > finishNoLaterThan || at.IsZero():
		r.NoteChange("a constraint of an unknown type, or without a date, is ignored", t.Label())
	case kind == mustStartOn:
		t.MustStart = at
	case kind == mustFinishOn:
		t.MustFinish = r.asLastMoment(at)
	case kind == startNoEarlierThan:
		t.NotBefore = at
	case kind == startNoLaterThan:
		t.StartBy = r.asLastMoment(at)
	case kind == finishNoEarlierThan:
		t.FinishNotBefore = at
	}
}

// asLastMoment lets a date at midnight allow all of its day, unless work ends at that hour.
func (r *reader) asLastMoment(t time.Time) time.Time {
	if t.IsZero() || r.Timed || !t.Equal(t.Truncate(fullDay)) || r.worksToMidnight {
		return t
	}
	return t.Add(fullDay)
}
