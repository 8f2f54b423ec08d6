package flat

import (
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Uncovered names the first rule of a valid project that activity lists cannot
// keep, such as `the due date of "pour"`. It is empty if there is none.
func Uncovered(p *model.Project) string {
	if p.CreditLimit != nil && p.HasCosts() {
		return "the credit limit"
	}
	if len(p.Calendars) > 0 {
		return "the calendars of tasks, resources and lags"
	}
	for j := range p.Activities {
		if rule := uncoveredRule(p, j); rule != "" {
			return fmt.Sprintf(rule, p.Activities[j].ID)
		}
	}
	return ""
}

func uncoveredRule(p *model.Project, j int) string {
	aboveCapacity := func(d model.Demand) bool { return d.Units > p.Resources[d.Resource].Capacity }
	switch a := &p.Activities[j]; {
	case a.Due != nil:
		return "the due date of %q"
	case len(a.Within) > 0:
		return "the maximum lag (within) of %q"
	case a.Fixed && slices.ContainsFunc(a.After, func(l model.Link) bool { return !p.Activities[l.From].Fixed }):
		return "the fixed start of %q, which follows a free activity"
	case !a.Fixed && a.Duration > 0 && slices.ContainsFunc(a.Demands, aboveCapacity):
		return "the demand of %q, which fits only a raised capacity"
	case slices.ContainsFunc(a.Flows, func(f model.Flow) bool { return f.Every > 1 || f.Dated() }):
		return "the billing or payment dates of %q"
	}
	return ""
}
