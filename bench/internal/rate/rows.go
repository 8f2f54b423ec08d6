// Package rate measures schedules per second, beside the textbook decoder on
// the same instances in the same run.
package rate

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

// The budgets of a whole run: the paper's, and one in which set-up no longer counts.
const (
	shortBudget = 5000
	longBudget  = 50_000
)

// set is a named list of projects that are made only if a row needs them.
type set struct {
	name     string
	projects func() ([]*model.Project, error)
}

// row is one benchmark.
type row struct {
	name     string
	set      *set
	newProbe probeMaker
	ratios   []ratio
	// slow rows run only on request.
	slow bool
	// workers is 0 for a row that runs no search.
	workers int

	probes  []probe // one for each project
	samples []reading
}

// ratio relates a row to another, by rate or by cost.
type ratio struct {
	unit   string
	to     *row
	ofCost bool
}

// Units of the ratios. All but the last are rates over the other row's rate.
const (
	textbookUnit  = "x-textbook"
	plainUnit     = "x-plain"
	oneWorkerUnit = "x-one-worker"
	tenthUnit     = "cost-x-tenth"
)

// bundledStages returns the rows on bundled sets. The large projects have a
// stage of their own, since their memory would change how often Solve collects garbage.
func bundledStages() [][]*row {
	bundled := func(b instance.Bundle) *set { return &set{b.Name, sync.OnceValues(b.Generate)} }
	small := allRows(bundled(instance.Standard))
	for _, b := range instance.Unusual {
		small = append(small, decodeRows(bundled(b))...)
	}
	var large, tenth []*row
	for _, b := range instance.Scale {
		rows := decodeRows(bundled(b))
		for i := range tenth {
			rows[i].ratios = append(rows[i].ratios, ratio{tenthUnit, tenth[i], true})
		}
		large, tenth = append(large, rows...), rows
	}
	return [][]*row{small, large}
}

// fileStages returns every kind of row for each set among the instances.
func fileStages(instances []*instance.Instance) [][]*row {
	var names []string
	projects := map[string][]*model.Project{}
	for _, in := range instances {
		name := strings.Join(strings.FieldsFunc(in.Set, func(r rune) bool { return r <= ' ' || r == '/' || !unicode.IsPrint(r) }), "_")
		if projects[name] == nil {
			names = append(names, name)
		}
		projects[name] = append(projects[name], in.Project)
	}
	var stages [][]*row
	for _, name := range names {
		stages = append(stages, allRows(&set{name, func() ([]*model.Project, error) { return projects[name], nil }}))
	}
	return stages
}

func allRows(s *set) []*row {
	decodes := decodeRows(s)
	others := slices.Concat(fbiRows(s), solveRows(s))
	for _, r := range others {
		r.ratios = slices.Insert(r.ratios, 0, ratio{unit: textbookUnit, to: decodes[0]})
	}
	return append(decodes, others...)
}

// Yardstick returns the name of the row that a row's speed is relative to, if there can be one.
func Yardstick(name string) (string, bool) {
	parts := strings.Split(name, "/")
	if len(parts) < 2 || !strings.HasPrefix(parts[1], "set=") {
		return "", false
	}
	return decodeName(strings.TrimPrefix(parts[1], "set="), sgs.Textbook), true
}

func decodeName(set string, k sgs.Kernel) string {
	return fmt.Sprintf("Decode/set=%s/kernel=%s", set, k)
}

// decodeRows returns a row for each kernel, the textbook's first.
func decodeRows(s *set) []*row {
	var rows []*row
	for _, k := range sgs.Kernels() {
		r := &row{name: decodeName(s.name, k), set: s, newProbe: passes{kernel: k, step: decode}.newProbe}
		rows = append(rows, r)
		r.ratios = []ratio{{unit: textbookUnit, to: rows[0]}}
	}
	return rows
}

// fbiRows runs on near lists too, because random ones give incremental FBI nothing to reuse.
func fbiRows(s *set) []*row {
	var rows []*row
	for _, lists := range []string{"random", "near"} {
		for _, k := range sgs.Kernels() {
			newRow := func(fbi string, step step) *row {
				return &row{
					name: fmt.Sprintf("FBI/set=%s/lists=%s/fbi=%s/kernel=%s", s.name, lists, fbi, k),
					set:  s, newProbe: passes{k, step, lists == "near"}.newProbe,
				}
			}
			plain, incremental := newRow("plain", (*sgs.Decoder).ImprovePlain), newRow("incremental", (*sgs.Decoder).Improve)
			incremental.ratios = []ratio{{unit: plainUnit, to: plain}}
			rows = append(rows, plain, incremental)
		}
	}
	return rows
}

// ListAlgorithms returns the searches over activity lists, whose work is counted in schedules.
func ListAlgorithms() []engine.Algorithm {
	return []engine.Algorithm{engine.Auto, engine.MA1, engine.MA2, engine.MA3, engine.MA4, engine.DVNS}
}

// solveRows names the fastest kernel "auto", so that its rows have one name on every CPU.
func solveRows(s *set) []*row {
	var rows []*row
	for _, algorithm := range ListAlgorithms() {
		for _, k := range append([]sgs.Kernel{sgs.Auto}, sgs.Kernels()...) {
			slow := k != sgs.Auto
			rows = append(rows, workerRows(s, engine.Options{Algorithm: algorithm, Kernel: k, Schedules: shortBudget}, slow)...)
		}
		long := engine.Options{Algorithm: algorithm, Kernel: sgs.Auto, Schedules: longBudget}
		rows = append(rows, workerRows(s, long, algorithm != engine.MA3 && algorithm != engine.Auto)...)
	}
	return rows
}

// workerRows shares the same budget among one worker, two, and all.
func workerRows(s *set, o engine.Options, slow bool) []*row {
	var rows []*row
	for _, o.Workers = range slices.Compact([]int{1, min(2, machine.Cores()), machine.Cores()}) {
		r := &row{
			name: fmt.Sprintf("Solve/set=%s/algorithm=%s/schedules=%d/workers=%d/kernel=%s", s.name, o.Algorithm, o.Schedules, o.Workers, o.Kernel),
			set:  s, newProbe: solver(o), slow: slow, workers: o.Workers,
		}
		if len(rows) > 0 {
			r.ratios = []ratio{{unit: oneWorkerUnit, to: rows[0]}}
		}
		rows = append(rows, r)
	}
	return rows
}
