package tasklist_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plantest"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const pair = "ID,Name,Duration,Predecessors,Cash,Crew\n1,Dig,2,,-5,0.5\n2,Pour,3,1,,1\n3,Paid,0,2,9,\n4,Fence,1,,,1\ncapacity,,,,,1\n"

func TestPlanAsCSV(t *testing.T) {
	const dated = `id,name,start,finish,duration,cash,resources,pcamp_format
1,Dig,2027-03-01 08:00,2027-03-02 17:00,2,-5,Crew[0.5],2
2,Pour,2027-03-03 08:00,2027-03-05 17:00,3,0,Crew,2
3,Paid,2027-03-05 17:00,2027-03-05 17:00,0,9,,2
4,Fence,2027-03-08 08:00,2027-03-08 17:00,1,0,Crew,2
`
	if got := plantest.Write(t, "plan.csv", plantest.Read(t, "tasks.csv", pair, monday), model.Schedule{0, 2, 5, 5}); got != dated {
		t.Errorf("got\n%s", got)
	}
	const phased = "id,name,start,finish,duration,cash,phase,pcamp_format\n" +
		"1.1,Dig,0.5,2,1.5,0,Ground,2\n2,Pour,2,3,1,0,,2\n"
	d := plantest.Read(t, "tasks.csv", linked+"1,Ground,,\n1.1,Dig,12h,\n2,Pour,1,\n", options{})
	if got := plantest.Write(t, "plan.csv", d, model.Schedule{1, 4}); got != phased {
		t.Errorf("got\n%s", got)
	}
}

func TestEditedPlans(t *testing.T) {
	p := plantest.Read(t, "tasks.csv", pair, monday).Project
	for name, c := range map[string]struct {
		plan             string
		starts           model.Schedule
		faults, warnings []string
	}{
		"whole days, as Excel saves them": {plan: "Name;Start\nDig;01/03/27\nPour;03/03/27\nPaid;05/03/27\nFence;15/03/27\n", starts: model.Schedule{0, 2, 5, 10}},
		"days and serial numbers":         {plan: "id,start\n1,0\n2,2\n3,5\n4,46454\n", starts: model.Schedule{0, 2, 5, 5}},
		"a stale finish and a Saturday": {
			plan: "id,start,finish\n1,0,2\n2,2,5\n3,5,5\n4,2027-03-13,2027-03-08\n", starts: model.Schedule{0, 2, 5, 10},
			warnings: []string{`outside working time`, `are ignored: "Fence" (4)`},
		},
		"a fault within a period": {
			plan: "id,start\n1,2027-03-01 13:00\n2,2027-03-03\n3,2027-03-10\n4,2027-03-01 13:00\n", starts: model.Schedule{0, 2, 7, 0},
			faults:   []string{`"Crew" is overloaded at 2027-03-01 13:00: 1.5 in use, of a capacity of 1, by "Dig" (1), "Fence" (4)`},
			warnings: []string{"within a period"},
		},
		"a broken link, a task lost and one found": {
			plan: "id,start\n1,2027-03-03\n2,2027-02-26\n3,2027-03-10\n9,2027-03-10\n", starts: model.Schedule{2, -1, 7, -1},
			faults: []string{`"Fence" (4) is in the project`, "before its release at 2027-03-01 08:00",
				`"Pour" (2) starts at 2027-02-26 08:00, but its FS link from "Dig" (1) allows 2027-03-05 08:00 at the earliest`, `"9" is in the plan`},
		},
	} {
		t.Run(name, func(t *testing.T) {
			plan := plantest.ReadPlan(t, "plan.csv", c.plan, p)
			if !slices.Equal(plan.Schedule, c.starts) {
				t.Errorf("got the starts %v, want %v", plan.Schedule, c.starts)
			}
			plantest.WantParts(t, plan.Faults(), c.faults...)
			plantest.WantParts(t, plan.Warnings, c.warnings...)
		})
	}
}

func TestPlansKeepTheirDatesWhenTheProjectChanges(t *testing.T) {
	before := plantest.Read(t, "tasks.csv", pair, monday)
	for name, c := range map[string]struct {
		file    string
		options options
		want    model.Schedule
	}{
		"a shorter period": {pair + "5,Sweep,4h,,,\n", monday, model.Schedule{0, 4, 10, 20, -1}},
		"an earlier start": {pair, options{Start: "2027-02-24"}, model.Schedule{3, 5, 8, 13}},
		"a new holiday":    {pair, options{Start: "2027-03-01", Holidays: []string{"2027-03-09"}}, model.Schedule{0, 2, 5, 9}},
	} {
		after := plantest.Read(t, "tasks.csv", c.file, c.options).Project
		for _, file := range []string{"r.json", "r.csv", "r.xlsx", "r.xml"} {
			if got := plantest.ReadPlan(t, file, plantest.Write(t, file, before, model.Schedule{0, 2, 5, 10}), after).Schedule; !slices.Equal(got, c.want) {
				t.Errorf("%s, %s: got %v, want %v", name, file, got, c.want)
			}
		}
	}
}

func TestHostileNamesStayText(t *testing.T) {
	p := &model.Project{Resources: []model.Resource{{ID: "=R", Capacity: 9}}}
	hostile := []string{"=SUM(A1)", "+1", "-2", "@x", "'=y", "<script>&", "\x1b[31mred", "a\"b,c\nd", "_x000A_"}
	for _, name := range hostile {
		p.Activities = append(p.Activities, model.Activity{ID: name, Name: name, Duration: 1, Demands: []model.Demand{{Units: 1}}})
	}
	d, s := &format.Document{Project: p}, make(model.Schedule, len(hostile))
	plantest.RoundTrip(t, d)
	text := plantest.Write(t, "r.csv", d, s)
	for _, want := range []string{"\n'=SUM(A1),'=SUM(A1),", "\n'+1,", "\n'-2,", "\n'@x,", "\n\ufffd[31mred,"} {
		if !strings.Contains(text, want) {
			t.Errorf("the CSV lacks %q:\n%s", want, text)
		}
	}
	if xml := plantest.Write(t, "r.xml", d, s); strings.ContainsAny(xml, "\x1b") || !strings.Contains(xml, "<Name>&lt;script&gt;&amp;</Name>") {
		t.Errorf("the XML lets a name through:\n%s", xml)
	}
	book, err := excelize.OpenReader(strings.NewReader(plantest.Write(t, "r.xlsx", d, s)))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	formula, _ := book.GetCellFormula("Plan", "B2")
	if value, _ := book.GetCellValue("Plan", "B2"); value != "=SUM(A1)" || formula != "" {
		t.Errorf("the workbook has the value %q and the formula %q", value, formula)
	}
}

func TestTemplateIsAProject(t *testing.T) {
	var first string
	for _, name := range []string{"t.csv", "t.tsv", "t.xlsx"} {
		var file bytes.Buffer
		if err := format.WriteTemplate(&file, name); err != nil {
			t.Fatal(err)
		}
		d := plantest.Read(t, "without an extension", file.String(), options{})
		if first == "" {
			first = plantest.Describe(d.Project)
		}
		if got := plantest.Describe(d.Project); got != first || len(d.Project.Activities) != 8 || len(d.Warnings) > 0 || d.Project.Name != "Garden studio" {
			t.Errorf("%s gives %s, with the warnings %q", name, got, d.Warnings)
		}
	}
}

func workbook(t *testing.T, sheets map[string][][]any) string {
	t.Helper()
	f := excelize.NewFile()
	defer f.Close()
	for name, rows := range sheets {
		if _, err := f.NewSheet(name); err != nil {
			t.Fatal(err)
		}
		for i, row := range rows {
			cell, _ := excelize.CoordinatesToCellName(2, i+2)
			if err := f.SetSheetRow(name, cell, &row); err != nil {
				t.Fatal(err)
			}
		}
	}
	file, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestWorkbooks(t *testing.T) {
	plantest.Run(t, "tasks.xlsx", cases{
		{Name: "several sheets", File: workbook(t, map[string][][]any{
			"Notes": {{"Ring the bank"}},
			"Work": {{"ID", "Duration", "Predecessors", "Cash", "Crew", "Resource Names"},
				{1, 1.125, nil, 1.234, 2}, {2, "0,5", nil, "1.234", nil, "Sand"}, {3, 1, 1.2}},
			"Resource_Table": {{"ID", "Name", "Type", "Max Units"}, {1, "Crew", "Work", "250%"}, {2, "Sand", "Material"}},
		}), Want: "Crew=2.5 | 1 1.125d $1.23 Crew:2 | 2 0.5d $1234 | 3 1d <1 <2", Warnings: []string{`sheets are ignored: "Notes"`, "1.2 for 1 and 2"}},
		{Name: "a list that lost a zero", File: workbook(t, map[string][][]any{"Work": {{"ID", "Duration", "After"}, {1, 1}, {2, 1}, {20, 1}, {4, 1, 1.2}}}),
			Error: "type it again"},
		{Name: "text by that name", File: "ID,Duration\n1,2\n", Want: "1 2d"},
		{Name: "the old container", File: "\xd0\xcf\x11\xe0\xa1\xb1", Error: "save it from Microsoft Project as XML"},
		{Name: "cut short", File: workbook(t, nil)[:900], Error: "cut short"},
	})
}

// The files in testdata/v1 stand for plans that users have stored. They must never be edited.
func TestStoredPlansStayReadable(t *testing.T) {
	p := plantest.Read(t, "cafe.csv", sample(t), options{}).Project
	for _, path := range []string{"testdata/v1/plan.csv", "testdata/v1/plan.xlsx", "testdata/v1/plan.xml"} {
		plan, err := format.ReadPlanFile(path, p, options{})
		if err != nil {
			t.Fatal(err)
		}
		if want := (model.Schedule{2, 20, 22, 32, 35}); !slices.Equal(plan.Schedule, want) || len(plan.Faults()) > 0 {
			t.Errorf("%s: got %v with the faults %q, want %v", path, plan.Schedule, plan.Faults(), want)
		}
	}
}
