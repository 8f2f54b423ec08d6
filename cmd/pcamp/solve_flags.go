package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
)

// solveFlags say how a project is read and searched.
type solveFlags struct {
	projectFlags
	objective, algorithm, kernel string
	startFrom                    string
	// search holds the flags that need no parsing. See options for all of them.
	search engine.Options
}

func (f *solveFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.objective, "objective", "cash", "`GOAL` to optimise: cash, makespan or funding")
	flags.StringVar(&f.algorithm, "algorithm", "auto", "`NAME` of the search: auto, exact, or the paper's ma1, ma2, ma3, ma4 or dvns")
	flags.Int64Var(&f.search.Schedules, "schedules", 0, "stop after `N` schedules, over all workers")
	flags.DurationVar(&f.search.Time, "time", 0, "stop after this `TIME`, such as 500ms or 2s")
	flags.Var((*percentFlag)(&f.search.Gap), "gap", "stop once the plan is proved to be this near the best, such as 1%")
	flags.Uint64Var(&f.search.Seed, "seed", 1, "seed `N` for the search")
	flags.IntVar(&f.search.Workers, "workers", 0, "search with `N` workers (default one a core)")
	flags.StringVar(&f.kernel, "kernel", "auto", kernelUsage)
	flags.Float64Var(&f.search.BoundEffort, "bound-effort", 1, "spend `X` times the usual work on the proved bound")
	flags.StringVar(&f.startFrom, "start-from", "", "begin from an earlier `RESULT`, matched by id")
	f.projectFlags.register(cmd)
}

// registerPaper adds the parameters of the paper's algorithms.
func (f *solveFlags) registerPaper(cmd *cobra.Command) {
	flags, paper := cmd.Flags(), &f.search.Paper
	flags.IntVar(&paper.Population, "population", 0, "ma1-ma4: `N` parents, and children a generation (default 20, more below 30 activities)")
	flags.IntVar(&paper.Tournament, "tournament", 0, "ma1-ma4: `N` parents compete to be chosen (default 2)")
	flags.Float64Var(&paper.Convergence, "convergence", 0, "ma1-ma3: restart when a share `X` is identical (default 0.8)")
	flags.IntVar(&paper.RestartSwaps, "restart-swaps", 0, "ma1, ma3: `N` 2-swaps in a restart (default activities / 4, at least 7)")
	flags.Float64Var(&paper.Epsilon, "epsilon", 0, "ma2, ma3: add a share `X` of the greatest regret to each (default 2 / activities)")
	flags.IntVar(&paper.M, "dvns-m", 0, "dvns: `N` neighbours from each inner neighbourhood (default 20)")
	flags.IntVar(&paper.S, "dvns-s", 0, "dvns: `N` inner neighbourhoods (default 5)")
	flags.IntVar(&paper.K1, "dvns-k1", 0, "dvns: the first `N` neighbourhoods are 2-swaps (default 20)")
	flags.IntVar(&paper.KMax, "dvns-kmax", 0, "dvns: `N` neighbourhoods in all (default 30)")
}

// options returns what the flags ask for, whatever the project.
func (f *solveFlags) options() (engine.Options, error) {
	o := f.search
	var errs [3]error
	o.Objective, errs[0] = model.ParseObjective(f.objective)
	o.Algorithm, errs[1] = engine.ParseAlgorithm(f.algorithm)
	o.Kernel, errs[2] = sgs.ParseKernel(f.kernel)
	return o, cmp.Or(errs[:]...)
}

// heededBy names the algorithms that heed a flag, for each that some do not.
func heededBy() map[string][]engine.Algorithm {
	memetic, dvns := []engine.Algorithm{engine.MA1, engine.MA2, engine.MA3, engine.MA4}, []engine.Algorithm{engine.DVNS}
	return map[string][]engine.Algorithm{
		"population": memetic, "tournament": memetic, "convergence": memetic[:3],
		"restart-swaps": {engine.MA1, engine.MA3}, "epsilon": {engine.MA2, engine.MA3},
		"dvns-m": dvns, "dvns-s": dvns, "dvns-k1": dvns, "dvns-kmax": dvns,
		"bound-effort": {engine.Auto}, "gap": {engine.Auto, engine.Exact},
	}
}

// warnOfIgnoredFlags names each flag given that none of the algorithms heeds.
func warnOfIgnoredFlags(cmd *cobra.Command, algorithms ...engine.Algorithm) {
	heeded := heededBy()
	names := func(list []engine.Algorithm) string {
		return strings.ReplaceAll(strings.Trim(fmt.Sprint(list), "[]"), " ", ", ")
	}
	for _, flag := range slices.Sorted(maps.Keys(heeded)) {
		if cmd.Flags().Changed(flag) && !slices.ContainsFunc(algorithms, func(a engine.Algorithm) bool { return slices.Contains(heeded[flag], a) }) {
			warn(cmd, fmt.Sprintf("--%s is ignored by %s: it is for %s", flag, names(algorithms), names(heeded[flag])))
		}
	}
}

// loadStart gives the options the schedule of --start-from.
func (f *solveFlags) loadStart(cmd *cobra.Command, o *engine.Options, doc *format.Document) error {
	if f.startFrom == "" {
		return nil
	}
	plan, err := f.loadPlan(cmd, f.startFrom, doc, false)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(plan.Schedule, func(start model.Time) bool { return start >= 0 }) {
		warn(cmd, fmt.Sprintf("%s gives a start for none of the project's activities, and was not used", f.startFrom))
		return nil
	}
	o.StartFrom = plan.Schedule
	return nil
}

// percentFlag is a percentage, with or without its sign.
type percentFlag float64

func (p *percentFlag) String() string { return strconv.FormatFloat(float64(*p), 'g', -1, 64) }
func (p *percentFlag) Type() string   { return "PERCENT" }

func (p *percentFlag) Set(text string) error {
	percent, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64)
	if err != nil || !(percent >= 0 && percent <= 100) {
		return usageErrorf("write a percentage from 0 to 100, such as 1%%")
	}
	*p = percentFlag(percent)
	return nil
}
