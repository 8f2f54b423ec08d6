package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
	"github.com/pcamp-solver/pcamp/internal/profile"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

const mostResources = 60

// loadChart is one resource's load against its capacity.
type loadChart struct {
	Name, Note     string
	Load, Capacity string // paths
	Top            tick   // the highest capacity
}

// newLoadCharts draws the resources in the project's order, and only the busiest if there are very many.
func newLoadCharts(v *view, x timeAxis) []loadChart {
	p, used := v.Project, utilisation(v)
	shown := whole.Indices(len(p.Resources))
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(used[b], used[a]) })
	shown = shown[:min(len(shown), mostResources)]
	slices.Sort(shown)

	var charts []loadChart
	for _, k := range shown {
		r := &p.Resources[k]
		spell := func(units int64) string { return number(derive.Wholes(r, model.Units(units))) }
		inUse, limit := load(v, k), capacity(r, x.end)
		least, most := limit.Lowest(), limit.Highest()
		available := spell(most)
		if least < most {
			available = spell(least) + " to " + available
		}
		y := levelAxis{0, 1.15 * float64(max(1, most))}
		charts = append(charts, loadChart{
			Name: plain(r.ID, longestName),
			Note: fmt.Sprintf("Capacity %s · peak %s · %.0f%% used", available, spell(inUse.Highest()), 100*used[k]),
			Load: stepPath(inUse, x, y, true), Capacity: stepPath(limit, x, y, true),
			Top: tick{y.percent(float64(most)), spell(most)},
		})
	}
	return charts
}

// utilisation returns the share of each resource's capacity that the plan uses
// before it finishes: in the resource's working time, or else in the project's.
func utilisation(v *view) []float64 {
	p, end := v.Project, v.Result.Makespan
	worktime := func(k int) *model.Worktime { return cmp.Or(v.timing.Numbered(p.Resources[k].Calendar), v.work) }
	used := make([]float64, len(p.Resources))
	for j := range p.Activities {
		for _, d := range p.Activities[j].Demands {
			w := worktime(d.Resource)
			used[d.Resource] += float64(d.Units) * float64(min(p.Activities[j].Duration, w.Done(v.finishes[j])-w.Done(v.Result.Schedule[j])))
		}
	}
	for k := range used {
		used[k] /= max(1, area(capacity(&p.Resources[k], end), end, worktime(k)))
	}
	return used
}

// load returns the units of resource k in use over time. A task keeps them while it pauses.
func load(v *view, k int) profile.Profile {
	var changes []profile.Step
	for j, start := range v.Result.Schedule {
		for _, d := range v.Project.Activities[j].Demands {
			if units := int64(d.Units); d.Resource == k {
				changes = append(changes, profile.Step{At: start, Level: units})
				changes = append(changes, profile.Step{At: v.finishes[j], Level: -units})
			}
		}
	}
	inUse := profile.New(0)
	inUse.Change(changes)
	return inUse
}

// capacity returns the steps of a resource's capacity that hold from 0 until end.
func capacity(r *model.Resource, end model.Time) profile.Profile {
	all := profile.Capacity(r)
	return all[all.Find(0):profile.After(all, max(end-1, 0))]
}

// area returns the sum of the level over the worked periods from 0 until end.
func area(steps profile.Profile, end model.Time, w *model.Worktime) (sum float64) {
	for i, s := range steps {
		sum += float64(s.Level) * float64(w.Done(min(steps.End(i), end))-w.Done(max(s.At, 0)))
	}
	return sum
}
