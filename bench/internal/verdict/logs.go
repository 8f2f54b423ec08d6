package verdict

import (
	"fmt"
	"slices"

	"github.com/aclements/go-moremath/stats"

	"github.com/pcamp-solver/pcamp/bench/internal/campaign"
	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/bench/internal/paired"
)

// Logs compares the runs that two campaigns have in common.
func Logs(before, after []*campaign.Record) (*page.Page, error) {
	c := &comparison{Version: 1, Notes: []string{}}
	later := campaign.Groups(after)
	for _, g := range campaign.Groups(before) {
		name := fmt.Sprintf("%s, %s", g.Set, g.Settings)
		i := slices.IndexFunc(later, func(h *campaign.Group) bool { return h.Set == g.Set && h.Settings == g.Settings })
		if i < 0 {
			c.notef("%s is only in the old log.", name)
			continue
		}
		c.addGroup(name, slices.Concat(g.Instances...), slices.Concat(later[i].Instances...))
	}
	return c.page(fmt.Sprintf("A loss of quality is a higher mean deviation, with p below %g in a t-test paired by instance and seed. "+
		"Times are not judged, because a log has no yardstick.", alpha))
}

func (c *comparison) addGroup(name string, before, after []*campaign.Record) {
	type run struct {
		instance, digest string
		seed             uint64
	}
	later := map[run]*campaign.Record{}
	for _, r := range after {
		later[run{r.Instance, r.Digest, r.Seed}] = r
	}
	var deviations, times [2][]float64
	changed, lost := 0, 0
	for _, a := range before {
		b := later[run{a.Instance, a.Digest, a.Seed}]
		if b == nil {
			continue
		}
		if !a.HasSchedule() || !b.HasSchedule() {
			if a.Answered() && !b.Answered() {
				lost++
			}
			continue
		}
		for i, r := range []*campaign.Record{a, b} {
			deviations[i], times[i] = append(deviations[i], r.DeviationPct), append(times[i], r.CPUSeconds)
		}
		if a.Makespan != b.Makespan || a.CashAvailability != b.CashAvailability {
			changed++
		}
	}
	if lost > 0 {
		c.Rows = append(c.Rows, Row{Name: name, Unit: "answers lost", New: float64(lost), ChangePct: 100, Verdict: loss})
	}
	common := len(times[0])
	if changed > 0 || common < len(before) {
		c.notef("%s: %d of the %d old runs have a schedule in both logs, and %d of those changed.", name, common, len(before), changed)
	}
	if common > 0 {
		_, p := paired.Test(times[0], times[1])
		speed := newRow(name, "sec/run", stats.Mean(times[0]), stats.Mean(times[1]), p, 0, false)
		speed.Verdict = unjudged
		c.Rows = append(c.Rows, qualityRow(name, deviations[0], deviations[1]), speed)
	}
}
