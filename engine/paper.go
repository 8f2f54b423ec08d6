package engine

import (
	"cmp"
	"math"

	"github.com/pcamp-solver/pcamp/engine/internal/list/paper"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// PaperParameters tune MA1 to MA4 and DVNS. A zero takes the default, given in
// brackets. Below 30 activities the defaults lean to variety, since there a
// population otherwise settles before it has seen the optimum.
type PaperParameters struct {
	// Population is the number of parents, and of children in a generation
	// [20, or 600 / activities if that is more].
	Population int
	// Tournament is how many parents compete to be chosen [2].
	Tournament int
	// Convergence is the share of identical individuals that causes a restart [0.8].
	Convergence float64
	// RestartSwaps is how many 2-swaps a restart makes on an individual
	// [a quarter of the activities, and at least 7].
	RestartSwaps int
	// Epsilon is added to each regret in sampling, as a share of the greatest
	// [2 / activities].
	Epsilon float64

	// M is how many neighbours DVNS draws from each inner neighbourhood [20].
	M int
	// S is the number of inner neighbourhoods [5].
	S int
	// K1 is the last neighbourhood made of 2-swaps [20]. Later ones are made of left moves.
	K1 int
	// KMax is the number of all neighbourhoods [30].
	KMax int
}

func (p PaperParameters) withDefaults(activities int) PaperParameters {
	return PaperParameters{
		Population: cmp.Or(p.Population, max(600/activities, 20)), Tournament: cmp.Or(p.Tournament, 2),
		Convergence: cmp.Or(p.Convergence, 0.8), Epsilon: cmp.Or(p.Epsilon, min(2/float64(activities), 1)),
		RestartSwaps: cmp.Or(p.RestartSwaps, max(activities/4, 7)),
		M:            cmp.Or(p.M, 20), S: cmp.Or(p.S, 5), K1: cmp.Or(p.K1, 20), KMax: cmp.Or(p.KMax, 30),
	}
}

func (p PaperParameters) validate(activities int) error {
	const most = 100_000
	p = p.withDefaults(activities)
	largest := min(most, 20_000_000/activities) // 320 MB a worker
	switch {
	case p.Population < 2 || p.Population > largest:
		return inputErrorf("population %d is outside the limits of 2 and %d", p.Population, largest)
	case min(p.Tournament, p.RestartSwaps, p.M, p.S, p.K1) < 1 || max(p.Tournament, p.RestartSwaps, p.M, p.KMax) > most:
		return inputErrorf("the tournament size, restart swaps, m, s, K1 and Kmax must each be from 1 to %d", most)
	case !(p.Convergence > 0 && p.Convergence <= 1 && p.Epsilon > 0 && p.Epsilon <= 1):
		return inputErrorf("convergence %v and epsilon %v must each be above 0 and at most 1", p.Convergence, p.Epsilon)
	case p.S >= p.KMax || p.K1 > p.KMax:
		return inputErrorf("s = %d must be below Kmax = %d, and K1 = %d not above it", p.S, p.KMax, p.K1)
	}
	return nil
}

var policies = map[Algorithm]paper.Policy{MA1: paper.MA1, MA2: paper.MA2, MA3: paper.MA3, MA4: paper.MA4}

// run runs one of the paper's algorithms on a worker.
func (p PaperParameters) run(w *worker.Worker, algorithm Algorithm) {
	p = p.withDefaults(w.In.N)
	if algorithm == DVNS {
		paper.RunDVNS(w, paper.DVNSParameters{M: p.M, S: p.S, K1: p.K1, KMax: p.KMax})
		return
	}
	// The margin keeps a share such as 0.55 of 100 from rounding up to 56.
	identical := math.Ceil(float64(p.Convergence*float64(p.Population)) - 1e-9)
	paper.RunMemetic(w, policies[algorithm], paper.MemeticParameters{
		Population: p.Population, Tournament: p.Tournament, Identical: max(int(identical), 2),
		RestartSwaps: p.RestartSwaps, Epsilon: p.Epsilon,
	})
}
