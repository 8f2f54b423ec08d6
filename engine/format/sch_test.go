package format_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

const tinyMaxLags = `3 1 0 0
0 1 2 1 3 [0] [2]
1 1 1 2 [3]
2 1 2 1 4 [-5] [1]
3 1 2 2 4 [-1] [2]
4 1 0
0 1 0 0
1 1 3 2
2 1 1 0
3 1 2 1
4 1 0 0
12
`

func TestMaxLagsAreRead(t *testing.T) {
	want := []model.Activity{
		{ID: "1", Duration: 3, Demands: []model.Demand{{Units: 2}}},
		{
			ID: "2", Duration: 1, After: []model.Link{{From: 0}, {From: 2, Type: model.SS, Lag: -1}},
			Within: []model.Link{{From: 0, Type: model.SS, Lag: 5}},
		},
		{ID: "3", Duration: 2, Release: 2, Demands: []model.Demand{{Units: 1}}},
	}
	for _, name := range []string{"p.sch", "P.SCH", "-"} {
		doc := documentOf(t, name, tinyMaxLags)
		for j := range doc.Project.Activities {
			doc.Project.Activities[j].Cash = 0
		}
		if !reflect.DeepEqual(doc.Project.Activities, want) || !doc.RecipeCash || doc.Warnings != nil {
			t.Errorf("%s: read %+v, warnings %q", name, doc.Project, doc.Warnings)
		}
	}
	if doc := documentOf(t, "p.sch", strings.TrimSpace(tinyMaxLags)); len(doc.Warnings) != 1 {
		t.Errorf("a file that may be cut short has the warnings %q", doc.Warnings)
	}
}

// TestMaxLagsKeepTheirSchedules holds the project against the arcs themselves, at every small schedule.
func TestMaxLagsKeepTheirSchedules(t *testing.T) {
	const jobs, times = 5, 4
	rng, feasible := rand.New(rand.NewPCG(2, 2)), 0
	for range 300 {
		durations := [jobs]int{0, rng.IntN(3), rng.IntN(3), rng.IntN(3), 0}
		var arcs [][3]int
		rows, work := "3 0 0 0\n", ""
		for from, duration := range durations {
			var successors, lags string
			before := len(arcs)
			for to := range jobs {
				lag, ends := rng.IntN(6)-3, to == jobs-1 && from != to
				if ends {
					lag = duration + rng.IntN(8)/7
				}
				if ends || rng.IntN(6) == 0 {
					arcs, successors, lags = append(arcs, [3]int{from, to, lag}), successors+fmt.Sprint(" ", to), lags+fmt.Sprintf(" [%d]", lag)
				}
			}
			rows, work = rows+fmt.Sprintf("%d 1 %d%s%s\n", from, len(arcs)-before, successors, lags), work+fmt.Sprintf("%d 1 %d\n", from, duration)
		}
		p := documentOf(t, "p.sch", rows+work).Project
		for code := range times * times * times {
			starts := [jobs]int{0, code % times, code / times % times, code / times / times}
			for _, a := range arcs {
				if a[1] == jobs-1 && a[0] != a[1] {
					starts[jobs-1] = max(starts[jobs-1], starts[a[0]]+a[2])
				}
			}
			keeps := true
			for _, a := range arcs {
				keeps = keeps && starts[a[1]] >= starts[a[0]]+a[2]
			}
			var s model.Schedule
			for _, a := range p.Activities {
				j, _ := strconv.Atoi(a.ID)
				s = append(s, model.Time(starts[j]))
			}
			if faults := p.Check(s); keeps != (len(faults) == 0) || keeps && p.Makespan(s) != model.Time(starts[jobs-1]) {
				t.Fatalf("%v has the faults %q and the makespan %d in\n%s", starts, faults, p.Makespan(s), rows+work)
			} else if keeps {
				feasible++
			}
		}
	}
	if feasible < 1000 {
		t.Errorf("only %d schedules were feasible", feasible)
	}
}

func TestWrittenMaxLagsKeepTheirSchedules(t *testing.T) {
	rng, feasible := rand.New(rand.NewPCG(3, 3)), 0
	for range 200 {
		shape := testkit.Tiny(rng)
		shape.Activities, shape.Overtaking = 3, true
		p := testkit.Project(rng, shape)
		for k := range p.Resources {
			p.Resources[k].Changes = nil
		}
		p.Activities[0].Within = []model.Link{{From: 1 + rng.IntN(2), Type: model.LinkType(rng.IntN(4)), Lag: model.Time(rng.IntN(5))}}
		if p.Validate() != nil {
			continue
		}
		again := documentOf(t, "p.sch", projectText(t, "p.sch", p)).Project
		for range 50 {
			s := model.Schedule{0, model.Time(rng.IntN(9)), model.Time(rng.IntN(9)), model.Time(rng.IntN(9))}
			keeps := len(p.Check(s[1:])) == 0
			if faults := again.Check(s[4-len(again.Activities):]); keeps != (len(faults) == 0) {
				t.Fatalf("%v has the faults %q, written from\n%s", s, faults, projectText(t, "p.json", p))
			} else if keeps {
				feasible++
			}
		}
	}
	if feasible < 100 {
		t.Errorf("only %d schedules were feasible", feasible)
	}
}

func TestBadMaxLagsAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"3 1 0 0", "3 1 2 0", "p.sch:1: the file needs 2 nonrenewable resources"},
		{"3 1 0 0", "3 1 0 0 40", `p.sch:1: "40" should not follow the counts`},
		{"3 1 0 0", "100001 1 0 0", "past the limit of 100000"},
		{"1 1 1 2 [3]", "1 2 1 2 [3 4]", `p.sch:3: activity "1": it needs 2 modes`},
		{"1 1 1 2 [3]", "1 1 1 5 [3]", "the successor 5 is unknown: the jobs are 0 to 4"},
		{"1 1 1 2 [3]", "2 1 1 2 [3]", "the row of job 1 should come here"},
		{"[3]", "3", `a lag should be a whole number in brackets, like [-3], not "3"`},
		{"[3]", "[-2000000000]", "past the limit of 1000000000 either way"},
		{"[3]", "", `p.sch:3: activity "1": the row should have the successors that it counts, and a lag for each`},
		{"12\n", "", "the file is cut short"},
		{"12\n", "12 1\n", "there is more after the capacities"},
	} {
		_, err := format.Read(strings.NewReader(strings.Replace(tinyMaxLags, c[0], c[1], 1)), "p.sch", format.ReadOptions{})
		wantRefusal(t, err, c[2])
	}
}

func FuzzMaxLags(f *testing.F) {
	f.Add(tinyMaxLags)
	fuzzProjects(f, "p.sch", survivesJSON)
}
