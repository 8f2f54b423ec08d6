package memetic

import (
	"math"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/lp"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// populationSize follows the root of one worker's schedules, within about 32 MB.
func populationSize(w *worker.Worker, schedules float64) int {
	perRoot := cashSize
	if w.Goal == flat.LastFinish {
		perRoot = makespanSize
	}
	schedules += min(schedules, headStart)
	return max(int(min(perRoot*math.Sqrt(schedules), mostMembers, 2e6/float64(w.In.N))), leastMembers)
}

// countRounds returns how often workers meet. A round is long enough to repay
// waking them, and short enough that they soon learn of a proof.
func countRounds(w *worker.Worker) int {
	if w.TeamSize == 1 {
		return 1
	}
	millis := 1000 * w.Seconds()
	return int(min(max(min(millis, usualRounds), millis/100, leastRounds), math.MaxInt32))
}

// Without a time limit, a relaxation is always worth the first of these times, and never more than the second.
const leastTime, mostTime = 100 * time.Millisecond, 5 * time.Second

// plan returns the work at the level that suits the budget, and the clock by which steps must end.
// It looks at the time and the kernel only under a time limit.
func (l *refinement) plan(w *worker.Worker, effort float64) (work float64, clock budget.Budget) {
	clock, kind := w.Share(min(timeShare*effort, 0.8)), kernel.Auto
	nanos := effort * min(max(timeShare*w.Seconds()*1e9, float64(leastTime)), float64(mostTime))
	if w.Time > 0 {
		kind, nanos = w.Program.Kind(), float64(clock.Time)
		if l.large && l.relaxation == nil && nanos < nanosPerFirstRead*float64(l.reads) {
			return 0, clock
		}
	}
	schedules := w.Expected() * float64(w.TeamSize)
	wanted, steps := effort*min(workPerRoot*math.Sqrt(schedules), workPerSchedule*schedules), cashSteps
	if l.goal == flat.LastFinish {
		steps = makespanSteps
	}
	affordable := l.work + nanos/nanosPerPeriod(w.In, kind)
	return l.reach(min(wanted, affordable), int(min(max(effort, 1)*float64(steps), 1<<30))), clock
}

// These are rough costs of the relaxation, which only size its share of the budget.
const (
	// nanosPerFirstRead is for setting a large relaxation up and reaching its first level.
	nanosPerFirstRead = 350
	// cachedReads is the size up to which a relaxation stays in the processor's caches.
	cachedReads = 30_000
)

func nanosPerPeriod(in *flat.Instance, kind kernel.Kind) float64 {
	_, reads := lp.Size(in)
	switch {
	case kind == kernel.Textbook || kind == kernel.Portable:
		return 0.4 * float64(reads)
	case reads > cachedReads:
		return 0.06 * float64(reads)
	}
	return 0.035 * float64(reads)
}
