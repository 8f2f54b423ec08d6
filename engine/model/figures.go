package model

// Schedule holds each activity's start, in the order of Project.Activities.
// What measures a schedule counts only the activities that it has a start for.
type Schedule []Time

func (p *Project) own(s Schedule) Schedule {
	if p == nil {
		return nil
	}
	return s[:min(len(s), len(p.Activities))]
}

// Figures are all that ranks a schedule: see [Objective.Compare].
type Figures struct {
	// Funding is how far the balance goes below zero at its lowest, and Shortfall the part of that past the credit limit.
	Funding, Shortfall Money
	// Lateness is the periods past each due date, plus those past the deadline.
	Lateness         Time
	Makespan         Time
	CashAvailability Value
}

// Figures measures a schedule against a deadline. To measure many, use [Timing.Figures].
func (p *Project) Figures(s Schedule, deadline Time) Figures { return p.Timing().Figures(s, deadline) }

// Makespan returns the schedule's last finish.
func (p *Project) Makespan(s Schedule) (last Time) { return p.Timing().makespan(s) }

// CashAvailability returns the sum of each amount * (deadline - the time that it falls due).
func (p *Project) CashAvailability(s Schedule, deadline Time) (sum Value) {
	return p.Timing().cashAvailability(s, deadline)
}

// Figures is [Project.Figures], without working out the project's calendars again.
func (t *Timing) Figures(s Schedule, deadline Time) Figures {
	p := t.project
	f := Figures{Funding: max(-p.OpeningCash, 0), CashAvailability: t.cashAvailability(s, deadline)}
	for j, start := range p.own(s) {
		finish := t.Finish(j, start)
		f.Makespan = max(f.Makespan, finish)
		if due := p.Activities[j].Due; due != nil {
			f.Lateness += max(finish-*due, 0)
		}
	}
	f.Lateness += max(f.Makespan-deadline, 0)
	if p.HasCosts() {
		for _, e := range t.ledger(s) {
			f.Funding = max(f.Funding, -e.Balance)
		}
	}
	if p.CreditLimit != nil {
		f.Shortfall = max(f.Funding-*p.CreditLimit, 0)
	}
	return f
}

func (t *Timing) makespan(s Schedule) (last Time) {
	for j, start := range t.project.own(s) {
		last = max(last, t.Finish(j, start))
	}
	return last
}

func (t *Timing) cashAvailability(s Schedule, deadline Time) (sum Value) {
	for j, start := range t.project.own(s) {
		a := &t.project.Activities[j]
		sum += Value(a.Cash) * Value(deadline-t.Finish(j, start))
		for _, f := range a.Flows {
			sum += t.availability(j, f, start, deadline)
		}
	}
	return sum
}

func (t *Timing) availability(j int, f Flow, start, deadline Time) (sum Value) {
	for payment := range t.Payments(j, f, start) {
		sum += Value(payment.Amount) * Value(deadline-payment.At)
	}
	return sum
}
