// Package flattest flattens projects for tests.
package flattest

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Flatten validates and flattens a project.
func Flatten(t rapid.TB, p *model.Project) *flat.Instance {
	t.Helper()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	in, err := flat.New(p)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// SourceList returns a list in the project's own indices. It fails the test
// unless the list holds each activity once, after all its predecessors.
func SourceList(t rapid.TB, p *model.Project, in *flat.Instance, list []int32) (sources []int) {
	t.Helper()
	listed := make([]bool, in.N)
	for _, j := range list {
		source := int(in.Source[j])
		if listed[source] || slices.ContainsFunc(p.Activities[source].After, func(l model.Link) bool { return !listed[l.From] }) {
			t.Fatalf("activity %d is repeated or too early in %v", j, list)
		}
		listed[source], sources = true, append(sources, source)
	}
	return sources
}
