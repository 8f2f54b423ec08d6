package serial

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// Slack says how far links and resources let the tasks of a feasible schedule move. It ignores money.
type Slack struct{ pl *partial }

// NewSlack takes a valid project and a feasible schedule, and changes neither.
func NewSlack(p *model.Project, s model.Schedule) *Slack {
	// Restating the flows would cost far more than all the rest.
	bare := *p
	bare.Activities = slices.Clone(p.Activities)
	for j := range bare.Activities {
		bare.Activities[j].Flows = nil
	}
	pl := newPartial(problem.New(&bare), problem.NoLimit)
	for j, start := range s {
		pl.put(j, start)
	}
	return &Slack{pl}
}

// Earliest returns the first start that task j could have with all others where they are.
func (s *Slack) Earliest(j int) problem.Time {
	pl, own := s.pl, s.pl.start[j]
	s.move(j, func() problem.Time { return min(pl.firstFit(j, pl.firstAllowed(j, pl.p.Tasks[j].Release), 0), own) })
	earliest := pl.start[j]
	s.move(j, func() problem.Time { return own })
	return earliest
}

// NeededBy returns a task whose link keeps task j from starting any later, if there is one.
func (s *Slack) NeededBy(j int) (int, bool) {
	p, start := s.pl.p, s.pl.start
	later := p.Tasks[j].FirstFrom(start[j] + 1)
	for _, i := range p.Tasks[j].OutOf {
		if a := &p.Arcs[i]; !a.Backward && p.FirstAfter(a, later) > start[a.To.Task] {
			return int(a.To.Task), true
		}
	}
	return 0, false
}

// Latest moves every task as late as it goes, the last to finish first, and returns the starts. They are
// feasible, end no later, and pass no due date by more than before. The other methods then speak of those starts.
func (s *Slack) Latest() model.Schedule {
	pl, order := s.pl, slices.Clone(s.pl.p.Order)
	finishes := pl.p.Timing.Finishes(pl.start)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(finishes[i], finishes[j]) })
	for _, j := range slices.Backward(order) {
		t, end := &pl.p.Tasks[j], finishes[order[len(order)-1]]
		last := t.StartToFinish().LastWithin(min(end, t.Due))
		s.move(j, func() problem.Time { return pl.lastFit(j, pl.start[j], pl.lastAllowed(j, last)) })
	}
	return pl.start
}

// move lifts task j, and puts it at the start that is then chosen. A fixed task stays,
// and so does one that would break a maximum lag from itself by spanning a pause.
func (s *Slack) move(j int, choose func() problem.Time) {
	pl, own := s.pl, s.pl.start[j]
	if pl.p.Tasks[j].Fixed {
		return
	}
	pl.lift(j)
	pl.put(j, choose())
	if pl.firstAllowed(j, pl.start[j]) > pl.start[j] {
		pl.lift(j)
		pl.put(j, own)
	}
}
