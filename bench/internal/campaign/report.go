package campaign

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/known"
	"github.com/pcamp-solver/pcamp/bench/internal/page"
)

// Summary is a report as JSON.
type Summary struct {
	Version      int           `json:"version"`
	CPUs         []string      `json:"cpus"`
	Builds       []string      `json:"builds"`
	Rows         []Row         `json:"rows"`
	Missing      []string      `json:"missing"`
	Conflicts    []string      `json:"conflicts"`
	Failures     []string      `json:"failures"`
	Pairs        []Pair        `json:"pairs"`
	Verification *Verification `json:"verification,omitzero"`
	// Improvements and Contradictions are there if tables of best-known values were given.
	Improvements   []Improvement `json:"improvements,omitzero"`
	Contradictions []string      `json:"contradictions,omitzero"`
}

// Row sums up one group.
type Row struct {
	Set string `json:"set"`
	Settings
	Stats
}

// MarshalJSON gives null for the deviations of a row without a schedule, where 0 would look perfect.
func (r Row) MarshalJSON() ([]byte, error) {
	type fields Row
	if r.scheduled() > 0 {
		return json.Marshal(fields(r))
	}
	return json.Marshal(struct {
		fields
		Min   *float64 `json:"min_pct"`
		Avg   *float64 `json:"avg_pct"`
		Max   *float64 `json:"max_pct"`
		Floor *float64 `json:"floor_pct"`
	}{fields: fields(r)})
}

// ReportOptions say what a report holds beside its rows.
type ReportOptions struct {
	// Whole says that the records are meant to be whole campaigns, so that missing runs are faults.
	Whole bool
	// Known is empty unless tables of best-known values were given.
	Known map[known.Name][]known.Entry
	// Pairs are the methods to compare, each as NAME or NAME@BUDGET. With none, all that had the same terms are.
	Pairs        [][2]string
	Verification *Verification
}

// Report sums records up.
func Report(records []*Record, o ReportOptions) (*page.Page, error) {
	s := Summary{Version: version, Rows: []Row{}, Missing: []string{}, Verification: o.Verification}
	s.CPUs, s.Builds = Origins(records)
	knowledge := knowledge(o.Known)
	groups, runs := Groups(onLastProjects(records)), 0
	for _, g := range groups {
		row := Row{g.Set, g.Settings, summarize(g.Instances, knowledge.best)}
		s.Rows, runs = append(s.Rows, row), runs+row.Runs
	}
	var err error
	if s.Pairs, err = comparePairs(groups, o.Pairs); err != nil {
		return nil, err
	}
	var repeats int
	s.Conflicts, repeats = conflicts(records)
	if s.Failures = failures(groups); o.Whole {
		s.Missing = missing(Groups(records))
	}
	p := &page.Page{Title: "Campaign", Tables: []page.Table{s.table(groups)}, Charts: charts(groups, s.Rows), Flat: s.flat()}
	if len(s.Pairs) > 0 {
		p.Tables = append(p.Tables, pairTable(s.Pairs))
	}
	if len(o.Known) > 0 {
		improvements, contradictions, unlisted := knowledge.judge(groups)
		s.Improvements, s.Contradictions = append([]Improvement{}, improvements...), contradictions
		p.Tables = append(p.Tables, improvementTable(improvements, unlisted))
	}
	p.Intro, p.Warnings, p.Data = s.intro(runs, repeats), labelled("failed", s.Failures), s
	if o.Verification != nil {
		p.Faults = o.Verification.Faults()
	}
	p.Faults = slices.Concat(p.Faults, labelled("conflict", s.Conflicts), labelled("contradiction", s.Contradictions), labelled("missing", s.Missing))
	return p, nil
}

func labelled(label string, findings []string) (all []string) {
	for _, finding := range findings {
		all = append(all, label+": "+finding)
	}
	return all
}

// failures names each group's first failure, since the rest mostly have the same cause.
func failures(groups []*Group) []string {
	var found findings
	for _, g := range groups {
		runs := slices.DeleteFunc(slices.Concat(g.Instances...), func(r *Record) bool { return r.Status != failed })
		if len(runs) == 1 {
			found.addf("%s: %s", runs[0].key(), runs[0].Failure)
		} else if len(runs) > 1 {
			found.addf("%s: %s. The log gives the causes of %d more in this row.", runs[0].key(), runs[0].Failure, len(runs)-1)
		}
	}
	return found.list()
}

func (s *Summary) intro(runs, repeats int) []string {
	intro := []string{fmt.Sprintf("%s runs on %s.", page.Count(runs), strings.Join(s.CPUs, " and "))}
	if len(s.Builds) > 1 {
		intro = append(intro, "They were made by different builds of pcamp: "+strings.Join(s.Builds, ", ")+".")
	}
	add := func(count int, sentence string) {
		if count > 0 {
			intro = append(intro, page.Count(count)+" "+sentence)
		}
	}
	add(repeats, "lines repeat a run, which counts once.")
	if v := s.Verification; v != nil {
		add(v.Checked, "schedules were checked against their instances.")
		add(v.NotFound, "schedules were not checked, because their instances have moved: name the folder with --data.")
		add(v.NotKept, "runs were not checked, because the pcamp that logged them kept no schedules.")
	}
	return intro
}

// Origins returns the processors and the builds that made the records.
func Origins(records []*Record) (cpus, builds []string) {
	cpuSet, buildSet := map[string]bool{}, map[string]bool{}
	for _, r := range records {
		cpuSet[r.CPU], buildSet[r.Build] = true, true
	}
	return slices.Sorted(maps.Keys(cpuSet)), slices.Sorted(maps.Keys(buildSet))
}
