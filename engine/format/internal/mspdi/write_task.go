package mspdi

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// describe fills in a task that is no summary.
func (w *writer) describe(t *task, row parsed.OutlineRow) {
	j := row.Activity
	a, length := &w.project.Activities[j], w.minutes(w.project.Activities[j].Duration)
	t.Start, t.Finish, t.Milestone = new(date(w.spans[j].Start)), new(date(w.spans[j].Finish)), a.Duration == 0
	t.Duration, t.RemainingDuration = &span{minutes: length}, &span{minutes: length}
	t.DurationFormat = w.formatOf(length, len(w.project.Calendars) > 0 && a.Duration > 0 && w.timing.Of(j) == nil)
	t.ConstraintType, t.ConstraintDate, t.Links = startNoEarlierThan, t.Start, w.links(j, w.setCalendar(t, j))
	switch {
	case row.Begun:
		w.addProgress(t, j, row.Done)
	case a.Duration == 0 && w.spans[j].Start.Before(w.status): // such as the end of a finished summary
		w.addProgress(t, j, 1)
	case a.Fixed:
		t.ConstraintType = mustStartOn
	case a.AsLateAsPossible:
		t.ConstraintType, t.ConstraintDate = asLateAsPossible, nil
	}
	if a.Due != nil && plan.CheckYear(w.project.Calendar, *a.Due) == nil {
		t.Deadline = new(date(w.project.Calendar.FinishOf(*a.Due)))
	}
	w.addMoney(t, a)
}

// addProgress splits the duration at the status date, so that what remains ends where it does now.
func (w *writer) addProgress(t *task, j int, done float64) {
	length := t.Duration.minutes
	left := math.Round(length * (1 - done))
	if done < 1 && w.status.After(w.spans[j].Start) {
		left = w.minutesLeft(j)
	}
	if done < 1 && length > 0 {
		done = min(1-left/length, 0.99)
	}
	t.ActualStart, t.PercentComplete = t.Start, number(math.Round(100*done))
	t.ActualDuration, t.RemainingDuration = &span{minutes: length - left}, &span{minutes: left}
	if done == 1 {
		t.ActualFinish = t.Finish
	}
}

// minutesLeft returns an activity's work after the status date, which may fall within a period.
func (w *writer) minutesLeft(j int) float64 {
	c, hours := w.project.Calendar, w.timing.Of(j)
	now, _ := c.TimeAt(w.status)
	left := w.minutes(hours.Done(w.timing.Finish(j, w.schedule[j])) - hours.Done(now))
	if hours.Next(now) == now {
		into, _ := w.clock.TimeAt(w.status)
		left -= float64(into) - w.minutes(now)
	}
	return max(0, left)
}

// addMoney writes a cost as the task's fixed cost. Microsoft Project has no place for the other flows, which go in a field of text.
func (w *writer) addMoney(t *task, a *model.Activity) {
	if a.Cash != 0 {
		t.Fields = append(t.Fields, field{FieldID: cashFieldID, Value: a.Cash.String()})
	}
	var others []string
	for _, f := range a.Flows {
		if t.FixedCost == 0 && f.Amount < 0 && f == (model.Flow{Amount: f.Amount, At: f.At}) {
			t.FixedCost, t.Cost, t.FixedCostAccrual = number(-f.Amount), number(-f.Amount), integer(slices.Index(accruals[1:], f.At)+1)
			continue
		}
		f.Every, f.Delay = model.Time(w.minutes(f.Every)), model.Time(w.minutes(f.Delay))
		others = append(others, spellFlow(f))
	}
	if others != nil {
		t.Fields = append(t.Fields, field{FieldID: flowsFieldID, Value: strings.Join(others, "; ")})
	}
}

func (w *writer) minutes(t model.Time) float64 { return float64(t) * w.period.Minutes() }

func (w *writer) formatOf(minutes float64, elapsed bool) integer {
	day, format := float64(w.file.MinutesPerDay), integer(inMinutes)
	if elapsed {
		day = fullDay.Minutes()
	}
	if math.Mod(minutes, day) == 0 {
		format = inDays
	} else if math.Mod(minutes, 60) == 0 {
		format = inHours
	}
	if elapsed {
		format++
	}
	return format
}

// links keeps the tightest link from each predecessor, since Microsoft Project allows only one.
// A lag on another calendar than the one counted there is written as the time that it takes in this schedule.
func (w *writer) links(j int, counted model.CalendarNumber) (links []link) {
	slack := func(l model.Link) model.Time {
		source, target := derive.LinkEnds(w.timing, w.schedule, l, j, w.schedule[j])
		return target - w.timing.Earliest(l, source)
	}
	sorted := slices.SortedStableFunc(slices.Values(w.project.Activities[j].After), func(a, b model.Link) int {
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Compare(slack(a), slack(b))
	})
	for _, l := range slices.CompactFunc(sorted, func(a, b model.Link) bool { return a.From == b.From }) {
		lag, elapsed := w.minutes(l.Lag), l.Lag != 0 && l.Calendar != counted
		if elapsed {
			source, _ := derive.LinkEnds(w.timing, w.schedule, l, j, w.schedule[j])
			lag = w.minutes(w.timing.Earliest(l, source) - source)
		}
		links = append(links, link{
			PredecessorUID: &w.uids[l.From], Type: new(integer(slices.Index(linkTypes, l.Type))),
			LinkLag: number(math.Floor(10*lag + 1e-6)), LagFormat: w.formatOf(lag, elapsed),
		})
	}
	return links
}
