package main

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/bench"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/safefile"
)

type profileCommand struct {
	options           bench.ProfileOptions
	report            reportFlags
	algorithms        []string
	objective, kernel string
	cpu, allocations  string
}

func newProfileCommand() *cobra.Command {
	var c profileCommand
	cmd := &cobra.Command{
		Use:   "profile [FILE...]",
		Short: "Show where the time goes, and write profiles for pprof",
		Long: `Profile solves the files, or bundled instances like J120's, over and over with each
algorithm. It prints the share of each phase and the top functions, and writes
profiles of CPU time and allocations whose samples are labelled by algorithm:

  go tool pprof -tagfocus algorithm=ma3 -http localhost: cpu.pprof`,
		Example: `  pcamp profile
  pcamp profile testdata/j120.sm --algorithm ma3,dvns --kernel go --time 1s`,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&c.algorithms, "algorithm", []string{"all"}, algorithmsUsage)
	flags.StringVar(&c.objective, "objective", "cash", "`GOAL` to optimise: cash, makespan or funding")
	flags.Int64Var(&c.options.Run.Schedules, "schedules", 5000, "`N` schedules in each run")
	flags.DurationVar(&c.options.Each, "time", 2*time.Second, "profile each algorithm for this `TIME`")
	flags.IntVar(&c.options.Run.Workers, "workers", 1, "`N` workers in each run")
	flags.StringVar(&c.kernel, "kernel", "auto", kernelUsage)
	flags.StringVar(&c.cpu, "cpuprofile", "cpu.pprof", "write the CPU profile to `FILE`")
	flags.StringVar(&c.allocations, "memprofile", "allocs.pprof", "write the profile of allocations to `FILE`")
	c.report.register(cmd)
	return cmd
}

func (c *profileCommand) run(cmd *cobra.Command, inputs []string) error {
	o := &c.options
	var errs [3]error
	o.Algorithms, errs[0] = parseAlgorithms(c.algorithms, nil)
	o.Run.Objective, errs[1] = model.ParseObjective(c.objective)
	o.Run.Kernel, errs[2] = sgs.ParseKernel(c.kernel)
	if err := cmp.Or(cmp.Or(errs[:]...), c.report.checkPath(cmd, c.cpu, inputs), c.report.checkPath(cmd, c.allocations, inputs)); err != nil {
		return err
	}
	err := c.report.publish(cmd, inputs, func(progress bench.Progress) (*bench.Report, error) {
		o.Inputs, o.OnProgress = inputs, progress
		var cpu, allocations bytes.Buffer
		report, err := bench.Profile(cmd.Context(), *o, &cpu, &allocations)
		if err != nil {
			return nil, err
		}
		return report, cmp.Or(
			safefile.WriteBytes(c.cpu, cpu.Bytes()), safefile.WriteBytes(c.allocations, allocations.Bytes()))
	})
	if err == nil {
		fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s and %s.\n", printable(c.cpu), printable(c.allocations))
	}
	return err
}
