// Package plan holds a project as planners keep it, with summary tasks, dates,
// working time and fractions of resources, and turns it into a [model.Project].
// The readers of task lists and of Microsoft Project files both produce a [Draft].
package plan

import (
	"fmt"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Draft is a planner's file as read, before it is built into a project.
type Draft struct {
	Name string
	// Time is the project's calendar. Build chooses its period.
	Time model.WorkingTime
	// TimeName is that calendar's name, if it has one.
	TimeName string
	// BillsByDate says that terms will make money fall due by the calendar, and Retains that some is held until all is done.
	BillsByDate, Retains bool
	// Status, if set, is the moment from which work that has not begun is planned.
	Status    time.Time
	Tasks     []Task
	Resources []Resource
	// Calendars are those that tasks, resources and lags name, counting from 1. Unused ones do no harm.
	Calendars []Calendar
	// Timed says that a date at midnight is just that. Otherwise it stands for a whole day.
	Timed bool
	// Currency is a code or symbol, if the file has one.
	Currency string
	// Approximate says that the reader changed a rule, so that nothing may be claimed as proved.
	Approximate bool
	Notes       Notes
	// Faults are what the reader could not read. Build adds its own, and fails with all of them.
	Faults Faults
}

// Calendar is the working time of tasks, resources or lags.
type Calendar struct {
	Name string
	// Week and Exceptions, which are in order, are as in [model.WorkingTime].
	Week       [7][]model.Shift
	Exceptions []model.Exception
	// DaysOff overrule those. They may overlap, and come in any order.
	DaysOff []model.Exception
	// SharesWeek replaces Week by the project's, as the settings leave it.
	SharesWeek bool
	// SharesHolidays adds the holidays of the settings to DaysOff.
	SharesHolidays bool
	// Day, if set, is the work in a day of a duration or lag on this calendar. A week is then this calendar's.
	Day time.Duration
}

// Task is a row of the outline. It is a summary if the next task has a higher level.
type Task struct {
	ID, Name string
	// Row is the number that the planner sees, if that is not the id.
	Row      string
	Line     int
	Level    int
	Duration typed.Amount
	// Start and Finish are the dates that the file has for the task, if any.
	Start, Finish time.Time
	// Measured says that the file has no duration, so that those dates give it.
	Measured bool
	// Begun pins the task to those dates.
	Begun bool
	// Done is the share of the task that is finished, from 0 to 1.
	Done float64
	// Remaining, if the file has it, is the work that a begun task has left at the status date.
	Remaining *typed.Amount
	// NotBefore, Delay (from the project's start) and FinishNotBefore each hold the task back.
	// Of a task that has begun, NotBefore holds back what remains.
	NotBefore, FinishNotBefore time.Time
	Delay                      typed.Amount
	// StartBy and FinishBy are last moments, past which the task is late. For a day, give [typed.Date.End].
	StartBy, FinishBy time.Time
	// Due is FinishBy as time from the project's start.
	Due *typed.Amount
	// MustStart or MustFinish pins a task that has not begun. For a day, MustFinish is [typed.Date.End].
	MustStart, MustFinish time.Time
	AsLateAsPossible      bool
	// MustStartAfter is MustStart as time from the project's start.
	MustStartAfter *typed.Amount
	// Calendar counts from 1 in Draft.Calendars. The task works when it and the calendars
	// of the task's resources all do. If none of them has one, it keeps the project's.
	Calendar int
	// IgnoresResourceCalendars leaves the task to its own calendar, or the project's.
	IgnoresResourceCalendars bool
	// Income falls due at the finish, and may be negative. Cost is paid out as the work goes on.
	Income, Cost model.Money
	// Amounts are further money, each with its own accrual. On a summary they are never subtotals.
	Amounts []Amount
	// OwnIncome and OwnCost say that a summary's amount is known not to be a subtotal.
	OwnIncome, OwnCost bool
	Demands            []Demand
	// After holds minimum lags, and Within maximum lags.
	After, Within []Link
}

// Amount is money that a task brings in or, if it is negative, costs. Every and Delay count minutes.
type Amount = model.Flow

// Link ties a task to a predecessor.
type Link struct {
	From int // index into Draft.Tasks
	Type model.LinkType
	Lag  typed.Amount
	// Calendar is the one that a working lag counts, from 1 in Draft.Calendars. 0 is the project's.
	Calendar int
}

// Demand is what a task holds of a resource, with 1 for one person or machine.
type Demand struct {
	Resource int // index into Draft.Resources
	Units    float64
}

// Resource is a crew, a person or a machine.
type Resource struct {
	ID string
	// Capacity holds at all times, unless there are Periods.
	Capacity float64
	// Assumed says that nobody gave the capacity.
	Assumed bool
	// Unlimited resources are counted, but hold no task back. A capacity among the options ends that.
	Unlimited bool
	// Calendar counts from 1 in Draft.Calendars. With 0, the resource works whenever its task does.
	Calendar int
	// Periods, if there are any, are the only times when the resource is there.
	Periods []Period
	// version1Exceptions are those of its calendar, of which version 1 kept the days off.
	version1Exceptions []model.Exception
}

// Period is the time [From, To). A zero time leaves that end open.
type Period struct {
	From, To time.Time
	Capacity float64
}

// OfficeTime returns Microsoft Project's standard calendar, without a start:
// Monday to Friday, from 8 to 12 and from 13 to 17.
func OfficeTime() model.WorkingTime {
	day := []model.Shift{{From: 8 * time.Hour, To: 12 * time.Hour}, {From: 13 * time.Hour, To: 17 * time.Hour}}
	return model.WorkingTime{Period: 8 * time.Hour, Day: 8 * time.Hour, Week: [7][]model.Shift{nil, day, day, day, day, day, nil}}
}

// Label names a task in a warning.
func (t *Task) Label() string {
	if t.Name == "" || t.Name == t.ID {
		return typed.Quote(t.ID)
	}
	return fmt.Sprintf("%s (%s)", typed.Quote(t.Name), strings.ReplaceAll(typed.Quote(t.ID), `"`, ""))
}

// Errorf returns an input error at the task.
func (t *Task) Errorf(format string, args ...any) error {
	return &model.InputError{Line: t.Line, Activity: t.ID, Cause: fmt.Sprintf(format, args...)}
}

// IsSummary reports whether task i has tasks under it.
func (p *Draft) IsSummary(i int) bool {
	return i+1 < len(p.Tasks) && p.Tasks[i+1].Level > p.Tasks[i].Level
}

// FirstStart returns the earliest start that the file has for any task, or the zero time.
func (p *Draft) FirstStart() (first time.Time) {
	for i := range p.Tasks {
		first = Earliest(first, p.Tasks[i].Start)
	}
	return first
}

// NoteChange warns of a rule that had to be changed for the thing named, after which nothing counts as proved.
func (p *Draft) NoteChange(what, name string) {
	p.Approximate = true
	p.Notes.Add(what, name)
}
