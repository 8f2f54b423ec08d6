package paper

import (
	"math/rand/v2"

	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// DVNSParameters are the paper's, and all required, with S < KMax.
type DVNSParameters struct {
	M    int // neighbours drawn from each inner neighbourhood
	S    int // inner neighbourhoods
	K1   int // the last neighbourhood made of 2-swaps; later ones are made of left moves
	KMax int // all neighbourhoods
}

// RunDVNS is the paper's Figure 7. The current solution x never gets worse, so it
// is the worker's Best.
func RunDVNS(w *worker.Worker, p DVNSParameters) { runDVNS(w, p, min(decode.GroupSize(w.In), 10)) }

func runDVNS(w *worker.Worker, p DVNSParameters, lookahead int) {
	e := neighbourhood{worker: w, k1: p.K1, neighbours: w.NewSolutions(lookahead), streams: make([]rand.PCG, lookahead)}
	sampler := moves.NewSampler(w.Mover, w.Program, w.Goal)
	w.Breed(e.neighbours[:1], w.FromStartList(func(x *decode.Solution) { sampler.Greedy(x.List) }))

	for k := p.S + 1; w.Running(); {
		e.explore(k, 1)
		for i := 1; i <= p.S && w.Running(); i++ {
			e.explore(i, p.M)
		}
		k++
		if k > p.KMax {
			k = p.S + 1
		}
	}
}

// neighbourhood draws neighbours of x in batches, on the guess that none will replace x.
type neighbourhood struct {
	worker     *worker.Worker
	k1         int
	neighbours []*decode.Solution
	streams    []rand.PCG // the random stream as it stood after each neighbour
}

// explore does { y = FBI(N_k(x)); x = best of x and y } count times. When a
// neighbour replaces x, those drawn after it are discarded uncounted and the
// random stream is wound back, so the path is that of drawing one at a time.
func (e *neighbourhood) explore(k, count int) {
	w := e.worker
	for count > 0 && w.Running() {
		batch := e.neighbours[:w.Affordable(w.Pace(min(count, len(e.neighbours))))]
		if len(batch) == 0 {
			w.Breed(e.neighbours[:1], func(y *decode.Solution) { e.shake(y, k) })
			return
		}
		for i, y := range batch {
			e.shake(y, k)
			e.streams[i] = *w.Rand
		}
		w.Decoder.Improve(batch)
		for i, y := range batch {
			if y.Score.Less(w.Best.Score) {
				batch, *w.Rand = batch[:i+1], e.streams[i]
				break
			}
		}
		w.Record(batch, decode.PassesPerImprove)
		count -= len(batch)
	}
}

// shake writes a random member of neighbourhood k of x into y.
func (e *neighbourhood) shake(y *decode.Solution, k int) {
	x := e.worker.Best
	copy(y.List, x.List)
	if k <= e.k1 {
		e.worker.Mover.Swaps(y.List, x.Start, k)
	} else {
		e.worker.Mover.LeftMoves(y.List, k-e.k1)
	}
}

func init() { phase.Mark(phase.Select, runDVNS) }
