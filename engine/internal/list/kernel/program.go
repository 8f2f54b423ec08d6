package kernel

import (
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// MaxProfileWords is the budget of one resource profile, in ticks times planes.
const MaxProfileWords = 1 << 26

// Program is an instance compiled for the kernels. Workers share one.
type Program struct {
	in     *flat.Instance
	kind   Kind
	vector vectorSet

	records [2][]record // by Direction
	links   [2][]link
	terms   []term

	class   []int32 // by activity
	classes int

	// short holds if there are 1 to shortPlanes planes, and no load lasts longer than a chunk.
	short bool
	// columns is set for a small program: see small.go.
	columns [2]*columns

	planes int
	stride int // words from one plane to the next
	// base is the profile of an empty schedule if capacity changes, and else nil.
	base []uint32

	// duration, weight and salt are padded as starts are.
	duration []int32
	weight   []int64
	salt     []int32
}

// Compile prepares an instance for one kernel, which [Resolve] must accept. It
// fails with a [model.InputError] if the profile would be past its budget.
func Compile(in *flat.Instance, k Kind) (*Program, error) {
	kind, err := Resolve(k)
	if err != nil {
		return nil, err
	}
	leastWidth := 0
	if fitBytes(in.Resources) {
		leastWidth = 7
	}
	fields, planes := in.Fields(32, leastWidth)
	p := &Program{in: in, kind: kind, vector: vectorSetOf(kind), planes: planes}
	if planes > 0 {
		p.stride = oddLines(int(max(in.Horizon, in.BackHorizon)) + overscan)
	}
	rows := planes
	if kind == Textbook {
		rows = len(fields)
	}
	if int64(rows)*int64(p.stride) > MaxProfileWords {
		return nil, &model.InputError{Cause: fmt.Sprintf(
			"a horizon of %d steps of %d periods, with %d words of resources each, "+
				"is past the profile's limit of %d words: use a coarser unit of time",
			max(in.Horizon, in.BackHorizon), in.Tick, rows, MaxProfileWords)}
	}
	p.addRecords(fields)
	p.addMeasures()
	if p.isSmall() {
		p.addColumns()
	}
	p.addClasses()
	p.addBase(fields)
	return p, nil
}

// Kind returns the kernel that the program runs on.
func (p *Program) Kind() Kind { return p.kind }

// Instance returns what the program was compiled from.
func (p *Program) Instance() *flat.Instance { return p.in }

// oddLines rounds a count of words up to an odd count of cache lines, so that
// planes and lanes at that stride do not share cache sets.
func oddLines(words int) int { return ((words+15)/16 | 1) * 16 }

// fitBytes reports whether each resource can have a byte of one word.
func fitBytes(resources []flat.Resource) bool {
	return len(resources) <= 4 && !slices.ContainsFunc(resources, func(r flat.Resource) bool { return r.Peak() > byteCapacity })
}

// addBase books each shortfall from a resource's peak capacity as load.
func (p *Program) addBase(fields []flat.Field) {
	if !p.in.Varies() {
		return
	}
	p.base = make([]uint32, p.planes*p.stride)
	flat.Shortfalls(p.in, fields, func(plane int, t int32, by uint32) {
		p.base[plane*p.stride+int(min(t, p.in.Horizon))] += by
	})
	for at := 0; at < len(p.base); at += p.stride {
		for t := at + 1; t < at+p.stride; t++ {
			p.base[t] += p.base[t-1]
		}
	}
}
