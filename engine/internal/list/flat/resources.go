package flat

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// step is a rise or fall in a resource's free capacity.
type step struct {
	at model.Time
	by model.Units
}

// tally gathers what the project asks of one resource.
type tally struct {
	total, divisor model.Units // of the demands that are free to move
	steps          []step
}

func (in *Instance) addResources(p *model.Project) {
	tallies, uses := tallyDemands(p)
	number := slices.Repeat([]int32{-1}, len(p.Resources))
	for k, t := range tallies {
		if r, binds := in.resource(&p.Resources[k], t); binds {
			number[k] = int32(len(in.Resources))
			in.Resources = append(in.Resources, r)
		}
	}
	in.Uses = newTable[Use](in.N, uses)
	for _, source := range in.Source {
		a, row := &p.Activities[source], len(in.Uses.Items)
		for _, d := range a.Demands {
			if k := number[d.Resource]; k >= 0 && d.Units > 0 && a.Duration > 0 && !a.Fixed {
				in.Uses.Items = append(in.Uses.Items, Use{k, int32(d.Units) / int32(tallies[d.Resource].divisor)})
			}
		}
		// Sums of floats follow this order, which must not be the file's.
		slices.SortFunc(in.Uses.Items[row:], func(a, b Use) int { return cmp.Compare(a.Resource, b.Resource) })
		in.Uses.endRow()
	}
}

func tallyDemands(p *model.Project) (tallies []tally, uses int) {
	tallies = make([]tally, len(p.Resources))
	for j := range p.Activities {
		a := &p.Activities[j]
		for _, d := range a.Demands {
			switch t := &tallies[d.Resource]; {
			case a.Duration == 0 || d.Units == 0:
			case a.Fixed:
				t.steps = append(t.steps, step{a.Release, -d.Units}, step{a.Release + a.Duration, d.Units})
			default:
				t.total, t.divisor = t.total+d.Units, whole.GCD(d.Units, t.divisor)
				uses++
			}
		}
	}
	return tallies, uses
}

// resource restates a resource in multiples of its demands' common divisor,
// and reports whether it can ever be short.
func (in *Instance) resource(source *model.Resource, t tally) (r Resource, binds bool) {
	if t.total == 0 {
		return r, false
	}
	for _, c := range source.Changes {
		t.steps = append(t.steps, step{c.From, c.Capacity - source.Capacity}, step{c.To, source.Capacity - c.Capacity})
	}
	slices.SortFunc(t.steps, func(a, b step) int { return cmp.Compare(a.at, b.at) })
	scaled := func(free model.Units) int32 { return int32(min(free, t.total) / t.divisor) }
	free := source.Capacity
	r.Capacity, binds = scaled(free), free < t.total
	for i, s := range t.steps {
		free += s.by
		if i+1 < len(t.steps) && t.steps[i+1].at > s.at && scaled(free) != r.Capacity {
			r.Changes = append(r.Changes, Change{in.ticks(s.at), in.ticks(t.steps[i+1].at), scaled(free)})
			binds = true
		}
	}
	return r, binds
}
