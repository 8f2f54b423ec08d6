package engine_test

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

var recordSeeded = flag.Bool("record-seeded", false, "write testdata/seeded.txt again, after a deliberate change to a search")

// listAlgorithms are those that search over activity lists.
var listAlgorithms = []engine.Algorithm{engine.Auto, engine.MA1, engine.MA2, engine.MA3, engine.MA4, engine.DVNS}

// seededCase is a project with the runs that are recorded for it.
type seededCase struct {
	name       string
	project    *model.Project
	objectives []model.Objective
	algorithms []engine.Algorithm
	schedules  int64
}

func generated(t *testing.T, activities int) *model.Project {
	t.Helper()
	p, err := generate.Project(generate.Options{Activities: activities, Resources: 4, NC: 1.8, RF: 0.75, RS: 0.2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// seededCases returns a project for each search, and for each kind of rule.
func seededCases(t *testing.T) []seededCase {
	stream := func(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

	mixed := testkit.Project(stream(1), testkit.Shape{
		Activities: 40, Resources: 6, Links: 3, MaxDuration: 40, MaxCapacity: 300,
		ZeroDurations: true, Lags: true, Overtaking: true, Releases: true, Changes: true, Fixed: true, Outflows: true,
	})
	deadline, _ := engine.DefaultDeadline(mixed)
	mixed.Deadline = &deadline

	dated := generated(t, 60)
	earliest := dated.EarliestStarts()
	for j := range dated.Activities {
		a := &dated.Activities[j]
		if j%9 == 0 {
			a.Due = new(earliest[j] + a.Duration + 12)
		}
		if j%11 == 0 && len(a.After) > 0 {
			a.Within = []model.Link{{From: a.After[0].From, Lag: 40}}
		}
	}

	calendars := generated(t, 30)
	calendars.Deadline = new(model.Time(200))
	testkit.AddCalendars(stream(2), calendars)

	money := generated(t, 30)
	money.Deadline, money.CreditLimit = nil, new(model.Money(12_000_00))
	for j := range money.Activities {
		a := &money.Activities[j]
		a.Cash, a.Flows = 0, []model.Flow{{Amount: -a.Cash * 9 / 10, At: model.Spread}, {Amount: a.Cash, Every: 10, Delay: 5}}
	}

	classical, all := []model.Objective{model.Cash, model.Makespan}, model.Objectives()
	auto, general := []engine.Algorithm{engine.Auto}, []engine.Algorithm{engine.Auto, engine.Exact}
	return []seededCase{
		{"plain", generated(t, 60), classical, engine.Algorithms(), 3000},
		{"costs and leads", mixed, classical, engine.Algorithms(), 3000},
		{"due dates and maximum lags", dated, classical, general, 3000},
		{"calendars", calendars, classical, general, 3000},
		{"money", money, all, general, 3000},
		{"400 activities", generated(t, 400), classical, auto, 3000},
		{"1500 activities", generated(t, 1500), classical, auto, 3000},
		{"21000 activities", generated(t, 21_000), classical[1:], auto, 6},
	}
}

// TestSeededResultsAreTheRecordedOnes holds every platform and build to one
// record, and shows that a change for speed or clarity has left the searches alone.
func TestSeededResultsAreTheRecordedOnes(t *testing.T) {
	var got strings.Builder
	for _, c := range seededCases(t) {
		for _, objective := range c.objectives {
			for _, algorithm := range c.algorithms {
				o := engine.Options{Objective: objective, Algorithm: algorithm, Schedules: c.schedules, Workers: 2, Seed: 1}
				r := solved(t, c.project, o)
				fmt.Fprintf(&got, "%s, %v, %s: %s, shortfall %d, lateness %d, value %d, bound %d, starts %08x\n",
					c.name, objective, algorithm, r.Status, r.Shortfall, r.Lateness, r.Value(), r.Bound,
					crc32.ChecksumIEEE(fmt.Append(nil, r.Schedule)))
			}
		}
	}
	const path = "testdata/seeded.txt"
	if *recordSeeded {
		if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || got.String() != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("got\n%swant\n%s%v", &got, want, err)
	}
}
