package mspdi

import (
	"cmp"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// reader turns a file into a plan.
type reader struct {
	*plan.Draft
	version   int // of a written plan's format, or 0 if the file has no mark
	options   Options
	file      *project
	calendars *calendars
	mainUID   integer
	// numbers gives a calendar's number in the plan by its UID, and differs says which are unlike the project's.
	numbers         map[integer]int
	workdays        []*workdays
	differs         []bool
	worksToMidnight bool
	resources       map[integer]*resource // by UID
	sources         []*task               // one for each task of the plan
	index           map[integer]int       // into the plan's tasks by UID, or leftOut
}

// Options say how to read a file.
type Options struct {
	// CashFields are the fields whose sum is a task's money. Without any, that is a field named Cash.
	CashFields []string
	// CountCosts counts the tasks' costs too, if no field is named.
	CountCosts       bool
	SkipMissingLinks bool
	// Version1 passes over the elements that version 1 did not read.
	Version1 bool
}

const leftOut = -1

// Read reads a file in UTF-8. A task's id is its UID, which unlike its ID does
// not change when rows are added.
func Read(text []byte, o Options) (*plan.Draft, error) {
	r, err := newReader(text)
	if err != nil {
		return nil, err
	}
	r.options = o
	if o.Version1 {
		r.keepVersion1Elements()
	}
	for _, step := range []func() error{r.readTasks, r.readTime, r.readResources, r.readRules, r.readLinks, r.readCash, r.calendars.err} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if r.calendars.wraps {
		r.Notes.Add("a shift that runs past midnight is worked at the end and the beginning of the same day: to go on into the next, list its hours under both days", "")
	}
	return r.Draft, nil
}

func newReader(text []byte) (*reader, error) {
	file, err := decode(text)
	if err != nil {
		return nil, err
	}
	version, err := parsed.ReadMark(file.Category, 0)
	if err != nil {
		return nil, err
	}
	if file.MinutesPerDay < 0 || file.MinutesPerDay > 24*60 {
		return nil, parsed.Errorf(0, "MinutesPerDay is %d, outside the limits of 1 and 1440", file.MinutesPerDay)
	}
	p := &plan.Draft{
		Name: strings.TrimSpace(cmp.Or(file.Title, file.Name)), Status: file.StatusDate.moment(),
		Timed: file.Subject == writtenMark,
	}
	p.Time.Day = cmp.Or(time.Duration(file.MinutesPerDay)*time.Minute, plan.OfficeTime().Day)
	return &reader{
		Draft: p, file: file, version: version, calendars: newCalendars(file.Calendars),
		numbers: map[integer]int{}, resources: map[integer]*resource{}, index: map[integer]int{},
	}, nil
}

// amount returns a duration as working or elapsed time, as its format says.
func (r *reader) amount(s span, format integer) typed.Amount {
	a := amount(s.minutesIn(r.Time.Day), format)
	if a.Elapsed {
		a.Value = s.minutesIn(fullDay)
	}
	return a
}

func (r *reader) readTasks() error {
	idField := r.file.fieldNamed(idAlias)
	inactiveLevel := -1
	for i := range r.file.Tasks {
		source := &r.file.Tasks[i]
		t := r.plannedTask(source, idField)
		earlier, repeated := r.index[source.UID]
		if !repeated {
			r.index[source.UID] = leftOut
		}
		if bool(source.IsNull) || source.isProjectSummary() {
			continue
		}
		if repeated && earlier != leftOut {
			r.Faults.Add(t.Errorf("the UID %d is repeated", source.UID))
			continue
		}
		if t.Level <= inactiveLevel {
			inactiveLevel = -1
		}
		if inactiveLevel < 0 && !valueOr(source.Active, true) {
			inactiveLevel = t.Level
		}
		if inactiveLevel >= 0 {
			r.Notes.Add("inactive tasks are left out, with their links", t.Label())
			continue
		}
		r.index[source.UID] = len(r.Tasks)
		r.Tasks, r.sources = append(r.Tasks, t), append(r.sources, source)
	}
	return nil
}

// isProjectSummary reports whether the task is the row that stands for the whole project.
func (t *task) isProjectSummary() bool {
	return valueOr(t.OutlineLevel, 1) == 0 && (bool(t.Summary) || t.UID == 0) || t.UID == 0 && bool(t.Summary) && t.OutlineLevel == nil
}

// plannedTask returns what the task says of itself.
func (r *reader) plannedTask(t *task, idField *field) plan.Task {
	return plan.Task{
		ID: t.id(idField), Name: strings.TrimSpace(t.Name), Row: strings.TrimSpace(t.ID), Line: t.line,
		Level:    int(min(max(0, valueOr(t.OutlineLevel, 1)), model.MaxActivities)),
		Duration: r.amount(valueOr(t.Duration, span{}), t.DurationFormat),
		Start:    cmp.Or(t.ActualStart.moment(), t.Start.moment()),
		Finish:   cmp.Or(t.ActualFinish.moment(), t.Finish.moment()),
	}
}

func (r *reader) readLinks() error {
	for i, source := range r.sources {
		t := &r.Tasks[i]
		for _, l := range source.Links {
			if l.PredecessorUID == nil {
				continue
			}
			from, known := r.index[*l.PredecessorUID]
			kind := valueOr(l.Type, 1)
			switch {
			case !known && bool(l.CrossProject):
				r.NoteChange("links from other projects are ignored", t.Label())
			case !known && r.options.SkipMissingLinks:
				r.NoteChange("links from tasks that are not in the file are ignored", t.Label())
			case !known:
				r.Faults.Add(t.Errorf("the predecessor with UID %d is not in the file (--skip-missing-links goes on without it)", *l.PredecessorUID))
			case kind < 0 || int(kind) >= len(linkTypes):
				r.Faults.Add(t.Errorf("the link type %d is not 0 (FF), 1 (FS), 2 (SF) or 3 (SS)", kind))
			case from == leftOut:
				r.Notes.Add("links from inactive or blank tasks, or from the project's summary, are ignored", t.Label())
			default:
				t.After = append(t.After, plan.Link{From: from, Type: linkTypes[kind], Lag: l.lag(), Calendar: t.Calendar})
			}
		}
	}
	return nil
}

func (l link) lag() typed.Amount {
	if format := l.LagFormat % estimated; format == inPercent || format == inPercent+1 {
		return typed.Amount{Value: float64(l.LinkLag), Unit: typed.Percent, Elapsed: format != inPercent}
	}
	return amount(float64(l.LinkLag)/10, l.LagFormat)
}
