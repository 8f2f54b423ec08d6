package lns

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// setGoal gives the window's project its cash, and returns the goal to search it for.
//
// A window helps all that follows by ending sooner, but few schedules gain a whole tick there.
// If the next window overlaps it, it is therefore rewarded for doing scarce work early instead. Every small
// gain then counts, and idle capacity gathers at the end, where the next window takes it up.
func (w *window) setGoal(p *model.Project, goal flat.Goal, overlapped bool) flat.Goal {
	members, closing := p.Activities[1:len(p.Activities)-1], &p.Activities[len(p.Activities)-1]
	const anyAmount = 1e8
	later := model.Money(anyAmount)
	if goal == flat.WeightedStarts {
		later = model.Money(w.later - w.ownWeight)
		for i, j := range w.members {
			members[i].Cash = model.Money(w.in.Weight[j])
		}
	}
	var all float64
	for _, j := range w.members {
		all += w.work[j]
	}
	if !overlapped || all == 0 || later <= 0 {
		closing.Cash = later
		return goal
	}
	for i, j := range w.members {
		members[i].Cash += model.Money(workPay * float64(later) * (w.work[j] / all))
	}
	return flat.WeightedStarts
}

// scarceWork returns what each activity takes of the resources. The busiest counts most, and one with
// a tenth less to do counts for under half of that.
func scarceWork(in *flat.Instance) []float64 {
	work, price := make([]float64, in.N), make([]float64, len(in.Resources))
	peak := make([]float64, len(price))
	for k, r := range in.Resources {
		peak[k] = float64(r.Peak())
	}
	eachUse := func(add func(j, k int32, ticks float64)) {
		for j := range int32(in.N) {
			for _, u := range in.Uses.Of(j) {
				add(j, u.Resource, float64(int64(u.Units)*int64(in.Duration[j]))/peak[u.Resource])
			}
		}
	}
	if len(price) == 0 {
		return work
	}
	eachUse(func(_, k int32, ticks float64) { price[k] += ticks })
	busiest := max(slices.Max(price), 1)
	for k := range price {
		price[k] /= busiest
		for range 3 {
			price[k] *= price[k]
		}
	}
	eachUse(func(j, k int32, ticks float64) { work[j] += float64(price[k] * ticks) })
	return work
}
