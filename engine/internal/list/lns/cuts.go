package lns

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
)

// cuts says how well each place in an order divides the network: how far, by links
// alone, an activity before it can run on past the start of one after it.
// Where that is not at all, as at a milestone, the two sides have little to do with each other.
type cuts []int32

func newCuts(in *flat.Instance, earliest, order []int32) cuts {
	overlap := make(cuts, len(order)+1)
	for at, j := range order {
		overlap[at+1] = max(overlap[at], earliest[j]+in.Duration[j])
	}
	overlap[len(order)] = 0
	for at, first := len(order)-1, int32(math.MaxInt32); at >= 0; at-- {
		first = min(first, earliest[order[at]])
		overlap[at] = max(overlap[at]-first, 0)
	}
	return overlap
}

func (c cuts) clean(at int) bool { return c[at] == 0 }

// near returns the nearest clean cut within reach of a place, or else that place.
func (c cuts) near(at, reach int) int {
	for by := range reach + 1 {
		for _, cut := range [...]int{at + by, at - by} {
			if cut > 0 && cut < len(c) && c.clean(cut) {
				return cut
			}
		}
	}
	return at
}
