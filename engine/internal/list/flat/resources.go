package flat

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// tally gathers what the project asks of one resource.
type tally struct {
	total, divisor model.Units // of the demands that are free to move
	// fixed has the changes of free capacity that the others make.
	fixed []profile.Step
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
				t.fixed = append(t.fixed,
					profile.Step{At: a.Release, Level: -int64(d.Units)},
					profile.Step{At: a.Release + a.Duration, Level: int64(d.Units)})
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
	free := profile.Capacity(source)
	free.Change(t.fixed)
	scaled := func(level int64) int32 { return int32(min(model.Units(level), t.total) / t.divisor) }
	r.Capacity = scaled(int64(source.Capacity))
	for i, s := range free {
		if scaled(s.Level) != r.Capacity {
			r.Changes = append(r.Changes, Change{in.ticks(s.At), in.ticks(free.End(i)), scaled(s.Level)})
		}
	}
	return r, source.Capacity < t.total || len(r.Changes) > 0
}
