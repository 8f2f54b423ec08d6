//go:build (!amd64 && !arm64) || noasm

package lp

import "github.com/pcamp-solver/pcamp/engine/internal/list/kernel"

func sweepShares(_ kernel.Kind, values []float32, s sweep, shares []float32) {
	s.moveShares(values, shares)
}
func sweepPrices(_ kernel.Kind, values []float32, s sweep) { s.movePrices(values) }
