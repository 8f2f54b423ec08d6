package pjson

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// The versions of both projects and results. A file gets the first that can hold
// it, so that older programs read as much as they can, and refuse the rest.
const firstVersion, lastVersion = 1, 2

func (d *decoder) readVersion() int64 {
	v := d.whole(1 << 30)
	if v < firstVersion || v > lastVersion {
		d.failf("the file is of version %d, and this pcamp reads versions %d and %d", v, firstVersion, lastVersion)
	}
	return v
}

func projectVersion(p *model.Project) int64 {
	marked := func(a model.Activity) bool { return a.Elapsed || a.AsLateAsPossible || a.Opening }
	if hasLaterRules(p) || p.OpeningCash != 0 || p.Currency != "" || p.Approximate || slices.ContainsFunc(p.Activities, marked) {
		return lastVersion
	}
	return firstVersion
}

// FitsVersion1 reports whether the first version can hold the project.
func FitsVersion1(p *model.Project) bool { return projectVersion(p) == firstVersion }

// resultVersion is the first if a reader that passes over the later keys still judges the result rightly.
func resultVersion(p *model.Project, r *model.Result) int64 {
	if r.Schedule == nil || r.Objective == model.Funding || hasLaterRules(p) {
		return lastVersion
	}
	return firstVersion
}

// hasLaterRules reports whether the project has a rule or an amount that the first version lacks or forbids.
func hasLaterRules(p *model.Project) bool {
	free := func(l model.Link) bool { return !p.Activities[l.From].Fixed }
	aboveBase := func(d model.Demand) bool { return d.Units > p.Resources[d.Resource].Capacity }
	for j := range p.Activities {
		a := &p.Activities[j]
		if len(a.Within) > 0 || a.Due != nil || len(a.Flows) > 0 ||
			a.Fixed && slices.ContainsFunc(a.After, free) || !a.Fixed && a.Duration > 0 && slices.ContainsFunc(a.Demands, aboveBase) {
			return true
		}
	}
	return len(p.Calendars) > 0 || p.CreditLimit != nil
}
