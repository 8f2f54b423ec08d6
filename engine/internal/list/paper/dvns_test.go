package paper

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/internal/budget"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel/kerneltest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestLookaheadLeavesThePathAlone(t *testing.T) {
	for seed := range uint64(8) {
		p := testkit.Project(rand.New(rand.NewPCG(seed, 0)), testkit.Shape{Activities: 50, Resources: 2, Links: 2, MaxDuration: 9, MaxCapacity: 15})
		job := worker.Job{Program: kerneltest.Compile(t, p, kernel.Auto), Seed: seed, Budget: budget.Budget{Schedules: 1000 + int64(seed)}}
		single, batched := worker.New(context.Background(), job), worker.New(context.Background(), job)
		runDVNS(single, DVNSParameters{M: 20, S: 2, K1: 3, KMax: 5}, 1)
		runDVNS(batched, DVNSParameters{M: 20, S: 2, K1: 3, KMax: 5}, 12)
		if !slices.Equal(single.Best.List, batched.Best.List) || *single.Rand != *batched.Rand || batched.Spent != job.Schedules {
			t.Errorf("seed %d: score %v after %d schedules, but %v one at a time", seed, batched.Best.Score, batched.Spent, single.Best.Score)
		}
	}
}
