// Package testkit makes random projects for tests, and solves tiny ones by brute force.
package testkit

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Shape bounds a random project, and says which features it may have.
type Shape struct {
	Activities, Resources int
	// Links is the most predecessors of an activity.
	Links       int
	MaxDuration model.Time
	MaxCapacity model.Units

	ZeroDurations bool
	// Lags allows all link types, with lags of either sign.
	Lags bool
	// Overtaking allows lags with which an activity may start before its
	// predecessor. Lists in precedence order may then miss the optimum.
	Overtaking bool
	Releases   bool
	Changes    bool
	Fixed      bool
	Outflows   bool
}

// Tiny returns a shape that [Optimum] solves at once, with every feature but
// overtaking and outflows.
func Tiny(rng *rand.Rand) Shape {
	return Shape{
		Activities: 2 + rng.IntN(5), Resources: rng.IntN(3), Links: 2, MaxDuration: 3, MaxCapacity: 4,
		ZeroDurations: true, Lags: rng.IntN(2) == 0, Releases: rng.IntN(2) == 0,
		Changes: rng.IntN(2) == 0, Fixed: rng.IntN(4) == 0,
	}
}

// Project returns a valid project of that shape, without a deadline. Its
// activities are not in precedence order.
func Project(rng *rand.Rand, s Shape) *model.Project {
	p := &model.Project{Activities: make([]model.Activity, s.Activities)}
	for k := range s.Resources {
		p.Resources = append(p.Resources, s.resource(rng, k))
	}
	order := rng.Perm(s.Activities)
	for at, j := range order {
		p.Activities[j] = s.activity(rng, p, j)
		for range min(at, rng.IntN(s.Links+1)) {
			p.Activities[j].After = append(p.Activities[j].After, s.link(rng, p, order[rng.IntN(at)], j))
		}
	}
	for _, j := range order[:min(len(order), 3)] {
		if s.Fixed {
			p.Activities[j].Fixed = true
			followsFree := slices.ContainsFunc(p.Activities[j].After, func(l model.Link) bool { return !p.Activities[l.From].Fixed })
			p.Activities[j].Fixed = !followsFree && p.Validate() == nil
		}
	}
	return p
}

func upTo[T ~int64](rng *rand.Rand, most T) T { return T(rng.Int64N(int64(most) + 1)) }

func (s Shape) resource(rng *rand.Rand, k int) model.Resource {
	r := model.Resource{ID: fmt.Sprint("r", k), Capacity: s.MaxCapacity - upTo(rng, s.MaxCapacity/2)}
	for t := model.Time(0); s.Changes && rng.IntN(3) > 0; {
		from := t + upTo(rng, s.MaxDuration)
		t = from + 1 + upTo(rng, s.MaxDuration)
		r.Changes = append(r.Changes, model.Change{From: from, To: t, Capacity: upTo(rng, min(r.Capacity*3/2, model.MaxUnits))})
	}
	return r
}

func (s Shape) activity(rng *rand.Rand, p *model.Project, j int) model.Activity {
	a := model.Activity{ID: fmt.Sprint("a", j), Duration: 1 + upTo(rng, s.MaxDuration-1), Cash: upTo[model.Money](rng, 10_000)}
	if s.ZeroDurations && rng.IntN(8) == 0 {
		a.Duration = 0
	}
	if s.Outflows && rng.IntN(2) == 0 {
		a.Cash = -a.Cash
	}
	if s.Releases && rng.IntN(3) == 0 {
		a.Release = upTo(rng, 2*s.MaxDuration)
	}
	for k, r := range p.Resources {
		if rng.IntN(max(s.Resources/2, 4)) < 3 {
			a.Demands = append(a.Demands, model.Demand{Resource: k, Units: upTo(rng, r.Capacity)})
		}
	}
	return a
}

func (s Shape) link(rng *rand.Rand, p *model.Project, from, to int) model.Link {
	l := model.Link{From: from}
	if s.Lags {
		l.Type = model.LinkType(rng.IntN(4))
		l.Lag = model.Time(rng.IntN(2)) * (upTo(rng, 2*s.MaxDuration) - s.MaxDuration)
	}
	if !s.Overtaking {
		l.Lag -= min(p.Delta(to, l), 0)
	}
	return l
}
