package memetic

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
)

// island is one worker's population, and its means of breeding.
type island struct {
	*worker.Worker
	guide      *Guide
	population *population
	crossover  *crossover
	children   []*decode.Solution
	generation int
	// left is the share of the budget that is left.
	left float64
	// lifetime is the worker's budget, with its time counted from when the island was made.
	lifetime budget.Budget
}

// newIsland founds a population on the best of the known solutions and of lists drawn from the guide.
func newIsland(w *worker.Worker, g *Guide, known []*decode.Solution) *island {
	s := &island{Worker: w, guide: g, lifetime: w.Share(1)}
	s.children = w.NewSolutions(min(brood, decode.GroupSize(w.In)))
	draw := func(batch []*decode.Solution) { g.draw(w, batch) }
	size := leastMembers
	for len(known) < drawsPerMember*size && s.goesOn() {
		drawn := w.NewSolutions(max(drawsPerMember*size-len(known), len(s.children)))
		known = append(known, w.BreedGroups(drawn, draw)...)
		size = populationSize(w, min(float64(w.Schedules), float64(w.Spent)/s.lifetime.TimeUsed()))
	}
	s.population = newPopulation(w.Program, known, size)
	s.crossover = newCrossover(w, g.worth, s.population)
	return s
}

// evolve breeds until that share of the budget is used. Islands that lack
// a core each take turns, so that all reach the end of a round together.
func (s *island) evolve(until float64, cores parallel.Cores) {
	for used := s.lifetime.Used(s.Spent); used < until && s.goesOn(); used = s.lifetime.Used(s.Spent) {
		s.left = 1 - used
		s.population.narrow(s.left)
		for i, child := range s.breed() {
			s.children[i] = s.population.admit(child)
		}
		if s.generation%generationsPerTurn == 0 {
			cores.Yield()
		}
	}
}

func (s *island) goesOn() bool { return !s.guide.proves(s.Worker) && s.Running() }

// breed makes a generation, and returns the children that the budget allowed.
//
// While the makespan decides, most generations are built backward. That packs
// as well as FBI in two passes, but it loses cash and cannot see releases.
func (s *island) breed() []*decode.Solution {
	s.generation++
	makespanDecides := s.Goal == flat.LastFinish || s.Best.Score.Overrun > 0
	timely := s.children[:s.Pace(len(s.children))]
	children := s.affordable(timely, decode.PassesPerJustify)
	if makespanDecides && s.generation%forwardEvery != 0 && len(children) > 0 {
		return s.breedBackward(children)
	}
	return s.breedForward(s.affordable(timely, 1))
}

func (s *island) breedBackward(children []*decode.Solution) []*decode.Solution {
	s.conceive(kernel.Backward, children)
	s.Decoder.DecodeBackward(children)
	s.Record(children, decode.PassesPerJustify)
	return children
}

func (s *island) breedForward(children []*decode.Solution) []*decode.Solution {
	s.conceive(kernel.Forward, children)
	s.Decoder.Decode(children)
	s.Record(children, 1)
	promising := s.affordable(s.promising(children), decode.PassesPerJustify)
	s.Decoder.Justify(promising)
	s.Record(promising, decode.PassesPerJustify)
	return children
}

func (s *island) affordable(batch []*decode.Solution, passes int64) []*decode.Solution {
	return batch[:min(int64(len(batch)), (s.Schedules-s.Spent)/passes)]
}

func (s *island) conceive(dir kernel.Direction, children []*decode.Solution) {
	for _, child := range children {
		base, donor := s.population.pair(s.Worker)
		s.crossover.cross(dir, child, base, donor, childNoise*s.left)
		for range s.Below(mostInsertions + 1) {
			s.crossover.mutate(child)
		}
	}
	s.Decoder.SortByStart(dir, children)
}

// promising moves the better half of the children to the front, passing over any that are members already.
func (s *island) promising(children []*decode.Solution) []*decode.Solution {
	slices.SortStableFunc(children, byScore)
	count := 0
	for i, child := range children {
		if 100*count < fbiPercent*len(children) && !s.population.holds(child) {
			children[count], children[i] = child, children[count]
			count++
		}
	}
	return children[:count]
}

// immigrate offers copies of another island's members to the population.
func (s *island) immigrate(migrants []*member) {
	for _, m := range migrants {
		s.children[0].CopyFrom(m.Solution)
		s.children[0] = s.population.admit(s.children[0])
	}
}
