//go:build !noasm

package lp

import "github.com/pcamp-solver/pcamp/engine/internal/list/kernel"

// sweepShares and sweepPrices run on the given kernel. The sweep may not be empty.

func sweepShares(kind kernel.Kind, values []float32, s sweep, shares []float32) {
	if kind == kernel.NEON {
		sweepSharesNEON(&values[0], &s.blocks[0], len(s.blocks), &s.terms[0], &shares[0])
	} else {
		s.moveShares(values, shares)
	}
}

func sweepPrices(kind kernel.Kind, values []float32, s sweep) {
	if kind == kernel.NEON {
		sweepPricesNEON(&values[0], &s.blocks[0], len(s.blocks), &s.terms[0])
	} else {
		s.movePrices(values)
	}
}

func sweepSharesNEON(values *float32, blocks *block, count int, terms *term, shares *float32)
func sweepPricesNEON(values *float32, blocks *block, count int, terms *term)
