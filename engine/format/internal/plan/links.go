package plan

import (
	"cmp"
	"math"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// maxSpreadLinks is how many links may come of repeating each summary's links
// for the tasks under it. Past that they go through milestones instead, which
// keeps their number linear but adds rows that the planner did not write.
const maxSpreadLinks = 50_000

// openLink is a link between tasks, with its lag worked out. From is a task too.
type openLink struct {
	model.Link
	to      int
	maximum bool
}

func (b *builder) addLinks() error { return b.linkTasks(b.spreadLinks() > maxSpreadLinks) }

// linkTasks adds the links that hold for every task of a summary, and leaves open those that hold for one.
func (b *builder) linkTasks(gated bool) error {
	// Version 1 picked a summary's task at once, and by the file's dates alone.
	untimed := make([]model.Time, len(b.project.Activities))
	b.picked = map[summaryEnd]int{}
	for i := range b.Tasks {
		t := &b.Tasks[i]
		for kind, links := range [][]Link{t.After, t.Within} {
			for _, l := range links {
				if b.under(i, l.From) || b.under(l.From, i) {
					b.Notes.Add("a link between a summary task and a task under it is ignored", t.Label())
					continue
				}
				link := openLink{b.lag(t, l, kind > 0), i, kind > 0}
				if from, to := b.needsOne(link); (from || to) && b.timeline != version1 {
					b.open = append(b.open, link)
				} else {
					b.tie(b.narrow(link, untimed, untimed), gated)
				}
			}
		}
	}
	return nil
}

func (b *builder) spreadLinks() (links int64) {
	for i, to := range b.nodes {
		for _, l := range b.Tasks[i].After {
			from := b.nodes[l.From]
			links += int64(to.last-to.first)*int64(from.last-from.first) - 1
		}
	}
	return links
}

// needsOne reports which ends of a link are summaries for which any one task will do, as in
// "after whichever starts first". No set of lags says that, so one task must be picked.
func (b *builder) needsOne(l openLink) (from, to bool) {
	several := func(i int) bool { return b.nodes[i].last-b.nodes[i].first > 1 }
	return several(l.From) && l.Type.FromFinish() == l.maximum, several(l.to) && l.Type.ToFinish() != l.maximum
}

// tie adds a link for each pair of the activities that stand for its ends.
func (b *builder) tie(l openLink, gated bool) {
	firstFrom, lastFrom := b.standIns(l.From, gated && !l.maximum, b.finishGate)
	if b.nodes[l.From].outlasts && l.Type.FromFinish() {
		firstFrom = b.finishGate(l.From)
		lastFrom = firstFrom + 1
	}
	first, last := b.standIns(l.to, gated && !l.maximum, b.startGate)
	if b.links += int64(last-first) * int64(lastFrom-firstFrom); b.links > model.MaxLinks {
		b.Faults.Add(parsed.Errorf(0, "the links, with those that summaries pass on to their tasks, are past the limit of %d", model.MaxLinks))
		return
	}
	for j := first; j < last; j++ {
		for l.From = firstFrom; l.From < lastFrom; l.From++ {
			if a := &b.project.Activities[j]; l.maximum {
				a.Within = append(a.Within, l.Link)
			} else {
				a.After = append(a.After, l.Link)
			}
		}
	}
}

// standIns returns the activities [first, last) that stand for task i.
func (b *builder) standIns(i int, gated bool, gate func(int) int) (first, last int) {
	if n := &b.nodes[i]; !gated || n.last-n.first == 1 {
		return n.first, n.last
	}
	b.Notes.Add("links of summary tasks go through milestones added at their ends", b.Tasks[i].Label())
	first = gate(i)
	return first, first + 1
}

// lag returns a link of a task with its lag in minutes, and the calendar that counts them.
func (b *builder) lag(t *Task, l Link, maximum bool) model.Link {
	if l.Lag.Unit == typed.Percent {
		from, w := &b.Tasks[l.From], b.nodes[l.From].work
		if b.IsSummary(l.From) {
			if b.measure(from, &w); w.length == 0 && l.Lag.Value != 0 {
				b.NoteChange("a lag in percent of a summary task without a duration is ignored", t.Label())
			}
		}
		elapsed := b.timeline != version1 && (l.Lag.Elapsed || w.elapsed)
		l.Lag = typed.Amount{Value: math.Round(float64(w.length) * l.Lag.Value / 100), Unit: typed.Minute, Elapsed: elapsed}
	}
	link := model.Link{From: l.From, Type: l.Type, Lag: b.minutes(t, "lag", l.Lag, l.Calendar)}
	switch {
	case l.Lag.Elapsed && maximum && b.calendars.always != b.calendars.own:
		b.inexact = b.inexact || b.timeline != roundTheClock // even a lag of 0 must not span a night
	case !l.Lag.Elapsed && (link.Lag != 0 || maximum):
		link.Calendar = b.number(b.usable(cmp.Or(b.named(l.Calendar), b.calendars.own), t))
	}
	return link
}
