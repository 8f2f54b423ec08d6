// Package budget is what a search may spend, whether that is a whole run, a turn, or one worker's part of a turn.
package budget

import (
	"context"
	"math"
	"time"
)

// Unlimited is the Schedules of a budget that only time or a context ends.
const Unlimited = math.MaxInt64

// StepsPerSecond converts schedules to steps, in which the searches that make no schedules count their work.
const StepsPerSecond = 360_000_000

// Budget ends when its schedules are made or its time is up, whichever comes first.
type Budget struct {
	// Schedules is for all Workers together. It may be 0 or [Unlimited].
	Schedules int64
	Workers   int
	// Time counts from Began. It is 0 if there is no limit.
	Began time.Time
	Time  time.Duration
	// Rate estimates the schedules that one worker makes in a second. It follows from
	// the project alone, so that without a time limit the machine decides nothing.
	Rate int64
}

// Share returns a fraction of the schedules, and of the time that is left. It has a schedule if b has one.
func (b Budget) Share(fraction float64) Budget {
	if b.Time > 0 {
		b.Began, b.Time = time.Now(), max(time.Duration(fraction*float64(b.TimeLeft())), 1)
	}
	if b.Schedules != Unlimited && fraction < 1 {
		// The margin keeps a share such as 0.29 of 100 from rounding down to 28.
		b.Schedules = min(max(int64(float64(fraction*float64(b.Schedules))+1e-6), 1), b.Schedules)
	}
	return b
}

// Spend takes schedules away.
func (b *Budget) Spend(schedules int64) {
	if b.Schedules != Unlimited {
		b.Schedules = max(b.Schedules-schedules, 0)
	}
}

// Split returns a budget for each worker that gets any schedules.
func (b Budget) Split() []Budget {
	workers := int64(b.Workers)
	parts := make([]Budget, min(workers, b.Schedules))
	for i := range parts {
		parts[i] = b
		parts[i].Workers = 1
		if b.Schedules != Unlimited {
			parts[i].Schedules = b.Schedules / workers
			if int64(i) < b.Schedules%workers {
				parts[i].Schedules++
			}
		}
	}
	return parts
}

// TimeLeft is for a budget with a time limit. It is negative once that has passed.
func (b Budget) TimeLeft() time.Duration { return b.Time - time.Since(b.Began) }

// TimeUp reports whether there is a time limit, and it has been reached.
func (b Budget) TimeUp() bool { return b.Time > 0 && b.TimeLeft() <= 0 }

// Interrupted reports whether the context is done or the time is up.
func (b Budget) Interrupted(ctx context.Context) bool { return ctx.Err() != nil || b.TimeUp() }

// TimeUsed returns the fraction of the time that has passed, or 0 without a limit.
func (b Budget) TimeUsed() float64 {
	if b.Time == 0 {
		return 0
	}
	return float64(time.Since(b.Began)) / float64(b.Time)
}

// Used returns the fraction of the budget that is gone once so many schedules are made.
func (b Budget) Used(schedules int64) float64 {
	return max(float64(schedules)/float64(max(b.Schedules, 1)), b.TimeUsed())
}

// Expected estimates the schedules that each worker has left.
func (b Budget) Expected() float64 {
	schedules := float64(b.Schedules) / float64(b.Workers)
	if b.Time > 0 {
		schedules = min(schedules, max(b.TimeLeft().Seconds(), 0)*float64(b.Rate))
	}
	return schedules
}

// Seconds estimates how long the budget lasts from now.
func (b Budget) Seconds() float64 { return b.Expected() / float64(b.Rate) }

// Steps returns each worker's schedules as steps.
func (b Budget) Steps() int64 { return int64(min(float64(b.Schedules)*b.stepsPerSchedule(), 1<<62)) }

// SchedulesOf is the inverse of [Budget.Steps]: it returns what so many steps on each worker cost.
func (b Budget) SchedulesOf(steps int64) int64 { return int64(float64(steps) / b.stepsPerSchedule()) }

func (b Budget) stepsPerSchedule() float64 {
	return StepsPerSecond / float64(b.Rate*int64(b.Workers))
}

// UsedBySteps is [Budget.Used] for so many steps on each worker.
func (b Budget) UsedBySteps(steps int64) float64 {
	return max(float64(steps)/float64(max(b.Steps(), 1)), b.TimeUsed())
}
