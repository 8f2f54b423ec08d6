package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/cmd/pcamp/internal/report"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/app"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

type checkCommand struct{ projectFlags }

func newCheckCommand() *cobra.Command {
	var c checkCommand
	cmd := &cobra.Command{
		Use:   "check PROJECT RESULT",
		Short: "Judge a result, or a plan edited by hand, against its project",
		Long: `Check names each broken link, release and overload, each activity that is missing
or unknown, and each figure that the result misreports. It exits 1 if there is any.
A missed deadline, due date or credit limit is said, but is not a fault.`,
		Example: `  pcamp solve testdata/shed.json -o result.json
  pcamp check testdata/shed.json result.json`,
		Args: takes("a PROJECT", "a RESULT"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0], args[1]) },
	}
	c.register(cmd)
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, projectPath, resultPath string) error {
	if err := oneStandardInput(projectPath, resultPath); err != nil {
		return err
	}
	doc, err := c.load(cmd, projectPath)
	if err != nil {
		return err
	}
	plan, err := c.loadPlan(cmd, resultPath, doc, true)
	if err != nil {
		return err
	}
	given := app.CheckOptions{Read: c.read, CashSeedGiven: cmd.Flags().Changed("cash-seed")}
	faults, deadline, err := app.Check(doc, plan, given)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	if len(faults) > 0 {
		for _, fault := range faults {
			fmt.Fprintln(out, printable(fault))
		}
		message := "the result has " + english.Plural(len(faults), "fault", "")
		return cmp.Or[error](out.Flush(), &exitError{exitFailure, message})
	}
	describe(out, plan, deadline)
	return out.Flush()
}

// describe gives a feasible plan's figures, for the deadline that it was made for.
func describe(w *bufio.Writer, plan *format.Plan, deadline model.Time) {
	p := plan.Project()
	figures, fits := plan.Figures(deadline)
	describeFinish(w, plan, figures.Makespan, deadline)
	if !fits {
		return
	}
	if p.HasCash() {
		fmt.Fprintf(w, "Its cash availability is %v", model.Money(figures.CashAvailability))
		if perDay := derive.PeriodsPerDay(p); perDay != 1 {
			fmt.Fprintf(w, " in money × periods, or %.2f in money × days", float64(figures.CashAvailability)/100/perDay)
		}
		if p.Deadline == nil {
			fmt.Fprintf(w, ", counted up to %s", timeAndDate(p, deadline))
		}
		fmt.Fprintln(w, ".")
	}
	if plan.Version == 1 && (p.HasCosts() || p.Calendar.Dated()) {
		fmt.Fprintln(w, "The result is of version 1, and was judged by its rules: one calendar, and all money at the finishes.")
		return
	}
	// The plan's own dates may lie within periods, and then miss what its whole periods do not.
	whole := p.Figures(plan.Schedule, deadline)
	later := figures.Lateness-max(0, figures.Makespan-deadline) > whole.Lateness-max(0, whole.Makespan-deadline)
	if later {
		fmt.Fprintln(w, "By its own dates, it misses a due date.")
	}
	for _, figure := range report.Measure(p, plan.Schedule, !later) {
		printFigure(w, figure.Label, figure.Value+". "+figure.Note)
	}
}

func describeFinish(w io.Writer, plan *format.Plan, makespan, deadline model.Time) {
	p, length := plan.Project(), fmt.Sprint(makespan)
	if makespan > p.Makespan(plan.Schedule) {
		length += " when rounded up to whole periods"
	}
	if p.Calendar.Dated() {
		length += " (" + plan.Finish().Format(momentLayout) + ")"
	}
	if p.Deadline == nil {
		fmt.Fprintf(w, "The schedule is feasible. Its makespan is %s, and the project has no deadline of its own.\n", length)
		if plan.Deadline != nil && makespan > deadline {
			fmt.Fprintf(w, "It misses the deadline that the result was made for, %s.\n", timeAndDate(p, deadline))
		}
		return
	}
	fmt.Fprintf(w, "The schedule is feasible. Its makespan is %s, which %s.\n", length, against(p, makespan, *p.Deadline))
	if *p.Deadline != deadline {
		fmt.Fprintf(w, "The result was made for another deadline: the schedule %s.\n", against(p, makespan, deadline))
	}
}

const momentLayout = "2 Jan 2006 15:04"

func against(p *model.Project, makespan, deadline model.Time) string {
	if makespan > deadline {
		return "misses the deadline of " + timeAndDate(p, deadline)
	}
	return "meets the deadline of " + timeAndDate(p, deadline)
}

func timeAndDate(p *model.Project, finish model.Time) string {
	if !p.Calendar.Dated() {
		return fmt.Sprint(finish)
	}
	return fmt.Sprintf("%d (%s)", finish, p.Calendar.FinishOf(finish).Format(momentLayout))
}
