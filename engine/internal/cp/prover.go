package cp

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// StepsPerSecond is a rough rate for one core. It only shares out budgets.
const StepsPerSecond = 120_000_000

// roundSteps is how long workers search between meetings.
const roundSteps = StepsPerSecond / 500

// Prover closes the gap between the best schedule and the bound from both sides.
// Improvers ask for anything better than the best. A probe asks for much better,
// and each time that it is refuted the bound rises. Explorers search near the best.
//
// Workers meet only between rounds, so that their timing decides nothing.
type Prover struct {
	// Best is nil until there is a schedule.
	Best    model.Schedule
	Figures model.Figures
	// Steps counts one worker's work, and Conflicts that of all.
	Steps, Conflicts int64

	p         *problem.Problem
	objective model.Objective
	energy    energy
	seed      uint64
	criteria  []criterion
	// outerBound is on the objective's figure, for schedules with no shortfall or lateness.
	outerBound *int64

	// The rest is about the open criterion.
	open      *criterion
	root      *root
	began     int64 // Steps when the frame was made
	improvers []*branchAndBound
	prober    destructiveBound
	explorers []*lnsWorker
	// idle counts their rounds since they found anything, and turns is the rounds that they are owed, in percent.
	idle, turns int64
}

// Options steer a [Prover].
type Options struct {
	Objective model.Objective
	Workers   int
	Seed      uint64
	// Program is the project's if lists cover it, and else nil.
	Program *kernel.Program
	// Explore adds explorers. They are wasted where lists can reach any schedule.
	Explore bool
}

// New returns a prover without a schedule.
func New(p *problem.Problem, o Options) *Prover {
	pr := &Prover{
		p: p, objective: o.Objective, seed: o.Seed, criteria: criteria(p, o.Objective),
		energy: energy{program: o.Program}, improvers: make([]*branchAndBound, o.Workers),
	}
	for i := 0; o.Explore && i < o.Workers; i++ {
		pr.explorers = append(pr.explorers, newLNSWorker(o.Seed, i))
	}
	return pr
}

// Offer keeps a schedule that is better than the best.
func (pr *Prover) Offer(s model.Schedule, f model.Figures) {
	if s == nil || pr.Best != nil && pr.objective.Compare(f, pr.Figures) >= 0 {
		return
	}
	pr.Best, pr.Figures = s, f
	for _, a := range pr.improvers {
		if a != nil {
			a.guide = s
		}
	}
}

// Round searches for a few milliseconds on each worker, and reports whether there is more to do.
func (pr *Prover) Round() (more bool, err error) {
	if !pr.pose() {
		return false, nil
	}
	limit := pr.limit()
	if pr.relax(limit) {
		return true, nil
	}
	if pr.exploring() {
		return true, pr.explore(limit)
	}
	running, probe := slices.Clone(pr.improvers), pr.prober.next(pr, limit)
	if probe != nil {
		running[0] = probe
	}
	for i, a := range running {
		if a == nil {
			running[i] = &branchAndBound{root: pr.root, wanted: limit, guide: pr.Best, seed: pr.seed<<10 + uint64(i)}
			pr.improvers[i] = running[i]
		}
		running[i].wanted = min(running[i].wanted, limit)
	}
	parallel.FanOut(len(running), func(i int) {
		if a := running[i]; a == probe {
			a.run(roundSteps, a.wanted)
		} else {
			a.run(roundSteps, pr.open.floor)
		}
	})
	var solvers []*lcg.Solver
	for _, a := range running {
		err, solvers = cmp.Or(err, a.err), append(solvers, a.s)
		pr.Offer(a.found, a.figures)
		if pr.Conflicts += a.conflicts; a.outcome == lcg.Refuted {
			pr.raise(a.limit + 1)
		}
		pr.open.hopeless = pr.open.hopeless || a.outcome == lcg.Stuck && a != probe
	}
	for _, a := range running {
		if a != probe {
			a.s.Lend(solvers)
		}
	}
	pr.Steps += slices.MaxFunc(running, func(a, b *branchAndBound) int { return cmp.Compare(a.steps, b.steps) }).steps
	return err == nil, err
}

// limit is the most that the open criterion may be, in a better schedule.
func (pr *Prover) limit() int64 {
	if pr.Best == nil {
		return 0
	}
	return pr.open.of(pr.Figures) - 1
}

// raise notes that no schedule within the horizon is below floor.
func (pr *Prover) raise(floor int64) {
	if pr.open.floor = max(pr.open.floor, floor); pr.root.certain {
		pr.open.proved = max(pr.open.proved, floor)
	}
}

// pose finds the criterion to work on, and sets its frame up. It returns false if there is none.
func (pr *Prover) pose() bool {
	for {
		c, q := pr.nextCriterion()
		if c == nil {
			return false
		}
		if c == pr.open && q == pr.root.subproblem {
			return true
		}
		pr.open, pr.began, pr.prober, pr.idle = c, pr.Steps, destructiveBound{}, 0
		pr.root, pr.Steps = newRoot(pr.p, q, pr.limit()+1), pr.Steps+rootSteps(pr.p) // explorers need room for the best itself
		switch clear(pr.improvers); {
		case pr.root == nil:
			c.hopeless, pr.open = true, nil
		case pr.root.empty:
			pr.raise(pr.limit() + 1)
		default:
			if pr.root.cash != nil {
				pr.Steps += pr.root.cash.steps
			}
			pr.raise(min(pr.root.least(), pr.limit()+1))
		}
	}
}

// nextCriterion returns the first that is open, or else the first that was conceded.
func (pr *Prover) nextCriterion() (next *criterion, asked subproblem) {
	q := subproblem{goal: feasibility, funding: problem.NoLimit, lateness: problem.Never}
	if pr.Best == nil {
		if c := &pr.criteria[0]; c.floor == 0 && !c.hopeless {
			return c, q
		}
		return nil, q
	}
	pr.applyOuterBound()
	for i := range pr.criteria {
		c := &pr.criteria[i]
		if q.goal = c.figure; c.floor < c.of(pr.Figures) && !c.hopeless {
			if !c.conceded {
				return c, q
			} else if next == nil {
				next, asked = c, q
			}
		}
		switch c.figure {
		case shortfall:
			q.funding = pr.p.CreditLimit() + pr.Figures.Shortfall
		case funding:
			q.funding = pr.Figures.Funding
		case lateness:
			q.lateness = pr.Figures.Lateness
		}
	}
	return next, asked
}

// GaveUp reports whether some criterion was too much for the engine.
func (pr *Prover) GaveUp() bool {
	return slices.ContainsFunc(pr.criteria, func(c criterion) bool { return c.hopeless })
}

// Concede turns from the open criterion to the later ones, until those are done.
func (pr *Prover) Concede() {
	if pr.open != nil {
		pr.open.conceded = true
	}
}

func init() { phase.MarkWhole(phase.Prove, (*Prover).Round, (*Prover).explore, Refutes) }
