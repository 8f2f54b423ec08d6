package campaign

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallPlan has 3 instances, 2 settings and 2 seeds.
func smallPlan(t *testing.T) *Spec {
	t.Helper()
	p := &Spec{FirstSeed: 1, Runs: 2, Shard: 1, Shards: 1, Jobs: 2, OnProgress: func(int, int) {}}
	p.Instances = must(instance.Source{Generated: true, Every: 160, CashSeed: 1}.Load(t.Context(), "j30"))
	for _, algorithm := range []string{"dvns", "ma1"} {
		p.Settings = append(p.Settings, Settings{Objective: "cash", Algorithm: algorithm, MaxSchedules: 60, Workers: 1, CashSeed: 1})
	}
	return p
}

func report(records []*Record) *page.Page { return must(Report(records, ReportOptions{Whole: true})) }

// quality returns a report without its times.
func quality(records []*Record) string {
	s := report(records).Data.(Summary)
	for i := range s.Rows {
		s.Rows[i].CPUSeconds = 0
	}
	return fmt.Sprintf("%d records, %+v", len(records), s)
}

func TestResumeFromAnyByte(t *testing.T) {
	plan, path := smallPlan(t), filepath.Join(t.TempDir(), "log.jsonl")
	want := quality(must(plan.Run(t.Context(), path)))
	whole := must(os.ReadFile(path))
	line := bytes.IndexByte(whole, '\n')
	for _, cut := range []int{0, 1, 40, line - 1, line, line + 1, line + 2, len(whole) - 2, len(whole) - 1, len(whole)} {
		if err := os.WriteFile(path, whole[:cut], 0o600); err != nil {
			t.Fatal(err)
		}
		kept, left := len(must(ReadLog(path))), 0
		plan.OnProgress = func(_, total int) { left = total }
		must(plan.Run(t.Context(), path))
		if got := quality(must(ReadLog(path))); got != want || kept+left != 12 {
			t.Errorf("cut at %d: kept %d and ran %d, and got\n%s, want\n%s", cut, kept, left, got, want)
		}
	}
}

func TestInterruptedRunIsNotLogged(t *testing.T) {
	plan, path := smallPlan(t), filepath.Join(t.TempDir(), "log.jsonl")
	plan.Settings[1].MaxSchedules = 1 << 50
	ctx, cancel := context.WithCancel(t.Context())
	plan.OnProgress = func(done, _ int) {
		if done == 2 {
			cancel()
		}
	}
	if _, err := plan.Run(ctx, path); !errors.Is(err, context.Canceled) || len(must(ReadLog(path))) != 2 {
		t.Errorf("got %v and %d records, want 2", err, len(must(ReadLog(path))))
	}
}

func TestShards(t *testing.T) {
	plan := smallPlan(t)
	want := quality(must(plan.Run(t.Context(), "")))
	var records []*Record
	for plan.Shard, plan.Shards = 3, 3; plan.Shard > 0; plan.Shard-- {
		if got := len(missing(Groups(records))); plan.Shard == 1 && got != 4 {
			t.Errorf("without one shard %d runs are missing, want 4", got)
		}
		records = append(records, must(plan.Run(t.Context(), ""))...)
	}
	if got := quality(records); got != want {
		t.Errorf("got\n%s, want\n%s", got, want)
	}
}

func TestFaults(t *testing.T) {
	records := must(smallPlan(t).Run(t.Context(), ""))
	without := func(drop func(*Record) bool) []*Record { return slices.DeleteFunc(slices.Clone(records), drop) }
	with := func(change func(*Record)) []*Record {
		again := *records[0]
		change(&again)
		return append(slices.Clone(records), &again)
	}
	for _, c := range []struct {
		records []*Record
		count   int
		want    string
	}{
		{with(func(r *Record) { r.Seconds++ }), 0, ""},
		{with(func(r *Record) { r.Makespan++ }), 1, "conflict: j30-like/j301_1, cash, dvns, 60, seed 1 has two results"},
		{with(func(r *Record) { r.Digest = "other" }), 1, "another project"},
		{with(func(r *Record) { r.Deadline++ }), 1, "counts its cash to the deadline"},
		{records[:11], 1, "missing: j30-like/j3043_1, cash, ma1, 60, seed 2"},
		{records[:10], 2, "j3043_1, cash, ma1, 60, seed 1"},
		{records[:8], 2, "no run on 1 of its 3 instances"},
		{without(func(r *Record) bool { return r.Algorithm == "ma1" }), 1, "no run with 1 of its 2 planned settings"},
		{with(func(r *Record) { r.Seed, r.Planned.Runs = 3, 1000 }), maxNamed + 1, "and 2943 more"},
	} {
		if got := report(c.records).Faults; len(got) != c.count || !strings.Contains(strings.Join(got, "\n"), c.want) {
			t.Errorf("got %q, want %d with %q", got, c.count, c.want)
		}
	}
}

func TestLogIsRefusedAndKept(t *testing.T) {
	plan, path := smallPlan(t), filepath.Join(t.TempDir(), "log.jsonl")
	must(plan.Run(t.Context(), path))
	whole := string(must(os.ReadFile(path)))
	for text, want := range map[string]string{
		strings.Replace(whole, `"cash"`, `"CASH"`, 1):            ":1: unknown objective",
		strings.Replace(whole, `"makespan":`, `"makespan":1`, 1): "is false: makespan is 1",
		"my notes":                         ":1: not a line",
		`{"version":3,"seed":"x"}`:         "version 3",
		`{"version":1,"set` + "\n" + whole: ":1: not a line",
		strings.ReplaceAll(whole, `"digest":"`, `"digest":"0`): "has changed",
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := plan.Run(t.Context(), path); !strings.Contains(fmt.Sprint(err), want) || string(must(os.ReadFile(path))) != text {
			t.Errorf("got %v, want %q and the file unchanged", err, want)
		}
	}
}

func TestOneWriterAtATime(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("logs are not locked on Windows")
	}
	path := filepath.Join(t.TempDir(), "log.jsonl")
	f, _, err := openLog(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if _, err := smallPlan(t).Run(t.Context(), path); !strings.Contains(fmt.Sprint(err), "another campaign") {
		t.Errorf("got %v", err)
	}
}

func TestMeter(t *testing.T) {
	now := 5 * time.Second
	m := &meter{clock: func() time.Duration { return now }}
	stopLong := m.start()
	now += 3 * time.Second
	stopShort := m.start()
	now += 4 * time.Second
	short := stopShort()
	now += time.Second
	if long := stopLong(); short != 2*time.Second || long != 6*time.Second {
		t.Errorf("got %v and %v, want 2s and 6s", short, long)
	}
}

func TestVersion1Log(t *testing.T) {
	p := report(must(ReadLog("testdata/version1.jsonl")))
	rows := p.Data.(Summary).Rows
	if len(rows) != 1 || len(p.Faults) != 0 {
		t.Fatalf("got %v and %q", rows, p.Faults)
	}
	r := rows[0]
	got := []float64{float64(r.Instances), float64(r.Runs), r.MinPct, r.AvgPct, r.MaxPct, *r.OverBestPct, r.FloorPct, r.OptimalPct, float64(r.MissedDeadline), r.CPUSeconds}
	want := []float64{2, 4, 15, 37.5, 60, 17.5, 7.5, 25, 0, 0.5}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, want := r.String(), "makespan, ma3, 1,000, 2s, 2 workers, cash seed 7, kernel go, bound effort 3, population 50"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzLog(f *testing.F) {
	sample := must(os.ReadFile("testdata/version1.jsonl"))
	f.Add(sample)
	f.Add(sample[:bytes.IndexByte(sample, '\n')+30])
	f.Fuzz(func(t *testing.T, data []byte) {
		content, err := readLog(bytes.NewReader(data), "log")
		if err != nil {
			if _, ok := errors.AsType[*model.InputError](err); !ok {
				t.Error(err)
			}
			return
		}
		if again, err := readLog(bytes.NewReader(data[:content.sound]), "log"); err != nil || len(again.records) != len(content.records) {
			t.Errorf("the sound part has %d of %d records: %v", len(again.records), len(content.records), err)
		}
		if faults := report(content.records).Faults; len(faults) > 2*(maxNamed+1) {
			t.Errorf("%d faults are named", len(faults))
		}
	})
}
