package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/bench"
)

func newBenchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Measure speed and quality, and reproduce the paper",
		Example: `  pcamp bench rate --only 'Decode/set=j120'
  pcamp bench paper --generated --every 40 --runs 1`,
	}
	cmd.AddCommand(
		newBenchPaperCommand(),
		newBenchRateCommand(),
		newBenchCompareCommand(),
		newBenchRunCommand(),
		newBenchReportCommand(),
	)
	return cmd
}

// reportFlags say where a measurement's report goes.
type reportFlags struct {
	outputFlags
	json bool
}

func reportExtensions() []string {
	var extensions []string
	for _, format := range bench.Formats() {
		extensions = append(extensions, "."+format)
	}
	return extensions
}

func (f *reportFlags) register(cmd *cobra.Command) {
	f.outputFlags.register(cmd, reportExtensions())
	f.registerForce(cmd)
	f.registerJSON(cmd)
}

func (f *reportFlags) registerJSON(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.json, "json", false, "print the report as JSON")
}

// publish checks the outputs, measures with progress shown, and writes the report. A fault in it fails the command.
func (f *reportFlags) publish(cmd *cobra.Command, inputs []string, measure func(bench.Progress) (*bench.Report, error)) error {
	if f.json {
		f.paths = append(f.paths, standardStream)
	}
	if err := f.check(cmd, reportExtensions(), inputs...); err != nil {
		return err
	}
	progress := &benchProgress{statusLine: statusLine{out: cmd.ErrOrStderr()}, terminal: isTerminal(cmd.ErrOrStderr())}
	report, err := measure(progress.update)
	progress.erase()
	if err != nil {
		return err
	}
	err = f.write(cmd, func(w io.Writer, name string) error { return report.Write(w, extension(name)) })
	if !slices.Contains(f.paths, standardStream) {
		err = cmp.Or(err, report.Write(cmd.OutOrStdout(), "txt"))
	}
	if slices.Contains(f.paths, standardStream) || !isTerminal(cmd.OutOrStdout()) {
		for _, warning := range report.Warnings() {
			warn(cmd, warning)
		}
	}
	if faults := report.Faults(); err == nil && len(faults) > 0 {
		if len(faults) > 1 {
			faults[0] += ", and more"
		}
		return &exitError{exitFailure, faults[0]}
	}
	return err
}

// benchProgress shows the work done and the time left: as a bar on a terminal,
// and elsewhere, as in the output of a batch job, as a line now and then.
type benchProgress struct {
	statusLine
	terminal     bool
	began, shown time.Time
}

func (p *benchProgress) update(done, total int) {
	now, pause := time.Now(), 10*time.Second
	if p.terminal {
		pause = 100 * time.Millisecond
	}
	if done == 0 {
		p.began, p.shown = now, now
	}
	if now.Sub(p.shown) < pause {
		return
	}
	p.shown = now
	left := time.Duration(float64(now.Sub(p.began)) * float64(total-done) / float64(done))
	text := fmt.Sprintf("%d of %d done, about %v left", done, total, left.Round(time.Second))
	if !p.terminal {
		fmt.Fprintln(p.out, text)
		return
	}
	const barWidth = 24
	p.draw(fmt.Sprintf("[%-*s] %s", barWidth, strings.Repeat("=", barWidth*done/total), text))
}
