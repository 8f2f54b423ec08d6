package plan

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// heldLink is a link to work that has begun, while it is in doubt.
type heldLink struct {
	model.Link
	to int
}

// addDependentLinks adds the links that depend on the others: those at the ends of
// summaries, and those to work that has begun, which events may have overtaken.
func (b *builder) addDependentLinks() error {
	held := b.holdLinks(nil)
	if _, err := b.project.Order(); err != nil || b.Faults.Err() != nil {
		return err
	}
	b.tieOpenLinks()
	held = b.holdLinks(held)
	if _, err := b.project.Order(); err != nil || !slices.ContainsFunc(b.Tasks, func(t Task) bool { return t.Begun }) {
		return err
	}
	timing, starts := b.project.Timing(), b.project.EarliestStarts()
	b.dropOverruledMaximums(timing, starts)
	held = b.keepPossible(held, timing, starts)
	b.restore(held)
	if _, err := b.project.Order(); err != nil { // it began before its predecessor, which waits for it in turn
		b.holdLinks(nil)
		b.restore(b.keep(held, func(l heldLink) bool { return b.begun(l.From) }))
		return nil
	}
	if levelled := b.level(held, timing); levelled != nil {
		b.holdLinks(nil)
		kept := b.keepPossible(slices.Clone(held), timing, levelled)
		b.Approximate = b.Approximate || len(kept) < len(held)
		b.restore(kept)
	}
	return nil
}

func (b *builder) begun(j int) bool { return b.Tasks[b.owners[j]].Begun && !b.IsSummary(b.owners[j]) }

// holdLinks takes the links to work that has begun out of the project.
func (b *builder) holdLinks(held []heldLink) []heldLink {
	for j := range b.project.Activities {
		if a := &b.project.Activities[j]; b.begun(j) {
			for _, l := range a.After {
				held = append(held, heldLink{l, j})
			}
			a.After = nil
		}
	}
	return held
}

func (b *builder) restore(held []heldLink) {
	for _, l := range held {
		b.link(l.to, l.Link)
	}
}

func (b *builder) keep(held []heldLink, test func(heldLink) bool) []heldLink {
	return slices.DeleteFunc(held, func(l heldLink) bool {
		if !test(l) {
			b.Notes.Add("work that began out of sequence stays where it is, without the links that can no longer be kept", b.Tasks[b.owners[l.to]].Label())
		}
		return !test(l)
	})
}

func (b *builder) keepPossible(held []heldLink, timing *model.Timing, s model.Schedule) []heldLink {
	return b.keep(held, func(l heldLink) bool {
		source, target := derive.LinkEnds(timing, s, l.Link, l.to, s[l.to])
		return target >= timing.Earliest(l.Link, source) && (b.timeline != version1 || b.begun(l.From))
	})
}

// dropOverruledMaximums removes the maximum lags from begun work that have run out by the status date, or before their task began.
func (b *builder) dropOverruledMaximums(timing *model.Timing, earliest model.Schedule) {
	s := slices.Clone(earliest)
	for j := range b.project.Activities {
		a := &b.project.Activities[j]
		if !b.begun(j) {
			s[j] = timing.Of(j).Next(b.at(b.Status))
		}
		a.Within = slices.DeleteFunc(a.Within, func(l model.Link) bool {
			source, target := derive.LinkEnds(timing, s, l, j, s[j])
			over := b.begun(l.From) && target > timing.Latest(l, source)
			if over {
				b.Notes.Add("a maximum lag that has already run out is dropped", b.Tasks[b.owners[j]].Label())
			}
			return over
		})
	}
}
