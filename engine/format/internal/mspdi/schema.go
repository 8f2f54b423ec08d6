// Package mspdi reads and writes Microsoft Project's XML format. The names and
// codes are those of its schema, mspdi_pj12.xsd.
package mspdi

import (
	"encoding/xml"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// The types below hold the elements that pcamp reads or writes, in the order
// that Microsoft Project has them, since it goes by that order when it reads.

type project struct {
	XMLName                 xml.Name `xml:"Project"`
	Namespace               string   `xml:"xmlns,attr"`
	SaveVersion             string   `xml:",omitempty"`
	Name, Title             string   `xml:",omitempty"`
	Subject, Category       string   `xml:",omitempty"`
	ScheduleFromStart       *boolean `xml:",omitempty"`
	StartDate               *date    `xml:",omitempty"`
	FinishDate              *date    `xml:",omitempty"`
	CurrencySymbol          string   `xml:",omitempty"`
	CurrencyCode            string
	CalendarUID             integer    `xml:",omitempty"`
	DefaultStartTime        *clock     `xml:",omitempty"`
	DefaultFinishTime       *clock     `xml:",omitempty"`
	MinutesPerDay           integer    `xml:",omitempty"`
	MinutesPerWeek          integer    `xml:",omitempty"`
	DefaultFixedCostAccrual integer    `xml:",omitempty"`
	StatusDate              *date      `xml:",omitempty"`
	Fields                  []field    `xml:"ExtendedAttributes>ExtendedAttribute"`
	Calendars               []calendar `xml:"Calendars>Calendar"`
	Tasks                   []task     `xml:"Tasks>Task"`
	Resources               []resource `xml:"Resources>Resource"`
	Assignments             []booking  `xml:"Assignments>Assignment"`
}

// field defines a custom field, or gives one task's value of it.
type field struct {
	FieldID      integer
	FieldName    string   `xml:",omitempty"`
	CFType       *integer `xml:",omitempty"`
	Alias, Value string   `xml:",omitempty"`
}

type task struct {
	UID                    integer
	ID, Name               string
	Active                 *boolean `xml:",omitempty"`
	Manual                 boolean
	Type                   integer
	IsNull                 boolean
	OutlineNumber          string   `xml:",omitempty"`
	OutlineLevel           *integer `xml:",omitempty"`
	Priority               integer  `xml:",omitempty"`
	Start, Finish          *date    `xml:",omitempty"`
	Duration               *span    `xml:",omitempty"`
	DurationFormat         integer
	Work                   *span `xml:",omitempty"`
	Stop, Resume           *date `xml:",omitempty"`
	EffortDriven           boolean
	Milestone              boolean
	Summary                boolean
	IsSubproject           boolean `xml:",omitempty"`
	ExternalTask           boolean `xml:",omitempty"`
	FixedCost              number  `xml:",omitempty"`
	FixedCostAccrual       integer `xml:",omitempty"`
	PercentComplete        number
	Cost                   number `xml:",omitempty"`
	ActualStart            *date  `xml:",omitempty"`
	ActualFinish           *date  `xml:",omitempty"`
	ActualDuration         *span  `xml:",omitempty"`
	RemainingDuration      *span  `xml:",omitempty"`
	ConstraintType         integer
	CalendarUID            integer
	ConstraintDate         *date   `xml:",omitempty"`
	Deadline               *date   `xml:",omitempty"`
	LevelingDelay          number  `xml:",omitempty"`
	IgnoreResourceCalendar boolean `xml:",omitempty"`
	Links                  []link  `xml:"PredecessorLink"`
	Fields                 []field `xml:"ExtendedAttribute"`

	line int
}

type link struct {
	PredecessorUID *integer
	Type           *integer
	CrossProject   boolean
	LinkLag        number // in tenths of a minute, or in percent
	LagFormat      integer
}

// linkTypes is indexed by a link's Type.
var linkTypes = []model.LinkType{model.FF, model.FS, model.SF, model.SS}

// The values of ConstraintType.
const (
	asSoonAsPossible = iota
	asLateAsPossible
	mustStartOn
	mustFinishOn
	startNoEarlierThan
	startNoLaterThan
	finishNoEarlierThan
	finishNoLaterThan
)

// Values of DurationFormat and LagFormat. The next number up is the same unit,
// elapsed, and 32 more marks an estimate.
const (
	inMinutes = 3
	inHours   = 5
	inDays    = 7
	inMonths  = 11
	inPercent = 19
	estimated = 32
)

const (
	fixedDuration = 1 // a task's Type
	workResource  = 1 // a resource's Type
	noResource    = -65535
	noCalendar    = -1
	doNotLevel    = 1000  // a task's Priority
	noCurrency    = "XXX" // ISO 4217
	// writtenMark is the Subject of a file that pcamp wrote.
	writtenMark = "Planned by pcamp"
)

type resource struct {
	UID, ID                    integer
	Name                       string
	Type                       *integer
	IsNull                     boolean
	MaxUnits                   *number
	AvailableFrom, AvailableTo *date         `xml:",omitempty"`
	CanLevel                   *boolean      `xml:",omitempty"`
	AccrueAt                   integer       `xml:",omitempty"`
	StandardRate               number        `xml:",omitempty"` // for an hour, or a unit of material, in whole money
	CostPerUse                 number        `xml:",omitempty"`
	CalendarUID                integer       `xml:",omitempty"`
	IsCostResource             boolean       `xml:",omitempty"`
	Periods                    *[]openPeriod `xml:"AvailabilityPeriods>AvailabilityPeriod"`
}

type openPeriod struct {
	AvailableFrom, AvailableTo *date
	AvailableUnits             *number
}

// booking is an Assignment.
type booking struct {
	UID, TaskUID, ResourceUID integer
	ActualWork                *span   `xml:",omitempty"`
	Cost                      *number `xml:",omitempty"`
	Delay                     number  `xml:",omitempty"`
	Finish                    *date   `xml:",omitempty"`
	OvertimeWork              *span   `xml:",omitempty"`
	RemainingWork             *span   `xml:",omitempty"`
	Start                     *date   `xml:",omitempty"`
	Units                     *number
	Work                      *span   `xml:",omitempty"`
	WorkContour               integer `xml:",omitempty"`
}

// orNone returns nil for an empty list, which is then left out with its wrapper.
func orNone[T any](list []T) *[]T {
	if len(list) == 0 {
		return nil
	}
	return &list
}

// valueOr returns an element's value, or its default if it is absent.
func valueOr[T any](element *T, usual T) T {
	if element == nil {
		return usual
	}
	return *element
}
