// Package paper holds the algorithms of Chen and Chyu (2012): the memetic MA1 to MA4, and the
// double variable neighbourhood search, DVNS.
package paper

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/moves"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Source is a way to make the individuals of a new population.
type Source int

// The sources. Swaps needs individuals to change, so it serves only for restarts.
const (
	None Source = iota
	Random
	Sampling
	Swaps
)

// Policy says where the first population comes from, and where each later one.
type Policy struct{ Start, Restart Source }

// The paper's four policies.
var (
	MA1 = Policy{Random, Swaps}
	MA2 = Policy{Sampling, Sampling}
	MA3 = Policy{Sampling, Swaps}
	MA4 = Policy{Random, None}
)

// MemeticParameters are all required.
type MemeticParameters struct {
	Population, Tournament int
	// Identical is how many individuals with the same starts cause a restart.
	Identical int
	// RestartSwaps is how many 2-swaps a restart makes on each individual.
	RestartSwaps int
	// Epsilon is that of [moves.Sampler.Sample].
	Epsilon float64
}

// RunMemetic is the paper's Figure 5. It leaves its result in the worker.
func RunMemetic(w *worker.Worker, policy Policy, parameters MemeticParameters) {
	p := newPopulation(w, parameters.Population)
	start, restart := builder(w, policy.Start, parameters), builder(w, policy.Restart, parameters)
	recombine := func(child *decode.Solution) {
		a, b := p.tournament(parameters.Tournament), p.tournament(parameters.Tournament)
		w.Mover.Recombine(child.List, a.List, b.List)
	}

	w.Breed(p.parents, w.FromStartList(start))
	p.rank()
	for w.Running() {
		p.selectElite(w.Breed(p.children, recombine))
		if restart != nil && p.holdsIdentical(parameters.Identical) {
			w.Breed(p.parents[1:], restart) // the best is retained
			p.rank()
		}
	}
}

// builder returns the function that writes a list from the source, or nil for None.
func builder(w *worker.Worker, source Source, parameters MemeticParameters) func(*decode.Solution) {
	switch source {
	case Random:
		return func(s *decode.Solution) { w.Mover.Shuffle(s.List) }
	case Sampling:
		sampler := moves.NewSampler(w.Mover, w.Program, w.Goal)
		return func(s *decode.Solution) { sampler.Sample(s.List, parameters.Epsilon) }
	case Swaps:
		return func(s *decode.Solution) { w.Mover.Swaps(s.List, s.Start, parameters.RestartSwaps) }
	default:
		return nil
	}
}

func init() { phase.Mark(phase.Select, RunMemetic) }
