// Package kernel runs the serial schedule generation scheme (SGS): it takes the
// activities of a list in turn, and starts each at the first time that its
// predecessors and the resources allow.
//
// All kernels give the same starts. The textbook one says what they mean. The
// others share one resource profile: a 32-bit word a tick, with a field for each
// resource and a guard bit above each field, so that one addition tests them
// all. Resources that do not fit one word take further planes of words.
package kernel

import (
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Kind names an implementation.
type Kind string

// The kernels, from slowest to fastest, and the choice of the fastest at hand.
const (
	Textbook Kind = "textbook"
	Portable Kind = "go"
	NEON     Kind = "neon"
	AVX2     Kind = "avx2"
	AVX512   Kind = "avx512"
	Auto     Kind = "auto"
)

// Available returns the kernels that this CPU and build can run, slowest first.
func Available() []Kind {
	kinds := []Kind{Textbook, Portable}
	for i := range vectorSets {
		kinds = append(kinds, vectorSets[i].kind)
	}
	return kinds
}

// Resolve turns a name into a kernel that can run here. The empty name is Auto.
func Resolve(k Kind) (Kind, error) { return resolve(k, Available()) }

func resolve(k Kind, available []Kind) (Kind, error) {
	switch {
	case k == Auto || k == "":
		return available[len(available)-1], nil
	case slices.Contains(available, k):
		return k, nil
	case k == NEON || k == AVX2 || k == AVX512:
		cause := fmt.Sprintf("this CPU or build cannot run the %s kernel: use auto or one of %v", k, available)
		return "", &model.InputError{Cause: cause}
	}
	cause := fmt.Sprintf("unknown kernel %q: use auto, go, neon, avx2, avx512 or textbook", string(k))
	return "", &model.InputError{Cause: cause}
}

// Direction says which way time runs in a pass.
type Direction int

// In a backward pass, successors come first in the list, and a start is the
// distance from the activity's finish to the end of the project.
const (
	Forward Direction = iota
	Backward
)

// Pass is one list to decode.
type Pass struct {
	// List holds each activity once, in precedence order: kernels trust it.
	// Start receives the result. Both must be padded as [Program.NewStarts] does.
	List, Start []int32
	// End is the time from which a backward pass counts, at most the horizon.
	// It matters only where capacity changes.
	End int32
	// Makespan receives the last finish.
	Makespan int32
}
