// Package phase says which phase of a search a stack of calls belongs to.
//
// The engine's packages mark their own functions, by value and not by name. The compiler
// therefore keeps the marks in step with a rename, and they cost a search nothing.
package phase

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// Phase is a kind of work that a profile reports on.
type Phase string

// The phases.
const (
	Decode    Phase = "decode"
	Justify   Phase = "justify"
	Order     Phase = "order"
	Recombine Phase = "recombine"
	Mutate    Phase = "mutate"
	Sample    Phase = "sample"
	Select    Phase = "select"
	Relax     Phase = "relax"
	Anneal    Phase = "polish"
	Prove     Phase = "prove"
	SetUp     Phase = "set-up"
	Other     Phase = "other"
)

// All returns the phases in the order of a report's columns.
func All() []Phase {
	return []Phase{Decode, Justify, Order, Recombine, Mutate, Sample, Select, Relax, Anneal, Prove, SetUp, Other}
}

type mark struct {
	phase     Phase
	functions []any
	// whole says that the phase also takes the marked functions that these call.
	whole bool
}

var marks []mark

// Mark gives a phase the time in some functions and in all that they call, up to the next marked function.
// It must be called from an init function.
func Mark(p Phase, functions ...any) { marks = append(marks, mark{p, functions, false}) }

// MarkWhole is like [Mark], except that marks further in are ignored.
func MarkWhole(p Phase, functions ...any) { marks = append(marks, mark{p, functions, true}) }

var marksByName = sync.OnceValue(func() map[string]mark {
	byName := map[string]mark{}
	for _, m := range marks {
		for _, f := range m.functions {
			byName[runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name()] = m
		}
	}
	return byName
})

// Of returns the phase of a stack of full function names, innermost first.
func Of(stack []string) Phase {
	phase := Other
	for _, function := range slices.Backward(stack) {
		m, marked := markOf(function)
		if m.whole {
			return m.phase
		}
		if marked {
			phase = m.phase
		}
	}
	return phase
}

// markOf finds the mark of a function or, for a closure, of the function that holds it.
func markOf(function string) (mark, bool) {
	for {
		if m, marked := marksByName()[function]; marked {
			return m, true
		}
		dot := strings.LastIndexByte(function, '.')
		if dot < 0 {
			return mark{}, false
		}
		function = function[:dot]
	}
}
