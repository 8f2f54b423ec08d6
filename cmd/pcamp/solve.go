package main

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/cmd/pcamp/internal/report"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/app"
	"github.com/pcamp-solver/pcamp/internal/machine"
	"github.com/pcamp-solver/pcamp/internal/safefile"
)

const reportExtension = ".html"

type solveCommand struct {
	solveFlags
	outputs    outputFlags
	json       bool
	cpuProfile string
}

func newSolveCommand() *cobra.Command {
	var c solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find a schedule for a project",
		Long: `Solve searches for the schedule with the most cash availability: the sum of each
amount times the time from when it falls due to the deadline. The credit limit
comes first, and then the due dates and the deadline. A project without cash is
solved for makespan.

FILE is a task list (.csv, .tsv, .xlsx), Microsoft Project XML, Primavera .xer,
project JSON or a benchmark file (.sm, .rcp, .sch), or - for standard input.

With neither --schedules nor --time, the search takes about a second. Ctrl-C ends
it early, and the best schedule so far is still written.`,
		Example: `  pcamp solve testdata/j120.sm
  pcamp solve testdata/j120.sm --objective makespan --time 200ms
  pcamp solve testdata/j120.sm --algorithm ma3 --schedules 5000 --workers 1 --json
  pcamp solve testdata/workshop.csv --markup 10% --billing monthly --credit-limit 120000
  pcamp solve testdata/shed.json -o result.json -o plan.csv -o report.html
  pcamp solve testdata/shed.json --deadline 15 --start-from result.json`,
		Args: takes("a project FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	c.registerAll(cmd)
	return cmd
}

func (c *solveCommand) registerAll(cmd *cobra.Command) {
	c.register(cmd)
	c.outputs.register(cmd, solveExtensions())
	c.outputs.registerForce(cmd)
	cmd.Flags().BoolVar(&c.json, "json", false, "print the result as JSON")
	cmd.Flags().StringVar(&c.cpuProfile, "cpuprofile", "", "write a CPU profile of the search to `FILE`")
	c.registerPaper(cmd)
}

func solveExtensions() []string { return append(format.ResultExtensions(), reportExtension) }

// prepare checks the flags and the outputs, and reads the inputs.
func (c *solveCommand) prepare(cmd *cobra.Command, path string) (*format.Document, engine.Options, error) {
	if c.json {
		c.outputs.paths = append(c.outputs.paths, standardStream)
	}
	options, err := c.options()
	if err = cmp.Or(err, oneStandardInput(path, c.startFrom), c.checkOutputs(cmd, path)); err != nil {
		return nil, options, err
	}
	warnOfIgnoredFlags(cmd, options.Algorithm)
	doc, err := c.load(cmd, path)
	if err == nil {
		err = c.loadStart(cmd, &options, doc)
	}
	return doc, options, err
}

func (c *solveCommand) run(cmd *cobra.Command, path string) error {
	began := time.Now().Add(-timeToStart())
	doc, options, err := c.prepare(cmd, path)
	if err != nil {
		return err
	}
	var baseline model.Schedule
	if c.summarises() || slices.ContainsFunc(c.outputs.paths, isReport) {
		baseline, err = app.Baseline(doc)
		if err != nil {
			return err
		}
	}
	if options.Time > 0 {
		options.Time = timeToSearch(options.Time, time.Since(began)+c.timeToWrite(doc.Project))
	}
	stopProfile, err := startCPUProfile(c.cpuProfile)
	if err != nil {
		return err
	}
	result, err := solveWithProgress(cmd, doc, options)
	interrupted := cmd.Context().Err() != nil
	profileErr := stopProfile()
	switch {
	case errors.Is(err, engine.ErrNoSchedule):
		return cmp.Or(profileErr, c.noSchedule(cmd, doc, result))
	case err != nil:
		return err
	}
	plan := subjectOf(doc, result)
	plan.Baseline = baseline
	return cmp.Or(c.write(cmd, doc, plan), profileErr, verdict(plan, interrupted, !c.summarises()))
}

// subjectOf returns all that a report says of a document and its result.
func subjectOf(doc *format.Document, r *model.Result) report.Subject {
	return report.Subject{
		Project: doc.Project, Result: r, Notes: doc.Notes, Warnings: doc.Warnings,
		Phases: doc.Phases(), StatusDate: doc.StatusDate,
	}
}

// checkOutputs lets an output replace the result of --start-from, since that is how a plan is kept up to date.
func (c *solveCommand) checkOutputs(cmd *cobra.Command, path string) error {
	if c.cpuProfile != "" {
		if err := c.outputs.checkPath(cmd, c.cpuProfile, append(c.inputs(path), c.startFrom)); err != nil {
			return err
		}
	}
	return c.outputs.check(cmd, solveExtensions(), c.inputs(path)...)
}

// summarises reports whether standard output is for people.
func (c *solveCommand) summarises() bool { return !slices.Contains(c.outputs.paths, standardStream) }

func isReport(path string) bool { return extension(path) == reportExtension }

// timeToStart estimates how long the process took to reach main, by the CPU time that it has used.
// That count survives exec, so it is capped. Windows counts it in steps too coarse to use.
func timeToStart() time.Duration {
	if runtime.GOOS == "windows" {
		return 0
	}
	return min(machine.CPUTime(), 50*time.Millisecond)
}

// timeToSearch returns what the rest of the command leaves of its limit. Where that is
// next to nothing it overruns a little, since the first milliseconds gain the most.
func timeToSearch(limit, rest time.Duration) time.Duration {
	return max(limit-rest, limit/20, min(limit/2, 8*time.Millisecond), 1)
}

// timeToWrite estimates how long the outputs will take, so that --time can cover them.
func (c *solveCommand) timeToWrite(p *model.Project) time.Duration {
	perActivity := map[string]time.Duration{".xlsx": 15 * time.Microsecond, ".xml": 10 * time.Microsecond}
	var sum, rows time.Duration
	if slices.ContainsFunc(c.outputs.paths, isReport) {
		rows = 40 * time.Microsecond * time.Duration(min(len(p.Activities), report.MostRows))
	}
	if c.summarises() {
		sum = 2 * time.Microsecond
	}
	for _, path := range c.outputs.paths {
		sum += cmp.Or(perActivity[extension(path)], time.Microsecond)
	}
	return rows + sum*time.Duration(len(p.Activities))
}

// write prints the summary even if a file fails, so that the search is not lost.
func (c *solveCommand) write(cmd *cobra.Command, doc *format.Document, plan report.Subject) error {
	err := c.outputs.write(cmd, func(w io.Writer, name string) error {
		if isReport(name) {
			return report.Write(w, plan)
		}
		return format.WriteResult(w, name, doc, plan.Result)
	})
	if c.summarises() {
		return cmp.Or(err, printSummary(cmd.OutOrStdout(), plan))
	}
	return err
}

// startCPUProfile does nothing if the path is empty.
func startCPUProfile(path string) (stop func() error, err error) {
	if path == "" {
		return func() error { return nil }, nil
	}
	var profile bytes.Buffer
	return func() error {
		pprof.StopCPUProfile()
		return safefile.WriteBytes(path, profile.Bytes())
	}, pprof.StartCPUProfile(&profile)
}
