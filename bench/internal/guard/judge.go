package main

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/campaign"
	"github.com/pcamp-solver/pcamp/bench/internal/rate"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

// The rows of campaigns: under a budget of schedules, and under a time limit.
const qualityPrefix, timedPrefix = "Quality/", "Timed/"

// judgeSpeed holds each row's median to its limits. A row that was not measured
// fails, unless it was filtered out or this machine cannot run it.
func judgeSpeed(limits []limit, path, only string) ([]check, error) {
	filter, err := regexp.Compile(only)
	if err != nil {
		return nil, err
	}
	results, err := rate.Read(path)
	if err != nil {
		return nil, err
	}
	var checks []check
	for _, l := range limits {
		if strings.HasPrefix(l.row, qualityPrefix) || strings.HasPrefix(l.row, timedPrefix) || !filter.MatchString(l.row) {
			continue
		}
		if values := results.Samples[l.row][l.unit]; len(values) > 0 {
			checks = append(checks, check{l, new(rate.Median(values))})
		} else if runsHere(l) {
			checks = append(checks, check{l, nil})
		}
	}
	return checks, nil
}

func runsHere(l limit) bool {
	if k := sgs.Kernel(l.part("kernel")); (k == sgs.AVX2 || k == sgs.AVX512) && !slices.Contains(sgs.Kernels(), k) {
		return false
	}
	return l.part("workers") != "2" || machine.Cores() > 1
}

// judgeQuality holds a campaign's figures to the recorded ones, and to the limits on its sets.
func judgeQuality(limits []limit, recordedPath, measuredPath string) ([]check, error) {
	recorded, err := readFigures(recordedPath)
	if err != nil {
		return nil, err
	}
	measured, err := readFigures(measuredPath)
	if err != nil {
		return nil, err
	}
	var all []limit
	for _, f := range recorded {
		const rounding = 1e-9
		switch {
		case f.unit == overBestUnit: // it moves with the deviation, and with the tables' age
		case f.atLeast:
			all = append(all, limit{f.row, f.unit, true, f.value - rounding})
		default:
			all = append(all, limit{f.row, f.unit, false, f.value + rounding})
		}
	}
	return holdTo(append(all, onSets(limits, qualityPrefix, measured)...), measured), nil
}

// judgeTimed holds a campaign under time limits to the limits on its sets.
func judgeTimed(limits []limit, measuredPath, _ string) ([]check, error) {
	measured, err := readFigures(measuredPath)
	return holdTo(onSets(limits, timedPrefix, measured), measured), err
}

// onSets returns the limits of one kind on the sets that were measured.
func onSets(limits []limit, prefix string, measured []limit) []limit {
	return slices.DeleteFunc(slices.Clone(limits), func(l limit) bool {
		return !strings.HasPrefix(l.row, prefix) || !slices.ContainsFunc(measured, func(f limit) bool { return f.part("set") == l.part("set") })
	})
}

func holdTo(limits, measured []limit) []check {
	checks := make([]check, len(limits))
	for i, l := range limits {
		checks[i].limit = l
		if k := slices.IndexFunc(measured, func(f limit) bool { return f.row == l.row && f.unit == l.unit }); k >= 0 {
			checks[i].measured = &measured[k].value
		}
	}
	return checks
}

const overBestUnit = "over-best-%"

// readFigures returns a report's figures, each as the limit of being no worse than it.
func readFigures(path string) ([]limit, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var summary campaign.Summary
	if err := json.Unmarshal(data, &summary); err != nil || len(summary.Rows) == 0 {
		return nil, fmt.Errorf("%s is not the JSON of bench report", path)
	}
	var figures []limit
	for _, r := range summary.Rows {
		row := fmt.Sprintf("%sset=%s/objective=%s/algorithm=%s/schedules=%d", qualityPrefix, r.Set, r.Objective, r.Algorithm, r.MaxSchedules)
		if r.MaxSchedules == 0 {
			row = fmt.Sprintf("%sset=%s/objective=%s", timedPrefix, r.Set, r.Objective)
		}
		figures = append(figures, limit{row, rate.DeviationUnit, false, r.AvgPct}, limit{row, "floor-%", true, r.FloorPct})
		if r.OverBestPct != nil {
			figures = append(figures, limit{row, overBestUnit, false, *r.OverBestPct})
		}
	}
	return figures, nil
}
