package format_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// The plans in testdata/stored were written by releases, for the projects beside them. They must never be edited.

func storedText(t *testing.T, name string) string {
	t.Helper()
	return fileText(t, filepath.Join("testdata", "stored", name))
}

func judge(t *testing.T, project, name, text string) *format.Plan {
	t.Helper()
	doc := documentOf(t, project, storedText(t, project))
	plan, err := doc.ReadPlan(strings.NewReader(text), name, format.ReadOptions{})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return plan
}

func TestStoredPlansKeepTheRulesOfTheirRelease(t *testing.T) {
	for _, c := range []struct {
		project, plan string
		version       int
	}{
		{"old-ss.csv", "old-ss-plan.csv", 1}, {"old-sf.json", "old-sf-plan.csv", 1},
		{"cure.csv", "cure-v1.csv", 1}, {"cure.csv", "cure-v1.xlsx", 1},
		{"cure.csv", "cure-v2.csv", 0}, {"cure.csv", "cure-v2.xml", 0}, {"cure.csv", "cure-v2.xer", 2},
	} {
		doc := documentOf(t, c.project, storedText(t, c.project))
		plan, err := doc.ReadPlanFile(filepath.Join("testdata", "stored", c.plan), format.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if faults := plan.Faults(); len(faults) > 0 || plan.Version != c.version {
			t.Errorf("%s is judged as version %d, want %d, with the faults %q", c.plan, plan.Version, c.version, faults)
		}
	}
}

func TestOnlyAnUnmarkedPlanThatVersion1AcceptsPassesByItsRules(t *testing.T) {
	stored := storedText(t, "old-ss-plan.csv")
	withColumn := func(heading, value string) string {
		header, rows, _ := strings.Cut(stored, "\n")
		return header + "," + heading + "\n" + strings.ReplaceAll(rows, "\n", ","+value+"\n")
	}
	for why, text := range map[string]string{
		"it breaks a link in both versions": strings.Replace(stored, "2,B,2027-03-03", "2,B,2027-03-02", 1),
		"it is marked as version 2":         withColumn("pcamp_format", "2"),
		"it has a column of version 2":      withColumn("money_in", "0"),
	} {
		if len(judge(t, "old-ss.csv", "plan.csv", text).Faults()) == 0 {
			t.Errorf("a plan passes, though %s", why)
		}
	}
}

func TestVersion1KeptTheDaysOffOfAResource(t *testing.T) {
	p := documentOf(t, "p.xml", storedText(t, "day-off.xml")).ProjectOfVersion(1)
	if want := []model.Change{{From: 1, To: 2}}; len(p.Calendars) > 0 || !slices.Equal(p.Resources[0].Changes, want) {
		t.Errorf("got the calendars %v and the resources %v", p.Calendars, p.Resources)
	}
}

func TestAVersionThatCannotReadAFileHasNoProject(t *testing.T) {
	later := documentOf(t, "p.json", fileText(t, "testdata/v2/project.json"))
	primavera := documentOf(t, "p.xer", storedText(t, "cure-v2.xer"))
	for _, doc := range []*format.Document{later, primavera} {
		if doc.ProjectOfVersion(1) != nil || doc.ProjectOfVersion(2) != doc.Project || doc.ProjectOfVersion(3) != nil {
			t.Errorf("%q should be read by version 2 alone", doc.Project.Name)
		}
	}
}

func TestWrittenPlansAreMarkedAndLaterOnesRefused(t *testing.T) {
	marks := map[string][2]string{
		".csv": {",2\n", ",3\n"}, ".tsv": {"\t2\n", "\t3\n"}, ".xlsx": {},
		".xml": {"<Category>pcamp format 2<", "<Category>pcamp format 3<"},
		".xer": {"\tpcamp format 2\t", "\tpcamp format 3\t"},
	}
	for _, project := range []string{"cure.csv", "cure-v2.xer"} {
		doc := documentOf(t, project, storedText(t, project))
		for extension, mark := range marks {
			name := "plan" + extension
			text := resultText(t, name, doc, &model.Result{Schedule: doc.Project.EarliestStarts()})
			if plan := judge(t, project, name, text); plan.Version != 2 || len(plan.Faults()) > 0 {
				t.Errorf("%s has the version %d and the faults %q", name, plan.Version, plan.Faults())
			}
			warnings := documentOf(t, name, text).Warnings
			if strings.Contains(strings.Join(warnings, ""), "pcamp_format") {
				t.Errorf("as a project, %s has the warnings %q", name, warnings)
			}
			if mark[0] == "" {
				continue
			}
			const refusal = "format version 3, and this pcamp reads up to version 2"
			later := []byte(strings.Replace(text, mark[0], mark[1], 1))
			_, err := doc.ReadPlan(bytes.NewReader(later), name, format.ReadOptions{})
			wantRefusal(t, err, refusal)
			_, err = format.Read(bytes.NewReader(later), name, format.ReadOptions{})
			wantRefusal(t, err, refusal)
		}
	}
}

func TestABadFormatVersionIsRefused(t *testing.T) {
	p := documentOf(t, "p.csv", "ID,Duration\nA,1\n").Project
	for _, version := range []string{"0", "-1", "1.5", "v2"} {
		text := "id,start,pcamp_format\nA,0," + version
		_, err := format.ReadPlan(strings.NewReader(text), "r.csv", p, format.ReadOptions{})
		wantRefusal(t, err, "r.csv:2: the plan's format version should be a whole number from 1")
	}
}

func TestARowOfTotalsIsNoLaterVersion(t *testing.T) {
	p := documentOf(t, "p.csv", "ID,Duration\nA,1\nB,1\n").Project
	text := "id,start,pcamp_format\nA,0,2.00\nB,0,2.00\nTotal,,4.00\n"
	plan, err := format.ReadPlan(strings.NewReader(text), "r.csv", p, format.ReadOptions{})
	if err != nil || plan.Version != 2 || len(plan.Faults()) > 0 {
		t.Errorf("read %+v (%v)", plan, err)
	}
}
