// Command _gen writes the vector kernels.
//
// Read place.go first: it has the loop over a batch, and the steps that every
// placement shares. short.go and any.go search and book, for the usual project
// and for all others, from the steps in search.go and blocked.go.
// small.go is the same placement for the smallest projects, in registers.
// sort.go and breed.go work on lists, in AVX2 alone.
// avx2.go and avx512.go supply the few operations in which
// the instruction sets differ. ../layout.go describes the data.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
)

func main() {
	ConstraintExpr("amd64,!noasm")
	narrow := newAVX2()
	for _, set := range []instructionSet{narrow, &avx512{}} {
		for planes := 1; planes <= shortPlanes; planes++ {
			place(set, fmt.Sprint("placeShort", planes), shortPlacement{set, planes})
		}
		place(set, "placeAny", anyPlacement{set})
		fit(set, anyPlacement{set})
		weightedSum(set)
		saltedSum(set)
		lastFinish(set)
		startsOf(set)
		for lanes := 1; lanes <= smallLanes; lanes++ {
			placeSmall(set, lanes)
		}
	}
	sortLists(narrow)
	breedingSteps(narrow)
	pass.Compile = pass.Concat(pass.Compile, pass.Func(includeOffsets))
	Generate()
}

// includeOffsets lets the assembly name the fields of Go structs.
func includeOffsets(f *ir.File) error {
	f.Includes = append(f.Includes, "go_asm.h")
	return nil
}
