// Guard holds measurements to the limits that are kept in profiles/.
//
//	guard speed FLOORS RATES [ONLY]
//	guard quality FLOORS RECORDED.json MEASURED.json
//	guard timed FLOORS MEASURED.json
//	guard workers PCAMP PROJECT
//
// RATES is the output of bench rate, and ONLY the filter that it ran with.
// The JSON files are from bench report. Guard exits 1 if a limit is broken.
// The last form measures one more row for RATES.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/pcamp-solver/pcamp/bench/internal/page"
)

func main() {
	log.SetFlags(0)
	if err := run(append(os.Args[1:], ""), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(args []string, out io.Writer) error {
	if len(args) == 4 && args[0] == "workers" {
		return measureWorkers(out, args[1], args[2])
	}
	judges := map[string]func([]limit, string, string) ([]check, error){"speed": judgeSpeed, "quality": judgeQuality, "timed": judgeTimed}
	if len(args) < 4 || judges[args[0]] == nil {
		return errors.New("usage: guard speed FLOORS RATES [ONLY] | guard quality FLOORS RECORDED.json MEASURED.json | " +
			"guard timed FLOORS MEASURED.json | guard workers PCAMP PROJECT")
	}
	limits, err := readLimits(args[1])
	if err != nil {
		return err
	}
	checks, err := judges[args[0]](limits, args[2], args[3])
	if err != nil {
		return err
	}
	return report(checks, "Guard of "+args[0], out)
}

// check is a limit with what was measured, which is nil if nothing was.
type check struct {
	limit
	measured *float64
}

func (c check) verdict() (word string, ok bool) {
	switch {
	case c.measured == nil:
		return "NOT MEASURED", false
	case c.atLeast && *c.measured >= c.value, !c.atLeast && *c.measured <= c.value:
		return "ok", true
	}
	return "FAILED", false
}

func report(checks []check, title string, out io.Writer) error {
	if len(checks) == 0 {
		return errors.New("no limit applies to what was measured")
	}
	t, failed := page.Table{Header: []string{"Row", "Unit", "Measured", "Limit", ""}, Labels: 2}, 0
	for _, c := range checks {
		word, ok := c.verdict()
		if !ok {
			failed++
		}
		measured := ""
		if c.measured != nil {
			measured = fmt.Sprintf("%.6g", *c.measured)
		}
		t.Add(c.row, c.unit, measured, c.String(), word)
	}
	write, err := page.Writer("txt")
	if err == nil {
		err = write(&page.Page{Title: title, Tables: []page.Table{t}}, out)
	}
	if err == nil && failed > 0 {
		return fmt.Errorf("%d of %d limits are broken", failed, len(checks))
	}
	return err
}
