package plan

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// timeline says what a project's periods count.
type timeline uint8

const (
	// working periods are those of the project's calendar, which activity lists search fastest.
	working timeline = iota
	// roundTheClock periods are elapsed time, which holds every calendar.
	roundTheClock
	// version1 periods are working ones, with all that version 1 did not know left out.
	version1
)

// builder makes a project whose period is a minute, and then coarsens it. It works on a copy of the plan.
type builder struct {
	Draft
	timeline timeline
	// inexact says that working periods changed a rule.
	inexact bool

	project   *model.Project
	clock     *model.Calendar // counts the timeline's minutes from its start
	calendars calendars
	nodes     []node // one for each task
	owners    []int  // each activity's task
	ids       map[string]bool
	open      []openLink
	picked    map[summaryEnd]int // the task that stands for each end of a summary that needs one
	clashing  []int              // the milestones of fixed dates that cannot be kept
	links     int64              // how many the project has
}

// build compiles the plan for one timeline. The result holds the faults, or a valid project.
func (p *Draft) build(on timeline) *builder {
	b := &builder{Draft: *p, timeline: on, project: &model.Project{Name: p.Name}}
	b.Notes, b.Faults.first = p.Notes.clone(), slices.Clone(p.Faults.first)
	ties := []func() error{b.addResources, b.addLinks, b.addSummaryCash, b.addDependentLinks}
	if on == version1 { // the return of a resource that has left depends on the links
		ties = append(ties[1:], b.addResources)
	}
	for _, step := range slices.Concat(
		[]func() error{b.readOutline, b.readCalendars, b.addActivities, b.dateActivities},
		ties, []func() error{b.checkBoundaries, b.choosePeriod, b.validate},
	) {
		if b.Faults.Add(b.locate(step())) || b.needsClock() {
			break
		}
	}
	b.project.Approximate = b.Approximate || b.inexact
	if b.project.HasCash() {
		b.project.Currency = b.Currency
	}
	return b
}

// needsClock reports whether the plan can only be built exactly round the clock.
func (b *builder) needsClock() bool { return b.timeline == working && b.inexact && b.dated() }

func (b *builder) dated() bool { return !b.Time.Start.IsZero() }

// locate gives the line to an error that names an activity.
func (b *builder) locate(err error) error {
	if input, ok := errors.AsType[*model.InputError](err); ok && input.Line == 0 {
		for j := range b.project.Activities {
			if b.project.Activities[j].ID == input.Activity {
				input.Line = b.Tasks[b.owners[j]].Line
			}
		}
	}
	return err
}

// validate lets fixed dates that clash reach the solver, so that it can name those at odds. A valid
// project has no such clash, so each date moves to a milestone that its task must start with.
func (b *builder) validate() error {
	if b.Faults.Err() != nil {
		return nil // what follows from a fault is no news
	}
	err := b.project.Validate()
	if err == nil {
		return nil
	}
	p := b.project
	for j := range p.Activities {
		if a, t := &p.Activities[j], &b.Tasks[b.owners[j]]; a.Fixed && !t.Begun && a.Release <= model.MaxTime {
			a.Fixed, a.Within = false, append(a.Within, model.Link{From: len(p.Activities), Type: model.SS})
			date := model.Activity{ID: a.ID + " (date)", Name: "The date of " + cmp.Or(a.Name, a.ID), Fixed: true, Release: a.Release, Opening: a.Opening || a.Duration > 0}
			b.clashing = append(b.clashing, len(p.Activities))
			p.Activities, b.owners = append(p.Activities, date), append(b.owners, b.owners[j])
			b.Notes.Add("the fixed dates cannot all be kept", t.Label())
		}
	}
	return b.project.Validate()
}

func earlier(due *model.Time, t model.Time) *model.Time {
	if due != nil && *due < t {
		return due
	}
	return &t
}

// Build applies the settings to the plan, and returns it as a valid project. A
// plan that its own calendar describes exactly is counted in working periods.
func (s *Settings) Build(p *Draft) (*parsed.Project, error) {
	if len(p.Tasks) == 0 {
		p.Faults.Add(parsed.Errorf(0, "the file has no tasks"))
		return nil, p.Faults.Err()
	}
	if err := s.applyToPlan(p); err != nil {
		return nil, err
	}
	b, err := s.build(p, working)
	if b.needsClock() {
		b, err = s.build(p, roundTheClock)
	}
	if err != nil {
		return nil, err
	}
	return &parsed.Project{
		Project: b.project, Outline: b.rows(), StatusDate: b.Status, Warnings: b.Notes.Warnings(),
		Version1: func() (*model.Project, error) {
			b, err := s.build(p.asVersion1(), version1)
			return b.project, err
		},
	}, nil
}

func (s *Settings) build(p *Draft, on timeline) (*builder, error) {
	b := p.build(on)
	if err := b.Faults.Err(); err != nil || b.needsClock() {
		return b, err
	}
	by, err := s.applyDeadline(b.project)
	if on == working && !by.IsZero() {
		b.checkDeadline(by)
	}
	return b, err
}

// at returns the timeline's minutes up to a moment, or 0 for no moment.
func (b *builder) at(moment time.Time) model.Time {
	if moment.IsZero() {
		return 0
	}
	t, _ := b.clock.TimeAt(moment)
	return t
}
