package campaign

import (
	"fmt"
	"math"

	"github.com/pcamp-solver/pcamp/bench/internal/known"
	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// How a run can end. All but the last are the statuses of a result.
const (
	optimal    = string(model.StatusOptimal)
	feasible   = string(model.StatusFeasible)
	infeasible = string(model.StatusInfeasible)
	unknown    = string(model.StatusUnknown)
	failed     = "failed"
)

const hundredths = 100

// HasSchedule reports whether the run found one.
func (r *Record) HasSchedule() bool {
	return r.Status == "" || r.Status == optimal || r.Status == feasible
}

// Answered reports whether the run found a schedule, or proved that there is none.
func (r *Record) Answered() bool { return r.HasSchedule() || r.Status == infeasible }

// keepsLimits reports whether the run has a schedule of the kind that bounds cover: on time, and within the credit limit.
func (r *Record) keepsLimits() bool {
	return r.HasSchedule() && r.Makespan <= r.Deadline && r.Lateness == 0 && r.Shortfall == 0
}

// countsToDeadline reports whether the run's value depends on its deadline.
func (r *Record) countsToDeadline() bool { return r.HasSchedule() && r.objective().InMoney() }

func (r *Record) proved() bool { return r.Optimal || r.Status == infeasible }

func (r *Record) objective() model.Objective {
	o, _ := model.ParseObjective(r.Objective) // no record is read or planned with a wrong one
	return o
}

// inUnits turns a value of the objective into periods, or whole units of money.
func inUnits(o model.Objective, v model.Value) float64 {
	if o.InMoney() {
		return float64(v) / hundredths
	}
	return float64(v)
}

func (r *Record) value() float64 { return r.valueOf(r.objective()) }

func (r *Record) valueOf(o model.Objective) float64 {
	return inUnits(o, o.Value(model.Figures{
		Makespan: r.Makespan, CashAvailability: model.Value(math.Round(hundredths * r.CashAvailability)),
		Funding: model.Money(math.Round(hundredths * r.Funding)),
	}))
}

func (r *Record) better(a, b float64) bool { return known.Better(r.objective(), a, b) }

// floorPct is the part of the deviation that is proved unavoidable.
func (r *Record) floorPct() float64 {
	if r.CPMBound == 0 {
		return 0
	}
	return 100 * math.Abs((r.Bound-r.CPMBound)/r.CPMBound)
}

// setResult keeps a result that has a schedule.
func (r *Record) setResult(result *model.Result) {
	r.Status, r.Optimal, r.Starts = feasible, result.Optimal, result.Schedule
	if r.Optimal {
		r.Status = optimal
	}
	r.Deadline, r.Makespan = result.Deadline, result.Makespan
	r.CashAvailability = float64(result.CashAvailability) / hundredths
	r.Lateness, r.Funding, r.Shortfall = result.Lateness, float64(result.Funding)/hundredths, float64(result.Shortfall)/hundredths
	r.CPMBound, r.Bound = inUnits(r.objective(), result.CPMBound), inUnits(r.objective(), result.Bound)
	r.DeviationPct = result.DeviationPct()
}

// describe checks a schedule from outside the engine, and works out its figures. Its bound is the CPM bound.
func describe(p *model.Project, o model.Objective, deadline model.Time, s model.Schedule) (*model.Result, error) {
	for j, start := range s[:min(len(s), len(p.Activities))] {
		if start < 0 || start > model.MaxTime {
			return nil, fmt.Errorf("%q starts at %d, outside the limits of 0 and %d", p.Activities[j].ID, start, model.MaxTime)
		}
	}
	if faults := p.Check(s); len(faults) > 0 {
		return nil, fmt.Errorf("the schedule breaks a rule: %s", faults[0])
	}
	f, bound := p.Figures(s, deadline), p.CPMBound(o, deadline)
	return &model.Result{
		Objective: o, Schedule: s, Deadline: deadline, Makespan: f.Makespan, CashAvailability: f.CashAvailability,
		Lateness: f.Lateness, Funding: f.Funding, Shortfall: f.Shortfall, CPMBound: bound, Bound: bound,
	}, nil
}

func plain(x float64) string { return page.Plain(&x) }
