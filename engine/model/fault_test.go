package model_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// The names look like parts of a fault's sentence, which must not confuse its wording.
func TestFaultsAreWordedLast(t *testing.T) {
	crew := []model.Demand{{Units: 2}}
	p := &model.Project{
		Resources: []model.Resource{{ID: "at 1", Capacity: 3}},
		Activities: []model.Activity{
			{ID: "at 1", Name: "Dig", Duration: 3, Demands: crew},
			{ID: "%d", Name: "Pour", Duration: 1, Demands: crew, After: []model.Link{{From: 0, Type: model.FF}}},
		},
	}
	s := model.Schedule{0, 1}
	words := model.Wording{
		Activity: func(a *model.Activity) string { return a.Name },
		Time:     func(t model.Time, finish bool) string { return fmt.Sprintf("%d/%t", t, finish) },
		Units:    func(_ *model.Resource, n model.Units) string { return fmt.Sprint(n, " men") },
	}
	var got []string
	for _, f := range p.Faults(s) {
		got = append(got, f.Sentence(words))
	}
	got = append(got, p.Check(s)...)
	want := []string{
		`Pour finishes at 2/true, but its FF link from Dig allows 3/true at the earliest`,
		`"at 1" is overloaded at 1/false: 4 men in use, of a capacity of 3 men, by Dig, Pour`,
		`"%d" finishes at 2, but its FF link from "at 1" allows 3 at the earliest`,
		`"at 1" is overloaded at 1: 4 in use, of a capacity of 3, by "at 1", "%d"`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}
