package memetic

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// noise blurs priorities, so that activities which start close together may change places.
// Each use reads the same random numbers from another offset, which costs one draw.
type noise struct {
	*worker.Worker
	fractions []int32
}

const noiseOffsets = 1024

func newNoise(w *worker.Worker) *noise {
	n := &noise{w, make([]int32, w.Program.Padded()+noiseOffsets)}
	for i := range n.fractions {
		n.fractions[i] = int32(w.Below(1 << 16))
	}
	return n
}

// addTo lets each activity stray by up to that many places in a list, on schedules
// of that makespan. Ties of finishes are always broken at random, since they decide which activity moves.
func (n *noise) addTo(g *kernel.Graft, places float64, makespan int32) {
	room := max(2*n.In.Horizon, 1<<18-1) - 2*makespan // that a sort allows
	width := min(2*places*float64(makespan)/float64(n.In.N), float64(room), math.MaxUint16-2)
	g.Noise, g.Width = n.fractions[n.Below(noiseOffsets):], uint16(width+0.5)
	if g.ByFinish {
		g.Width += 2
	}
}
