// Package proof keeps what is proved of a project, and is the only place that turns it into claims.
//
// A search never says that a schedule is optimal. It adds a [Bound], with the conditions under which
// that was proved. [Proof.Claim] works out afresh which bounds apply to the schedule at hand.
package proof

import (
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// Proof holds bounds on a project against one objective and one deadline.
type Proof struct {
	Bounds    Bounds
	Objective model.Objective
	// Deadline is [problem.Never] while there is none.
	Deadline model.Time

	// ranking has the figures that rank schedules, the first of which is Feasibility.
	ranking []rank
	// objectiveAt is the place in it of the objective's own figure.
	objectiveAt int
	net         model.Money
	cpmBound    model.Value
	// looseBound is all that may be claimed of an approximate project. It is nil for any other.
	looseBound *model.Value
}

// rank is a figure whose values up to enough are all equally good.
type rank struct {
	figure Figure
	enough int64
}

// objectiveFigures has the figures of each objective, in the order of [model.Objective.Compare].
var objectiveFigures = map[model.Objective][]Figure{
	model.Cash:     {ForgoneCash},
	model.Makespan: {Makespan},
	model.Funding:  {Funding, ForgoneCash},
}

// New returns a proof that has the critical path's bounds, and any that are known already.
// The deadline stands in for the project's own.
func New(p *model.Project, o model.Objective, deadline model.Time, known Bounds) *Proof {
	pr := &Proof{Bounds: slices.Clone(known), Objective: o, Deadline: deadline, ranking: []rank{{Feasibility, 0}}}
	hasDueDates := false
	for j := range p.Activities {
		pr.net += p.Activities[j].Net()
		hasDueDates = hasDueDates || p.Activities[j].Due != nil
	}
	// Less shortfall is less funding, down to the credit limit.
	if p.CreditLimit != nil {
		pr.ranking = append(pr.ranking, rank{Funding, int64(*p.CreditLimit)})
	}
	// With the deadline alone, the shortest schedule is also the least late.
	if o != model.Makespan || hasDueDates {
		pr.ranking = append(pr.ranking, rank{Lateness, 0})
	}
	pr.objectiveAt = len(pr.ranking)
	for _, figure := range objectiveFigures[o] {
		pr.ranking = append(pr.ranking, rank{figure, Unknown})
	}
	pr.addCPMBounds(p)
	return pr
}

func (pr *Proof) addCPMBounds(p *model.Project) {
	pr.cpmBound = p.CPMBound(model.Funding, pr.Deadline)
	pr.addValue(model.Funding, Unconditional(pr.Deadline), pr.cpmBound)
	switch pr.Objective {
	case model.Makespan:
		pr.cpmBound = p.CPMBound(model.Makespan, pr.Deadline)
		pr.addValue(model.Makespan, Unconditional(pr.Deadline), pr.cpmBound)
	case model.Cash:
		pr.cpmBound = p.CPMBound(model.Cash, pr.Deadline)
		pr.addValue(model.Cash, OnTime(pr.Deadline), pr.cpmBound)
	default:
		pr.addValue(model.Cash, OnTime(pr.Deadline), p.CPMBound(model.Cash, pr.Deadline))
	}
	if p.Approximate {
		// A reader may have made any link stricter, so this bound rests on none.
		unlinked := *p
		unlinked.Activities = slices.Clone(p.Activities)
		for j := range unlinked.Activities {
			unlinked.Activities[j].After = nil
		}
		pr.looseBound = new(unlinked.CPMBound(pr.Objective, pr.Deadline))
	}
}

// addValue adds a bound that is stated as a value of some objective.
func (pr *Proof) addValue(o model.Objective, c Conditions, bound model.Value) {
	figure := objectiveFigures[o][0]
	pr.Bounds.Add(Bound{Subproblem{figure, c}, signed(figure, int64(bound))})
}

// signed turns a value of an objective into its figure, and back.
func signed(g Figure, value int64) int64 {
	if g == ForgoneCash {
		return -value
	}
	return value
}

// Least returns the best bound on a subproblem, or [Unknown].
func (pr *Proof) Least(q Subproblem) int64 { return pr.Bounds.Least(q, pr.net) }

// Criterion is one way to beat a schedule: to be as good in all that ranks higher, and lower in this figure.
type Criterion struct {
	Subproblem
	// Value is the figure to go below. No schedule gains by going below Enough.
	Value, Enough int64
}

// Criteria returns the ways to beat a schedule with these figures, in order of rank.
// With nil, which is no schedule, the only one is to find any.
func (pr *Proof) Criteria(f *model.Figures) []Criterion {
	conditions := Unconditional(pr.Deadline)
	if f == nil {
		return []Criterion{{Subproblem{Feasibility, conditions}, 1, 0}}
	}
	criteria := make([]Criterion, len(pr.ranking))
	for i, r := range pr.ranking {
		value := max(r.figure.Of(*f), r.enough)
		criteria[i] = Criterion{Subproblem{r.figure, conditions}, value, r.enough}
		switch r.figure {
		case Funding:
			conditions.MostFunding = model.Money(value)
		case Lateness:
			conditions.MostLateness = model.Time(value)
		}
	}
	return criteria
}

func (pr *Proof) open(c Criterion) bool { return max(pr.Least(c.Subproblem), c.Enough) < c.Value }

// closed reports whether no schedule beats one with these figures or, with nil, whether there is none.
func (pr *Proof) closed(f *model.Figures) bool { return !slices.ContainsFunc(pr.Criteria(f), pr.open) }

// unblemished is the subproblem of the objective among the schedules with no shortfall or lateness.
func (pr *Proof) unblemished() Subproblem {
	return pr.Criteria(&model.Figures{})[pr.objectiveAt].Subproblem
}

// Claim returns the result of a schedule with these figures, or with nil of none. It lacks the
// starts themselves, the run and the conflict. Of an approximate project it claims no proof.
func (pr *Proof) Claim(f *model.Figures) model.Result {
	r := model.Result{Objective: pr.Objective, Deadline: pr.Deadline, CPMBound: pr.cpmBound}
	r.Status = model.StatusUnknown
	if f != nil {
		r.Status, r.Makespan, r.CashAvailability = model.StatusFeasible, f.Makespan, f.CashAvailability
		r.Lateness, r.Funding, r.Shortfall = f.Lateness, f.Funding, f.Shortfall
	}
	if pr.looseBound != nil {
		r.Bound = *pr.looseBound
		return r
	}
	q := pr.unblemished()
	r.Bound = model.Value(signed(q.Figure, pr.Least(q)))
	switch closed := pr.closed(f); {
	case closed && f == nil:
		r.Status = model.StatusInfeasible
	case closed:
		r.Status, r.Optimal, r.Bound = model.StatusOptimal, true, r.Value()
	}
	r.ShortfallProved = f != nil && (f.Shortfall == 0 || pr.NoneCheaper(*f, problem.Never, pr.Deadline))
	return r
}

// NoneCheaper reports whether it may be claimed that no schedule needs less funding than
// this one, among those with at most so much lateness under a deadline.
func (pr *Proof) NoneCheaper(f model.Figures, mostLateness, deadline model.Time) bool {
	cheaper := Conditions{MostFunding: f.Funding, MostLateness: mostLateness, Deadline: deadline}
	return pr.looseBound == nil && pr.Least(Subproblem{Funding, cheaper}) >= int64(f.Funding)
}

// covers reports whether the bound of a claim speaks of every schedule that could beat this one.
func (pr *Proof) covers(f *model.Figures) bool {
	return f != nil && pr.Criteria(f)[pr.objectiveAt].Subproblem == pr.unblemished()
}

// Enough reports whether a search may end with a schedule of these figures, or with nil without any:
// nothing better is left to find, or the claim is within a gap, in percent, that is above 0.
func (pr *Proof) Enough(f *model.Figures, gap float64) bool {
	if pr.closed(f) {
		return true
	}
	if gap == 0 || !pr.covers(f) {
		return false
	}
	claim := pr.Claim(f)
	return claim.GapPct() <= gap
}

// Audit returns an error if a checked schedule disproves a bound, which would be a fault of some search.
func (pr *Proof) Audit(f model.Figures) error {
	own := Conditions{MostFunding: f.Funding, MostLateness: f.Lateness, Deadline: pr.Deadline}
	for _, r := range pr.ranking {
		if value, least := r.figure.Of(f), pr.Least(Subproblem{r.figure, own}); value < least {
			return fmt.Errorf("internal error: the value %d found is past the bound %d",
				signed(r.figure, value), signed(r.figure, least))
		}
	}
	return nil
}
