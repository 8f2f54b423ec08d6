package kernel

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func enclose(f *testkit.Fence, r *Runner, passes []Pass) {
	p := r.program
	for dir := range p.records {
		testkit.Guard(f, &p.records[dir])
		testkit.Guard(f, &p.links[dir])
	}
	testkit.Guard(f, &p.terms)
	testkit.Guard(f, &p.class)
	testkit.Guard(f, &p.duration)
	testkit.Guard(f, &p.weight)
	testkit.Guard(f, &p.salt)
	if r.lanes != nil {
		testkit.Guard(f, &r.lanes)
	}
	for i := range r.lanes { // a small program's profiles cannot move
		testkit.Guard(f, &r.profiles[i].words)
		testkit.Guard(f, &r.profiles[i].blocked)
	}
	for i := range passes {
		passes[i].List = testkit.Guarded(f, passes[i].List, p.Padded())
		passes[i].Start = testkit.Guarded(f, passes[i].Start, p.Padded())
	}
}

func TestKernelsStayInsideTheirBuffers(t *testing.T) {
	testkit.Check(t, 120, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		f := testkit.NewFence(t)
		project := testkit.DrawProject(t)
		if rng.IntN(3) == 0 {
			project = serialProject(1+rng.IntN(9), 1, project.Activities[0].Duration, 16, 1+project.Horizon()%16)
		}
		agreesWithTextbook(t, project, rng, func(r *Runner, passes []Pass) { enclose(f, r, passes) })
	})
}

func TestBreedingStepsStayInsideTheirBuffers(t *testing.T) {
	testkit.Check(t, 50, func(t *rapid.T) {
		f := testkit.NewFence(t)
		breedsAsPlainGo(t, func(values []int32, capacity int) []int32 { return testkit.Guarded(f, values, capacity) })
	})
}
