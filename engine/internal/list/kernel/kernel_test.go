package kernel

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func mustCompile(t rapid.TB, p *model.Project, k Kind) *Program {
	t.Helper()
	program, err := Compile(flattest.Flatten(t, p), k)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// randomPasses returns passes whose lists suit the direction.
func randomPasses(rng *rand.Rand, p *Program, dir Direction, count int) []Pass {
	in, passes := p.in, make([]Pass, count)
	for i := range passes {
		list, rank := p.NewStarts(), make([]int, in.N)
		for j := range int32(in.N) {
			list[j], rank[j] = j, rng.IntN(in.N)
			for _, a := range in.Pred.Of(j) {
				rank[j] = max(rank[j], rank[a.Other]+rng.IntN(3))
			}
		}
		slices.SortStableFunc(list, func(a, b int32) int { return rank[a] - rank[b] })
		if dir == Backward {
			slices.Reverse(list)
		}
		passes[i] = Pass{List: list, Start: p.NewStarts(), End: rng.Int32N(in.Horizon + 1)}
	}
	return passes
}

// agreesWithTextbook runs both directions twice over, to catch what one run leaves behind.
func agreesWithTextbook(t rapid.TB, project *model.Project, rng *rand.Rand, prepare func(*Runner, []Pass)) {
	oracle := mustCompile(t, project, Textbook)
	runners := []*Runner{}
	for _, k := range Available()[1:] {
		runners = append(runners, mustCompile(t, project, k).NewRunner(1+rng.IntN(16)))
	}
	for _, dir := range []Direction{Forward, Backward, Backward, Forward} {
		want := randomPasses(rng, oracle, dir, 1+rng.IntN(4)*rng.IntN(6))
		oracle.NewRunner(1).Run(dir, want)
		for _, r := range runners {
			got := slices.Clone(want)
			for i := range got {
				got[i].Start, got[i].Makespan = r.program.NewStarts(), -1
			}
			prepare(r, got)
			r.Run(dir, got)
			for i := range got {
				samePass(t, r.program, oracle, got[i], want[i])
			}
		}
	}
}

func samePass(t rapid.TB, p, oracle *Program, got, want Pass) {
	if !slices.Equal(got.Start, want.Start) || got.Makespan != want.Makespan {
		t.Fatalf("%s decodes %v to\n%v, ending %d; the textbook to\n%v, ending %d",
			p.kind, want.List, got.Start, got.Makespan, want.Start, want.Makespan)
	}
	if p.Cost(got.Start) != oracle.Cost(want.Start) || p.Hash(got.Start) != oracle.Hash(want.Start) {
		t.Fatalf("%s measures %v otherwise than the textbook", p.kind, got.Start)
	}
}

func TestKernelsAgreeWithTextbook(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		agreesWithTextbook(t, testkit.DrawProject(t), testkit.DrawRand(t), func(*Runner, []Pass) {})
	})
}

// Few classes, few links and a long past bring the blocked spans into play.
func TestKernelsAgreeOnWideProjects(t *testing.T) {
	testkit.Check(t, 30, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		p := testkit.Project(rng, testkit.Shape{
			Activities: 200 + rng.IntN(200), Resources: 1 + rng.IntN(2), Links: rng.IntN(3), MaxDuration: 4, MaxCapacity: 3, Changes: true,
		})
		longer := model.Time(rng.IntN(3) * rng.IntN(20))
		for j := range p.Activities {
			a := &p.Activities[j]
			a.Duration += longer * (a.Duration % 2)
			a.Release = model.Time(rng.IntN(2)) * model.Time(rng.Int64N(int64(600+100*longer)))
		}
		agreesWithTextbook(t, p, rng, func(*Runner, []Pass) {})
	})
}

// serialProject has activities that cannot overlap, so every schedule ends at the horizon.
func serialProject(resources int, durations ...model.Time) *model.Project {
	p := &model.Project{}
	var demands []model.Demand
	for k := range resources {
		p.Resources = append(p.Resources, model.Resource{ID: strings.Repeat("r", k+1), Capacity: 100})
		demands = append(demands, model.Demand{Resource: k, Units: 99})
	}
	for j, d := range durations {
		p.Activities = append(p.Activities, model.Activity{ID: strings.Repeat("a", j+1), Duration: d, Demands: slices.Clone(demands)})
		for k := range demands {
			p.Activities[j].Demands[k].Units -= model.Units(j % 2)
		}
	}
	return p
}

func TestEndOfHorizon(t *testing.T) {
	for _, resources := range []int{1, 9} {
		for d := range model.Time(140) {
			project := serialProject(resources, 1, 16, d, 1+d%16)
			for _, k := range Available() {
				p := mustCompile(t, project, k)
				passes := randomPasses(rand.New(rand.NewPCG(1, 1)), p, Forward, 6)
				p.NewRunner(6).Run(Forward, passes)
				for _, pass := range passes {
					if pass.Makespan != p.in.Horizon {
						t.Fatalf("%s, duration %d: ends at %d, want the horizon %d", k, d, pass.Makespan, p.in.Horizon)
					}
				}
			}
		}
	}
}

func TestCostIsExactForLargeWeights(t *testing.T) {
	project := serialProject(1, 3, 4, 5)
	project.Activities[1].Cash, project.Activities[2].Cash = 1<<53+1, -(1<<40 + 7)
	for _, k := range Available() {
		p := mustCompile(t, project, k)
		start := p.NewStarts()
		copy(start, []int32{0, 3, 7})
		if got, want := p.Cost(start), int64(3*(1<<53+1)-7*(1<<40+7)); got != want {
			t.Errorf("%s: cost %d, want %d", k, got, want)
		}
	}
}

func TestProfileFitsAsTheKernelDoes(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		project := testkit.DrawProject(t)
		oracle := mustCompile(t, project, Textbook)
		profile, in := mustCompile(t, project, rapid.SampledFrom(Available()).Draw(t, "kernel")).NewProfile(), oracle.in
		passes := randomPasses(testkit.DrawRand(t), oracle, Forward, 2)
		oracle.NewRunner(1).Run(Forward, passes)
		for _, pass := range passes {
			for _, j := range pass.List {
				earliest := in.Release[j]
				for _, a := range in.Pred.Of(j) {
					earliest = max(earliest, pass.Start[a.Other]+a.Delta)
				}
				requests := []Request{{j, earliest}, {j, pass.Start[j]}, {j, earliest}}
				if profile.Fit(requests); !slices.Equal(requests, slices.Repeat([]Request{{j, pass.Start[j]}}, 3)) {
					t.Fatalf("answers %v, want start %d", requests, pass.Start[j])
				}
				profile.Book(j, pass.Start[j])
			}
			profile.Reset()
		}
	})
}

func TestResolve(t *testing.T) {
	older := []Kind{Textbook, Portable, AVX2}
	if k, err := resolve(Auto, older); k != AVX2 || err != nil {
		t.Errorf("auto is %q, %v", k, err)
	}
	for k, want := range map[Kind]string{AVX512: "cannot run the avx512 kernel", "sse": `unknown kernel "sse"`} {
		_, err := resolve(k, older)
		if _, ok := errors.AsType[*model.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", k, err, want)
		}
	}
}

func TestProfileBudget(t *testing.T) {
	in := flattest.Flatten(t, serialProject(1, 1, MaxProfileWords))
	if _, err := Compile(in, Auto); err == nil || !strings.Contains(err.Error(), "limit of 67108864 words") {
		t.Errorf("error %v, want one that names the limit", err)
	}
	if p := mustCompile(t, serialProject(1, MaxProfileWords, 2*MaxProfileWords), Auto); p.in.Horizon != 3 {
		t.Errorf("horizon %d, want 3 ticks of the common divisor", p.in.Horizon)
	}
}

func TestSmallProgramsAgreeWithTextbook(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		rng := testkit.DrawRand(t)
		agreesWithTextbook(t, testkit.Project(rng, testkit.Shape{
			Activities: 1 + rng.IntN(2*smallRows>>rng.IntN(6)), Resources: 1 + rng.IntN(4), Links: rng.IntN(9),
			MaxDuration: 1 + model.Time(rng.IntN(chunk)), MaxCapacity: byteCapacity + 2 - model.Units(rng.IntN(2)*rng.IntN(120)),
			ZeroDurations: true, Lags: rng.IntN(2) == 0, Overtaking: true, Releases: true, Changes: rng.IntN(2) == 0,
		}), rng, func(*Runner, []Pass) {})
	})
}

// A full byte must clash with any demand on it, and with none on another.
func TestFullBytes(t *testing.T) {
	for _, capacity := range []model.Units{byteCapacity, byteCapacity + 1} {
		project := serialProject(4, 3, 4, 5, 6, 7, 8, 9, 10)
		for j := range project.Activities {
			project.Resources[j%4].Capacity = capacity
			project.Activities[j].Demands = []model.Demand{{Resource: j % 4, Units: capacity - model.Units(j/4)*(capacity-1)}}
		}
		agreesWithTextbook(t, project, rand.New(rand.NewPCG(1, 1)), func(*Runner, []Pass) {})
	}
}
