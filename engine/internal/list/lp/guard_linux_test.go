package lp

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/pcamp-solver/pcamp/internal/testkit"
)

func TestKernelsStayInsideTheirBuffers(t *testing.T) {
	iteratesAsThePlainTwin(t, func(t *rapid.T, m *matrix) {
		f := testkit.NewFence(t)
		testkit.Guard(f, &m.values)
		testkit.Guard(f, &m.shares)
		for _, s := range []*sweep{&m.primal, &m.dual} {
			testkit.Guard(f, &s.blocks)
			testkit.Guard(f, &s.terms)
		}
	})
}
