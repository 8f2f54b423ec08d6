package format_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode"

	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/generate"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestJSONHoldsAllOfAProject(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		shape := testkit.Tiny(rng)
		shape.Activities, shape.Overtaking, shape.Outflows = 1+rng.IntN(20), true, true
		p := testkit.Project(rng, shape)
		p.Activities[0].ID, p.Activities[0].Name = "\x1b[2J\"\\\u009b\u202e", "<script>\n😀"
		text := projectText(t, "p.json", p)
		if got := documentOf(t, "p.json", text).Project; !reflect.DeepEqual(got, p) {
			t.Fatalf("read %+v\nfrom %s", got, text)
		}
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }) {
			t.Fatalf("a control character is not escaped in %q", text)
		}
	}
}

func TestJSONAsScriptsWriteIt(t *testing.T) {
	doc := documentOf(t, "p.json", `{"deadline": null, "activities": [
		{"after": [1, {"lag": 1e0, "id": 1, "type": "ss"}], "id": "b", "duration": 2.0, "cash": 0.30000000000000004, "demand": {"crew": 1}},
		{"id": 1, "name": null, "duration": 30e-1, "cash": -1.005}
	], "resources": [{"id": "crew", "capacity": 1}], "calendar": {"start": "2027-03-06"}}`)
	want := []model.Activity{
		{ID: "b", Duration: 2, Cash: 30, Demands: []model.Demand{{Units: 1}}, After: []model.Link{{From: 1}, {From: 1, Type: model.SS, Lag: 1}}},
		{ID: "1", Duration: 3, Cash: -101},
	}
	if !reflect.DeepEqual(doc.Project.Activities, want) || doc.Project.Deadline != nil {
		t.Errorf("read %+v", doc.Project)
	}
	if want := `["cash was rounded to hundredths for 1 of the activities, first \"1\" on line 3"]`; fmt.Sprintf("%q", doc.Warnings) != want {
		t.Errorf("warnings %q", doc.Warnings)
	}
	if got := doc.Project.Calendar.FinishOf(1).Format("Mon 2 15:04"); got != "Mon 8 17:00" {
		t.Errorf("the first period of the default calendar ends on %s", got)
	}
}

func TestBadJSONIsRefusedWithPlaceAndCause(t *testing.T) {
	project := func(activities ...string) string {
		return `{"resources": [{"id": "crew", "capacity": 2}], "activities": [` + "\n" + strings.Join(activities, ",\n") + "]}"
	}
	const a = `{"id": "a", "duration": 1}`
	b := func(members string) string { return project(a, `{"id": "b", `+members+`}`) }
	for _, c := range [][2]string{
		{" \n", `p.json: the file is empty`},
		{"{}", `p.json: the project has no activities`},
		{"[1]", `p.json:1: the file should be an object, in { }, not a list`},
		{project(a, a)[:100], `p.json:3: the file is cut short`},
		{project(a) + "\n{}", `p.json:3: there is more after the end of the JSON`},
		{project(a, ""), `this is not valid JSON`},
		{`{"version": 3, "novelty": 1}`, `p.json:1: the file is of version 3, and this pcamp reads versions 1 and 2`},
		{`{"version": 1, "objective": "cash"}`, `this may be a result`},
		{`{"activitties": []}`, `p.json:1: unknown key "activitties": did you mean "activities"?`},
		{`{"activitties": null}`, `unknown key "activitties"`},
		{`{"name": ` + strings.Repeat("[", 100_000), `"name" should be text in quotes, not a list`},
		{project("[]"), `p.json:2: an element of "activities" should be an object, in { }, not a list`},
		{b(`"duration": 1, "demand": {"crew": 1, "crew": 2}`), `p.json:3: activity "b": the demand for "crew" is given twice`},
		{project(a, a), `p.json:3: the activity id "a" is repeated: it is also on line 2`},
		{project(a, `{"duration": 1}`), `p.json:3: the activity has no "id"`},
		{b(`"name": "B"`), `p.json:3: activity "b": it has no "duration"`},
		{b(`"duration": null`), `p.json:3: activity "b": it has no "duration"`},
		{b(`"Duration": 1`), `p.json:3: activity "b": unknown key "Duration": did you mean "duration"?`},
		{b(`"predecessors": []`), `did you mean "after"?`},
		{b(`"colour": "red"`), `unknown key "colour": the keys here are id, name, duration`},
		{b(`"duration": 1, "duration": 2`), `p.json:3: activity "b": the key "duration" is given twice`},
		{b(`"duration": "5"`), `"duration" should be a whole number, not text`},
		{b(`"duration": 1.5`), `"duration" is 1.5, but must be whole`},
		{b(`"duration": 1e-9`), `"duration" is 1e-9, but must be whole`},
		{b(`"duration": -1`), `p.json:3: activity "b": duration -1 is outside the limits`},
		{b(`"duration": 1000000000000`), `"duration" is 1000000000000, past the limit of 1000000000`},
		{b(`"duration": 1e99999999999999999999`), `past the limit of 1000000000`},
		{b(`"duration": 1, "cash": 1e30`), `"cash" of 1e30 would overflow`},
		{b(`"duration": 1000, "cash": 1e16`), `p.json:3: activity "b": cash 10000000000000000 would overflow`},
		{b(`"duration": 1, "fixed": 1`), `"fixed" should be true or false, not a number`},
		{b(`"duration": 1, "after": ["A"]`), `p.json:3: activity "b": unknown predecessor "A": did you mean "a"?`},
		{b(`"duration": 1, "after": [{"lag": 1}]`), `the link has no "id"`},
		{b(`"duration": 1, "after": [{"id": "a", "type": "XX"}]`), `p.json:3: activity "b": unknown link type "XX"`},
		{b(`"duration": 1, "demand": {"crews": 1}`), `p.json:3: activity "b": unknown resource "crews": did you mean "crew"?`},
		{b(`"duration": 1, "demand": {"crew": 3}`), `p.json:3: activity "b": demand 3 for "crew" is above its capacity of 2`},
		{project(`{"id": "a", "duration": 1, "after": ["b"]}`, `{"id": "b", "duration": 1, "after": ["a"]}`),
			`p.json:2: activity "a": the links form a cycle: "a" -> "b" -> "a"`},
		{`{"resources": [{"id": "crew"}]}`, `the resource has no "capacity"`},
		{`{"resources": [{"changes": [{"from": 1, "to": 2, "capacity": null}]}]}`, `a change needs "from", "to" and "capacity"`},
		{`{"calendar": {"start": "1/2/2027"}}`, `"start" should be like "2027-03-01"`},
		{`{"calendar": {"period": "1 day"}}`, `"period" should be a length of working time`},
		{`{"calendar": {"start": "2027-03-01", "day": "10h"}}`, `whose day is not 8h, has no "week"`},
		{`{"calendar": {"week": {"munday": []}}}`, `unknown key "munday"`},
		{`{"calendar": {"week": {"monday": ["8-12"]}}}`, `a shift should be like "08:00-12:00"`},
		{`{"calendar": {"week": {"monday": ["12:00-08:00"]}}}`, `p.json:1: calendar: the shifts of Monday`},
	} {
		_, err := format.Read(strings.NewReader(c[0]), "p.json", format.ReadOptions{})
		wantRefusal(t, err, c[1])
	}
}

func TestJSONPastALimitIsRefusedWhileReading(t *testing.T) {
	repeat := func(n int, pattern string) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, pattern, i)
		}
		return b.String()
	}
	// Each file stops short, so only a reader that counts as it goes names the limit.
	for _, c := range [][2]string{
		{`{"resources": [` + repeat(1001, `{"id": %d, "capacity": 1},`), "the resources are past the limit of 1000"},
		{`{"activities": [` + repeat(100_001, `{"id": %d, "duration": 1},`), "the activities are past the limit of 100000"},
		{`{"activities": [{"demand": {` + repeat(2001, `"%d": 1,`), "the resources that the demands name are past the limit of 1000"},
	} {
		_, err := format.Read(strings.NewReader(c[0]), "p.json", format.ReadOptions{})
		wantRefusal(t, err, c[1])
	}
}

func BenchmarkReadGenerated(b *testing.B) {
	for _, activities := range []int{120, 10_000, 100_000} {
		p, err := generate.Project(generate.Options{Activities: activities, Resources: 4, NC: 1.8, RF: 0.75, RS: 0.3})
		if err != nil {
			b.Fatal(err)
		}
		for _, kind := range []string{"json", "sm", "rcp"} {
			b.Run(fmt.Sprintf("format=%s/activities=%d", kind, activities), func(b *testing.B) {
				text := projectText(b, "p."+kind, p)
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					documentOf(b, "p."+kind, text)
				}
			})
		}
	}
}
