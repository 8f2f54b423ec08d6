package engine

import (
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// newScheme returns a serial scheme that begins with the best schedule.
func (s *solver) newScheme(ctx context.Context, b *budget, worker int) *serial.Scheme {
	scheme := serial.New(s.problem(), s.options.Objective, s.options.Seed, worker)
	scheme.Stop = func() bool { return b.interrupted(ctx) }
	scheme.Best, scheme.Figures = s.best, s.figures
	return scheme
}

// adopt takes over a scheme's best schedule, and counts its work.
func (s *solver) adopt(scheme *serial.Scheme) {
	s.offer(scheme.Best)
	s.work.Schedules += scheme.Passes
	s.work.Placements += scheme.Passes * int64(s.size())
	s.unsettled = true
}

// tryRules makes the first schedules: by priority rules, and from the order of the starting schedule.
func (s *solver) tryRules(ctx context.Context, _ budget) {
	s.offer(s.baseline)
	scheme := s.newScheme(ctx, &s.whole, 0)
	scheme.TryRules()
	if from := s.options.StartFrom; from != nil && !scheme.Stop() {
		priority := s.project.EarliestStarts()
		for j, start := range from {
			priority[j] = min(max(priority[j], start), model.MaxTime*model.MaxActivities)
		}
		scheme.Try(priority)
	}
	s.adopt(scheme)
}

// searchNearest has lists solve the nearest project that they cover, and builds a schedule in the order of theirs.
func (s *solver) searchNearest(ctx context.Context, b budget) {
	l := s.lists
	if s.best == nil || s.figures.Lateness > 0 {
		end := min(*s.project.Deadline, max(s.figures.Makespan, s.project.Makespan(s.project.EarliestStarts()), 1))
		if urgent, err := s.nearestLists(end); err == nil { // if not, the plain order will do
			l = urgent
		}
	}
	l.work.Workers = b.workers
	l.runStages(ctx, l.stages(), b.take(80))
	s.work.Schedules += l.work.Schedules
	s.work.Placements += l.work.Placements
	order := l.best[:s.size()]
	if len(s.project.Check(order)) == 0 {
		s.offer(order)
	}
	if scheme := s.newScheme(ctx, &s.whole, 0); !scheme.Stop() {
		scheme.Try(order)
		s.adopt(scheme)
	}
}

// repair searches on each worker over the orders of the serial scheme.
func (s *solver) repair(ctx context.Context, b budget) {
	schemes := make([]*serial.Scheme, len(b.schedules))
	s.problem()
	parallel.FanOut(len(schemes), func(i int) {
		scheme := s.newScheme(ctx, &b, i+1)
		// A pass of a large project takes long, so none is begun that would end too late.
		for used, pass := 0.0, 0.0; used+pass < 1 && !scheme.Stop() && (scheme.Best == nil || !s.enough(scheme.Figures)); {
			if scheme.Step(); scheme.Best != nil {
				s.report(scheme.Figures, scheme.Passes*int64(len(schemes)))
			}
			now := b.used(scheme.Steps)
			used, pass = now, now-used
		}
		schemes[i] = scheme
	})
	for _, scheme := range schemes {
		s.adopt(scheme)
	}
}

// settle moves the tasks of the best schedule where their place makes no difference
// to its rank: as early as they go, or as late if they ask for that.
func (s *solver) settle() {
	late := slices.ContainsFunc(s.project.Activities, func(a model.Activity) bool { return a.AsLateAsPossible })
	if s.best == nil || !s.unsettled && !late {
		return
	}
	scheme := s.newScheme(context.Background(), &budget{}, 0)
	if s.unsettled {
		scheme.StartEarly()
	}
	if late {
		scheme.StartLate()
	}
	s.prefer(scheme.Best)
}
