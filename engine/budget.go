package engine

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/cp"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// budget is what a run, or a stage of it, may spend.
type budget struct {
	// schedules has the share of each worker that has any, or [worker.NoLimit].
	schedules []int64
	// workers is how many the run began with.
	workers int
	// usual is about the schedules that one worker makes in a second.
	usual int64
	// time counts from began. It is 0 if there is no limit.
	began time.Time
	time  time.Duration
}

// newBudget shares the options' limits out among the workers. With no limit,
// each gets the usual schedules. The reserve is kept back from a time limit.
func newBudget(o *Options, usual int64, began time.Time, reserve time.Duration) budget {
	workers, total := int64(cmp.Or(o.Workers, runtime.GOMAXPROCS(0))), o.Schedules
	if total == 0 && o.Time == 0 {
		total = workers * usual
	}
	if total > 0 {
		workers = min(workers, total)
	}
	b := budget{schedules: slices.Repeat([]int64{worker.NoLimit}, int(workers)), workers: int(workers), usual: usual, began: began}
	for i := range min(workers, total) {
		b.schedules[i] = total/workers + min(max(total%workers-i, 0), 1)
	}
	if o.Time > 0 {
		b.time = max(o.Time-reserve, 1)
	}
	return b
}

// take moves a percentage of what is left into a budget of its own. Time that
// it leaves unused goes to later stages.
func (b *budget) take(percent int64) budget {
	share := *b
	if percent == 100 {
		b.schedules = nil
		return share
	}
	share.schedules = slices.Clone(b.schedules)
	if b.time > 0 {
		share.began, share.time = time.Now(), max(b.timeLeft()/100*time.Duration(percent), 1)
	}
	for i, left := range b.schedules {
		if left != worker.NoLimit {
			share.schedules[i] = max(left/100*percent+left%100*percent/100, 1)
			b.schedules[i] -= share.schedules[i]
		}
	}
	b.schedules = slices.DeleteFunc(b.schedules, func(left int64) bool { return left == 0 })
	return share
}

// onTop returns a percentage of what is left, and takes no schedules away.
func (b budget) onTop(percent int64) budget {
	b.schedules = slices.Clone(b.schedules)
	return b.take(percent)
}

// takeAbout moves about that much of one worker's time into a budget of its own, and at most half of what is left.
func (b *budget) takeAbout(d time.Duration) budget {
	share := b.onTop(50)
	if b.time > 0 {
		share.time = min(share.time, d)
	}
	for i, half := range share.schedules {
		if half != worker.NoLimit {
			share.schedules[i] = min(half, max(int64(d.Seconds()*float64(b.usual)), 1))
			b.schedules[i] -= share.schedules[i]
		}
	}
	b.schedules = slices.DeleteFunc(b.schedules, func(left int64) bool { return left == 0 })
	return share
}

// steps returns the first worker's schedules as steps of the searches that make none.
func (b *budget) steps() int64 {
	if len(b.schedules) == 0 {
		return 0
	}
	return int64(min(float64(b.schedules[0])/float64(b.usual)*cp.StepsPerSecond, 1<<62))
}

// used returns the share that is gone after that many steps.
func (b *budget) used(steps int64) float64 {
	used := float64(steps) / float64(max(b.steps(), 1))
	if b.time > 0 {
		used = max(used, float64(time.Since(b.began))/float64(b.time))
	}
	return used
}

// total returns the schedules of all workers together.
func (b *budget) total() (sum int64) {
	for _, own := range b.schedules {
		if own == worker.NoLimit {
			return own
		}
		sum += own
	}
	return sum
}

// timeLeft is positive for as long as there is time.
func (b *budget) timeLeft() time.Duration {
	if b.time == 0 {
		return 1
	}
	return b.time - time.Since(b.began)
}

// interrupted reports whether the context is done or the time is up.
func (b *budget) interrupted(ctx context.Context) bool { return ctx.Err() != nil || b.timeLeft() <= 0 }

func (b *budget) spent() bool { return len(b.schedules) == 0 || b.timeLeft() <= 0 }

// seconds returns about how long the budget lasts.
func (b *budget) seconds() float64 {
	seconds := float64(b.steps()) / cp.StepsPerSecond
	if b.time > 0 {
		seconds = min(seconds, b.time.Seconds())
	}
	return seconds
}
