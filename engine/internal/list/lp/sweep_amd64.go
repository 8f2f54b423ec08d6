//go:build amd64 && !noasm

package lp

import "github.com/pcamp-solver/pcamp/engine/internal/list/kernel"

// sweepShares and sweepPrices run on the given kernel. The sweep may not be empty.

func sweepShares(kind kernel.Kind, values []float32, s sweep, shares []float32) {
	switch kind {
	case kernel.AVX512:
		sweepSharesAVX512(&values[0], &s.blocks[0], len(s.blocks), &s.terms[0], &shares[0])
	case kernel.AVX2:
		sweepSharesAVX2(&values[0], &s.blocks[0], len(s.blocks), &s.terms[0], &shares[0])
	default:
		s.moveShares(values, shares)
	}
}

func sweepPrices(kind kernel.Kind, values []float32, s sweep) {
	switch kind {
	case kernel.AVX512:
		sweepPricesAVX512(&values[0], &s.blocks[0], len(s.blocks), &s.terms[0])
	case kernel.AVX2:
		sweepPricesAVX2(&values[0], &s.blocks[0], len(s.blocks), &s.terms[0])
	default:
		s.movePrices(values)
	}
}

func sweepSharesAVX2(values *float32, blocks *block, count int, terms *term, shares *float32)
func sweepPricesAVX2(values *float32, blocks *block, count int, terms *term)
func sweepSharesAVX512(values *float32, blocks *block, count int, terms *term, shares *float32)
func sweepPricesAVX512(values *float32, blocks *block, count int, terms *term)
