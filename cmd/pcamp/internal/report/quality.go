package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// wording is how one objective is set against the priority rule, and against its bound.
type wording struct {
	gain     func(v *view, rule model.Figures) (value, note string)
	distance func(v *view) (value, note string)
}

var wordings = map[model.Objective]wording{
	model.Cash:     {(*view).cashGain, (*view).cashDistance},
	model.Makespan: {(*view).makespanGain, (*view).makespanDistance},
	model.Funding:  {(*view).fundingGain, (*view).fundingDistance},
}

func (v *view) quality() (figures []Figure) {
	if v.Result.Objective == model.Cash {
		figures = append(figures, v.availability())
	}
	if v.Baseline != nil {
		figures = append(figures, v.gain())
	}
	f := Figure{Label: "Distance from the best"}
	f.Value, f.Note = v.distance()
	return append(figures, f)
}

func (v *view) availability() Figure {
	r, end := v.Result, "the deadline"
	if !v.hasDeadline() {
		end = v.moment(r.Deadline)
	}
	f := Figure{Label: "Cash availability", Value: v.cashTime(r.CashAvailability), Note: fmt.Sprintf("Money × %ss up to %s.", v.unit(), end)}
	if v.ledger.End <= r.Deadline { // later cash counts too, and then this is no average
		f.Note += fmt.Sprintf(" On average, payments less costs stand at %s.", v.average(r.CashAvailability))
	}
	return f
}

// average spreads cash availability over the time to the deadline.
func (v *view) average(value model.Value) string {
	return rounded(float64(value) / 100 / float64(max(1, v.Result.Deadline)))
}

func (v *view) gain() Figure {
	r := v.Result
	rule := v.timing.Figures(v.Baseline, r.Deadline)
	f := Figure{Label: "Gain over a priority rule"}
	f.Value, f.Note = wordings[r.Objective].gain(v, rule)
	switch late := rule.Makespan - r.Deadline; {
	case late > 0 && v.hasDeadline():
		f.Note += fmt.Sprintf(" That rule misses the deadline by %s.", v.between(r.Deadline, rule.Makespan))
	case late > 0 && r.Objective != model.Makespan:
		f.Note += fmt.Sprintf(" That rule finishes %s later.", v.between(r.Makespan, rule.Makespan))
	}
	if rule.Lateness > max(0, rule.Makespan-r.Deadline) {
		f.Note += " Its plan misses a due date."
	}
	if rule.Shortfall > 0 {
		f.Note += fmt.Sprintf(" Its plan passes the credit limit by %s.", v.priced(rule.Shortfall))
	}
	return f
}

func (v *view) makespanGain(rule model.Figures) (value, note string) {
	switch own := v.Result.Makespan; {
	case own < rule.Makespan:
		value = v.between(own, rule.Makespan)
	case own > rule.Makespan:
		value = v.between(rule.Makespan, own) + " longer"
	default:
		value = "None"
	}
	return value, fmt.Sprintf("Taking the most urgent task first needs %s.", v.between(0, rule.Makespan))
}

func (v *view) fundingGain(rule model.Figures) (value, note string) {
	switch saved := rule.Funding - v.Result.Funding; {
	case saved > 0:
		value = v.priced(saved) + " less"
	case saved < 0:
		value = v.priced(-saved) + " more"
	default:
		value = "None"
	}
	return value, fmt.Sprintf("Taking the most urgent task first needs funding of %s.", v.priced(rule.Funding))
}

func (v *view) cashGain(rule model.Figures) (value, note string) {
	const than = "on average than by taking the most urgent task first."
	switch gain := v.Result.CashAvailability - rule.CashAvailability; {
	case gain > 0:
		return "+" + v.share(gain, rule.CashAvailability, math.Round), fmt.Sprintf("%s more in hand %s", v.average(gain), than)
	case gain < 0:
		return "-" + v.share(-gain, rule.CashAvailability, math.Round), fmt.Sprintf("%s less in hand %s", v.average(-gain), than)
	}
	return "None", "Taking the most urgent task first gives the same cash availability."
}

// share gives a difference in cash availability in percent of base. Costs can
// make the base small or negative, and then the difference is given as it is.
func (v *view) share(difference, base model.Value, round func(float64) float64) string {
	if base <= difference/10 {
		return v.cashTime(difference)
	}
	pct := 100 * float64(difference) / float64(base)
	if pct < 1 {
		return fmt.Sprintf("%.2f%%", round(100*pct)/100)
	}
	return fmt.Sprintf("%.1f%%", round(10*pct)/10)
}

const notKnown = "Not known"

func (v *view) distance() (value, note string) {
	switch r := v.Result; {
	case v.Project.Approximate:
		return notKnown, "A rule of the file had to be changed, as the warnings say. Nothing is proved of the project as it was given, and the bound means little."
	case r.Optimal && (r.Lateness > 0 || r.Shortfall > 0):
		return "None", "It is proved that no plan misses by less, or does better while it misses by as much."
	case r.Optimal:
		return "None", fmt.Sprintf("It is proved that no %s does better.", v.rivals())
	case r.Shortfall > 0:
		return notKnown, "The bound holds only for plans within the credit limit."
	case r.Lateness > 0:
		return notKnown, v.whyLate()
	case r.Objective != model.Funding && r.Objective.CompareValues(r.Value(), r.Bound) <= 0:
		return notKnown, "The plan reaches its bound, but the proof was not completed."
	default:
		return wordings[r.Objective].distance(v)
	}
}

// rivals names the plans of which a bound speaks.
func (v *view) rivals() string {
	switch {
	case v.Result.Objective == model.Makespan, v.Result.Optimal && (v.hasDeadline() || !v.Project.HasCosts()):
		return "plan"
	case v.hasDeadline():
		return "plan that meets the deadline"
	}
	return "plan that ends by " + v.moment(v.Result.Deadline)
}

func (v *view) makespanDistance() (value, note string) {
	least := model.Time(v.Result.Bound)
	return "At most " + v.between(least, v.Result.Makespan), fmt.Sprintf("No plan can take less than %s. The best may well take longer.", v.between(0, least))
}

func (v *view) cashDistance() (value, note string) {
	gap := v.Result.Bound - v.Result.CashAvailability
	if value = v.cashTime(gap); v.Result.CashAvailability > 0 {
		value = v.share(gap, v.Result.Bound, math.Ceil)
	}
	return "At most " + value, fmt.Sprintf("No %s holds over %s more on average. The real gap may be smaller.", v.rivals(), v.average(gap))
}

func (v *view) fundingDistance() (value, note string) {
	least := model.Money(v.Result.Bound)
	if v.Result.Funding <= least {
		return "None in funding", fmt.Sprintf("No %s needs less, though one may keep more cash in hand.", v.rivals())
	}
	return "At most " + v.priced(v.Result.Funding-least), fmt.Sprintf("No %s needs less than %s. The real gap may be smaller.", v.rivals(), v.priced(least))
}

// whyLate stands in for the bound, which holds only for plans that keep their dates.
func (v *view) whyLate() string {
	r := v.Result
	if path := slices.Max(v.timing.Finishes(v.Project.EarliestStarts())); path > r.Deadline {
		return fmt.Sprintf("No plan can meet the deadline: even with unlimited resources, the work takes %s.", v.between(0, path))
	}
	if len(r.Conflict) > 0 {
		return "It is proved that the dates cannot be kept, but a plan may come closer to them."
	}
	return "No plan that keeps the dates was found. A longer search or more capacity may give one."
}
