package bench

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/bench/internal/rate"
	"github.com/pcamp-solver/pcamp/bench/internal/verdict"
)

// RateOptions say what [Rate] measures.
type RateOptions struct {
	// Inputs are files, folders, archives, and names of PSPLIB sets. With none, bundled instances are used.
	Inputs []string
	// Data and Every are as in a [Campaign]. Data without Inputs stands for J120, and Every is then 60 if 0.
	Data  string
	Every int
	// Only is a regular expression that picks rows by name.
	Only string
	// All includes the slow rows.
	All bool
	// Count is the number of samples, whose seeds count up from Seed.
	Count      int
	Seed       uint64
	OnProgress Progress
}

// Rate measures schedules per second. The report's text is in the Go benchmark format.
func Rate(ctx context.Context, o RateOptions) (*Report, error) {
	only, err := regexp.Compile(o.Only)
	if err != nil {
		return nil, inputError("--only: " + err.Error())
	}
	if o.Count < 1 {
		return nil, inputError(fmt.Sprintf("--count %d is below 1", o.Count))
	}
	if len(o.Inputs) == 0 && o.Data != "" {
		o.Inputs = []string{"j120"}
		o.Every = cmp.Or(o.Every, 60)
	}
	instances, err := instance.Source{Data: o.Data, Every: o.Every, CashSeed: 1}.Load(ctx, o.Inputs...)
	if err != nil {
		return nil, err
	}
	plan := rate.Options{Instances: instances, Only: only, All: o.All, Count: o.Count, FirstSeed: o.Seed, OnProgress: o.OnProgress.tell}
	return newReport(plan.Measure(ctx))
}

// Compare compares two files in the Go benchmark format, or two campaign logs
// named .jsonl. Its faults are the significant losses: of seeded quality, and of
// speed by more than thresholdPct.
func Compare(oldPath, newPath string, thresholdPct float64) (*Report, error) {
	isLog := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".jsonl") }
	switch {
	case !(thresholdPct >= 0 && thresholdPct < 100):
		return nil, inputError(fmt.Sprintf("--threshold %v is not a percentage below 100", thresholdPct))
	case isLog(oldPath) != isLog(newPath):
		return nil, inputError("a campaign log compares only with another")
	case isLog(oldPath):
		return compareLogs(oldPath, newPath)
	}
	before, errBefore := rate.Read(oldPath)
	after, errAfter := rate.Read(newPath)
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return nil, err
	}
	return newReport(verdict.Rates(before, after, thresholdPct))
}

func compareLogs(oldPath, newPath string) (*Report, error) {
	before, checkedBefore, errBefore := readLogs(context.Background(), "", oldPath)
	after, checkedAfter, errAfter := readLogs(context.Background(), "", newPath)
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return nil, err
	}
	p, err := verdict.Logs(before, after)
	if err != nil {
		return nil, err
	}
	p.Faults = slices.Concat(checkedBefore.Faults(), checkedAfter.Faults(), p.Faults)
	return &Report{p}, nil
}
