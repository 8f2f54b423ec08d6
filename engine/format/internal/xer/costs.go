package xer

import (
	"math"
	"slices"
	"sort"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// maxCost limits all costs together, far from overflow.
const maxCost = 1 << 60

var loadTypes = []string{model.AtFinish: "CL_End", model.AtStart: "CL_Start", model.Spread: "CL_Uniform"}

// readCosts counts what has been spent and what remains, of assignments and of expenses.
func (r *reader) readCosts() {
	if r.Faults.Err() != nil {
		return
	}
	var total model.Money
	overheads := map[*activity]model.Money{}
	for _, table := range []string{"TASKRSRC", "PROJCOST"} {
		for _, item := range r.rows(table) {
			a := r.byTaskID[item.get("task_id")]
			if a == nil {
				if item.get("proj_id") == r.projectID && r.money(item, "target_cost") != 0 {
					r.Notes.Add("costs that belong to no activity are ignored", item.get("cost_name"))
				}
				continue
			}
			spent, left := r.costOf(item)
			if total += max(spent, -spent) + max(left, -left); total > maxCost {
				r.failf(item, "the costs are past the limit of %v in all", model.Money(maxCost))
				return
			}
			if a.spanning {
				overheads[a] += spent + left
			} else {
				at := r.accrual(item)
				charge(&r.Tasks[a.first], spent, at)
				charge(&r.Tasks[a.last], left, at)
			}
		}
	}
	r.shareOut(overheads)
}

// costOf falls back on the budget only where the file says nothing else.
func (r *reader) costOf(item row) (spent, left model.Money) {
	spent = r.money(item, "act_reg_cost") + r.money(item, "act_ot_cost") + r.money(item, "act_cost")
	if item.get("remain_cost") == "" {
		budget := r.money(item, "target_cost")
		return spent, max(budget-spent, min(budget, 0))
	}
	return spent, r.money(item, "remain_cost")
}

func (r *reader) accrual(item row) model.Accrual {
	switch item.code("cost_load_type") {
	case "CL_START":
		return model.AtStart
	case "CL_END":
		return model.AtFinish
	case "CL_UNIFORM", "":
	default:
		r.unknown(item, "cost_load_type")
	}
	return model.Spread
}

// charge adds a cost to a task, which has one amount for each accrual and sign.
func charge(t *plan.Task, cost model.Money, at model.Accrual) {
	if i := slices.IndexFunc(t.Amounts, func(f plan.Amount) bool { return f.At == at && f.Amount < 0 == (cost > 0) }); i >= 0 {
		t.Amounts[i].Amount -= cost
	} else if cost != 0 {
		t.Amounts = append(t.Amounts, plan.Amount{Amount: -cost, At: at})
	}
}

// shareOut gives the cost of each spanning activity to those that it spans by the
// file's dates, in proportion to their durations. So it moves with the work.
func (r *reader) shareOut(overheads map[*activity]model.Money) {
	if len(overheads) == 0 {
		return
	}
	type bearer struct {
		*activity
		middle time.Time
	}
	var bearers []bearer
	for _, a := range r.activities {
		if !a.spanning {
			start, finish := r.storedDates(a.row)
			bearers = append(bearers, bearer{a, start.Add(finish.Sub(start) / 2)})
		}
	}
	slices.SortStableFunc(bearers, func(a, b bearer) int { return a.middle.Compare(b.middle) })
	// Before bearer i, the weights sum to weights[i]. At it, the cost of a unit of weight changes by steps[i].
	weights, steps := make([]float64, len(bearers)+1), make([]float64, len(bearers)+1)
	for i, b := range bearers {
		const milestone = 1e-6
		weights[i+1] = weights[i] + max(r.number(b.row, "target_drtn_hr_cnt", "remain_drtn_hr_cnt"), milestone, weights[i]*1e-9)
	}
	var total model.Money
	for _, a := range r.activities {
		if overheads[a] == 0 {
			continue
		}
		start, finish := r.storedDates(a.row)
		from := sort.Search(len(bearers), func(i int) bool { return !bearers[i].middle.Before(start) })
		to := sort.Search(len(bearers), func(i int) bool { return bearers[i].middle.After(finish) })
		if from >= to {
			from, to = 0, len(bearers)
		}
		rate := float64(overheads[a]) / (weights[to] - weights[from])
		steps[from], steps[to], total = steps[from]+rate, steps[to]-rate, total+overheads[a]
		r.NoteChange("the costs of level of effort and WBS summary activities "+
			"are shared among the activities that they span", a.label)
	}
	var rate, sum float64
	var given model.Money
	for i, b := range bearers {
		rate += steps[i]
		sum += float64(rate * (weights[i+1] - weights[i]))
		share := model.Money(math.Round(sum)) - given
		if i == len(bearers)-1 {
			share = total - given
		}
		given += share
		charge(&r.Tasks[b.last], share, model.Spread)
	}
}
