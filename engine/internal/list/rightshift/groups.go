package rightshift

import "slices"

// unbounded is more than all cash together, and twice it fits an int64.
const unbounded = 1<<61 + 1

// groups finds activities, tied by tight links, that gain by moving together
// although some of them lose.
//
// That is the problem of [lateSet] again. Here one greedy flow solves it
// nearly, in linear time: each loss is charged to the gains behind it, and a
// gain that is not used up moves, along with all that it pushes.
type groups struct {
	chosen []bool
	// gain is what an activity and those behind it have to offer, and net is
	// its own loss plus what it has been charged.
	gain, net []int64
}

func newGroups(n int) groups {
	return groups{chosen: make([]bool, n), gain: make([]int64, n), net: make([]int64, n)}
}

// choose marks the groups that should move in direction d. In the list, each
// activity follows those that its links put ahead of it.
func (g *groups) choose(p *loaded, d *direction, list []int32) {
	back := d.back
	for _, j := range slices.Backward(list) {
		g.net[j] = p.loss(d, j)
		var offered int64
		for _, link := range back.ahead.Of(j) {
			if p.slack(back, j, link) == 0 {
				offered = min(offered+g.gain[link.Other], unbounded)
			}
		}
		g.gain[j] = max(offered-g.net[j], 0)
	}
	for _, j := range list {
		if p.edge(d, j) == 0 {
			g.net[j] = unbounded
		}
		owed := g.net[j]
		for _, link := range back.ahead.Of(j) {
			if i := link.Other; owed > 0 && p.slack(back, j, link) == 0 {
				charge := min(owed, g.gain[i])
				g.gain[i], g.net[i], owed = g.gain[i]-charge, g.net[i]+charge, owed-charge
			}
		}
	}
	for _, j := range slices.Backward(list) {
		chosen := g.net[j] < 0
		for _, link := range back.ahead.Of(j) {
			chosen = chosen || g.chosen[link.Other] && p.slack(back, j, link) == 0
		}
		g.chosen[j] = chosen
	}
}
