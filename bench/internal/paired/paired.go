// Package paired tests whether two series of figures differ, pair by pair.
package paired

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/aclements/go-moremath/stats"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

// Significance is the level of a comparison of methods, after correction.
const Significance = 0.05

// Interval returns half the width of the 95% confidence interval of the values' mean, and 0 for a single value.
func Interval(values []float64) float64 {
	if len(values) < 2 {
		return 0
	}
	n := float64(len(values))
	return stats.InvCDF(stats.TDist{V: n - 1})(1-Significance/2) * stats.StdDev(values) / math.Sqrt(n)
}

// Test returns the mean of a[i] - b[i], and the two-sided p-value of Student's
// paired t-test. The series have one length. A single pair proves nothing.
func Test(a, b []float64) (difference, p float64) {
	difference = stats.Mean(a) - stats.Mean(b)
	result, err := stats.PairedTTest(a, b, 0, stats.LocationDiffers)
	switch {
	case err == nil:
		return difference, result.P
	case errors.Is(err, stats.ErrZeroVariance) && difference != 0:
		return difference, 0
	}
	return difference, 1
}

// Holm corrects p-values for being tested together, by Holm's step-down method.
func Holm(p []float64) []float64 {
	order := whole.Indices(len(p))
	slices.SortFunc(order, func(i, k int) int { return cmp.Compare(p[i], p[k]) })
	corrected, highest := make([]float64, len(p)), 0.0
	for rank, i := range order {
		highest = max(highest, min(1, float64(len(p)-rank)*p[i]))
		corrected[i] = highest
	}
	return corrected
}
