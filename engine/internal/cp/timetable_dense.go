package cp

import (
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// denseTimetable keeps each resource's room in each period up to date, and looks
// only at the tasks that a change can touch. It is for short horizons.
type denseTimetable struct {
	cumulative
	free   [][]int32
	booked []span // each task's part, as far as it is taken out of free
	log    []booking

	moved   []int32
	isMoved []bool
	// touched is, by resource, where room has shrunk in this call, and least what is left there.
	touched []span
	least   []int32
}

type span struct{ from, to int32 }

// booking holds a task's part from before it grew.
type booking struct {
	task, level int32
	before      span
}

// suitsDense reports whether periods are few, and tasks short enough to scan.
func suitsDense(p *problem.Problem, horizon problem.Time) bool {
	var work problem.Time
	for j := range p.Tasks {
		work += p.Tasks[j].Duration
	}
	tasks, resources := problem.Time(len(p.Tasks)), problem.Time(len(p.Capacity))
	return horizon*resources <= 1<<20 && work <= 200*tasks && horizon <= 2000*tasks
}

func newDenseTimetable(c cumulative, horizon int32) *denseTimetable {
	n, resources := len(c.jobs), len(c.users)
	t := &denseTimetable{
		cumulative: c, booked: make([]span, n), isMoved: make([]bool, n),
		touched: make([]span, resources), least: make([]int32, resources),
	}
	for _, capacity := range c.p.Capacity {
		row := make([]int32, horizon)
		for i, step := range capacity {
			for at := max(step.At, 0); at < min(capacity.End(i), problem.Time(horizon)); at++ {
				row[at] = int32(step.Level)
			}
		}
		t.free = append(t.free, row)
	}
	c.s.Steps += int64(horizon) * int64(resources) / 2
	return t
}

func (t *denseTimetable) Propagate(events []lcg.Event) bool {
	t.findMoved(events)
	for k := range t.touched {
		t.touched[k], t.least[k] = span{math.MaxInt32, 0}, math.MaxInt32
	}
	for _, j := range t.moved {
		from, to := t.part(t.jobs[j])
		if before := t.booked[j]; from < to && before != (span{from, to}) {
			t.log = append(t.log, booking{j, t.s.Level(), before})
			t.rebook(j, before, span{from, to}, -1)
			t.booked[j] = (span{from, to})
			if !t.fits(j) {
				return false
			}
		}
	}
	for _, j := range t.moved {
		if v := t.jobs[j]; t.s.Low(v.start) < t.s.High(v.start) {
			for _, u := range t.p.Tasks[j].Uses {
				user := user{v, j, int32(u.Units)}
				if !t.pushLater(&user, u.Resource) || !t.pushEarlier(&user, u.Resource) {
					return false
				}
			}
		}
	}
	for k := range t.users {
		if !t.pushOff(k) {
			return false
		}
	}
	return true
}

// fits fails if the booking just made is an overload. To go on booking could overflow.
func (t *denseTimetable) fits(j int32) bool {
	for _, u := range t.p.Tasks[j].Uses {
		if k := u.Resource; t.least[k] < 0 {
			from := t.touched[k].from
			return t.overload(k, from+int32(slices.Index(t.free[k][from:], t.least[k])))
		}
	}
	return true
}

func (t *denseTimetable) findMoved(events []lcg.Event) {
	for _, j := range t.moved {
		t.isMoved[j] = false
	}
	t.moved = t.moved[:0]
	note := func(j int32) {
		if j >= 0 && !t.isMoved[j] {
			t.isMoved[j], t.moved = true, append(t.moved, j)
		}
	}
	for i := 0; events == nil && i < len(t.taskOf); i++ {
		note(t.taskOf[i])
	}
	for i := range events {
		note(t.taskOf[events[i].View/2])
	}
}

// rebook adds sign times a task's demands where outer reaches past inner.
func (t *denseTimetable) rebook(j int32, inner, outer span, sign int32) {
	if inner.from == inner.to {
		inner = span{outer.to, outer.to}
	}
	for _, u := range t.p.Tasks[j].Uses {
		k, by := u.Resource, sign*int32(u.Units)
		for _, piece := range [...]span{{outer.from, inner.from}, {inner.to, outer.to}} {
			if piece.from == piece.to {
				continue
			}
			row, least := t.free[k][piece.from:piece.to], t.least[k]
			for i := range row {
				row[i] += by
				least = min(least, row[i])
			}
			t.touched[k], t.least[k] = span{min(t.touched[k].from, piece.from), max(t.touched[k].to, piece.to)}, least
			t.s.Steps += int64(2 + len(row)/2)
		}
	}
}

func (t *denseTimetable) Undo(level int32) {
	for n := len(t.log) - 1; n >= 0 && t.log[n].level > level; n-- {
		b := t.log[n]
		t.rebook(b.task, b.before, t.booked[b.task], 1)
		t.booked[b.task], t.log = b.before, t.log[:n]
	}
}

// pushOff moves the tasks that the shrunken room of resource k can hold up.
func (t *denseTimetable) pushOff(k int) bool {
	s, touched := t.s, t.touched[k]
	for i := range t.users[k] {
		u := &t.users[k][i]
		if u.units <= t.least[k] {
			break
		}
		s.Steps++
		first, last := s.Low(u.start), s.High(u.start)
		if first >= touched.to || first == last || t.isMoved[u.task] {
			continue
		}
		if s.Low(u.finish)+u.offset > touched.from && !t.pushLater(u, k) ||
			last < touched.to && s.High(u.finish)+u.offset > touched.from && !t.pushEarlier(u, k) {
			return false
		}
	}
	return true
}

func (t *denseTimetable) pushLater(u *user, k int) bool {
	s, row, own := t.s, t.free[k], t.booked[u.task]
	first, at := s.Low(u.start), s.Low(u.finish)+u.offset-1
	for s.Steps += int64(2 + (at-first)/2); at >= first; at-- {
		if row[at] < u.units && (at < own.from || at >= own.to) {
			s.Steps += 8
			if !t.startAfter(u.job, k, at, at) {
				return false
			}
			first, at = at+1, s.Low(u.finish)+u.offset
		}
	}
	return true
}

func (t *denseTimetable) pushEarlier(u *user, k int) bool {
	s, row, own := t.s, t.free[k], t.booked[u.task]
	at, end := s.High(u.start), s.High(u.finish)+u.offset
	for s.Steps += int64(2 + (end-at)/2); at < end; at++ {
		if row[at] < u.units && (at < own.from || at >= own.to) {
			s.Steps += 8
			if !t.finishBy(u.job, k, at, at) {
				return false
			}
			end, at = at, s.High(u.start)-1
		}
	}
	return true
}
