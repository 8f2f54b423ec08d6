package plan

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// tieOpenLinks picks a task for each end of a summary that needs one: the first to start or the last to finish, with resources ignored.
func (b *builder) tieOpenLinks() {
	if len(b.open) == 0 {
		return
	}
	starts := b.project.EarliestStarts()
	finishes := b.project.Timing().Finishes(starts)
	gated := b.spreadLinks() > maxSpreadLinks
	for i, l := range b.open {
		b.open[i] = b.narrow(l, starts, finishes)
	}
	for _, l := range b.open {
		b.tie(l, gated)
	}
}

// narrow replaces each end of a link that needs one task of a summary by that task.
func (b *builder) narrow(l openLink, starts, finishes []model.Time) openLink {
	pick := func(e summaryEnd) int {
		if _, known := b.picked[e]; !known {
			b.picked[e] = b.pick(e, starts, finishes)
		}
		return b.picked[e]
	}
	from, to := b.needsOne(l)
	if from {
		l.From = pick(summaryEnd{l.From, l.Type.FromFinish()})
	}
	if to {
		l.to = pick(summaryEnd{l.to, l.Type.ToFinish()})
	}
	return l
}

type summaryEnd struct {
	summary int
	finish  bool
}

// pick breaks ties by the file's dates, and then takes the topmost task for the start and the lowest for the finish.
func (b *builder) pick(e summaryEnd, starts, finishes []model.Time) int {
	n := &b.nodes[e.summary]
	best := n.first
	for j := n.first + 1; j < n.last; j++ {
		t, rival := &b.Tasks[b.owners[j]], &b.Tasks[b.owners[best]]
		if e.finish && cmp.Or(cmp.Compare(finishes[j], finishes[best]), t.Finish.Compare(rival.Finish)) >= 0 ||
			!e.finish && (starts[j] < starts[best] || starts[j] == starts[best] && !t.Start.IsZero() && t.Start.Before(rival.Start)) {
			best = j
		}
	}
	switch label := b.Tasks[e.summary].Label(); {
	case b.isCertain(e, best):
	case e.finish:
		b.NoteChange("a link at the finish of a summary task is tied to the task that seems to finish last", label)
	default:
		b.NoteChange("a link at the start of a summary task is tied to the task that seems to start first", label)
	}
	return b.owners[best]
}

// isCertain reports whether the links within a summary put activity j at that end of it in every schedule.
func (b *builder) isCertain(e summaryEnd, j int) bool {
	n, activities := &b.nodes[e.summary], b.project.Activities
	if a := &activities[j]; !e.finish && b.Tasks[b.owners[j]].Begun && a.Release <= b.at(b.Status) {
		return true // nothing can start in the past
	}
	next := make([][]int, n.last-n.first)
	for to := n.first; to < n.last; to++ {
		for _, l := range activities[to].After {
			switch inside := l.From >= n.first && l.From < n.last && l.Lag >= 0; {
			case inside && e.finish && l.Type.FromFinish():
				next[to-n.first] = append(next[to-n.first], l.From-n.first)
			case inside && !e.finish && !l.Type.ToFinish():
				next[l.From-n.first] = append(next[l.From-n.first], to-n.first)
			}
		}
	}
	reached := make([]bool, len(next))
	for stack := []int{j - n.first}; len(stack) > 0; {
		i := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !reached[i] {
			reached[i], stack = true, append(stack, next[i]...)
		}
	}
	return !slices.Contains(reached, false)
}
