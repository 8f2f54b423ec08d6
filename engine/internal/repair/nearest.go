package repair

import (
	"cmp"
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/portfolio"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// Nearest has lists solve the nearest project that they cover, and builds a schedule in the order of theirs.
type Nearest struct {
	Shared
	Kernel kernel.Kind
	// BoundEffort is that of [list.Options].
	BoundEffort float64
	// turns counts those taken, so that each has a seed of its own.
	turns uint64
}

// Run is that of a [portfolio.Search].
func (n *Nearest) Run(ctx context.Context, b budget.Budget, best *portfolio.Incumbent) (spent int64, err error) {
	if b.Schedules == 0 {
		return 0, nil
	}
	p := n.Problem.Project
	// While dates are missed, the lists look for the order that is least late.
	var end model.Time
	if best.Schedule == nil || best.Late() {
		end = max(n.Problem.Makespan(best.Schedule), n.Problem.Makespan(p.EarliestStarts()), 1)
		end = min(end, n.Problem.Deadline)
	}
	plain, objective := nearestPlain(p, end), model.Makespan
	if end == 0 && best.Proof.Objective.InMoney() && plain.Deadline != nil && plain.HasCash() {
		objective = model.Cash
	}
	lists, err := list.Compile(plain, n.Kernel)
	if err != nil {
		return 0, nil // the other searches can do without this one
	}
	o := list.Options{Objective: objective, Seed: n.Seed + n.turns, BoundEffort: n.BoundEffort}
	n.turns++
	plainBest := portfolio.NewIncumbent(plain, objective, *cmp.Or(plain.Deadline, new(problem.Never)))
	if spent, err = lists.Search(o).Run(ctx, b.Share(0.8), plainBest); err != nil {
		return spent, err
	}
	best.Work.Schedules += plainBest.Work.Schedules
	best.Work.Placements += plainBest.Work.Placements

	order := plainBest.Schedule[:len(p.Activities)]
	if len(p.Check(order)) == 0 {
		best.OfferIdling(order)
	}
	if !n.Stop() {
		scheme := n.newScheme(best, 0)
		scheme.Try(order)
		n.adopt(best, scheme)
	}
	return spent, nil
}

// CompileNearest compiles the nearest plain project, whose rate of schedules sizes the budget.
func CompileNearest(p *model.Project, k kernel.Kind) (*list.Compiled, error) {
	return list.Compile(nearestPlain(p, 0), k)
}

// nearestPlain returns a project that lists cover, and whose good orders are likely to suit p.
// Nothing that holds of it is claimed for p.
//
// If end is not 0, one more activity follows each due date and fixed finish by as much as that is
// before end. The makespan then passes end by the greatest lateness.
func nearestPlain(p *model.Project, end model.Time) *model.Project {
	timing, coarse := p.Timing(), model.Time(1)
	own := derive.OwnWork(p, timing)
	if horizon := max(p.Horizon(), end); horizon > list.LongHorizon(len(p.Activities)) {
		coarse = horizon/model.Time(1000+50*len(p.Activities)) + 1
	}
	length := func(t model.Time) model.Time { return whole.Ceil(t, coarse) }
	moment := func(t model.Time) model.Time { return length(own.Done(t)) }
	plain := &model.Project{Activities: make([]model.Activity, len(p.Activities)), Resources: slices.Clone(p.Resources)}
	if p.Deadline != nil {
		plain.Deadline = new(moment(*p.Deadline))
	}
	for k := range plain.Resources {
		r := &plain.Resources[k]
		r.Changes, r.Calendar = nil, 0
		for _, c := range p.Resources[k].Changes {
			c.From, c.To = moment(c.From), moment(c.To)
			if c.From < c.To {
				r.Changes = append(r.Changes, c)
			}
		}
	}
	last := model.Activity{ID: "end"}
	for j := range p.Activities {
		a := &p.Activities[j]
		if due := dueOf(a, timing.Finish(j, a.Release)); due < end {
			last.After = append(last.After, model.Link{From: j, Lag: moment(end) - moment(max(due, 0))})
		}
		b := model.Activity{
			ID: a.ID, Duration: length(a.Duration), Cash: a.Net(), Release: moment(a.Release),
			Demands: slices.Clone(a.Demands), After: slices.Clone(a.After),
		}
		for i, d := range b.Demands {
			b.Demands[i].Units = min(d.Units, p.Resources[d.Resource].Capacity)
		}
		for i, l := range b.After {
			if l.Calendar == 0 && own != nil {
				l.Lag /= 3 // elapsed time holds about that much work
			}
			b.After[i] = model.Link{From: l.From, Type: l.Type, Lag: length(l.Lag)}
		}
		plain.Activities[j] = b
	}
	if len(last.After) > 0 {
		plain.Activities = append(plain.Activities, last)
	}
	return plain
}

// dueOf returns the time by which an activity should or must finish, given its finish from its release.
func dueOf(a *model.Activity, firstFinish model.Time) model.Time {
	switch {
	case a.Fixed:
		return firstFinish
	case a.Due != nil:
		return *a.Due
	}
	return problem.Never
}
