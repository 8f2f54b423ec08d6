package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func project(t *testing.T, path string) *model.Project {
	t.Helper()
	d, err := format.ReadFile(path, format.ReadOptions{CashSeed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return d.Project
}

func typed(t *testing.T, text string) *model.Project {
	t.Helper()
	d, err := format.Read(strings.NewReader(text), "p.json", format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return d.Project
}

func TestWhatListsMissIsFoundAndProved(t *testing.T) {
	for path, want := range map[string]struct {
		objective model.Objective
		value     model.Value
	}{
		"testdata/rules/ff-misses-deadline.json": {model.Makespan, 5},
		"testdata/rules/lead-loses-cash.json":    {model.Cash, 501_00},
		"testdata/rules/peak-only-demand.json":   {model.Makespan, 5},
		"testdata/rules/fixed-after-free.json":   {model.Makespan, 12},
		"testdata/rules/late-bound.json":         {model.Cash, 61_00},
		"testdata/rules/far-release.json":        {model.Makespan, 100_000_002},
		"testdata/rules/long-durations.json":     {model.Makespan, 50_000_018},
		"../testdata/house.csv":                  {model.Makespan, 93},
	} {
		for _, o := range []engine.Options{{}, {Algorithm: engine.Exact}, {Schedules: 5000, Workers: 1}} {
			o.Objective = want.objective
			if r := solved(t, project(t, path), o); r.Value() != want.value || r.Status != model.StatusOptimal {
				t.Errorf("%s, %+v: %d, %s", path, o, r.Value(), r.Status)
			}
		}
	}
}

func TestAConflictNamesJustTheRulesThatClash(t *testing.T) {
	const others = `{"id": "paint", "duration": 2, "due": 50, "release": 1, "after": ["pour"], "demand": {"van": 1}}]}`
	const head = `{"deadline": 90, "resources": [{"id": "crew", "capacity": 1}, {"id": "van", "capacity": 1}], `
	for text, want := range map[string][]string{
		`"activities": [{"id": "pour", "duration": 3}, {"id": "seal", "duration": 1, "after": [{"id": "pour", "lag": 3}], "within": [{"id": "pour", "lag": 2}]},`: {
			`"seal" must start no later than 2 periods after "pour" finishes.`, `"seal" must start no earlier than 3 periods after "pour" finishes.`,
		},
		`"activities": [{"id": "pour", "duration": 3, "due": 4, "demand": {"crew": 1}}, {"id": "dig", "duration": 2, "due": 4, "demand": {"crew": 1}},`: {
			`"pour", which takes 3 periods, is due by time 4.`, `"dig", which takes 2 periods, is due by time 4.`, `"crew" has a capacity of 1.`,
		},
		`"credit_limit": 10, "activities": [{"id": "pour", "duration": 3, "cash": 50, "flows": [{"amount": -20, "at": "start"}]},`: {
			`The credit limit is 10, with opening cash of 0.`,
		},
	} {
		r, err := engine.Solve(context.Background(), typed(t, head+text+others), engine.Options{})
		if r == nil || (r.Schedule == nil) != errors.Is(err, engine.ErrNoSchedule) || !slices.Equal(r.Conflict, want) {
			t.Errorf("got %+v, %v; want %q", r, err, want)
		}
	}
}

func TestDatesAndALimitClashUnderMonthlyBilling(t *testing.T) {
	const flows = `"duration": 2, "flows": [{"amount": -10, "at": "start"}, {"amount": 11, "billing": "monthly"}]`
	p := typed(t, `{"credit_limit": 10, "calendar": {"period": "8h", "start": "2027-03-01T08:00:00"},
		"activities": [{"id": "a", "due": 9, `+flows+`}, {"id": "b", "due": 9, `+flows+`}, {"id": "c", "due": 200, `+flows+`}]}`)
	r := solved(t, p, engine.Options{})
	if said := strings.Join(r.Conflict, " "); len(r.Conflict) != 3 || strings.Contains(said, `"c"`) || r.Shortfall > 0 || !r.MeetsDeadline() {
		t.Errorf("%+v", r)
	}
}

func TestListsRefuseARuleByName(t *testing.T) {
	for name, rule := range map[string]string{
		"the due date": `"due": 3`, "maximum lag": `"within": ["a"]`, "fixed start": `"fixed": true, "release": 5, "after": ["a"]`,
		"raised capacity": `"demand": {"r": 2}`, "billing": `"flows": [{"amount": 1, "every": 2}]`,
	} {
		p := typed(t, `{"resources": [{"id": "r", "capacity": 1, "changes": [{"from": 0, "to": 9, "capacity": 2}]}],
			"activities": [{"id": "a", "duration": 1}, {"id": "b", "duration": 1, `+rule+`}]}`)
		_, err := engine.Solve(context.Background(), p, engine.Options{Algorithm: engine.MA3})
		if _, ok := errors.AsType[*model.InputError](err); !ok || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), `"b"`) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestADerivedDeadlineMakesNoPlanLonger(t *testing.T) {
	p := typed(t, `{"activities": [{"id": "a", "duration": 12, "cash": -5}, {"id": "b", "duration": 8, "cash": -5, "after": ["a"]}, {"id": "c", "duration": 2, "cash": -1}]}`)
	for _, algorithm := range engine.Algorithms() {
		if r := solved(t, p, engine.Options{Algorithm: algorithm, Schedules: 300}); r.Deadline != 20 || !slices.Equal(r.Schedule, model.Schedule{0, 12, 18}) {
			t.Errorf("%s: %+v", algorithm, r)
		}
	}
}

func TestNothingIsProvedOfAnApproximation(t *testing.T) {
	p := project(t, "testdata/rules/late-bound.json")
	p.Approximate = true
	if r := solved(t, p, engine.Options{}); r.Optimal || r.Status != model.StatusFeasible || r.Conflict != nil || r.GapPct() == 0 {
		t.Errorf("%+v", r)
	}
}

func TestAsLateAsPossiblePushesNothingPastTheEnd(t *testing.T) {
	p := typed(t, `{"activities": [{"id": "long", "duration": 10}, {"id": "order", "duration": 2, "as_late_as_possible": true},
		{"id": "fit", "duration": 3, "after": ["order"]}, {"id": "free", "duration": 1}]}`)
	if r := solved(t, p, engine.Options{Objective: model.Makespan}); !slices.Equal(r.Schedule, model.Schedule{0, 5, 7, 0}) {
		t.Errorf("%v", r.Schedule)
	}
}

func TestAGapEndsTheSearchAndTheBoundOnlyTightens(t *testing.T) {
	var bounds []model.Value
	o := engine.Options{Objective: model.Makespan, Schedules: 1 << 40, Gap: 15, Workers: 1, OnBound: func(b model.Value) { bounds = append(bounds, b) }}
	p, _ := generate.Project(generate.Options{Activities: 30, Resources: 4, NC: 1.5, RF: 1, RS: 0.2, Seed: 1})
	if r := solved(t, p, o); r.GapPct() > 15 || len(bounds) == 0 || !slices.IsSorted(bounds) || bounds[len(bounds)-1] != r.Bound {
		t.Errorf("a gap of %v, after the bounds %v", r.GapPct(), bounds)
	}
}

func TestTheConstraintEngineGivesOneResultASeed(t *testing.T) {
	p, _ := generate.Project(generate.Options{Activities: 60, Resources: 4, NC: 1.5, RF: 1, RS: 0.2, Seed: 1})
	testkit.AddMoney(rand.New(rand.NewPCG(1, 1)), p)
	for _, algorithm := range []engine.Algorithm{engine.Auto, engine.Exact} {
		o := engine.Options{Algorithm: algorithm, Schedules: 6000, Workers: 2, Seed: 4}
		a, b := solved(t, p, o), solved(t, p, o)
		if !slices.Equal(a.Schedule, b.Schedule) || a.Bound != b.Bound || a.Run.Conflicts != b.Run.Conflicts || a.Run.Conflicts == 0 {
			t.Errorf("%s: %+v, and then %+v", algorithm, a, b)
		}
	}
}

// Each of these sizes shares its budget out differently.
func TestProjectsOfEverySizeKeepTheirRules(t *testing.T) {
	for _, size := range []int{150, 600, 2600} {
		for i, addRule := range []func(*model.Activity){
			func(a *model.Activity) { a.Due = new(model.Time(size / 4)) },
			func(a *model.Activity) { a.Flows = []model.Flow{{Amount: -a.Cash / 2, At: model.AtStart}} },
			func(a *model.Activity) {
				for k := range a.After {
					a.After[k].Type = model.FF
				}
			},
		} {
			p, _ := generate.Project(generate.Options{Activities: size, Resources: 2, NC: 1.5, RF: 0.5, RS: 0.3, Seed: 1})
			for j := range p.Activities {
				addRule(&p.Activities[j])
			}
			p.Deadline, p.CreditLimit = nil, new(model.Money(2000_00))
			if r := solved(t, p, engine.Options{Objective: model.Objective(i), Schedules: 40, Workers: 2}); r.Shortfall > 0 {
				t.Errorf("%d activities, rule %d: a shortfall of %v", size, i, r.Shortfall)
			}
		}
	}
}

func TestTheLastProgressIsTheResult(t *testing.T) {
	p := project(t, "../testdata/j120.sm")
	var last engine.Progress
	o := engine.Options{Schedules: 1, StartFrom: solved(t, p, engine.Options{Schedules: 3000}).Schedule, OnBest: func(best engine.Progress) { last = best }}
	if r := solved(t, p, o); last.Value != r.Value() {
		t.Errorf("the last report has %d, and the result %d", last.Value, r.Value())
	}
}

func TestThereIsNoPanicWithoutAProject(t *testing.T) {
	_, solving := engine.Solve(context.Background(), nil, engine.Options{})
	if _, ruling := engine.Baseline(nil); solving == nil || ruling == nil {
		t.Error(solving, ruling)
	}
}

func TestTheLargestAndTheSmallestBudgetReachTheConstraintEngine(t *testing.T) {
	withLead := project(t, "testdata/rules/ff-misses-deadline.json")
	for i := range 12 { // so that it is no longer tiny
		withLead.Activities = append(withLead.Activities, model.Activity{ID: fmt.Sprint("milestone ", i)})
	}
	for _, p := range []*model.Project{withLead, project(t, "testdata/claims/false-optimal.json")} {
		for _, schedules := range []int64{1, math.MaxInt64} {
			if r := solved(t, p, engine.Options{Objective: model.Makespan, Schedules: schedules, Workers: 1}); !r.Optimal {
				t.Errorf("%d activities, %d schedules: %+v", len(p.Activities), schedules, r)
			}
		}
	}
}
