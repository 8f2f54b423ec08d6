package serial

import (
	"math/rand/v2"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/phase"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// Scheme searches over priorities. It belongs to one goroutine.
type Scheme struct {
	// Best is nil until there is a schedule.
	Best    model.Schedule
	Figures model.Figures
	// Steps counts work in the units of the constraint engine, and Passes the schedules tried.
	Steps, Passes int64
	// Stop cuts a long repair short if it returns true.
	Stop func() bool

	p         *problem.Problem
	objective model.Objective
	rng       *rand.Rand
	// first and last are the starts that the rules allow.
	first, last []problem.Time
	// priority is the one last tried, and fault the task at which that failed.
	priority []problem.Time
	fault    int
}

// New returns a scheme whose random stream follows from the seed and the worker's number.
func New(p *problem.Problem, o model.Objective, seed uint64, worker int) *Scheme {
	return &Scheme{
		p: p, objective: o, rng: rand.New(rand.NewPCG(seed, uint64(worker))), Stop: func() bool { return false },
		first: p.Earliest(), last: p.Latest(problem.Never, problem.Never),
	}
}

// ByRule returns the schedule that takes tasks in order of latest start, whatever the money, or nil.
// If that misses a fixed start, what leads to one goes first.
func (s *Scheme) ByRule() model.Schedule {
	for _, priority := range [][]problem.Time{s.latestStarts(problem.Never), s.urgentFirst(s.last)} {
		s.Passes++
		if pl, _ := s.build(priority, problem.NoLimit); pl != nil {
			return pl.start
		}
	}
	return nil
}

// latestStarts counts back from the end of the critical path, and from so far past each due date.
func (s *Scheme) latestStarts(pastDue problem.Time) []problem.Time {
	return s.p.Latest(s.p.Makespan(s.first), pastDue)
}

// urgentFirst puts the tasks that have a limit first, in its order.
func (s *Scheme) urgentFirst(limits []problem.Time) []problem.Time {
	priority := s.latestStarts(problem.Never)
	for j, limit := range limits {
		priority[j] = min(limit, problem.Never/2+priority[j])
	}
	return priority
}

// TryRules tries the priority rules that know of due dates and the credit limit.
func (s *Scheme) TryRules() {
	s.Try(s.latestStarts(0))
	if s.Best != nil && s.Figures.Shortfall > 0 && !s.Stop() {
		s.try(s.priority, s.Figures.Funding)
	}
	if s.Best != nil && s.Figures.Lateness > 0 && !s.Stop() {
		s.Try(s.p.Latest(s.Figures.Makespan, 0))
	}
	if (s.Best == nil || s.Figures.Lateness > 0) && !s.Stop() {
		s.Try(s.urgentFirst(s.p.Latest(problem.Never, 0)))
	}
}

// Try builds the schedule of a priority, such as another schedule's starts.
func (s *Scheme) Try(priority []problem.Time) { s.try(priority, s.p.CreditLimit()) }

func (s *Scheme) try(priority []problem.Time, limit model.Money) {
	var pl *partial
	s.priority, s.Passes = priority, s.Passes+1
	pl, s.fault = s.build(priority, limit)
	if pl == nil {
		return
	}
	s.Offer(pl.start)
	if s.objective.InMoney() && slices.ContainsFunc(s.p.Tasks, func(t problem.Task) bool { return t.Net < 0 }) {
		s.Offer(s.putOffCosts(pl))
	}
}

// Offer keeps a schedule that keeps the rules, unless it is worse than the best.
func (s *Scheme) Offer(schedule model.Schedule) {
	if schedule == nil {
		return
	}
	f := s.p.Evaluate(schedule)
	s.Steps += s.p.EvaluationSteps
	if s.Best == nil || s.objective.Compare(f, s.Figures) <= 0 {
		s.Best, s.Figures = slices.Clone(schedule), f
	}
}

func init() { phase.MarkWhole(phase.Decode, (*Scheme).try, (*Scheme).Step) }
