package proof

import (
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// Figure is a measure of a schedule of which less is better.
type Figure uint8

// The figures.
const (
	// Feasibility is 0 for every schedule, so a bound above 0 says that there is none.
	Feasibility Figure = iota
	Funding
	Lateness
	Makespan
	// ForgoneCash is cash availability, negated.
	ForgoneCash
)

// Of returns the figure of a schedule.
func (g Figure) Of(f model.Figures) int64 {
	return [...]int64{
		Feasibility: 0, Funding: int64(f.Funding), Lateness: int64(f.Lateness),
		Makespan: int64(f.Makespan), ForgoneCash: -int64(f.CashAvailability),
	}[g]
}

// Conditions pick some of the schedules that keep a project's rules.
type Conditions struct {
	// MostFunding is [problem.NoLimit], and MostLateness [problem.Never], if any amount will do.
	MostFunding  model.Money
	MostLateness model.Time
	// Deadline is the one that lateness and cash availability are counted to.
	Deadline model.Time
}

// Unconditional returns the conditions that every schedule meets.
func Unconditional(deadline model.Time) Conditions {
	return Conditions{MostFunding: problem.NoLimit, MostLateness: problem.Never, Deadline: deadline}
}

// OnTime returns the conditions of the schedules without lateness.
func OnTime(deadline model.Time) Conditions {
	return Conditions{MostFunding: problem.NoLimit, Deadline: deadline}
}

// Subproblem asks for the least value of a figure, among the schedules that meet some conditions.
type Subproblem struct {
	Figure Figure
	Conditions
}

// Bound is a proved fact: no schedule of the subproblem has a figure below Least.
// It stays true whatever schedule is found later, and under any objective or credit limit.
type Bound struct {
	Subproblem
	Least int64
}

// Unknown is below every figure, and leaves room to subtract.
const Unknown = math.MinInt64 / 2

// appliesTo reports whether every schedule of q meets the bound's conditions, and counts its figure no lower.
func (b Bound) appliesTo(q Subproblem) bool {
	// An earlier deadline only adds lateness.
	deadlineMatters := b.MostLateness != problem.Never || b.Figure == Lateness
	return q.Figure == b.Figure && q.MostFunding <= b.MostFunding && q.MostLateness <= b.MostLateness &&
		(q.Deadline <= b.Deadline || !deadlineMatters)
}

// Bounds holds bounds on one project, none of which follows from another. The zero value is empty.
type Bounds []Bound

// Add keeps a bound, unless it follows from another.
func (all *Bounds) Add(b Bound) {
	follows := func(weak, strong Bound) bool {
		sameScale := weak.Figure != ForgoneCash || weak.Deadline == strong.Deadline
		return sameScale && strong.appliesTo(weak.Subproblem) && strong.Least >= weak.Least
	}
	if slices.ContainsFunc(*all, func(known Bound) bool { return follows(b, known) }) {
		return
	}
	*all = append(slices.DeleteFunc(*all, func(known Bound) bool { return follows(known, b) }), b)
}

// Least returns the best bound on a subproblem, or [Unknown]. Net is the sum of the project's amounts,
// which is what each further period to the deadline adds to the cash availability of every schedule.
func (all Bounds) Least(q Subproblem, net model.Money) int64 {
	least := int64(Unknown)
	for _, b := range all {
		if !b.appliesTo(q) {
			continue
		}
		if q.Figure == ForgoneCash {
			b.Least -= int64(net) * int64(q.Deadline-b.Deadline)
		}
		least = max(least, b.Least)
	}
	return least
}
