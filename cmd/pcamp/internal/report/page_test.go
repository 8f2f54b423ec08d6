package report

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// broken is what a bad number or a refused template value leaves in a page.
var broken = []string{"NaN", "Inf", "ZgotmplZ", "%!"}

func TestLoadChart(t *testing.T) {
	v := newView(shed())
	got := newLoadCharts(v, newTimeAxis(v))
	// Period t is at 98.5t, and the capacity of 4 units at 130. 18 of 28 unit-periods are used.
	want := []loadChart{{
		Name: "Crew", Note: "Capacity 0.5 to 2 · peak 2 · 64% used", Top: tick{86.96, "2"},
		Load: "M0 1000H0V565H197V130H493V783H690V1000H1000", Capacity: "M0 130H788V783H887V130H1000",
	}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestStepPathKeepsBriefPeaks(t *testing.T) {
	steps := profile.Profile{{Level: 5}, {At: 500_000, Level: 10}, {At: 500_001, Level: 1}, {At: 500_002, Level: 5}}
	got := stepPath(steps, timeAxis{end: 1_000_000}, levelAxis{0, 10}, false)
	if want := "M0 500H493V0V900V500H1000"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTicks(t *testing.T) {
	days, hours := weekdays(t, 8*time.Hour), weekdays(t, time.Hour)
	for _, c := range []struct {
		calendar *model.Calendar
		end      model.Time
		want     string
	}{
		{nil, 1, "0"},
		{nil, 44, "0,5,10,15,20,25,30,35,40"},
		{nil, model.MaxTime, "0,100M,200M,300M,400M,500M,600M,700M,800M,900M"},
		{hours, 12, "Mon 08:00,Mon 10:00,Mon 12:00,Mon 14:00,Tue 08:00"},
		{days, 7, "1 Mar,2 Mar,3 Mar,4 Mar,5 Mar,8 Mar"},
		{days, 22, "1 Mar,8 Mar,15 Mar,22 Mar"},
		{days, 130, "Mar 2027,Apr 2027,May 2027,Jun 2027,Jul 2027,Aug 2027"},
		{hours, 8 * 1500, "2028,2029,2030,2031,2032"},
	} {
		var labels []string
		for _, tick := range (timeAxis{newClock(&model.Project{Calendar: c.calendar}, nil), 0, c.end}).ticks() {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, ","); got != c.want {
			t.Errorf("over %d periods: got %s, want %s", c.end, got, c.want)
		}
	}
}

func TestLongPlansAreZoomed(t *testing.T) {
	plan := inARow(120, 1, 2)
	blocks := newPage(newView(plan)).Blocks
	if len(blocks) != 3 || len(blocks[2].Rows) != 20 {
		t.Fatalf("got %d blocks, want 50, 50 and 20 rows", len(blocks))
	}
	// The last block covers the periods from 200 to 240.
	if r := blocks[2].Rows[10]; r.Start != "220" || r.Left != 49.25 || blocks[2].Scale.Ticks[4] != (tick{49.25, "220"}) {
		t.Errorf("got %+v under %v", r, blocks[2].Scale.Ticks)
	}
	if blocks[1].Scale.Deadline != nil || blocks[2].Scale.Deadline == nil {
		t.Error("the deadline should be in the last block alone")
	}
}

func TestSparePlans(t *testing.T) {
	p := &model.Project{Activities: []model.Activity{{ID: "only"}}}
	plan := Subject{Project: p, Result: resultOf(p, model.Schedule{0}, 0, 0), Baseline: model.Schedule{0}}
	for _, p.Calendar = range []*model.Calendar{nil, weekdays(t, time.Hour), weekdays(t, 8*time.Hour)} {
		for _, plan.Result.Objective = range model.Objectives() {
			expectText(t, render(t, plan), []string{"Project plan", "<bdi>only</bdi>", "bar work milestone"},
				slices.Concat(broken, []string{`id="cash"`, `id="resources"`, `id="warnings"`, `id="overview"`}))
		}
	}
}

func TestLateTasksAreMarked(t *testing.T) {
	plan := shed()
	plan.Result = resultOf(plan.Project, plan.Result.Schedule, 5, 0)
	html := render(t, plan)
	expectText(t, html, []string{`<div class="alarm">`, "Deadline, period 5"}, broken)
	if late := strings.Count(html, `<tr class="late">`); late != 2 {
		t.Errorf("%d tasks are marked late, want 2", late)
	}
}

func TestHugePlansStaySmall(t *testing.T) {
	plan := inARow(model.MaxActivities, model.MaxResources, model.MaxTime/model.MaxActivities)
	plan.Project.Calendar = weekdays(t, 8*time.Hour)
	plan.Project.Name = strings.Repeat("x", 1<<22)
	plan.Warnings = slices.Repeat([]string{strings.Repeat("w", 1<<16)}, 1000)
	html := render(t, plan)
	expectText(t, html, []string{"first 5,000 of 100,000 tasks", "busiest 60 of 1,000 resources", "first 200 of 1,000 warnings", "<bdi>R9</bdi>"},
		slices.Concat(broken, []string{"<bdi>R0</bdi>"})) // R0 is idle
	if len(html) > 3<<20 {
		t.Errorf("the page has %d bytes", len(html))
	}
}

func TestWriteReportsFailure(t *testing.T) {
	r, w := io.Pipe()
	if err := errors.Join(r.Close(), Write(w, shed())); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}
