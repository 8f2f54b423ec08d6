package portfolio

import (
	"sync"

	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Incumbent is the best schedule so far, with what is proved and the work that was done.
// The workers of a turn may read it and call [Incumbent.Announce]. All else is for the turn's own goroutine.
type Incumbent struct {
	// Schedule and Figures are nil until there is a schedule.
	Schedule model.Schedule
	Figures  *model.Figures
	// MayIdle says that activities of the schedule may wait for no reason.
	MayIdle bool
	Proof   *proof.Proof
	Work    model.Run

	// Gap is that of [proof.Proof.Enough].
	Gap float64
	// OnBest and OnBound may be nil. OnBest is given the schedules made so far.
	OnBest  func(s model.Schedule, f model.Figures, schedules int64)
	OnBound func(model.Value)

	project *model.Project
	timing  *model.Timing

	// announced is what the two callbacks were last given.
	announced struct {
		sync.Mutex
		figures   *model.Figures
		schedules int64
		bound     model.Value
	}
}

// NewIncumbent returns one without a schedule. The deadline stands in for the project's own.
func NewIncumbent(p *model.Project, o model.Objective, deadline model.Time) *Incumbent {
	best := &Incumbent{Proof: proof.New(p, o, deadline, nil), project: p, timing: p.Timing()}
	best.announced.bound = best.Proof.Claim(nil).Bound
	return best
}

// Retarget ranks schedules by another objective and deadline from now on. The schedule and the bounds stay.
func (best *Incumbent) Retarget(o model.Objective, deadline model.Time) {
	sameValues := o == model.Makespan && best.Proof.Objective == o
	best.Proof = proof.New(best.project, o, deadline, best.Proof.Bounds)
	if best.Schedule != nil {
		best.Figures = new(best.Evaluate(best.Schedule))
	}
	if sameValues {
		return
	}
	best.announced.figures, best.announced.bound = nil, best.Proof.Claim(nil).CPMBound
	best.Announce(best.Schedule, 0)
	best.announceBound()
}

// Evaluate returns the figures of a schedule.
func (best *Incumbent) Evaluate(s model.Schedule) model.Figures {
	return best.timing.Figures(s, best.Proof.Deadline)
}

// Offer keeps a schedule that keeps the rules, if it is better than the best. It may be nil.
func (best *Incumbent) Offer(s model.Schedule) { best.keep(s, -1, false) }

// OfferIdling is [Incumbent.Offer] for a schedule whose activities may wait for no reason.
func (best *Incumbent) OfferIdling(s model.Schedule) { best.keep(s, -1, true) }

// Prefer is like [Incumbent.Offer], but also keeps a schedule that is only as good.
func (best *Incumbent) Prefer(s model.Schedule) { best.keep(s, 0, false) }

// keep adopts a schedule whose comparison with the best is at most worst.
func (best *Incumbent) keep(s model.Schedule, worst int, mayIdle bool) {
	if s == nil {
		return
	}
	f := best.Evaluate(s)
	if best.Figures == nil || best.Proof.Objective.Compare(f, *best.Figures) <= worst {
		best.Schedule, best.Figures, best.MayIdle = s, &f, mayIdle
		best.announce(s, f, 0)
	}
}

// Late reports whether there is a schedule, and it misses a due date or the deadline.
func (best *Incumbent) Late() bool { return best.Figures != nil && best.Figures.Lateness > 0 }

// Prove adds a bound.
func (best *Incumbent) Prove(b proof.Bound) {
	best.Proof.Bounds.Add(b)
	best.announceBound()
}

// Enough reports whether a schedule with these figures would end the search.
func (best *Incumbent) Enough(f *model.Figures) bool { return best.Proof.Enough(f, best.Gap) }

// Done reports whether there is nothing more to search for.
func (best *Incumbent) Done() bool { return best.Enough(best.Figures) }

// Announce passes a worker's schedule to OnBest, if none as good has been. The schedules are those made in
// this turn. It does not keep the schedule: a turn offers those in the workers' order, so that timing decides nothing.
func (best *Incumbent) Announce(s model.Schedule, schedules int64) {
	if best.OnBest != nil && s != nil {
		best.announce(s, best.Evaluate(s), schedules)
	}
}

func (best *Incumbent) announce(s model.Schedule, f model.Figures, schedules int64) {
	if best.OnBest == nil {
		return
	}
	last := &best.announced
	last.Lock()
	defer last.Unlock()
	if last.figures == nil || best.Proof.Objective.Compare(f, *last.figures) < 0 {
		last.figures, last.schedules = &f, max(last.schedules, best.Work.Schedules+schedules)
		best.OnBest(s, f, last.schedules)
	}
}

func (best *Incumbent) announceBound() {
	if best.OnBound == nil {
		return
	}
	if bound := best.Proof.Claim(nil).Bound; best.Proof.Objective.CompareValues(bound, best.announced.bound) > 0 {
		best.announced.bound = bound
		best.OnBound(bound)
	}
}
