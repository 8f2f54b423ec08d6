package rightshift

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// mostRounds keeps the search for a closure linear. If it ends the search, the
// set found still gains, but may not gain the most.
const mostRounds = 64

// lateSet marks the activities that belong at the deadline if time and resources
// are plenty: of the sets that hold all their members' successors, the one with
// the least net cash.
//
// This maximum closure comes from a maximum flow (Picard, 1976), found by
// push-relabel. Costs flow along links to the payments that cover them, and
// what can reach no payment with cash to spare is late.
func lateSet(in *flat.Instance) []bool {
	c := newCover(in)
	for round := 0; c.measure() && round < mostRounds; round++ {
		c.spread()
	}
	late := make([]bool, in.N)
	for j, distance := range c.distance {
		late[j] = distance == c.far
	}
	return late
}

type cover struct {
	// edges holds each link twice, as seen from either end.
	edges flat.Table[edge]
	// excess is the cost that an activity has to pass on, or if negative the cash that it has to spare.
	excess []int64
	// distance is at most the edges to the nearest spare cash, and far if there is no way.
	distance []int32
	far      int32
	queue    []int32
}

// edge has room for more flow. Its twin is the same link from the other end.
type edge struct {
	to, twin int32
	room     int64
}

func newCover(in *flat.Instance) *cover {
	c := &cover{excess: make([]int64, in.N), distance: make([]int32, in.N), far: int32(in.N)}
	c.edges = flat.Table[edge]{First: make([]int32, in.N+1), Items: make([]edge, 2*len(in.Succ.Items))}
	for j := range c.edges.First {
		c.edges.First[j] = in.Succ.First[j] + in.Pred.First[j]
	}
	next := slices.Clone(c.edges.First)
	for i := range int32(in.N) {
		if !in.Fixed[i] {
			c.excess[i] = -in.Weight[i]
		}
		for _, link := range in.Succ.Of(i) {
			j := link.Other
			c.edges.Items[next[i]], c.edges.Items[next[j]] = edge{j, next[j], unbounded}, edge{i, next[i], 0}
			next[i]++
			next[j]++
		}
	}
	return c
}

// measure makes the distances exact, queues the activities whose excess can
// reach spare cash, furthest first, and reports whether there are any.
func (c *cover) measure() bool {
	queue := c.queue[:0]
	for j, excess := range c.excess {
		c.distance[j] = c.far
		if excess < 0 {
			c.distance[j], queue = 0, append(queue, int32(j))
		}
	}
	for at := 0; at < len(queue); at++ {
		j := queue[at]
		for _, e := range c.edges.Of(j) {
			if c.distance[e.to] == c.far && c.edges.Items[e.twin].room > 0 {
				c.distance[e.to], queue = c.distance[j]+1, append(queue, e.to)
			}
		}
	}
	c.queue = slices.DeleteFunc(queue, func(j int32) bool { return c.excess[j] <= 0 })
	slices.Reverse(c.queue)
	return len(c.queue) > 0
}

// spread passes excess on, for a few times the work of measuring.
func (c *cover) spread() {
	work := 2 * (len(c.excess) + len(c.edges.Items))
	for at := 0; at < len(c.queue) && work > 0; at++ {
		j := c.queue[at]
		work -= 1 + len(c.edges.Of(j))
		c.discharge(j)
	}
}

// discharge pushes j's excess downhill. If some is left, j rises and is queued again.
func (c *cover) discharge(j int32) {
	edges, nearest := c.edges.Of(j), c.far
	for i := range edges {
		e := &edges[i]
		if e.room == 0 {
			continue
		}
		if c.distance[e.to] >= c.distance[j] {
			nearest = min(nearest, c.distance[e.to])
			continue
		}
		flow := min(c.excess[j], e.room)
		if c.excess[e.to] <= 0 && c.excess[e.to]+flow > 0 {
			c.queue = append(c.queue, e.to)
		}
		e.room -= flow
		c.edges.Items[e.twin].room += flow
		c.excess[e.to] += flow
		c.excess[j] -= flow
		if c.excess[j] == 0 {
			return
		}
	}
	c.distance[j] = min(nearest+1, c.far)
	if c.distance[j] < c.far {
		c.queue = append(c.queue, j)
	}
}
