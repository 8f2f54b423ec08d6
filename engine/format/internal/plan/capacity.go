package plan

import (
	"cmp"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// capacityOf returns resource k in fine units, and the most that it offers from the status date on.
func (b *builder) capacityOf(k int, uses []use) (r model.Resource, peak model.Units, err error) {
	source := &b.Resources[k]
	r = model.Resource{ID: source.ID, Scale: fineScale}
	if len(uses) > 0 && !b.calendars.handedOn[k] {
		r.Calendar = b.number(b.named(source.Calendar))
	}
	if source.Unlimited {
		for _, u := range uses {
			r.Capacity = min(r.Capacity+*u.units, model.MaxUnits)
		}
		return r, r.Capacity, nil
	}
	steps, peak, err := b.offers(source, b.edgeFor(source, uses))
	r.Capacity = peak
	if err != nil || len(uses) == 0 {
		return r, peak, err
	}
	offered := profile.New(0)
	offered.Change(steps)
	if b.timeline == version1 {
		b.offerAsVersion1(&offered, source, uses, peak)
	}
	b.fitBegunWork(&offered, r.ID, uses)
	r.Capacity = model.Units(offered[len(offered)-1].Level)
	for i, s := range offered {
		c := model.Change{From: max(0, s.At), To: offered.End(i), Capacity: model.Units(s.Level)}
		if c.From < c.To && c.Capacity != r.Capacity {
			r.Changes = append(r.Changes, c)
		}
	}
	return r, peak, nil
}

// edgeFor returns what turns a moment into the time of a change of capacity. A paused task keeps its resources, so
// round the clock a change waits until work resumes, if the resource's tasks agree on when that is.
func (b *builder) edgeFor(r *Resource, uses []use) func(time.Time) model.Time {
	var hours *Hours
	for _, u := range uses {
		if w := &b.nodes[b.owners[u.activity]].work; w.length > 0 && !b.begun(u.activity) {
			if hours != nil && hours != w.hours {
				hours = cmp.Or(b.named(r.Calendar), b.calendars.always)
				break
			}
			hours = w.hours
		}
	}
	return func(moment time.Time) model.Time {
		if b.timeline == roundTheClock && b.at(moment) > 0 {
			moment = cmp.Or(hours, b.calendars.own).resumes(moment, 0)
		}
		return b.at(moment)
	}
}

// offers returns the steps of a resource's availability, and its highest level from the status date on.
func (b *builder) offers(r *Resource, edge func(time.Time) model.Time) ([]profile.Step, model.Units, error) {
	var steps []profile.Step
	var peak model.Units
	periods := []Period{{Capacity: r.Capacity}}
	if len(r.Periods) > 0 {
		periods = slices.SortedFunc(slices.Values(r.Periods), func(p, q Period) int { return p.From.Compare(q.From) })
	}
	var covered model.Time
	for _, p := range periods {
		units, err := fineUnits(p.Capacity)
		if err != nil {
			return nil, 0, err
		}
		from := max(covered, edge(p.From))
		if p.To.IsZero() {
			return append(steps, profile.Step{At: from, Level: int64(units)}), max(peak, units), nil
		}
		covered = max(from, edge(p.To))
		if covered > max(from, b.at(b.Status)) || b.timeline == version1 {
			peak = max(peak, units)
		}
		steps = appendSpan(steps, from, covered, int64(units))
	}
	return steps, peak, nil
}

// fitBegunWork raises the capacity wherever work that has begun takes more than is offered, since that work is a fact.
func (b *builder) fitBegunWork(offered *profile.Profile, resource string, uses []use) {
	var taken, raised []profile.Step
	for _, u := range uses {
		if w := &b.nodes[b.owners[u.activity]].work; b.begun(u.activity) && w.length > 0 {
			taken = appendSpan(taken, b.at(w.start), b.at(w.finish), -int64(*u.units))
		}
	}
	free := slices.Clone(*offered)
	free.Change(taken)
	for i, s := range free {
		if s.Level < 0 {
			raised = appendSpan(raised, s.At, free.End(i), -s.Level)
			b.Notes.Add("work that has begun overloads a resource, whose capacity is raised to fit for that time only",
				typed.Quote(resource))
		}
	}
	offered.Change(raised)
}

// appendSpan adds the two changes that raise a level on [from, to).
func appendSpan(changes []profile.Step, from, to model.Time, by int64) []profile.Step {
	return append(changes, profile.Step{At: from, Level: by}, profile.Step{At: to, Level: -by})
}
