package model

import (
	"fmt"
	"strconv"
)

// Fault is one way in which a schedule breaks its project. It keeps its activities, times and
// amounts as values, so that each caller can put them into its own words: see [Fault.Sentence].
type Fault struct {
	pattern string // has one verb for each term
	terms   []any
}

// The terms that a [Wording] spells, besides an *Activity and a Time at which something starts.
type (
	finishTime    Time
	resourceUnits struct {
		resource *Resource
		units    Units
	}
)

// Wording spells the terms of a [Fault]. Where a function is nil, they are spelled as in [Project.Check].
type Wording struct {
	Activity func(*Activity) string
	// Time is told whether work finishes at t, since a boundary between periods may have two dates.
	Time  func(t Time, finish bool) string
	Units func(*Resource, Units) string
}

// Sentence puts the fault into words.
func (f Fault) Sentence(w Wording) string {
	if w.Activity == nil {
		w.Activity = func(a *Activity) string { return strconv.Quote(a.ID) }
	}
	if w.Time == nil {
		w.Time = func(t Time, _ bool) string { return fmt.Sprint(t) }
	}
	if w.Units == nil {
		w.Units = func(_ *Resource, units Units) string { return fmt.Sprint(units) }
	}
	words := make([]any, len(f.terms))
	for i, term := range f.terms {
		words[i] = w.spell(term)
	}
	return fmt.Sprintf(f.pattern, words...)
}

func (w Wording) spell(term any) any {
	switch term := term.(type) {
	case *Activity:
		return w.Activity(term)
	case Time:
		return w.Time(term, false)
	case finishTime:
		return w.Time(Time(term), true)
	case resourceUnits:
		return w.Units(term.resource, term.units)
	}
	return term
}
