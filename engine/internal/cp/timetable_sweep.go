package cp

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/profile"
)

// sweptTimetable draws a resource's profile afresh when one of its tasks has
// moved. Its cost does not depend on the horizon. It is the plain twin of [denseTimetable].
type sweptTimetable struct {
	cumulative
	stale []bool
	// free has a step at each end of a part, also where the level stays.
	free, changes profile.Profile
}

func newSweptTimetable(c cumulative) *sweptTimetable {
	return &sweptTimetable{cumulative: c, stale: make([]bool, len(c.users))}
}

func (t *sweptTimetable) Propagate(events []lcg.Event) bool {
	for k := range t.stale {
		t.stale[k] = events == nil
	}
	for i := range events {
		if j := t.taskOf[events[i].View/2]; j >= 0 {
			for _, u := range t.p.Tasks[j].Uses {
				t.stale[u.Resource] = true
			}
		}
	}
	for k, stale := range t.stale {
		if stale && !t.sweep(k) {
			return false
		}
	}
	return true
}

func (t *sweptTimetable) sweep(k int) bool {
	lowest := t.draw(k)
	if lowest < 0 {
		return t.overload(k, int32(t.free[t.free.FirstBelow(0, problem.Never, 0)].At))
	}
	for _, u := range t.users[k] {
		if int64(u.units) <= lowest {
			break
		}
		if t.s.Low(u.start) < t.s.High(u.start) && !t.move(u, k) {
			return false
		}
	}
	return true
}

// draw works out the room that the parts leave on resource k, and returns the least.
func (t *sweptTimetable) draw(k int) (lowest int64) {
	t.changes = problem.Curve{Steps: t.p.Capacity[k]}.AppendChanges(t.changes[:0], 1)
	for _, u := range t.users[k] {
		if from, to := t.part(u.job); from < to {
			t.changes = append(t.changes,
				profile.Step{At: problem.Time(from), Level: -int64(u.units)},
				profile.Step{At: problem.Time(to), Level: int64(u.units)})
		}
	}
	slices.SortFunc(t.changes, func(a, b profile.Step) int { return cmp.Compare(a.At, b.At) })
	t.s.Steps += int64(3*len(t.users[k]) + 10*len(t.changes))
	t.free = t.free[:0]
	var level int64
	for i, c := range t.changes {
		level += c.Level
		if i+1 == len(t.changes) || t.changes[i+1].At > c.At {
			t.free = append(t.free, profile.Step{At: c.At, Level: level})
		}
	}
	return t.free.Lowest()
}

// move takes a task off the steps, outside its own part, that have no room for it.
func (t *sweptTimetable) move(u user, k int) bool {
	s, units := t.s, int64(u.units)
	from, to := t.part(u.job)
	blocks := func(i int) bool {
		s.Steps++
		return t.free[i].Level < units && (t.free[i].At < problem.Time(from) || t.free[i].At >= problem.Time(to))
	}
	// A reason for one point is the most general, but a long step would need too many.
	near := func(a, b int32) bool { return u.offset > 0 && max(a-b, b-a)/4 <= u.offset }
	firstFinish := func() problem.Time { return problem.Time(s.Low(u.finish) + u.offset) }
	for i := t.free.Find(problem.Time(s.Low(u.start))); i < len(t.free) && t.free[i].At < firstFinish(); i++ {
		for last := bound(t.free.End(i) - 1); blocks(i) && s.Low(u.start) <= last; {
			point := min(last, s.Low(u.finish)+u.offset-1)
			reach := last
			if near(point, last) {
				reach = point
			}
			if !t.startAfter(u.job, k, point, reach) {
				return false
			}
		}
	}
	lastPeriod := problem.Time(s.High(u.finish) + u.offset - 1)
	for i := t.free.Find(lastPeriod); i >= 0 && t.free.End(i) > problem.Time(s.High(u.start)); i-- {
		for first := bound(t.free[i].At); blocks(i) && s.High(u.finish)+u.offset > first; {
			point := max(first, s.High(u.start))
			reach := first
			if near(point, first) {
				reach = point
			}
			if !t.finishBy(u.job, k, reach, point) {
				return false
			}
		}
	}
	return true
}
