package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// breedsAsPlainGo passes each array through place.
func breedsAsPlainGo(t *rapid.T, place func([]int32, int) []int32) {
	project, rng := testkit.DrawProject(t), testkit.DrawRand(t)
	fast, plain := mustCompile(t, project, Auto), mustCompile(t, project, Portable)
	latest := 1 + rng.Int32N(1<<rng.IntN(20))
	random := func() []int32 {
		start := fast.NewStarts()
		for j := range start {
			start[j] = rng.Int32N(latest)
		}
		return place(start, cap(start))
	}
	a, b, got, want := random(), random(), random(), random()
	noise := random()
	for j := range noise {
		noise[j] = rng.Int32N(1 << 16)
	}
	for _, byFinish := range []bool{false, true} {
		g := Graft{From: rng.Int32N(latest), Length: rng.Int32N(latest), ByFinish: byFinish, Noise: noise, Width: uint16(rng.Uint32()) >> rng.IntN(17)}
		fast.Graft(got, a, b, g)
		if plain.Graft(want, a, b, g); !slices.Equal(got[:cap(got)], want[:cap(want)]) {
			t.Fatalf("%+v gives %v, want %v", g, got, want)
		}
	}

	shift := rng.IntN(12)
	near := func(p *Program) (first []int) {
		sketches := slices.Collect(slices.Chunk(make([]byte, 3*p.Padded()), p.Padded()))
		for i, start := range [][]int32{a, b, got} {
			p.Sketch(sketches[i], start, shift)
		}
		limit, others := Distance(sketches[0], sketches[2]), []*byte{&sketches[1][0], &sketches[2][0]}
		return []int{limit, p.FirstNear(sketches[0], others, limit), p.FirstNear(sketches[0], others, limit-1)}
	}
	if got, want := near(fast), near(plain); !slices.Equal(got, want) {
		t.Fatalf("the distance and the first near ones are %v, want %v", got, want)
	}

	slots := 2 + rng.IntN(PeakSlots-1)>>rng.IntN(6)
	a, b = place(rising(rng, slots), slots), place(rising(rng, slots), slots)
	if length := 1 + rng.IntN(slots-1); fast.Peak(a, b, length) != plain.Peak(a, b, length) {
		t.Fatalf("the peak is at %d, want %d", fast.Peak(a, b, length), plain.Peak(a, b, length))
	}
}

func rising(rng *rand.Rand, n int) []int32 {
	values, step := make([]int32, n), 1+rng.Int32N(1<<rng.IntN(12))
	for i := 1; i < n; i++ {
		values[i] = values[i-1] + rng.Int32N(step)*PeakSlots
	}
	return values
}

func TestBreedingStepsAgreeWithPlainGo(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) { breedsAsPlainGo(t, func(values []int32, _ int) []int32 { return values }) })
}
