package rightshift

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// loaded is a schedule with its load, in which activities move one at a time.
type loaded struct {
	in             *flat.Instance
	later, earlier *direction
	usage          packedLoad
	start          []int32
	cost           int64 // the sum of weight * start
	end            int32 // no activity may finish later
}

// direction is a way in which activities move.
type direction struct {
	sign  int32
	ahead *flat.Table[flat.Arc] // the links that stop a move
	back  *direction
}

func newLoaded(in *flat.Instance, start []int32) loaded {
	p := loaded{
		in: in, later: &direction{sign: 1, ahead: &in.Succ}, earlier: &direction{sign: -1, ahead: &in.Pred},
		usage: newPackedLoad(in), start: make([]int32, in.N),
	}
	p.later.back, p.earlier.back = p.earlier, p.later
	for j, t := range start {
		p.put(int32(j), t)
	}
	return p
}

// load replaces the schedule, at a cost in proportion to what differs.
func (p *loaded) load(start []int32) {
	for j, t := range start {
		p.moveTo(int32(j), t)
	}
}

func (p *loaded) moveTo(j, t int32) {
	if t != p.start[j] {
		p.lift(j)
		p.put(j, t)
	}
}

// lift takes j out of the profile, until it is put somewhere.
func (p *loaded) lift(j int32) { p.usage.book(j, p.start[j], giveBack) }

func (p *loaded) put(j, t int32) {
	p.usage.book(j, t, take)
	p.cost += p.in.Weight[j] * int64(t-p.start[j])
	p.start[j] = t
}

func (p *loaded) makespan() (last int32) {
	for j, t := range p.start {
		last = max(last, t+p.in.Duration[j])
	}
	return last
}

// loss returns what it costs to move j one tick.
func (p *loaded) loss(d *direction, j int32) int64 { return int64(d.sign) * p.in.Weight[j] }

// slack returns how far j can move before a link ahead of it is tight.
func (p *loaded) slack(d *direction, j int32, link flat.Arc) int32 {
	return d.sign*(p.start[link.Other]-p.start[j]) - link.Delta
}

// edge returns how far j could move if it were alone.
func (p *loaded) edge(d *direction, j int32) int32 {
	if d.sign < 0 || p.in.Fixed[j] {
		return p.start[j] - p.in.Release[j]
	}
	return p.end - p.in.Duration[j] - p.start[j]
}

// room returns how far j could move if resources were free.
func (p *loaded) room(d *direction, j int32) int32 {
	room := p.edge(d, j)
	for _, link := range d.ahead.Of(j) {
		room = min(room, p.slack(d, j, link))
	}
	return room
}

// fit returns the furthest start, from the given one to room ticks on, that has
// the resources for a lifted activity; or -1.
func (p *loaded) fit(d *direction, j, from, room int32) int32 {
	switch {
	case len(p.usage.terms.Of(j)) == 0:
		return from + d.sign*room
	case d.sign > 0:
		return p.usage.latest(j, from, from+room)
	}
	return p.usage.earliest(j, from-room, from)
}

// slide moves j as far as links and resources allow, over other work if need be.
func (p *loaded) slide(d *direction, j int32) {
	if room := p.room(d, j); room > 0 {
		p.lift(j)
		p.put(j, p.fit(d, j, p.start[j], room))
	}
}
