package mspdi

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// accruals is indexed by FixedCostAccrual and AccrueAt, as Microsoft Project writes them. Its schema swaps the last two.
var accruals = []model.Accrual{model.Spread, model.AtStart, model.AtFinish, model.Spread}

func accrual(code integer) model.Accrual {
	if code < 0 || int(code) >= len(accruals) {
		return model.Spread
	}
	return accruals[code]
}

// costs holds a task's costs by their accrual, in hundredths, as the file counts them.
type costs [model.Spread + 1]number

// readCash adds up the fields named. Cost and Fixed Cost are paid out, and a custom field is received.
func (r *reader) readCash() error {
	names, assigned := r.options.CashFields, r.assignedCosts()
	if len(names) == 0 {
		names = r.usualFields(assigned)
	}
	if r.Currency = strings.TrimSpace(r.file.CurrencyCode); r.Currency == "" || r.Currency == noCurrency {
		r.Currency = strings.TrimSpace(r.file.CurrencySymbol)
	}
	for _, name := range names {
		key, custom := typed.Key(name), r.file.fieldNamed(name)
		if custom == nil && key != "cost" && key != "fixedcost" {
			return parsed.Errorf(0, "there is no field %s for --cash-field: the file has %s", typed.Quote(name), r.file.fieldNames())
		}
		if custom == nil && slices.ContainsFunc(r.file.Tasks, func(t task) bool { return t.isProjectSummary() && t.FixedCost != 0 }) {
			r.NoteChange("the fixed cost of the project's summary task is not counted: move it to a task", "")
		}
		for i, source := range r.sources {
			var err error
			if t := &r.Tasks[i]; custom == nil {
				err = r.addCosts(i, assigned[i], key == "cost")
			} else {
				err = custom.addTo(t, source.valueOf(custom))
			}
			if err != nil {
				r.Faults.Add(r.Tasks[i].Errorf("the field %s: %v", typed.Quote(name), err))
			}
		}
	}
	return nil
}

// usualFields returns those that are read without being asked for.
func (r *reader) usualFields(assigned []costs) (names []string) {
	for _, alias := range []string{cashAlias, flowsAlias} {
		if r.file.fieldNamed(alias) != nil {
			names = append(names, alias)
		}
	}
	hasCosts := slices.ContainsFunc(r.sources, func(t *task) bool { return t.Cost != 0 || t.FixedCost != 0 }) ||
		slices.ContainsFunc(assigned, func(c costs) bool { return c != costs{} })
	if hasCosts && (r.options.CountCosts || r.file.Subject == writtenMark) {
		return append(names, "Cost")
	}
	if hasCosts && names == nil {
		r.Notes.Add("the tasks' costs are not counted: --cash-field Cost, or a term such as --markup, counts them as paid out", "")
	}
	return names
}

// assignedCosts returns what each task's resources cost. A cost per use falls due at the start, unless all falls due at the end.
func (r *reader) assignedCosts() []costs {
	all := make([]costs, len(r.Tasks))
	for _, b := range r.file.Assignments {
		if i, known := r.index[b.TaskUID]; known && i != leftOut && r.resources[b.ResourceUID] != nil {
			res := r.resources[b.ResourceUID]
			at, perUse := accrual(res.AccrueAt), res.CostPerUse
			if res.limitsWork() {
				perUse *= valueOr(b.Units, 1)
			}
			cost := valueOr(b.Cost, 0)
			if b.Cost == nil && r.sources[i].Cost == 0 {
				cost = perUse + 100*res.StandardRate*r.quantity(b, i)
			}
			if perUse = max(0, min(perUse, cost)); at == model.AtFinish {
				perUse = 0
			}
			all[i][model.AtStart] += perUse
			all[i][at] += cost - perUse
		}
	}
	return all
}

// quantity returns the hours or the material of an assignment, for a file that has rates and has not worked out its costs.
func (r *reader) quantity(b booking, i int) number {
	switch {
	case !r.resources[b.ResourceUID].limitsWork():
		return valueOr(b.Units, 1)
	case b.Work != nil:
		return number(b.Work.minutesIn(r.Time.Day) / 60)
	}
	return valueOr(b.Units, 1) * number(r.Tasks[i].Duration.Value/60)
}

// addCosts adds a task's fixed cost, or its whole cost. What its parts do not explain is spread, or for a summary a subtotal.
func (r *reader) addCosts(i int, parts costs, whole bool) error {
	t, source := &r.Tasks[i], r.sources[i]
	if !whole {
		parts = costs{}
	}
	parts[accrual(cmp.Or(source.FixedCostAccrual, r.file.DefaultFixedCostAccrual))] += source.FixedCost
	var sum model.Money
	for at, part := range parts {
		amount, err := typed.Hundredths(float64(part) / 100)
		if err != nil {
			return err
		}
		if sum += amount; model.Accrual(at) == model.Spread && !r.IsSummary(i) {
			t.Cost += amount
		} else if amount != 0 {
			t.Amounts = append(t.Amounts, plan.Amount{Amount: -amount, At: model.Accrual(at)})
		}
	}
	total, err := typed.Hundredths(float64(source.Cost) / 100)
	if whole && total != 0 {
		t.Cost += total - sum
	}
	return err
}
