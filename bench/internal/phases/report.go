package phases

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/google/pprof/profile"

	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/internal/machine"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

const topFunctions = 15

// document is the report as JSON.
type document struct {
	Version    int         `json:"version"`
	CPU        string      `json:"cpu"`
	Algorithms []algorithm `json:"algorithms"`
	Functions  []function  `json:"functions"`
}

type algorithm struct {
	Name       string             `json:"algorithm"`
	CPUSeconds float64            `json:"cpu_seconds"`
	PhasePct   map[string]float64 `json:"phase_pct"`
	// Allocations and AllocatedBytes are for one run.
	Allocations    int64 `json:"allocations"`
	AllocatedBytes int64 `json:"allocated_bytes"`
}

type function struct {
	Name          string  `json:"function"`
	FlatPct       float64 `json:"flat_pct"`
	CumulativePct float64 `json:"cumulative_pct"`
}

// In a CPU profile the second value is nanoseconds. In one of allocations the first two are objects and bytes.
const (
	countValue = 0
	sizeValue  = 1
)

// Report gives the share of each phase for each algorithm, and the top functions over all.
func Report(cpu, allocations *profile.Profile, algorithms []engine.Algorithm) *page.Page {
	stacks := make([][]string, len(cpu.Sample))
	for i, s := range cpu.Sample {
		stacks[i] = stack(s)
	}
	d := document{Version: 1, CPU: machine.CPU(), Functions: hottest(cpu, stacks)}
	for _, name := range algorithms {
		a := algorithm{Name: string(name), PhasePct: map[string]float64{}}
		spent, total := map[string]int64{}, int64(0)
		for i, s := range cpu.Sample {
			if s.HasLabel(label, a.Name) {
				spent[string(phase.Of(stacks[i]))] += s.Value[sizeValue]
				total += s.Value[sizeValue]
			}
		}
		a.CPUSeconds = float64(total) / 1e9
		for _, name := range phaseNames() {
			a.PhasePct[name] = percent(spent[name], total)
		}
		for _, s := range allocations.Sample {
			if s.HasLabel(label, a.Name) {
				a.Allocations, a.AllocatedBytes = a.Allocations+s.Value[countValue], a.AllocatedBytes+s.Value[sizeValue]
			}
		}
		d.Algorithms = append(d.Algorithms, a)
	}
	return &page.Page{
		Title: "Profile", Tables: []page.Table{d.phaseTable(), d.functionTable()}, Data: d,
		Intro: []string{fmt.Sprintf("Percent of the CPU time on %s, sampled 100 times a second.", d.CPU)},
	}
}

func phaseNames() (names []string) {
	for _, p := range phase.All() {
		names = append(names, string(p))
	}
	return names
}

// stack returns the full names of a sample's functions, innermost first, with inlined calls.
func stack(s *profile.Sample) (functions []string) {
	for _, location := range s.Location {
		for _, line := range location.Line {
			functions = append(functions, line.Function.Name)
		}
	}
	return functions
}

// shortName names a function from its package's last element on. It drops type arguments first, since they hold paths too.
func shortName(function string) string {
	if open, end := strings.Index(function, "["), strings.LastIndex(function, "]"); open >= 0 && open < end {
		function = function[:open] + function[end+1:]
	}
	return path.Base(function)
}

func percent(part, whole int64) float64 { return 100 * float64(part) / float64(max(whole, 1)) }

func hottest(cpu *profile.Profile, stacks [][]string) []function {
	flat, cumulative, total := map[string]int64{}, map[string]int64{}, int64(0)
	for i, frames := range stacks {
		spent, seen := cpu.Sample[i].Value[sizeValue], map[string]bool{}
		total += spent
		for depth, fullName := range frames {
			name := shortName(fullName)
			if depth == 0 {
				flat[name] += spent
			}
			if !seen[name] {
				seen[name] = true
				cumulative[name] += spent
			}
		}
	}
	names := slices.SortedFunc(maps.Keys(flat), func(a, b string) int { return cmp.Or(cmp.Compare(flat[b], flat[a]), cmp.Compare(a, b)) })
	top := make([]function, min(len(names), topFunctions))
	for i := range top {
		top[i] = function{names[i], percent(flat[names[i]], total), percent(cumulative[names[i]], total)}
	}
	return top
}

func (d *document) phaseTable() page.Table {
	t := page.Table{
		Title: "Phases", Header: slices.Concat([]string{"Algorithm"}, phaseNames(), []string{"Allocations", "KiB"}), Labels: 1,
		Notes: []string{"decode is a list's first pass and justify the two of FBI, both without the sorting, which is order. " +
			"Allocations are those of one run."},
	}
	for _, a := range d.Algorithms {
		cells := []string{a.Name}
		for _, name := range phaseNames() {
			cells = append(cells, page.Fixed(a.PhasePct[name], 0))
		}
		t.Add(append(cells, page.Count(a.Allocations), page.Count(a.AllocatedBytes>>10))...)
	}
	return t
}

func (d *document) functionTable() page.Table {
	t := page.Table{Title: "Top functions", Header: []string{"Function", "In itself", "With its calls"}, Labels: 1}
	for _, f := range d.Functions {
		t.Add(f.Name, page.Fixed(f.FlatPct, 1), page.Fixed(f.CumulativePct, 1))
	}
	return t
}
