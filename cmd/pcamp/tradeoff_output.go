package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pcamp-solver/pcamp/cmd/pcamp/internal/report"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// printTradeoff prints the table, with a bar for each plan's funding.
func printTradeoff(w io.Writer, t report.Tradeoff) error {
	const longestBar = 20
	out := bufio.NewWriter(w)
	printHeading(out, t.Subject)
	rows, unit := t.Rows()
	most := max(1, t.Points[0].Result.Funding)
	printTable(out, []column{
		{head: "Point", right: true, cell: func(i int) string { return strconv.Itoa(rows[i].Number) }},
		{head: "Finish", right: true, wraps: true, cell: func(i int) string { return rows[i].Finish }},
		{head: "Later", right: true, cell: func(i int) string { return rows[i].Later }},
		{head: "Funding", right: true, cell: func(i int) string { return rows[i].Funding }},
		{head: "Least", cell: func(i int) string { return rows[i].Certain }},
		{cell: func(i int) string {
			return strings.Repeat("#", int(longestBar*float64(t.Points[i].Result.Funding)/float64(most)+0.5))
		}},
	}, len(rows))
	fmt.Fprintln(out)
	funding := "Funding is on top of the opening cash"
	if t.Project.Currency != "" {
		funding += ", in " + t.Project.Currency
	}
	printWrapped(out, "", fmt.Sprintf("Later is in %s. %s. To write out a plan, run the same command with --point N -o plan.xlsx.", unit, funding))
	return out.Flush()
}

func writePointsJSON(w io.Writer, doc *format.Document, points []engine.TradeoffPoint) error {
	var results []string
	for _, point := range points {
		var result bytes.Buffer
		if err := format.WriteResult(&result, jsonName, doc, point.Result); err != nil {
			return err
		}
		results = append(results, strings.ReplaceAll(strings.TrimSpace(result.String()), "\n", "\n    "))
	}
	_, err := fmt.Fprintf(w, "{\n  \"version\": 2,\n  \"points\": [\n    %s\n  ]\n}\n", strings.Join(results, ",\n    "))
	return err
}

func writePointsCSV(w io.Writer, t report.Tradeoff) error {
	records := [][]string{{"point", "makespan", "finish_date", "funding", "proved"}}
	for i, point := range t.Points {
		r, date := point.Result, ""
		if t.Project.Calendar.Dated() {
			date = derive.LastFinish(t.Project.Dates(r.Schedule)).Format("2006-01-02 15:04")
		}
		records = append(records, []string{strconv.Itoa(i + 1), fmt.Sprint(r.Makespan), date, r.Funding.String(), strconv.FormatBool(point.Proved)})
	}
	return csv.NewWriter(w).WriteAll(records)
}
