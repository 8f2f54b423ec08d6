package problem

import (
	"math"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// Side picks some of a task's flows.
type Side uint8

// The sides.
const (
	AllMoney Side = iota
	MoneyIn
	MoneyOut
)

// NoLimit is a credit limit that no project reaches.
const NoLimit model.Money = math.MaxInt64 / 2

// Curve is the balance that one task makes: 0 until its first step. Offset is added to each step's time.
type Curve struct {
	Steps  []profile.Step
	Offset Time
}

// At returns the balance at t.
func (c Curve) At(t Time) int64 {
	if n := profile.After(c.Steps, t-c.Offset); n > 0 {
		return c.Steps[n-1].Level
	}
	return 0
}

// Trough returns the lowest balance, which is at most 0.
func (c Curve) Trough() (lowest int64) {
	for _, s := range c.Steps {
		lowest = min(lowest, s.Level)
	}
	return lowest
}

// AppendChanges appends the payments, each times sign.
func (c Curve) AppendChanges(changes []profile.Step, sign int64) []profile.Step {
	var level int64
	for _, s := range c.Steps {
		changes, level = append(changes, profile.Step{At: s.At + c.Offset, Level: sign * (s.Level - level)}), s.Level
	}
	return changes
}

// Cost returns the sum of each payment times its time. Cash availability is the
// project's net cash times the deadline, less the cost of all tasks.
func (c Curve) Cost() (cost int64) {
	var level int64
	for _, s := range c.Steps {
		cost, level = cost+(s.Level-level)*int64(s.At+c.Offset), s.Level
	}
	return cost
}

// Curve returns the balance that one side of task j makes from the given start. It must not be written to.
func (p *Problem) Curve(j int, start Time, side Side) Curve {
	if t := &p.Tasks[j]; t.Uniform && side == AllMoney {
		return Curve{t.uniform, start}
	}
	return Curve{Steps: p.accumulate(j, start, side)}
}

func (p *Problem) accumulate(j int, start Time, side Side) []profile.Step {
	var changes []profile.Step
	for f := range p.Project.Activities[j].AllFlows() {
		if side == AllMoney || (side == MoneyIn) == (f.Amount > 0) {
			for payment := range p.Timing.Payments(j, f, start) {
				changes = append(changes, profile.Step{At: payment.At, Level: int64(payment.Amount)})
			}
		}
	}
	if len(changes) <= 1 {
		return changes
	}
	balance := profile.New(0)
	balance.Change(changes)
	return balance[1:]
}

// CreditLimit returns the project's, or NoLimit.
func (p *Problem) CreditLimit() model.Money {
	if limit := p.Project.CreditLimit; limit != nil {
		return *limit
	}
	return NoLimit
}
