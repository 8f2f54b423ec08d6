package report

import (
	"cmp"
	"fmt"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

const mostWaits = 100

// slack is how far each task of a plan could move.
type slack struct {
	// latest is as from [serial.Slack.Latest].
	latest model.Schedule
	waits  map[int]wait
}

// wait is that of a task which could start sooner, and would make the plan worse by it.
type wait struct {
	could model.Time
	why   string
}

// newSlack returns nil for a plan of more tasks than are shown.
func newSlack(v *view) *slack {
	if len(v.Project.Activities) > MostRows {
		return nil
	}
	moves, waits := serial.NewSlack(v.Project, v.Result.Schedule), map[int]wait{}
	for j, start := range v.Result.Schedule {
		if could := moves.Earliest(j); could < start {
			if why := v.purpose(moves, j, could); why != "" {
				waits[j] = wait{could, why}
			}
		}
	}
	return &slack{moves.Latest(), waits}
}

// purpose says what the plan would lose if activity j started sooner, or returns "".
func (v *view) purpose(moves *serial.Slack, j int, could model.Time) string {
	p, r, w := v.Project, v.Result, v.timing.Of(j)
	funding, low, gain := v.ledger.IfMoved(j, could)
	// The payment that holds it in place may be a later one than that which rules out its first start.
	if near, at, _ := v.ledger.IfMoved(j, w.Start(w.Done(r.Schedule[j])-1)); near > r.Funding {
		low = at
	}
	losesCash := r.Objective.InMoney() && gain < 0
	switch {
	case p.CreditLimit != nil && funding > max(*p.CreditLimit, r.Funding):
		excess := v.priced(funding - *p.CreditLimit)
		return v.awaited(low) + "Starting sooner would pass the credit limit by " + excess + "."
	case funding > r.Funding && (losesCash || r.Objective == model.Funding):
		return v.awaited(low) + "Starting sooner would need " + v.priced(funding-r.Funding) + " more funding."
	case losesCash:
		if next, found := moves.NeededBy(j); found {
			return "Its cost is put off until " + nameOf(&p.Activities[next]) + " needs it."
		}
		return "Its cost is put off, to keep the cash in hand."
	case p.Activities[j].AsLateAsPossible:
		return "It is set to be as late as possible."
	}
	return ""
}

// awaited names the first money to come in after a time, in a sentence that another will follow.
func (v *view) awaited(after model.Time) string {
	if income, found := v.ledger.NextIncome(after); found {
		return fmt.Sprintf("For the %s that comes in on %s. ", v.priced(income.Amount), v.payday(income))
	}
	return ""
}

type waitRow struct{ Phase, Name, Could, Starts, Why string }

func waitRows(v *view, s *slack, order []int) (rows []waitRow) {
	for _, j := range order {
		if w, waits := s.waits[j]; waits && len(rows) < mostWaits {
			a := &v.Project.Activities[j]
			starts, _ := v.dates(j)
			rows = append(rows, waitRow{v.phase(j), plain(cmp.Or(a.Name, a.ID), longestName), v.startOf(w.could), starts, w.why})
		}
	}
	return rows
}
