package verdict

import (
	"fmt"
	"slices"

	"golang.org/x/perf/benchmath"

	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/bench/internal/rate"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const (
	// fewestSamples is the least with which the U-test can reach alpha.
	fewestSamples = 5
	// yardstickDriftPct is more than a machine drifts. A textbook decoder that is
	// slower by that much was slowed by the change, and flatters every ratio.
	yardstickDriftPct = 80
)

// Rates compares two runs of benchmarks. Speed is judged by the ratio to the
// textbook decoder in the same sample, and by time only where there is none.
func Rates(before, after *rate.Results, thresholdPct float64) (*page.Page, error) {
	c := &comparison{Version: 1, Notes: []string{}}
	if before.CPU != after.CPU {
		c.notef("The runs are from different processors, %s and %s, and ratios differ between processors.", before.CPU, after.CPU)
	}
	for _, name := range before.Names {
		if after.Samples[name] == nil {
			c.notef("%s is only in the old file.", name)
			continue
		}
		if err := c.addSpeed(name, before, after, thresholdPct); err != nil {
			return nil, err
		}
		a, b := before.Samples[name][rate.DeviationUnit], after.Samples[name][rate.DeviationUnit]
		if n := min(len(a), len(b)); n > 0 {
			c.Rows = append(c.Rows, qualityRow(name, a[:n], b[:n]))
		}
	}
	return c.page(fmt.Sprintf("A loss of speed is a median that is worse by over %g%%, with p below %g in a U-test. "+
		"A loss of quality is a higher mean deviation, with p below %g in a t-test paired by seed.", thresholdPct, alpha, alpha))
}

func (c *comparison) addSpeed(name string, before, after *rate.Results, thresholdPct float64) error {
	a, b, unit := before.Samples[name][rate.TimeUnit], after.Samples[name][rate.TimeUnit], rate.TimeUnit
	if n := min(len(a), len(b)); n < fewestSamples {
		return &model.InputError{Cause: fmt.Sprintf("%q has %d samples of time, and a test needs %d: raise --count", name, n, fewestSamples)}
	}
	yardstick, _ := rate.Yardstick(name)
	unitsA, unitsB := before.Samples[yardstick][rate.TimeUnit], after.Samples[yardstick][rate.TimeUnit]
	if name != yardstick && len(unitsA) == len(a) && len(unitsB) == len(b) {
		a, b, unit = divide(unitsA, a), divide(unitsB, b), "x-textbook"
	} else if yardstick != "" {
		thresholdPct = max(thresholdPct, yardstickDriftPct)
	}
	sample := func(values []float64) *benchmath.Sample {
		return benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds)
	}
	p := benchmath.AssumeNothing.Compare(sample(a), sample(b)).P
	r := newRow(name, unit, rate.Median(a), rate.Median(b), p, thresholdPct, unit != rate.TimeUnit)
	if unit == rate.TimeUnit && before.CPU != after.CPU {
		r.Verdict = unjudged
	}
	c.Rows = append(c.Rows, r)
	return nil
}

func divide(a, b []float64) []float64 {
	ratios := make([]float64, len(a))
	for i := range a {
		ratios[i] = a[i] / b[i]
	}
	return ratios
}
