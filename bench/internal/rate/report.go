package rate

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/aclements/go-moremath/stats"

	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

// Units of the figures that are not ratios. An op is one schedule.
const (
	timeUnit       = "ns/op"
	schedulesUnit  = "schedules/s"
	placementsUnit = "placements/s"
	madeUnit       = "made-%"
	runUnit        = "sec/run"
	// DeviationUnit is the mean distance from the CPM bound that the sample's seed gives.
	DeviationUnit = "deviation-%"
)

var units = []struct{ name, better string }{
	{timeUnit, "lower"}, {schedulesUnit, "higher"}, {placementsUnit, "higher"},
	{textbookUnit, "higher"}, {plainUnit, "higher"}, {oneWorkerUnit, "higher"}, {tenthUnit, "lower"},
	{runUnit, "lower"}, {DeviationUnit, "lower"}, {madeUnit, "lower"},
}

// figures returns one sample of the row, by unit.
func (r *row) figures(sample int) map[string]float64 {
	s := &r.samples[sample]
	figures := map[string]float64{timeUnit: 1e9 / s.rate(), schedulesUnit: s.rate(), placementsUnit: s.placements / s.seconds, madeUnit: 100 * s.decodes / s.schedules}
	for _, ratio := range r.ratios {
		figures[ratio.unit] = s.rate() / ratio.to.samples[sample].rate()
		if ratio.ofCost {
			figures[ratio.unit] = 1 / figures[ratio.unit]
		}
	}
	if s.runs > 0 {
		figures[runUnit], figures[DeviationUnit] = s.seconds/s.runs, s.deviationPct/s.runs
	}
	return figures
}

// document is the report as JSON.
type document struct {
	Version int       `json:"version"`
	CPU     string    `json:"cpu"`
	Kernel  string    `json:"kernel"`
	Build   string    `json:"build"`
	Samples int       `json:"samples"`
	Rows    []summary `json:"rows"`
	// CPUSharePct is how much of a core the process got while it ran on one.
	CPUSharePct float64  `json:"cpu_share_pct"`
	Warnings    []string `json:"warnings"`
}

type summary struct {
	Name    string             `json:"name"`
	Medians map[string]float64 `json:"medians"`
	Lowest  map[string]float64 `json:"lowest"`
	Highest map[string]float64 `json:"highest"`
}

func report(rows []*row, cpuSharePct float64) *page.Page {
	kernels := sgs.Kernels()
	d := document{Version: 1, CPU: machine.CPU(), Kernel: string(kernels[len(kernels)-1]), Build: machine.Build(), Samples: len(rows[0].samples)}
	for _, r := range rows {
		d.Rows = append(d.Rows, r.summarize())
	}
	d.CPUSharePct = cpuSharePct
	d.Warnings = d.warnings()
	return &page.Page{
		Title: "Rates", Warnings: d.Warnings, Raw: d.benchmarkFormat(rows), Tables: d.tables(), Flat: d.flat(), Data: d,
		Intro: []string{fmt.Sprintf("Medians of %d samples on %s, where the kernel auto is %s. "+
			"range is the lowest and highest x-textbook. %s is the share of the schedules that were really decoded, and not recalled.",
			d.Samples, d.CPU, d.Kernel, madeUnit)},
	}
}

func (r *row) summarize() summary {
	values := map[string][]float64{}
	for sample := range r.samples {
		for unit, x := range r.figures(sample) {
			values[unit] = append(values[unit], x)
		}
	}
	s := summary{Name: r.name, Medians: map[string]float64{}, Lowest: map[string]float64{}, Highest: map[string]float64{}}
	for unit, xs := range values {
		s.Medians[unit], s.Lowest[unit], s.Highest[unit] = Median(xs), slices.Min(xs), slices.Max(xs)
	}
	return s
}

// Median returns the median of at least one value.
func Median(values []float64) float64 { return stats.Sample{Xs: values}.Quantile(0.5) }

func (d *document) benchmarkFormat(rows []*row) string {
	var b strings.Builder
	fmt.Fprintf(&b, "goos: %s\ngoarch: %s\npkg: github.com/pcamp-solver/pcamp/bench\ncpu: %s\n", runtime.GOOS, runtime.GOARCH, d.CPU)
	for _, unit := range units {
		fmt.Fprintf(&b, "Unit %s better=%s\n", unit.name, unit.better)
	}
	for _, r := range rows {
		for sample := range r.samples {
			fmt.Fprintf(&b, "Benchmark%s\t%d", r.name, r.samples[sample].counted)
			figures := r.figures(sample)
			for _, unit := range units {
				if x, ok := figures[unit.name]; ok {
					rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.6g", x), 64)
					fmt.Fprintf(&b, "\t%s %s", page.Plain(&rounded), unit.name)
				}
			}
			b.WriteByte('\n')
		}
	}
	return b.String() + "\n"
}

// tables has one table for each kind of row, with a column for each part of the name.
func (d *document) tables() []page.Table {
	var tables []page.Table
	for _, kind := range []struct {
		name, title string
		units       []string
	}{
		{"Decode", "Full decodes of random lists", []string{timeUnit, schedulesUnit, placementsUnit, textbookUnit, rangeColumn, tenthUnit}},
		{"FBI", "A decode and its FBI, counted as three schedules", []string{schedulesUnit, madeUnit, placementsUnit, textbookUnit, rangeColumn, plainUnit}},
		{"Solve", "Whole runs, with set-up", []string{runUnit, schedulesUnit, madeUnit, placementsUnit, textbookUnit, rangeColumn, oneWorkerUnit, DeviationUnit}},
	} {
		t := page.Table{Title: kind.title}
		for _, r := range d.Rows {
			if parts := strings.Split(r.Name, "/"); parts[0] == kind.name {
				keys, cells := splitParts(parts[1:])
				t.Header, t.Labels = slices.Concat(keys, kind.units), len(keys)
				t.Add(append(cells, r.cells(kind.units, page.Figure)...)...)
			}
		}
		if len(t.Rows) > 0 {
			tables = append(tables, t)
		}
	}
	return tables
}

func splitParts(parts []string) (keys, values []string) {
	for _, part := range parts {
		key, value, _ := strings.Cut(part, "=")
		keys, values = append(keys, key), append(values, value)
	}
	return keys, values
}

func (s *summary) cells(units []string, format func(float64) string) []string {
	cells := make([]string, len(units))
	for i, unit := range units {
		if x, ok := s.Medians[unit]; ok {
			cells[i] = format(x)
		} else if unit == rangeColumn {
			cells[i] = format(s.Lowest[textbookUnit]) + " to " + format(s.Highest[textbookUnit])
		}
	}
	return cells
}

func (d *document) flat() [][]string {
	header := []string{"name"}
	for _, unit := range units {
		header = append(header, unit.name)
	}
	rows := [][]string{slices.Concat(header, []string{textbookUnit + " lowest", textbookUnit + " highest"})}
	plain := func(x float64) string { return page.Plain(&x) }
	for _, r := range d.Rows {
		spread := []string{plain(r.Lowest[textbookUnit]), plain(r.Highest[textbookUnit])}
		rows = append(rows, slices.Concat([]string{r.Name}, r.cells(header[1:], plain), spread))
	}
	return rows
}
