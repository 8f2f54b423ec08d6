package rate

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func TestRatiosAreWithinASample(t *testing.T) {
	instances, err := instance.Source{Generated: true, Every: 480}.Load(t.Context(), "j30")
	if err != nil {
		t.Fatal(err)
	}
	instances[0].Set = "my set"
	only := regexp.MustCompile(`near/fbi=incremental/kernel=go|ma1/schedules=5000/workers=1/`)
	p, err := (&Options{Instances: instances, Only: only, Count: 2, FirstSeed: 1, OnProgress: func(int, int) {}}).Measure(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	results, err := read(strings.NewReader(p.Raw), "rates")
	if err != nil {
		t.Fatal(err)
	}
	names := []string{
		"Decode/set=my_set/kernel=textbook", "FBI/set=my_set/lists=near/fbi=plain/kernel=go",
		"FBI/set=my_set/lists=near/fbi=incremental/kernel=go", "Solve/set=my_set/algorithm=ma1/schedules=5000/workers=1/kernel=auto",
	}
	if !slices.Equal(results.Names, names) {
		t.Fatalf("got rows %q", results.Names)
	}
	at := func(row int, unit string) float64 { return results.Samples[names[row]][unit][1] }
	for what, pair := range map[string][2]float64{
		"x-textbook":       {at(3, textbookUnit), at(0, TimeUnit) / at(3, TimeUnit)},
		"x-plain":          {at(2, plainUnit), at(1, TimeUnit) / at(2, TimeUnit)},
		"plain placements": {at(1, placementsUnit) / at(1, schedulesUnit), 30},
		"made":             {at(3, madeUnit), 100 * at(3, placementsUnit) / at(3, schedulesUnit) / 30},
		"a whole run":      {at(3, runUnit), 5000 * at(3, TimeUnit)},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 1e-4 {
			t.Errorf("%s is %v, want %v", what, pair[0], pair[1])
		}
	}
	if each := at(2, placementsUnit) / at(2, schedulesUnit); each > 29 {
		t.Errorf("incremental FBI places %v activities a schedule: near lists gave it nothing to reuse", each)
	}
}

func TestNoiseIsShown(t *testing.T) {
	for _, c := range []struct {
		seconds       []float64
		sharePct      float64
		shown, warned string
	}{
		{[]float64{0.2, 0.21, 0.19}, 99, "4.76 to 5.26", ""},
		{[]float64{0.2, 0.21, 0.19}, 50, "4.76 to 5.26", "only 50% of a core"},
		{[]float64{0.4, 0.2, 0.08}, 99, "2.50 to 12.5", "from 2.50 to 12.5 times"},
	} {
		rows := decodeRows(&set{name: "s"})[:2]
		for _, seconds := range c.seconds {
			rows[0].samples = append(rows[0].samples, reading{seconds: 1, schedules: 1})
			rows[1].samples = append(rows[1].samples, reading{seconds: seconds, schedules: 1})
		}
		p := report(rows, c.sharePct)
		warnings := strings.Join(p.Warnings, "")
		if !slices.Contains(p.Tables[0].Rows[1], c.shown) || !strings.Contains(warnings, c.warned) || (warnings == "") != (c.warned == "") {
			t.Errorf("%v: got %q and %q", c, p.Tables[0].Rows[1], warnings)
		}
	}
}

func TestScaleRowsBringTheirTenth(t *testing.T) {
	var got []string
	for _, r := range (&Options{Only: regexp.MustCompile("100000/kernel=go")}).pick(bundledStages()[1]) {
		got = append(got, strings.TrimPrefix(r.name, "Decode/set=activities-"))
	}
	want := []string{"1000/kernel=textbook", "1000/kernel=go", "10000/kernel=textbook", "10000/kernel=go", "100000/kernel=textbook", "100000/kernel=go"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("cpu: A\nUnit x better=higher\nBenchmarkDecode/set=a/kernel=go 10 5 ns/op 2 x\n")
	f.Add("BenchmarkA 1 NaN ns/op\nBenchmarkA 1 0 ns/op\n")
	f.Fuzz(func(t *testing.T, text string) {
		results, err := read(strings.NewReader(text), "rates")
		if err != nil {
			if _, ok := errors.AsType[*model.InputError](err); !ok {
				t.Error(err)
			}
			return
		}
		for _, name := range results.Names {
			if slices.ContainsFunc(results.Samples[name][TimeUnit], func(x float64) bool { return !(x > 0) || math.IsInf(x, 0) }) {
				t.Errorf("%s has the times %v", name, results.Samples[name][TimeUnit])
			}
		}
	})
}
