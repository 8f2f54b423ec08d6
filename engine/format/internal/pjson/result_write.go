package pjson

import (
	"io"
	"math"
	"strconv"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// Origin is what a result says of its input.
type Origin struct {
	Notes, Warnings []string
	// CashSeed is nil unless the cash is from the paper's recipe.
	CashSeed *uint64
}

// WriteResult writes a result, with dates if the project has them. One without a schedule has no figures.
func WriteResult(w io.Writer, p *model.Project, r *model.Result, origin Origin) error {
	e := newEncoder(w, resultVersion(p, r))
	e.text("status", string(r.Status))
	e.key("objective").string(r.Objective.String())
	var spans []model.Span
	if r.Schedule == nil {
		e.key("optimal").bool(false)
	} else {
		if p.Calendar.Dated() {
			spans = p.Dates(r.Schedule)
		}
		e.figures(p, r)
		e.resultCalendar(p, r, spans)
	}
	e.strings("conflict", r.Conflict)
	if origin.CashSeed != nil {
		e.key("cash_seed").raw(strconv.FormatUint(*origin.CashSeed, 10))
	}
	e.strings("notes", origin.Notes)
	e.strings("warnings", origin.Warnings)
	if r.Schedule != nil {
		e.key("activities").placements(p, r.Schedule, spans)
	}
	e.key("run").run(r)
	return e.close()
}

func (e *encoder) figures(p *model.Project, r *model.Result) {
	e.key("deadline").int(int64(r.Deadline))
	e.key("makespan").int(int64(r.Makespan))
	e.key("meets_deadline").bool(r.MeetsDeadline())
	e.key("cash_availability").value(model.Cash, r.CashAvailability)
	e.key("cpm_bound").value(r.Objective, r.CPMBound)
	e.key("deviation_pct").float(r.DeviationPct())
	e.key("bound").value(r.Objective, r.Bound)
	e.key("gap_pct").float(r.GapPct())
	e.key("optimal").bool(r.Optimal)
	if r.Status == "" { // a caller's own result, which may not have the other figures
		return
	}
	e.key("deadline_derived").bool(p.Deadline == nil)
	e.key("lateness").int(int64(r.Lateness))
	e.key("funding").raw(r.Funding.String())
	e.key("shortfall").raw(r.Shortfall.String())
	if r.Shortfall > 0 {
		e.key("shortfall_proved").bool(r.ShortfallProved)
	}
	e.finance(p)
}

func (e *encoder) value(o model.Objective, v model.Value) {
	if o.InMoney() {
		e.raw(model.Money(v).String())
	} else {
		e.int(int64(v))
	}
}

func (e *encoder) resultCalendar(p *model.Project, r *model.Result, spans []model.Span) {
	c := p.Calendar
	if c == nil {
		return
	}
	period, perDay := c.WorkingTime().Period, c.PeriodsPerDay()
	if len(p.Calendars) > 0 {
		perDay = float64(24 * time.Hour / period)
	}
	e.key("period").duration(period)
	e.key("cash_availability_days").float(math.Round(float64(r.CashAvailability)/perDay) / 100)
	if !c.Dated() {
		return
	}
	e.key("start_date").moment(c.StartOf(0))
	e.key("finish_date").moment(plan.Latest(c.FinishOf(r.Makespan), derive.LastFinish(spans)))
	e.key("deadline_date").moment(c.FinishOf(r.Deadline))
}

func (e *encoder) placements(p *model.Project, s model.Schedule, spans []model.Span) {
	e.list(manyLines)
	for j, finish := range p.Timing().Finishes(s) {
		e.next().object(oneLine)
		e.key("id").string(p.Activities[j].ID)
		e.text("name", p.Activities[j].Name)
		e.key("start").int(int64(s[j]))
		e.key("finish").int(int64(finish))
		if spans != nil {
			e.key("start_date").moment(spans[j].Start)
			e.key("finish_date").moment(spans[j].Finish)
		}
		e.end()
	}
	e.end()
}

func (e *encoder) run(result *model.Result) {
	r := result.Run
	e.object(oneLine)
	e.key("algorithm").string(r.Algorithm)
	e.key("seed").raw(strconv.FormatUint(r.Seed, 10))
	e.key("workers").int(int64(r.Workers))
	e.key("kernel").string(r.Kernel)
	e.key("schedules").int(r.Schedules)
	e.key("placements").int(r.Placements)
	if result.Status != "" {
		e.key("conflicts").int(r.Conflicts)
	}
	e.key("seconds").float(float64(r.Elapsed.Microseconds()) / 1e6)
	e.end()
}
