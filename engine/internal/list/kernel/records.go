package kernel

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// densePlanes is the most planes for which every activity gets a term on each:
// a loop of constant length costs less than a mispredicted one.
const densePlanes = 4

func (p *Program) addRecords(fields []flat.Field) {
	n := p.in.N
	p.records = [2][]record{make([]record, n), make([]record, n)}
	p.short = p.planes >= 1 && p.planes <= shortPlanes
	// An activity without load has the empty range at 0, where a short kernel finds terms of zeros.
	p.terms = make([]term, shortPlanes, shortPlanes+n*min(p.planes, densePlanes))
	byPlane := make([]flat.Term[uint32], p.planes)
	var links []link
	for j := range int32(n) {
		r := p.demandRecord(j, fields, byPlane)
		for dir := range p.records {
			links = p.appendLinks(links[:0], Direction(dir), j)
			p.records[dir][j] = p.withLinks(r, Direction(dir), links)
		}
	}
}

// demandRecord fills in what both directions share. It leaves byPlane zeroed.
func (p *Program) demandRecord(j int32, fields []flat.Field, byPlane []flat.Term[uint32]) record {
	var r record
	uses := p.in.Uses.Of(j)
	for _, u := range uses {
		f := fields[u.Resource]
		byPlane[f.Plane].Add(f, u.Units)
	}
	if len(uses) > 0 {
		r.probe, r.guard, r.demand = byPlane[0].Probe, byPlane[0].Guard, byPlane[0].Demand
		r.firstTerm = uint32(len(p.terms))
		for plane, t := range byPlane {
			if t.Demand != 0 || p.planes <= densePlanes {
				p.terms = append(p.terms, term{uint32(plane * p.stride), t.Probe, t.Guard, t.Demand})
			}
		}
		r.endTerm = uint32(len(p.terms))
		clear(byPlane)
		r.duration = p.in.Duration[j]
		r.idle = uint8(-r.duration & (chunk - 1))
		r.busy = 0xffff >> r.idle
		r.shifts = foldShifts(r.duration)
		p.short = p.short && r.duration <= chunk
	}
	return r
}

func foldShifts(duration int32) (shifts [5]uint8) {
	run := int32(1)
	for i := range shifts {
		step := min(run, duration-run)
		shifts[i], run = uint8(step), run+step
	}
	return shifts
}

// appendLinks lists what holds j back, padded to whole groups.
func (p *Program) appendLinks(links []link, dir Direction, j int32) []link {
	in := p.in
	var release int32
	if dir == Forward {
		release = in.Release[j]
		for _, a := range in.Pred.Of(j) {
			links = append(links, link{from: a.Other, delta: a.Delta})
		}
	} else {
		for _, a := range in.Succ.Of(j) {
			links = append(links, link{from: a.Other, delta: in.MirroredDelta(j, a.Other, a.Delta)})
		}
	}
	if !slices.ContainsFunc(links, func(l link) bool { return l.delta >= release }) {
		links = append(links, link{from: int32(in.N), delta: release})
	}
	for len(links)%groupLinks != 0 {
		links = append(links, links[0])
	}
	return links
}

func (p *Program) withLinks(r record, dir Direction, links []link) record {
	copy(r.links[:], links)
	r.firstLink = uint32(len(p.links[dir]))
	p.links[dir] = append(p.links[dir], links[groupLinks:]...)
	r.endLink = uint32(len(p.links[dir]))
	return r
}
