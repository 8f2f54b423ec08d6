package lns

import (
	"context"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/memetic"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// method is how a sweep cuts its windows, and searches each.
type method struct {
	// A window has about size activities. The next begins advance percent of the way through it.
	size, advance int
	// A window gets at least so many schedules, for as long as there are any.
	leastDepth int
	search     func(context.Context, worker.Job) *worker.Worker
}

// shaking gains the most from a few hundred schedules. Its windows only share out the work, and keep it linear.
func shaking(running float64) method {
	shake := func(ctx context.Context, job worker.Job) *worker.Worker {
		w := worker.New(ctx, job)
		memetic.Shake(w)
		return w
	}
	return method{size: shakenSizes.of(running), advance: 95, leastDepth: 1, search: shake}
}

// breeding gives small windows to the default search.
func breeding(running float64) method {
	breed := func(ctx context.Context, job worker.Job) *worker.Worker {
		return memetic.NewGuide(effort).Run(ctx, []worker.Job{job}, nil, 1)[0]
	}
	return method{size: bredSizes.of(running), advance: advance, leastDepth: leastDepth, search: breed}
}

// sizes gives a window so many activities for each that runs at a time, within limits.
type sizes struct{ each, least, most float64 }

func (s sizes) of(running float64) int { return int(min(max(s.each*running, s.least), s.most)) }

// meanRunning returns how many activities run at a time.
func meanRunning(in *flat.Instance, makespan int32) float64 {
	var busy int64
	for _, d := range in.Duration {
		busy += int64(d)
	}
	return float64(busy) / float64(max(makespan, 1))
}
