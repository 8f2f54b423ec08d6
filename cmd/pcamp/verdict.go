package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/cmd/pcamp/internal/report"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// noSchedule ends a run that has none. It writes no file, so that an earlier plan stays.
func (c *solveCommand) noSchedule(cmd *cobra.Command, doc *format.Document, r *model.Result) error {
	exit := &exitError{exitNoSchedule, "no schedule was found, and it is not proved that there is none: give a longer --time"}
	switch {
	case r.Status == model.StatusInfeasible:
		exit.message = "no schedule can keep the project's rules"
	case cmd.Context().Err() != nil:
		exit = &exitError{exitInterrupted, "interrupted before any schedule was found"}
	case doc.Project.Approximate:
		exit.message = "no schedule was found. A rule of the file had to be changed, as the warnings say, so there may be one"
	}
	if slices.ContainsFunc(c.outputs.paths, func(path string) bool { return path != standardStream }) {
		exit.message += "; no file was written"
	}
	exit.message += listConflict(r)
	if c.summarises() {
		return exit
	}
	return cmp.Or[error](format.WriteResult(cmd.OutOrStdout(), jsonName, doc, r), exit)
}

// listConflict continues a message with the rules that clash, if any are known.
func listConflict(r *model.Result) string {
	if len(r.Conflict) == 0 {
		return ""
	}
	return ". These cannot hold together:\n  " + strings.Join(r.Conflict, "\n  ")
}

// verdict ends a run that has a schedule.
func verdict(plan report.Subject, interrupted, withConflict bool) error {
	switch misses := report.Misses(plan); {
	case interrupted:
		return &exitError{exitInterrupted, "interrupted: the result is the best schedule so far"}
	case misses == "":
		return nil
	case withConflict:
		return &exitError{exitLate, misses + listConflict(plan.Result)}
	default:
		return &exitError{exitLate, misses}
	}
}
