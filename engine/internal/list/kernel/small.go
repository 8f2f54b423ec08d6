package kernel

import "unsafe"

// A small program has one plane whose fields are bytes, short durations, and
// few enough activities and ticks that all its arrays have a fixed size. Its
// kernel reaches them by constant offsets, and keeps its lanes in registers.
const (
	smallLanes = 4
	// The sizes are odd counts of cache lines, so that the arrays do not share cache sets.
	smallRows, smallTicks = 33 * 16, 161 * 16
	// smallFinishes leaves room for the padding.
	smallFinishes = smallRows + padding
	// byteCapacity is the most that a field of a byte holds, such that one more is still positive.
	byteCapacity = 126
)

// columns holds the records of a small program for one direction, a field to an array.
// Its links count from a finish, so that the usual one has no lag to add.
type columns struct {
	links *link
	_     [56]byte // so that each load is a cache line
	// An activity follows those of from: the first by lag, and the others at once.
	from [groupLinks][smallRows]int32
	lag  [smallRows]int32
	// probe is that of the record, or what the vector set has in its place.
	probe    [smallRows]uint32
	duration [smallRows]int32
	shifts   [smallRows][4]uint8
	// The further links are a range of links, whose end is 0 if it is empty.
	firstLink, endLink [smallRows]uint32
	// load is the demand at each tick of a chunk from the start.
	load [smallRows][chunk]uint32
}

// smallBatch is the working memory of a small kernel, and begins a cache line.
type smallBatch struct {
	profiles [smallLanes][smallTicks]uint32
	// finish is padded as starts are.
	finish [smallLanes][smallFinishes]int32
	list   [smallLanes]*int32
	free   [smallLanes]uint64 //nolint:unused // only the assembly uses it
}

func (p *Program) isSmall() bool {
	return p.vector.placeSmall[0] != nil && p.short && p.planes == 1 && fitBytes(p.in.Resources) &&
		p.in.N < smallRows && p.stride <= smallTicks
}

func (p *Program) addColumns() {
	var links []link
	for dir, records := range p.records {
		c, further := new(columns), []link(nil)
		for j, r := range records {
			for t := range r.duration {
				c.load[j][t] = r.demand
			}
			c.probe[j], c.duration[j], c.shifts[j] = r.probe, p.duration[j], [4]uint8(r.shifts[:])
			if p.vector.comparesBytes {
				c.probe[j] = leastClash(r.probe)
			}
			links = p.appendLinks(links[:0], Direction(dir), int32(j))
			further = p.addLinks(c, j, links, further)
		}
		c.links, p.columns[dir] = unsafe.SliceData(further), c
	}
}

// addLinks writes the links of j into the columns, and appends those that find no place there to further.
func (p *Program) addLinks(c *columns, j int, links, further []link) []link {
	first, zero := len(further), int32(p.in.N)
	c.from[0][j], c.from[1][j], c.from[2][j] = zero, zero, zero
	free := groupLinks - 1 // the first place is the last to be taken, since only it has a lag
	firstTaken := false
	for i, l := range links {
		if i > 0 && l == links[0] {
			continue // padding
		}
		l.delta -= p.duration[l.from]
		switch {
		case l.delta == 0 && free > 0:
			c.from[free][j] = l.from
			free--
		case !firstTaken:
			c.from[0][j], c.lag[j], firstTaken = l.from, l.delta, true
		default:
			further = append(further, l)
		}
	}
	if len(further) > first {
		for len(further)%groupLinks != 0 {
			further = append(further, further[first])
		}
		c.firstLink[j], c.endLink[j] = uint32(first), uint32(len(further))
	}
	return further
}

// leastClash returns, in each byte, the least load at which a probe reaches the
// guard bit, or one that no load reaches.
func leastClash(probe uint32) (loads uint32) {
	for shift := 0; shift < 32; shift += 8 {
		loads |= min(128-probe>>shift&0xff, byteCapacity+1) << shift
	}
	return loads
}

func (r *Runner) useSmallBatch() {
	r.small = new(smallBatch) // so large an object begins a page
	r.profiles = make([]Profile, smallLanes)
	for i := range r.profiles {
		r.profiles[i] = r.program.profileIn(r.small.profiles[i][:r.program.stride])
	}
}

func (r *Runner) runSmall(dir Direction, passes []Pass) {
	p, b := r.program, r.small
	for i := range passes {
		b.list[i] = p.first(passes[i].List)
	}
	p.vector.placeSmall[len(passes)-1](b, p.columns[dir], p.in.N)
	for i := range passes {
		passes[i].Makespan = p.startsOf(passes[i].Start, b.finish[i][:])
	}
}
