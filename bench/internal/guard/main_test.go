package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func expect(t *testing.T, failure string, args ...string) {
	t.Helper()
	var out strings.Builder
	err := run(args, &out)
	if (err == nil) != (failure == "") || !strings.Contains(fmt.Sprint(out.String(), err), failure) {
		t.Errorf("got %v, want %q, after\n%s", err, failure, &out)
	}
}

func TestSpeed(t *testing.T) {
	rates := write(t, "BenchmarkA/kernel=go 1 5 ns/op 1 x-textbook\nBenchmarkA/kernel=go 1 5 ns/op 3 x-textbook\nBenchmarkA/kernel=go 1 5 ns/op 4 x-textbook\n")
	for _, c := range []struct{ floors, only, failure string }{
		{"A/kernel=go x-textbook >= 3 # the median", "", ""},
		{"A/kernel=go x-textbook >= 3.1", "", "FAILED"},
		{"A/kernel=go sec/op <= 4e-9", "", "FAILED"},
		{"A/kernel=go x-textbook >= 3\nB x-textbook >= 1", "", "NOT MEASURED"},
		{"A/kernel=go x-textbook >= 3\nB x-textbook >= 1", "^A", ""},
		{"A/kernel=go x-textbook >= 3", "^B", "no limit applies"},
		{"A/kernel=go x-textbook > 3", "", ":2: want a row"},
	} {
		expect(t, c.failure, "speed", write(t, "version 1\n"+c.floors), rates, c.only)
	}
}

func TestQuality(t *testing.T) {
	summary := func(deviation, floor float64) string {
		return write(t, fmt.Sprintf(`{"rows": [{"set": "j60", "objective": "cash", "algorithm": "auto", "max_schedules": 9, "avg_pct": %v, "floor_pct": %v}]}`, deviation, floor))
	}
	floors := write(t, "version 1\nQuality/set=j60/objective=cash/algorithm=auto/schedules=9 deviation-% <= 5.5\nQuality/set=j30/x deviation-% <= 1")
	expect(t, "", "quality", floors, summary(5, 2), summary(5, 2))
	expect(t, "", "quality", floors, summary(5, 2), summary(4, 3))
	expect(t, "FAILED", "quality", floors, summary(5, 2), summary(5.001, 2))
	expect(t, "FAILED", "quality", floors, summary(5, 2), summary(5, 1.999))
	expect(t, "FAILED", "quality", floors, summary(6, 2), summary(6, 2))
}

func TestTimed(t *testing.T) {
	summary := func(objective string, deviation float64) string {
		return write(t, fmt.Sprintf(`{"rows": [{"set": "j60", "objective": %q, "algorithm": "auto", "avg_pct": %v}]}`, objective, deviation))
	}
	floors := write(t, "version 1\nTimed/set=j60/objective=cash deviation-% <= 5\nTimed/set=j30/x deviation-% <= 1\nQuality/set=j60/x deviation-% <= 1")
	expect(t, "", "timed", floors, summary("cash", 5), "")
	expect(t, "FAILED", "timed", floors, summary("cash", 5.01), "")
	expect(t, "NOT MEASURED", "timed", floors, summary("makespan", 4), "")
}

func TestTheProjectsFloorsParse(t *testing.T) {
	if limits, err := readLimits("../../../profiles/floors.txt"); err != nil || len(limits) == 0 {
		t.Errorf("got %d limits and %v", len(limits), err)
	}
}
