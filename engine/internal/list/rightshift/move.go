package rightshift

import "slices"

// push asks for one activity to start some ticks later, or earlier if negative.
type push struct{ activity, by int32 }

// tryMove lifts a run of the list out of the schedule, disturbs it and places
// it anew among the rest. It takes that back if it fails, or loses too much.
func (a *Annealer) tryMove(from, to int32, mostLoss int64) {
	run, before := a.list[from:to], a.cost
	copy(a.oldRun, run)
	for _, j := range run {
		a.oldStart[j] = a.start[j]
		a.lift(j)
	}
	pushed := a.disturb(from, to)
	placed := a.place(run, to, pushed)
	if placed == len(run) {
		for _, j := range slices.Backward(run) {
			if a.loss(a.toward, j) >= 0 {
				a.slide(a.toward.back, j)
			}
		}
		if a.cost-before <= mostLoss {
			if pushed.by != 0 {
				a.chosen[pushed.activity] = pushed.by*a.toward.sign > 0
			}
			return
		}
	}
	for _, j := range run[:placed] {
		a.moveTo(j, a.oldStart[j])
	}
	for _, j := range run[placed:] {
		a.put(j, a.oldStart[j])
	}
	copy(run, a.oldRun)
	a.locate(from, to)
}

// disturb makes one change at the head of the run, and on average one more
// within it. Each reorders the list, or pushes an activity.
func (a *Annealer) disturb(from, to int32) push {
	pushed := push{activity: -1}
	for at := from; ; at = from + int32(a.below(int(to-from))) {
		switch a.below(3) {
		case 0:
			pushed = a.drawPush(a.list[at])
		case 1:
			a.demote(at, to)
		default:
			a.promote(at, to)
		}
		if a.below(2) == 0 {
			return pushed
		}
	}
}

// drawPush mostly pushes against the round's direction, where links pass the push on.
func (a *Annealer) drawPush(j int32) push {
	d := a.toward.back
	if a.below(3) == 0 {
		d = a.toward
	}
	return push{j, d.sign * int32(a.logUniform(1, int(a.edge(d, j))))}
}

// demote moves the activity at from to a later position before to.
func (a *Annealer) demote(from, to int32) {
	j := a.list[from]
	for _, link := range a.toward.back.ahead.Of(j) {
		to = min(to, a.position[link.Other])
	}
	if to > from+1 {
		at := from + 1 + int32(a.below(int(to-from-1)))
		copy(a.list[from:], a.list[from+1:at+1])
		a.list[at] = j
		a.locate(from, at+1)
	}
}

// promote moves an activity between from and to as near to from as its links allow.
func (a *Annealer) promote(from, to int32) {
	if to == from+1 {
		return
	}
	at := from + 1 + int32(a.below(int(to-from-1)))
	j := a.list[at]
	for _, link := range a.toward.ahead.Of(j) {
		from = max(from, a.position[link.Other]+1)
	}
	copy(a.list[from+1:], a.list[from:at])
	a.list[from] = j
	a.locate(from, at+1)
}

func (a *Annealer) locate(from, to int32) {
	for at := from; at < to; at++ {
		a.position[a.list[at]] = at
	}
}

// place puts back the lifted run, which ends at position to, and returns how
// many found room. Those that gain by it, alone or in a group, go as far as
// they can in the round's direction. The others keep their starts if they can.
func (a *Annealer) place(run []int32, to int32, pushed push) int {
	d := a.toward
	for placed, j := range run {
		// These are distances from the old start, in the round's direction.
		least, most := -a.edge(d.back, j), a.room(d, j)
		for _, link := range d.back.ahead.Of(j) {
			if a.position[link.Other] >= to {
				least = max(least, -a.slack(d.back, j, link))
			}
		}
		if least > most {
			return placed
		}
		var aim int32
		if j == pushed.activity {
			aim = d.sign * pushed.by
		} else if a.chosen[j] || a.loss(d, j) <= 0 {
			aim = most
		}
		aim = min(max(aim, least), most)
		t := a.fit(d, j, a.start[j]+d.sign*least, aim-least)
		if t < 0 && aim < most {
			t = a.fit(d.back, j, a.start[j]+d.sign*most, most-aim)
		}
		if t < 0 {
			return placed
		}
		a.put(j, t)
	}
	return len(run)
}
