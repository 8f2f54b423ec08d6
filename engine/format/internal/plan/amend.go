package plan

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// ResourceKey makes names of a resource equal that differ only in case, spaces or underscores.
func ResourceKey(name string) string {
	return strings.ReplaceAll(typed.Fold(strings.ReplaceAll(name, "_", " ")), " ", "")
}

// eachCapacity calls set for each resource that has a capacity among those given.
func eachCapacity(ids []string, capacities map[string]float64, set func(k int, capacity float64) error) error {
	for _, name := range slices.Sorted(maps.Keys(capacities)) {
		k := slices.Index(ids, name)
		if k < 0 {
			k = slices.IndexFunc(ids, func(id string) bool { return ResourceKey(id) == ResourceKey(name) })
		}
		if k < 0 {
			known := []string{"none"}
			for k, id := range ids {
				known = append(known[:k], typed.Quote(id))
			}
			return parsed.Errorf(0, "--capacity: no task uses a resource %s: the project has %s", typed.Quote(name), List(known))
		}
		if err := set(k, capacities[name]); err != nil {
			return err
		}
	}
	return nil
}

// SetCapacities replaces the capacity of each resource named, at all times but its days off.
func (p *Draft) SetCapacities(capacities map[string]float64) error {
	ids := make([]string, len(p.Resources))
	for k, r := range p.Resources {
		ids[k] = r.ID
	}
	return eachCapacity(ids, capacities, func(k int, capacity float64) error {
		p.Resources[k] = Resource{ID: ids[k], Capacity: capacity, Calendar: p.Resources[k].Calendar}
		return nil
	})
}

// SetCapacities replaces the usual capacity of each resource named, counted in whole resources.
func SetCapacities(p *model.Project, capacities map[string]float64) error {
	ids := make([]string, len(p.Resources))
	for k, r := range p.Resources {
		ids[k] = r.ID
	}
	return eachCapacity(ids, capacities, func(k int, capacity float64) error {
		units := math.Floor(capacity*float64(max(1, p.Resources[k].Scale)) + 1e-6) // the rest is less than any demand
		if !(units >= 0 && units <= float64(model.MaxUnits)) {
			return parsed.Errorf(0, "--capacity: %g is outside the limits of 0 and %d", capacity, model.MaxUnits)
		}
		p.Resources[k].Capacity = model.Units(units)
		return nil
	})
}
