package plan

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// Placement is what a written plan says of one task. It may name the task by id or by name.
type Placement struct {
	ID, Name      string
	Line          int
	Start, Finish *Moment // Finish is nil if the plan has none
}

// Moment is a date, or without one, working days from the project's start.
// For a project without a calendar, a day is a period.
type Moment struct {
	typed.Date
	Days float64
}

// placer counts time in ticks: seconds, or periods without a calendar.
// So a plan keeps its dates, whatever the project's period and start are now.
type placer struct {
	project           *model.Project // in ticks
	timing            *model.Timing
	perPeriod, perDay model.Time
	notes             Notes
}

func newPlacer(p *model.Project) *placer {
	pl := &placer{project: p, perPeriod: 1, perDay: 1}
	if p.Calendar != nil {
		w := p.Calendar.WorkingTime()
		pl.perPeriod, pl.perDay = model.Time(w.Period/time.Second), model.Time(w.Day/time.Second)
		pl.project = Refine(p, pl.perPeriod)
	}
	pl.timing = pl.project.Timing()
	return pl
}

// Place reads a plan against a project. Unless the finishes are binding, one
// that does not fit its start is only a warning: people move a task by its start.
func Place(p *model.Project, placements []Placement, finishesBind bool) (*parsed.Result, error) {
	pl := newPlacer(p)
	file := &parsed.Result{Rows: make([]parsed.Row, len(placements)), Parts: pl.perPeriod}
	ranges := make([]*tickRange, len(p.Activities))
	for i, j := range pl.match(placements) {
		at := &placements[i]
		w, err := pl.rangeOf(at.Start, at.Line)
		if err != nil {
			return nil, err
		}
		if w.row, file.Rows[i].ID = i, cmp.Or(at.ID, at.Name); j >= 0 {
			file.Rows[i].ID, ranges[j] = p.Activities[j].ID, cmp.Or(ranges[j], &w)
		}
	}
	starts := pl.chooseStarts(ranges)
	for j, w := range ranges {
		if w != nil {
			file.Rows[w.row].Start = starts[j]
			pl.noteDayOff(j, placements[w.row].Start, starts[j])
			if err := pl.readFinish(j, placements[w.row], &file.Rows[w.row], finishesBind); err != nil {
				return nil, err
			}
		}
	}
	pl.readMilestones(placements, ranges, starts, file)
	file.Warnings = pl.notes.Warnings()
	return file, nil
}

// tickRange is the ticks [from, to] that a moment may mean: one, or a whole day's.
type tickRange struct {
	from, to model.Time
	row      int
}

func (pl *placer) rangeOf(m *Moment, line int) (w tickRange, err error) {
	const farthest = 1 << 52
	clock := pl.project.Calendar
	switch ticks := m.Days * float64(pl.perDay); {
	case !m.IsZero() && !clock.Dated():
		return w, parsed.Errorf(line, "the plan has dates, but the project has none: give its start with --start")
	case !m.IsZero():
		w.from, _ = clock.TimeAt(m.Time)
		w.to, _ = clock.TimeAt(m.End())
	case !(math.Abs(ticks) <= farthest):
		return w, parsed.Errorf(line, "the time %g is past the limit of %d", m.Days, farthest/pl.perDay)
	case clock == nil && ticks != math.Trunc(ticks):
		return w, parsed.Errorf(line, "the time %g is not a whole number of periods", m.Days)
	default:
		own, work := derive.OwnWork(pl.project, pl.timing), model.Time(math.Round(ticks))
		if w.from, w.to = own.End(work), own.Start(work); work == 0 {
			w.from = 0
		}
	}
	return w, nil
}

// chooseStarts narrows each start to the first working moment of its range that the links allow.
func (pl *placer) chooseStarts(ranges []*tickRange) model.Schedule {
	order, _ := pl.project.Order() // a valid project has no cycle
	starts := make(model.Schedule, len(order))
	placed := func(j int) bool { return ranges[j] != nil }
	for _, j := range order {
		a, w, hours := &pl.project.Activities[j], ranges[j], pl.timing.Of(j)
		if w == nil {
			continue
		}
		ready := max(w.from, a.Release)
		if starts[j] = w.from; !a.Fixed {
			starts[j], ready = hours.Next(w.from), hours.Next(max(w.from, readyAt(pl.project, pl.timing, starts, j, placed)))
		}
		closesDay := a.Duration == 0 && (!a.Opening || ready != a.Release)
		if ready < w.to || ready == w.to && closesDay {
			starts[j] = ready
		}
	}
	return starts
}

func (pl *placer) noteDayOff(j int, stated *Moment, start model.Time) {
	if !stated.IsZero() && pl.project.Activities[j].Duration > 0 && !sameDay(pl.project.Calendar.StartOf(start), stated.Time) {
		pl.notes.Add("tasks that start outside working time are taken to start when work resumes", pl.label(j))
	}
}

func (pl *placer) readFinish(j int, at Placement, row *parsed.Row, binding bool) error {
	if at.Finish == nil {
		return nil
	}
	w, err := pl.rangeOf(at.Finish, at.Line)
	hours := pl.timing.Of(j)
	switch work := hours.Done(pl.timing.Finish(j, row.Start)); {
	case err != nil || hours.Done(w.from) <= work && work <= hours.Done(w.to):
	case binding:
		row.Finish, row.HasFinish = w.to, true
	default:
		pl.notes.Add("finishes that are not the start plus the project's duration are ignored", pl.label(j))
	}
	return err
}

// readMilestones holds each milestone's date against the two that its time has in working periods.
func (pl *placer) readMilestones(
	placements []Placement, ranges []*tickRange, starts model.Schedule, file *parsed.Result,
) {
	p := pl.project
	if !p.Calendar.Dated() || len(p.Calendars) > 0 {
		return
	}
	for j, span := range p.Dates(starts) {
		if w := ranges[j]; w != nil && p.Activities[j].Duration == 0 && !placements[w.row].Start.IsZero() {
			stated, morning := placements[w.row].Start, p.Calendar.StartOf(starts[j])
			if starts[j] > 0 && stated.End().Before(span.Start) {
				file.Misdated = append(file.Misdated, fmt.Sprintf("%s is dated %s, but cannot be before %s",
					pl.label(j), stated.Format(time.DateOnly), span.Start.Format(momentLayout)))
			}
			file.Rows[w.row].NextMorning = !sameDay(span.Start, morning) && sameDay(stated.Time, morning)
		}
	}
}

func (pl *placer) label(j int) string { return label(&pl.project.Activities[j]) }

// readyAt returns the first time that its release, and its links from known activities, allow activity j to start.
func readyAt(p *model.Project, timing *model.Timing, s model.Schedule, j int, known func(int) bool) model.Time {
	a, w := &p.Activities[j], timing.Of(j)
	ready := a.Release
	for _, l := range a.After {
		if !known(l.From) {
			continue
		}
		source, _ := derive.LinkEnds(timing, s, l, j, s[j])
		first := timing.Earliest(l, source)
		if l.Type.ToFinish() {
			first = w.End(w.Done(first-1) + 1 - a.Duration)
		}
		ready = max(ready, first)
	}
	return ready
}
