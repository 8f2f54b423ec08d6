package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/cmd/pcamp/internal/report"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/app"
)

type tradeoffCommand struct {
	solveCommand
	point int
}

func newTradeoffCommand() *cobra.Command {
	var c tradeoffCommand
	cmd := &cobra.Command{
		Use:   "tradeoff FILE",
		Short: "Show what a later finish saves in funding",
		Long: `Tradeoff lists plans from the fastest to the cheapest, each with the least funding
that was found for its finish. All keep the project's due dates, and its deadline
and credit limit if it has them. -o writes the table as .csv or .json, or with a
plot as .html.

With --point, the outputs are those of solve, for the plan of that number.
--time and --schedules are for all the searches together.`,
		Example: `  pcamp tradeoff testdata/workshop.csv --markup 10% --pay-after 30d --deadline 75d -o tradeoff.html
  pcamp tradeoff testdata/workshop.csv --markup 10% --pay-after 30d --deadline 75d --point 2 -o plan.xlsx`,
		Args: takes("a project FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	cmd.Flags().IntVar(&c.point, "point", 0, "write out the plan with the number `N` in the table")
	c.registerAll(cmd)
	return cmd
}

func (c *tradeoffCommand) run(cmd *cobra.Command, path string) error {
	began := time.Now().Add(-timeToStart())
	if c.point < 1 && cmd.Flags().Changed("point") {
		return usageErrorf("--point counts from 1")
	}
	for _, output := range c.outputs.paths {
		if e := extension(output); c.point == 0 && output != standardStream && e != ".json" && e != ".csv" && e != reportExtension {
			return &model.InputError{File: output, Cause: "a trade-off can be written as .json .csv .html, and one of its plans with --point N"}
		}
	}
	doc, options, err := c.prepare(cmd, path)
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("objective") {
		warn(cmd, "--objective is ignored by tradeoff: it weighs the finish against the funding")
	}
	if options.Time > 0 {
		options.Time = timeToSearch(options.Time, time.Since(began)+c.timeToWrite(doc.Project))
	}
	points, err := c.trace(cmd, doc, options)
	switch {
	case errors.Is(err, engine.ErrNoSchedule):
		return c.noSchedule(cmd, doc, points[0].Result)
	case err != nil:
		return err
	}
	return c.conclude(cmd, doc, report.Tradeoff{Subject: subjectOf(doc, nil), Points: points})
}

func (c *tradeoffCommand) trace(
	cmd *cobra.Command, doc *format.Document, o engine.Options,
) ([]engine.TradeoffPoint, error) {
	stopProfile, err := startCPUProfile(c.cpuProfile)
	if err != nil {
		return nil, err
	}
	if isTerminal(cmd.ErrOrStderr()) {
		defer (&progressLine{limit: o.Time}).show(cmd.ErrOrStderr())()
	}
	points, err := app.Tradeoff(cmd.Context(), doc, o)
	return points, cmp.Or(stopProfile(), err)
}

func (c *tradeoffCommand) conclude(cmd *cobra.Command, doc *format.Document, t report.Tradeoff) (err error) {
	plan, interrupted := t.Subject, cmd.Context().Err() != nil
	if c.point > len(t.Points) {
		return usageErrorf("there is no point %d: the trade-off has %s",
			c.point, english.Plural(len(t.Points), "point", ""))
	}
	plan.Result = t.Points[max(c.point, 1)-1].Result
	if c.point > 0 {
		plan.Notes = append(plan.Notes, fmt.Sprintf("This is point %d of %d in the trade-off, from the fastest plan to the cheapest.", c.point, len(t.Points)))
		doc.Notes = plan.Notes
		return cmp.Or(c.write(cmd, doc, plan), verdict(plan, interrupted, !c.summarises()))
	}
	err = c.outputs.write(cmd, func(w io.Writer, name string) error {
		switch extension(name) {
		case reportExtension:
			return report.WriteTradeoff(w, t)
		case ".csv":
			return writePointsCSV(w, t)
		}
		return writePointsJSON(w, doc, t.Points)
	})
	if c.summarises() {
		err = cmp.Or(err, printTradeoff(cmd.OutOrStdout(), t))
	}
	return cmp.Or(err, verdict(plan, interrupted, true))
}
