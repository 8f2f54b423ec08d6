package plan

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// fineScale is the number of parts in which a resource is first counted.
const fineScale = 10_000

// fineUnits rounds down, so that six sixths fit into one.
func fineUnits(x float64) (model.Units, error) {
	if !(x >= 0 && x <= float64(model.MaxUnits)) {
		return 0, fmt.Errorf("%g is outside the limits of 0 and %d", x, model.MaxUnits)
	}
	return model.Units(math.Floor(x*fineScale + 0.01)), nil
}

// use is one activity's demand for a resource.
type use struct {
	activity int
	units    *model.Units
}

func (b *builder) addResources() error {
	if len(b.Resources) > model.MaxResources {
		return parsed.Errorf(0, "%d resources are past the limit of %d", len(b.Resources), model.MaxResources)
	}
	uses := b.addDemands()
	b.project.Resources = make([]model.Resource, len(b.Resources))
	var cures []string
	for k := range b.Resources {
		if b.Resources[k].Assumed {
			b.Notes.Add("resources without a capacity have one unit (--capacity NAME=N gives more)", typed.Quote(b.Resources[k].ID))
		}
		r, peak, err := b.capacityOf(k, uses[k])
		if err != nil {
			b.Faults.Add(parsed.Errorf(0, "resource %s: the capacity %v", typed.Quote(r.ID), err))
			continue
		}
		if need := b.checkDemands(r.ID, peak, uses[k]); need > peak {
			cures = append(cures, fmt.Sprintf("--capacity %q", fmt.Sprintf("%s=%v", r.ID, float64(need)/fineScale)))
		}
		b.project.Resources[k] = coarsened(r, uses[k])
	}
	if cures != nil {
		b.Faults.advice = "lower the demand, or raise the capacity in the file or with " + strings.Join(cures, " ")
	}
	return nil
}

// addDemands gives each activity its demands, one a resource, and returns them by resource.
func (b *builder) addDemands() [][]use {
	uses := make([][]use, len(b.Resources))
	for j, i := range b.owners {
		if b.IsSummary(i) {
			continue
		}
		a, t := &b.project.Activities[j], &b.Tasks[i]
		a.Demands = make([]model.Demand, 0, min(len(t.Demands), len(uses))) // never moves: uses point into it
		for _, d := range t.Demands {
			units, err := fineUnits(d.Units)
			if err != nil {
				b.Faults.Add(t.Errorf("the demand for %s: %v", typed.Quote(b.Resources[d.Resource].ID), err))
			}
			if earlier := uses[d.Resource]; len(earlier) > 0 && earlier[len(earlier)-1].activity == j {
				sum := earlier[len(earlier)-1].units
				*sum = min(*sum+units, (model.MaxUnits+1)*fineScale)
			} else if units > 0 {
				a.Demands = append(a.Demands, model.Demand{Resource: d.Resource, Units: units})
				uses[d.Resource] = append(earlier, use{j, &a.Demands[len(a.Demands)-1].Units})
			}
		}
	}
	return uses
}

// checkDemands faults each task still to be placed that needs more than a resource ever offers, and returns the greatest need.
func (b *builder) checkDemands(resource string, peak model.Units, uses []use) (need model.Units) {
	for _, u := range uses {
		if t := &b.Tasks[b.owners[u.activity]]; !t.Begun && b.project.Activities[u.activity].Duration > 0 && *u.units > peak {
			need = max(need, *u.units)
			b.Faults.Add(t.Errorf("%s needs %v of %s, whose capacity is %v",
				typed.Quote(cmp.Or(t.Name, t.ID)), float64(*u.units)/fineScale, typed.Quote(resource), float64(peak)/fineScale))
		}
	}
	return need
}

// coarsened counts a resource and its uses in the largest part that keeps all whole.
func coarsened(r model.Resource, uses []use) model.Resource {
	all := []*model.Units{&r.Scale, &r.Capacity}
	for i := range r.Changes {
		all = append(all, &r.Changes[i].Capacity)
	}
	for _, u := range uses {
		all = append(all, u.units)
	}
	var part model.Units
	for _, units := range all {
		part = whole.GCD(part, *units)
	}
	for _, units := range all {
		*units /= part
	}
	if r.Scale == 1 {
		r.Scale = 0
	}
	return r
}
