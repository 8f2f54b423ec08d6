package pjson

import (
	"fmt"
	"strconv"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// maxStart is later than any schedule ends, and leaves room for sums.
const maxStart = 1 << 52

type planReader struct {
	*decoder
	plan  parsed.Result
	bound *int64 // in hundredths
	// version is the file's. A result that was made by the first version's rules also has no status.
	version int64
	// What the funding and the shortfall were measured against.
	openingCash model.Money
	creditLimit *model.Money
	// What shows the calendar that the plan was made with.
	period                time.Duration
	origin, end, deadline time.Time
	dates                 []time.Time // each row's start
}

// ReadPlan reads a result for a project.
// It passes over keys that it has no use for, since later versions may add some.
func ReadPlan(data []byte, p *model.Project) (*parsed.Result, error) {
	r := &planReader{decoder: newDecoder(data)}
	r.openRecord(resultKeys, r.readMember)
	if status := r.plan.Status; len(r.plan.Rows) == 0 && status != nil && (*status == model.StatusInfeasible || *status == model.StatusUnknown) {
		r.failAt(0, "the result has no schedule: its status is %s", *status)
	}
	r.require(len(r.plan.Rows) > 0, 0, "the result", "activities")
	if err := r.finish(); err != nil {
		return nil, err
	}
	if r.bound != nil && r.plan.Objective != nil {
		if r.plan.Bound = new(model.Value(*r.bound)); !r.plan.Objective.InMoney() {
			*r.plan.Bound /= 100
		}
	}
	switch {
	case r.plan.Status != nil || r.version == lastVersion:
		r.plan.Version = lastVersion
	case r.version == firstVersion:
		r.plan.Version = firstVersion
	}
	if p.Calendar != nil && r.period != 0 && (!r.madeWith(p.Calendar) || r.plan.Version == firstVersion && len(p.Calendars) > 0) {
		return r.movedTo(p)
	}
	r.noteEditedDates(p.Calendar)
	r.dropOtherFinance(p)
	return &r.plan, nil
}

// dropOtherFinance forgets the figures that rest on another opening cash or credit limit than the project's.
func (r *planReader) dropOtherFinance(p *model.Project) {
	switch {
	case r.plan.Funding != nil && r.openingCash != 0 && r.openingCash != p.OpeningCash:
		r.plan.Warnings = append(r.plan.Warnings, fmt.Sprintf(
			"the result was made with --opening-cash %v, and the project has %v: its funding and shortfall are not checked", r.openingCash, p.OpeningCash))
		if r.plan.Funding, r.plan.Shortfall = nil, nil; r.plan.Objective != nil && *r.plan.Objective == model.Funding {
			r.plan.Bound = nil
		}
	case r.plan.Shortfall != nil && r.creditLimit != nil && (p.CreditLimit == nil || *p.CreditLimit != *r.creditLimit):
		r.plan.Warnings = append(r.plan.Warnings, fmt.Sprintf(
			"the result was made with --credit-limit %v, which is not the project's: its shortfall is not checked", *r.creditLimit))
		r.plan.Shortfall, r.plan.Bound = nil, nil
	}
}

// resultKeys are those that readMember reads.
const resultKeys = "version objective deadline makespan meets_deadline cash_availability bound cash_seed " +
	"period start_date finish_date deadline_date activities status lateness funding shortfall opening_cash credit_limit"

func (r *planReader) readMember(key []byte) {
	switch string(key) {
	case "version":
		r.version = r.readVersion()
	case "status":
		r.plan.Status = new(model.Status(clip(r.bytes())))
	case "lateness":
		r.plan.Lateness = new(model.Time(r.whole(maxFixed)))
	case "funding":
		r.plan.Funding = new(r.money())
	case "shortfall":
		r.plan.Shortfall = new(r.money())
	case "opening_cash":
		r.openingCash = r.money()
	case "credit_limit":
		r.creditLimit = new(r.money())
	case "objective":
		objective, err := model.ParseObjective(clip(r.bytes()))
		if r.plan.Objective = &objective; err != nil {
			r.failf("%v", err)
		}
	case "deadline":
		r.plan.Deadline = new(r.start())
	case "makespan":
		r.plan.Makespan = new(r.start())
	case "meets_deadline":
		r.plan.MeetsDeadline = new(r.bool())
	case "cash_availability":
		r.plan.CashAvailability = new(model.Value(r.money()))
	case "bound":
		value, _ := r.hundredths()
		r.bound = &value
	case "cash_seed":
		r.plan.CashSeed = new(r.seed())
	case "period":
		r.period = r.duration()
	case "start_date":
		r.origin = r.moment()
	case "finish_date":
		r.end = r.moment()
	case "deadline_date":
		r.deadline = r.moment()
	case "activities":
		r.list(model.MaxActivities, "activities", r.readRow)
	}
}

func (d *decoder) start() model.Time { return model.Time(d.whole(maxStart)) }

func (d *decoder) seed() uint64 {
	seed, err := strconv.ParseUint(clip(d.id()), 10, 64)
	if err != nil {
		d.failf("%s should be a whole number of 0 or more", d.subject())
	}
	return seed
}

func (r *planReader) readRow() {
	var row parsed.Row
	var date time.Time
	offset, hasStart := r.nextOffset(), false
	r.openRecord("id start start_date finish", func(key []byte) {
		switch string(key) {
		case "id":
			row.ID = string(r.id())
			r.activity = row.ID
		case "start":
			row.Start, hasStart = r.start(), true
		case "start_date":
			date = r.moment()
		case "finish":
			row.Finish, row.HasFinish = r.start(), true
		}
	})
	r.require(row.ID != "", offset, "the activity", "id")
	if !hasStart {
		r.failAt(offset, `it has no "start": is this a project, and not a result?`)
	}
	r.plan.Rows, r.dates, r.activity = append(r.plan.Rows, row), append(r.dates, date), ""
}
