package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const formulas = "../../docs/guide/workshop-months.csv"

func readAll(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// monthsIn returns each month's money in, money out and balance from a table in Markdown, HTML or CSV.
func monthsIn(t *testing.T, text string) (months []string) {
	t.Helper()
	const amount = `(?: \| |</t.><td>)([-\d,.]+)`
	rows := regexp.MustCompile(`[|>] ?([A-Z][a-z]{2} 2027)`+amount+amount+amount).FindAllStringSubmatch(text, -1)
	if rows == nil {
		rows = regexp.MustCompile(`(?m)^(\w+ 2027),([-\d.]+),([-\d.]+),([-\d.]+)`).FindAllStringSubmatch(text, -1)
	}
	for _, row := range rows {
		for _, cell := range row[2:] {
			x, err := strconv.ParseFloat(strings.ReplaceAll(cell, ",", ""), 64)
			if err != nil {
				t.Fatal(err)
			}
			row[1] += fmt.Sprintf(" %.2f", x)
		}
		months = append(months, row[1])
	}
	return months
}

// startsIn returns the plan that the formulas are for.
func startsIn(t *testing.T, sheet string) string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(sheet))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	plan := "id,start\nadvance,2027-03-01 08:00\nretention,2027-07-05 17:00\n"
	for _, row := range rows[1+slices.IndexFunc(rows, func(row []string) bool { return row[0] == "ID" }):] {
		plan += row[0] + "," + row[1] + "\n"
	}
	return plan
}

func TestTheWorkedExampleAgreesToTheCent(t *testing.T) {
	want, dir := monthsIn(t, readAll(t, "../../docs/guide/money.md")), t.TempDir()
	if len(want) != 6 {
		t.Fatalf("the manual's table has the months %q", want)
	}
	t.Run("pcamp", func(t *testing.T) {
		plan, page := filepath.Join(dir, "plan.csv"), filepath.Join(dir, "report.html")
		if err := os.WriteFile(plan, []byte(startsIn(t, readAll(t, formulas))), 0o600); err != nil {
			t.Fatal(err)
		}
		// Of several best plans, --start-from keeps that of the formulas.
		args := strings.Fields("solve ../../testdata/workshop.csv --markup 10% --billing monthly --pay-after 30d --retention 5% --advance 10% " +
			"--opening-cash 20000 --credit-limit 100000 --workers 1")
		var out bytes.Buffer
		if code := run(t.Context(), append(args, "--start-from", plan, "-o", page), nil, &out, &out); code != 0 {
			t.Fatalf("exit code %d: %s", code, &out)
		}
		if got := monthsIn(t, readAll(t, page)); !slices.Equal(got, want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	})
	t.Run("LibreOffice", func(t *testing.T) {
		if _, err := exec.LookPath("soffice"); err != nil || os.Getenv("CI") != "" {
			t.Skip("LibreOffice is not on the PATH, or would hold up CI")
		}
		cmd := exec.CommandContext(t.Context(), "soffice", "-env:UserInstallation=file://"+filepath.ToSlash(dir), "--headless", "--convert-to", "csv", "--outdir", dir, formulas)
		cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		if got := monthsIn(t, readAll(t, filepath.Join(dir, filepath.Base(formulas)))); !slices.Equal(got, want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	})
}
