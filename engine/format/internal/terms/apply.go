package terms

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// maxTotal keeps the sum of all amounts, with the greatest markup, within an int64.
const maxTotal model.Money = 1 << 57

// bill is what the client owes for one activity.
type bill struct {
	activity int
	model.Flow
}

// Apply puts the terms into a project, and says in its notes what they came to.
// It may add two milestones: one for the advance, and one for the retention.
func (t Terms) Apply(file *parsed.Project) error {
	p := file.Project
	p.Currency = cmp.Or(t.currency, p.Currency)
	if t.openingCash != nil {
		p.OpeningCash = *t.openingCash
	}
	if t.creditLimit != nil {
		p.CreditLimit = t.creditLimit.amount
	}
	if t.costsAt != nil {
		moveCosts(file, *t.costsAt)
	}
	if t.markup != nil && *t.markup == noMarkup {
		t.markup = nil
	}
	if t.markup == nil && isZero(t.billing) && isZero(t.payAfter) && isZero(t.retention) && isZero(t.advance) {
		return nil
	}
	return t.bill(file)
}

// GoByDate reports whether the day on which money is earned decides when it is paid.
func (t Terms) GoByDate() bool { return valueOf(t.billing).on != model.Unbilled || !isZero(t.payAfter) }

// Retain reports whether some of the price is held until all work is done.
func (t Terms) Retain() bool { return !isZero(t.retention) }

func isZero[T comparable](term *T) bool { return term == nil || *term == *new(T) }

func valueOf[T any](term *T) T { return *cmp.Or(term, new(T)) }

func moveCosts(file *parsed.Project, at model.Accrual) {
	moved := false
	for _, a := range file.Project.Activities {
		for i := range a.Flows {
			if a.Flows[i].Amount < 0 {
				a.Flows[i].At, moved = at, true
			}
		}
	}
	if !moved && file.Project.HasCosts() {
		file.Warnings = append(file.Warnings, "--costs-at changes nothing: cash stays at the finish, and the file has no costs apart from its cash")
	}
}

func (t Terms) bill(file *parsed.Project) error {
	p := file.Project
	if on := valueOf(t.billing).on; on != model.Unbilled && !p.Calendar.Dated() {
		return parsed.Errorf(0, "%s billing needs dates: give the project's start with --start, or bill by working days, as with --billing 20d",
			map[model.Billing]string{model.Weekly: "weekly", model.Monthly: "monthly"}[on])
	}
	bills, price, err := t.price(file)
	if err != nil {
		return err
	}
	held, ahead := valueOf(t.retention).of(price), valueOf(t.advance).share.of(price)+valueOf(t.advance).amount
	if valueOf(t.retention)+valueOf(t.advance).share == whole && valueOf(t.advance).amount == 0 {
		ahead = price - held // both may have been rounded up
	}
	if held+ahead > price || valueOf(t.retention)+valueOf(t.advance).share > whole {
		return parsed.Errorf(0, "the retention (%s) and the advance (%s) are more than the price of %s together, so the bills cannot repay them",
			ledger.Spell(held), ledger.Spell(ahead), ledger.Spell(price))
	}
	if price > 0 {
		apportion(bills, price, price-held-ahead)
	}
	for _, b := range bills {
		if a := &p.Activities[b.activity]; b.Amount > 0 {
			a.Flows = append(a.Flows, t.timed(p, b.Flow))
		}
	}
	if held > 0 {
		addMilestone(file, model.Activity{ID: "retention", Name: "Retention billed", After: lastOnes(p), Flows: []model.Flow{t.timed(p, model.Flow{Amount: held})}})
	}
	if ahead > 0 {
		addMilestone(file, model.Activity{ID: "advance", Name: "Advance paid", Fixed: true, Opening: p.Calendar.Dated(), Cash: ahead})
	}
	file.Notes = append(file.Notes, t.describe(p, held, ahead)...)
	return nil
}

// price takes the payments out of the project, and returns what is billed in their place, with its sum.
func (t Terms) price(file *parsed.Project) (bills []bill, price model.Money, err error) {
	var costs []bill
	var cost model.Money
	for j := range file.Project.Activities {
		a := &file.Project.Activities[j]
		for f := range a.AllFlows() {
			if f.Amount > maxTotal-price-cost || f.Amount < price+cost-maxTotal {
				cause := "all amounts together are past the limit of " + ledger.Spell(maxTotal)
				return nil, 0, &model.InputError{Activity: a.ID, Cause: cause}
			}
			if f.Amount > 0 {
				bills, price = append(bills, bill{j, f}), price+f.Amount
			} else {
				costs, cost = append(costs, bill{j, model.Flow{Amount: -f.Amount, At: f.At}}), cost-f.Amount
			}
		}
		a.Cash, a.Flows = min(a.Cash, 0), slices.DeleteFunc(a.Flows, func(f model.Flow) bool { return f.Amount > 0 })
	}
	switch {
	case t.markup == nil && price > 0:
		file.Notes = append(file.Notes, fmt.Sprintf("The price is the file's own payments: %s.", ledger.Spell(price)))
		return bills, price, nil
	case cost == 0 && t.markup != nil:
		return nil, 0, parsed.Errorf(0, "the markup is added to costs, but the project has none: in a sheet, they are the Cost column")
	case cost == 0:
		return nil, 0, parsed.Errorf(0, "the contract's terms need costs or payments, but the project has neither")
	case price > 0:
		file.Warnings = append(file.Warnings, fmt.Sprintf("the markup prices the work from its costs, so the file's own payments (%s in all) are left out: "+
			"without a markup, the other terms apply to them", ledger.Spell(price)))
	}
	price = (whole + valueOf(t.markup)).of(cost)
	apportion(costs, cost, price)
	file.Notes = append(file.Notes, fmt.Sprintf("The price is the costs of %s with a markup of %v: %s.",
		ledger.Spell(cost), valueOf(t.markup), ledger.Spell(price)))
	return costs, price, nil
}

// timed gives a bill the billing dates and the time to pay. Where the terms are silent, it keeps its own.
func (t Terms) timed(p *model.Project, f model.Flow) model.Flow {
	if t.billing != nil {
		f.Billing, f.Every = t.billing.on, periods(p, t.billing.days)
	}
	switch {
	case t.payAfter == nil:
	case p.Calendar.Dated():
		f.DelayDays, f.Delay = *t.payAfter, 0
	default:
		f.Delay = periods(p, *t.payAfter)
	}
	return f
}

// periods counts working days, or calendar days where the project's periods run round the clock.
func periods(p *model.Project, days int) model.Time {
	return model.Time(math.Ceil(float64(days)*derive.PeriodsPerDay(p) - 1e-9))
}

// lastOnes returns a link from each activity that no other waits for in full.
func lastOnes(p *model.Project) (links []model.Link) {
	followed := make([]bool, len(p.Activities))
	for _, a := range p.Activities {
		for _, l := range a.After {
			if l.Type.FromFinish() && l.Lag >= 0 {
				followed[l.From] = true
			}
		}
	}
	for j := range followed {
		if !followed[j] {
			links = append(links, model.Link{From: j})
		}
	}
	return links
}

func addMilestone(file *parsed.Project, a model.Activity) {
	p, name := file.Project, a.ID
	taken := func() bool {
		return slices.ContainsFunc(p.Activities, func(b model.Activity) bool { return b.ID == a.ID }) ||
			slices.ContainsFunc(file.Outline, func(row parsed.OutlineRow) bool { return row.ID == a.ID })
	}
	for n := 2; taken(); n++ {
		a.ID = fmt.Sprint(name, "-", n)
	}
	if file.Outline != nil {
		file.Outline = append(file.Outline, parsed.OutlineRow{ID: a.ID, Name: a.Name, Level: 1, Activity: len(p.Activities)})
	}
	if lineOf, own := file.LineOf, len(p.Activities); lineOf != nil {
		file.LineOf = func(j int) int {
			if j >= own {
				return 0
			}
			return lineOf(j)
		}
	}
	p.Activities = append(p.Activities, a)
}
