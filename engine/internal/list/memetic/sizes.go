package memetic

import (
	"math"
	"time"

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
func countRounds(t *worker.Task) int {
	if t.Workers == 1 {
		return 1
	}
	millis := roughMillis(t)
	return int(min(max(min(millis, usualRounds), millis/100, leastRounds), math.MaxInt32))
}

// roughMillis returns about how long a task takes on a small project.
func roughMillis(t *worker.Task) int64 {
	millis := t.Schedules / 500
	if t.Time > 0 {
		millis = min(millis, t.Time.Milliseconds())
	}
	return millis
}

// Without a time limit, a relaxation is always worth the first of these times, and never more than the second.
const leastTime, mostTime = 100 * time.Millisecond, 5 * time.Second

// plan returns the work at the rung that suits the budget, and the time from the search's
// beginning at which steps must end. It looks at the clock and the kernel only under a time limit.
func (l *refinement) plan(w *worker.Worker, effort float64) (work float64, until time.Duration) {
	schedules, kind := float64(w.Schedules), kernel.Auto
	nanos := effort * min(max(timeShare*schedules*nanosPerPass(w.In), float64(leastTime)), float64(mostTime))
	if w.Time > 0 {
		elapsed := time.Since(w.Began)
		left := float64(max(w.Time-elapsed, 0))
		schedules, kind, nanos = min(schedules, left/nanosPerPass(w.In)), w.Program.Kind(), left*min(timeShare*effort, 0.8)
		until = elapsed + time.Duration(nanos)
		if l.large && l.relaxation == nil && nanos < nanosPerFirstRead*float64(l.reads) {
			return 0, until
		}
	}
	schedules *= float64(w.Workers)
	wanted, steps := effort*min(workPerRoot*math.Sqrt(schedules), workPerSchedule*schedules), cashSteps
	if l.goal == flat.LastFinish {
		steps = makespanSteps
	}
	return l.reach(min(wanted, l.work+nanos/nanosPerPeriod(w.In, kind)), int(min(max(effort, 1)*float64(steps), 1<<30))), until
}

func nanosPerPass(in *flat.Instance) float64 { return nanosPerPlacement * float64(in.N) }

// These rough speeds only share out the budget.
const (
	nanosPerPlacement = 10
	// nanosPerFirstRead is for setting a large relaxation up and reaching its first rung.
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
