package campaign

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/chart"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// shortestTime stands for any less, which a logarithmic axis could not show and a clock cannot tell.
const shortestTime = 1e-5

// charts draws quality and the share proved against time, for each set and objective. Rows are those of the groups.
func charts(groups []*Group, rows []Row) (all []chart.Chart) {
	order := whole.Indices(len(rows))
	var names []string // so that a method has one colour in all charts
	for _, g := range groups {
		if !slices.Contains(names, g.method()) {
			names = append(names, g.method())
		}
	}
	slices.SortStableFunc(order, func(i, k int) int { return cmp.Compare(rows[i].CPUSeconds, rows[k].CPUSeconds) })
	for at, first := range groups {
		if at > 0 && groups[at-1].Set == first.Set && groups[at-1].Objective == first.Objective {
			continue
		}
		subject := first.Set + ", " + first.Objective
		quality := chart.Chart{Title: "Quality against time: " + subject, XLabel: "CPU seconds a run", YLabel: "% from the CPM bound", LogX: true}
		proofs := chart.Chart{Title: "Share proved against time: " + subject, XLabel: "seconds, at each method's longest budget", YLabel: "% of runs proved", LogX: true}
		for colour, name := range names {
			var longest *Group
			s := chart.Series{Name: name, Colour: colour, Hollow: colour/chart.Colours%2 == 1}
			proved := s
			for _, i := range order {
				if g := groups[i]; g.Set == first.Set && g.Objective == first.Objective && g.method() == name {
					if longest = g; rows[i].scheduled() > 0 {
						s.X, s.Y = append(s.X, max(rows[i].CPUSeconds, shortestTime)), append(s.Y, rows[i].AvgPct)
					}
				}
			}
			if longest != nil {
				proved.X, proved.Y = longest.provedByTime()
				quality.Series, proofs.Series = append(quality.Series, s), append(proofs.Series, proved)
			}
		}
		all = append(all, quality, proofs)
	}
	return all
}

// method names the settings without their budget.
func (s Settings) method() string {
	s.MaxSchedules, s.MaxSeconds = 0, 0
	return s.Algorithm + strings.TrimPrefix(s.Budget(), "default")
}

// provedByTime returns the share of runs that had ended with a proof, at times that are evenly spaced on a logarithmic axis.
func (g *Group) provedByTime() (seconds, pct []float64) {
	const steps = 16
	runs := slices.Concat(g.Instances...)
	first, last := math.Inf(1), shortestTime
	for _, r := range runs {
		first, last = min(first, max(r.Seconds, shortestTime)), max(last, r.Seconds)
	}
	for step := steps; step >= 0; step-- {
		by, count := last*math.Pow(first/last, float64(step)/steps), 0
		for _, r := range runs {
			if r.proved() && r.Seconds <= by*(1+1e-9) {
				count++
			}
		}
		share := 100 * float64(count) / float64(len(runs))
		if n := len(pct); n > 1 && pct[n-1] == share && pct[n-2] == share { // a level stretch needs only its ends
			seconds, pct = seconds[:n-1], pct[:n-1]
		}
		seconds, pct = append(seconds, by), append(pct, share)
	}
	return seconds, pct
}
