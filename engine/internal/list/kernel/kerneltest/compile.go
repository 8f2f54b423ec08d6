// Package kerneltest prepares projects for the tests of packages above kernel.
package kerneltest

import (
	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat/flattest"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Compile prepares a project for a kernel.
func Compile(t rapid.TB, p *model.Project, k kernel.Kind) *kernel.Program {
	t.Helper()
	program, err := kernel.Compile(flattest.Flatten(t, p), k)
	if err != nil {
		t.Fatal(err)
	}
	return program
}
