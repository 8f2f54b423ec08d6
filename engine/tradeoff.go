package engine

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// The limits of a trade-off.
const (
	// sharingSearches share the options' limits. One that ends in a proof has used little, and does not count.
	sharingSearches = 12
	// usualShare is what each search gets of the usual budget, if there are no limits.
	usualShare   = 0.2
	mostSearches = 60
	enoughPoints = 24
)

// TradeoffPoint is one plan of a [Tradeoff].
type TradeoffPoint struct {
	// Result is one for the least funding of the project as it was given. Without
	// a deadline there, it has its own finish as that.
	Result *model.Result
	// Proved says that no plan which ends as early, and keeps the due dates as well, needs less funding.
	Proved bool
}

// Tradeoff returns plans in order of rising makespan and falling funding, from the
// fastest to the cheapest that it finds. They keep the project's dates and credit
// limit. If no plan found does, it returns those that come closest.
//
// It solves for the least funding under one deadline after another, and ignores the
// options' objective. Time is for all searches together. Each gets a twelfth of
// Schedules or, with neither limit, a fifth of the usual budget.
// With no error there is at least one point. With [ErrNoSchedule] comes one, whose result has the status.
// A project without cash has just the result for makespan.
func Tradeoff(ctx context.Context, p *model.Project, o Options) ([]TradeoffPoint, error) {
	o.OnBest, o.OnBound = nil, nil
	t := &tracer{project: p, options: o, began: time.Now()}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	fastest, err := t.solve(ctx, *p, model.Makespan, o.StartFrom)
	switch {
	case fastest == nil:
		return nil, err
	case err != nil || !p.HasCash():
		return []TradeoffPoint{{Result: fastest}}, err
	}
	t.conflict = fastest.Conflict
	t.keep(fastest)
	if fastest.Shortfall > 0 || fastest.Makespan > fastest.Deadline {
		// The dates or the limit leave nothing to trade, but the closest plan need not be the fastest.
		if err := t.sample(ctx, t.deadlineFor(fastest.Makespan)); err != nil {
			return nil, err
		}
		return t.points(), nil
	}
	if err := t.sample(ctx, fastest.Makespan); err != nil {
		return nil, err
	}
	if err := t.findCheapest(ctx); err != nil {
		return nil, err
	}
	for deadline, found := t.widestGap(); found && t.mayGoOn(ctx); deadline, found = t.widestGap() {
		if err := t.sample(ctx, deadline); err != nil {
			return nil, err
		}
	}
	return t.points(), nil
}

type tracer struct {
	project *model.Project
	options Options
	began   time.Time
	// front has the plans that no other beats in both makespan and funding, in order.
	front []candidate
	// deadlines are those that the least funding has been searched under.
	deadlines []model.Time
	// conflict is that of the project as it was given, if one is known.
	conflict []string
	// bounds holds what all searches have proved.
	bounds        proof.Bounds
	run, unproved int
}

// candidate is a schedule found, measured against the project's own dates.
type candidate struct {
	model.Figures
	from *model.Result
}

func (t *tracer) mayGoOn(ctx context.Context) bool {
	timeUp := t.options.Time > 0 && time.Since(t.began) >= t.options.Time
	enough := t.unproved >= sharingSearches || len(t.front) >= enoughPoints || t.run >= mostSearches
	return ctx.Err() == nil && !timeUp && !enough
}

func (t *tracer) solve(ctx context.Context, p model.Project, objective model.Objective, from model.Schedule) (
	*model.Result, error,
) {
	o := t.options
	o.Objective, o.StartFrom = objective, from
	if o.Schedules > 0 {
		o.Schedules = max(1, o.Schedules/sharingSearches)
	}
	if o.Time > 0 {
		o.Time = max((o.Time-time.Since(t.began))/time.Duration(max(1, sharingSearches-t.unproved)), 1)
	}
	r, bounds, err := solve(ctx, &p, o, usualShare)
	for _, b := range bounds {
		t.bounds.Add(b)
	}
	t.run++
	if err != nil || !r.Optimal {
		t.unproved++
	}
	return r, err
}

// sample looks for the least funding by a deadline, from the cheapest plan that meets it.
func (t *tracer) sample(ctx context.Context, deadline model.Time) error {
	from := t.front[0]
	for _, known := range t.front {
		if known.Makespan <= deadline {
			from = known
		}
	}
	p := *t.project
	p.Deadline = &deadline
	r, err := t.solve(ctx, p, model.Funding, from.from.Schedule)
	if err == nil {
		t.deadlines = append(t.deadlines, deadline)
		t.keep(r)
	}
	return err
}

// findCheapest finds the far end. Without a deadline, that is the earliest finish under
// a credit limit of 0, since the least shortfall ranks first.
func (t *tracer) findCheapest(ctx context.Context) error {
	p := *t.project
	if model.Value(t.front[0].Funding) <= p.CPMBound(model.Funding, 0) || ctx.Err() != nil {
		return nil
	}
	if p.Deadline != nil {
		return t.sample(ctx, *p.Deadline)
	}
	p.CreditLimit = new(model.Money)
	r, err := t.solve(ctx, p, model.Makespan, t.front[0].from.Schedule)
	if err != nil {
		return err
	}
	t.keep(r)
	far := r.Makespan
	if !r.ShortfallProved { // a short search may not have got far
		far = max(far, 2*t.front[0].Makespan)
	}
	return t.sample(ctx, min(far, model.MaxTime))
}

// keep adds a result's plan to the front, unless another beats it.
func (t *tracer) keep(r *model.Result) {
	all := append([]candidate{{t.project.Figures(r.Schedule, t.deadlineFor(r.Makespan)), r}}, t.front...)
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.Shortfall, b.Shortfall), cmp.Compare(a.Lateness, b.Lateness),
			cmp.Compare(a.Makespan, b.Makespan), model.Funding.Compare(a.Figures, b.Figures))
	})
	t.front = []candidate{all[0]}
	for _, next := range all[1:] {
		last := t.front[len(t.front)-1]
		if next.Shortfall == last.Shortfall && next.Lateness == last.Lateness && next.Funding < last.Funding {
			t.front = append(t.front, next)
		}
	}
}

// points restates each plan as a result for the least funding of the project as it was given.
func (t *tracer) points() (points []TradeoffPoint) {
	for _, found := range t.front {
		known := proof.New(t.project, model.Funding, t.deadlineFor(found.Makespan), t.bounds)
		r := known.Claim(&found.Figures)
		r.Schedule, r.Run = found.from.Schedule, found.from.Run
		if r.Lateness > 0 || r.Shortfall > 0 {
			r.Conflict = t.conflict
		}
		// A plan that ends as early, and misses the due dates by no more, is no later than this one against its finish.
		pastDue := found.Lateness - max(found.Makespan-r.Deadline, 0)
		proved := known.NoneCheaper(found.Figures, pastDue, found.Makespan)
		points = append(points, TradeoffPoint{Result: &r, Proved: proved})
	}
	return points
}

// deadlineFor returns the project's deadline, or else a plan's own finish.
func (t *tracer) deadlineFor(makespan model.Time) model.Time {
	return *cmp.Or(t.project.Deadline, &makespan)
}

// widestGap returns a deadline in the middle of the largest box between two plans
// in which a third could lie. Time counts by its logarithm, since the first days save the most.
func (t *tracer) widestGap() (deadline model.Time, found bool) {
	var widest float64
	for i, next := range t.front[1:] {
		from := t.front[i].Makespan
		for _, tried := range t.deadlines {
			if tried < next.Makespan {
				from = max(from, tried)
			}
		}
		low, high := float64(from+1), float64(next.Makespan)
		if area := math.Log(high/low) * float64(t.front[i].Funding-next.Funding); area > widest {
			widest, deadline, found = area, min(max(model.Time(math.Sqrt(low*high)), from+1), next.Makespan-1), true
		}
	}
	return deadline, found
}
