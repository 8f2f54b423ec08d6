package decode

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// PassesPerImprove is how many schedules an improvement counts for, whatever it reuses.
const PassesPerImprove = 3

// ImprovePlain decodes each solution, justifies it to the right and then to the
// left, and keeps the better of its two forward schedules; on a tie, the second.
func (d *Decoder) ImprovePlain(batch []*Solution) {
	for group := range slices.Chunk(batch, len(d.passes)) {
		second := d.secondPass[:len(group)]
		d.decodeGroup(group)
		d.justify(group, second)
		d.decodeJustified(second)
		keepBetter(group, second)
	}
}

// Improve gives the result of [Decoder.ImprovePlain]. After [Decoder.Remember], it
// recalls the passes that it has made lately in place of making them again.
func (d *Decoder) Improve(batch []*Solution) {
	if d.memory == nil {
		d.ImprovePlain(batch)
		return
	}
	for group := range slices.Chunk(batch, len(d.passes)) {
		second := d.secondPass[:len(group)]
		d.decodeOrRecall(group)
		d.justifyOrRecall(group, second)
		d.recallJustified(second)
		keepBetter(group, second)
	}
}

// justify shifts each schedule of group to the right, and writes the list that
// shifts it back to the left into second. That list depends on the starts alone.
func (d *Decoder) justify(group, second []*Solution) {
	mirrored := d.mirrored[:len(group)]
	d.sorter.sortAll(kernel.Key{For: kernel.Backward, Finish: true}, mirrored, group)
	for i, s := range group {
		mirrored[i].Makespan = s.Makespan
	}
	d.run(kernel.Backward, mirrored)
	d.sorter.sortAll(kernel.Key{For: kernel.Forward, Finish: true}, second, mirrored)
}

// These make the second forward pass. They have names of their own so that a profile can tell it from the first.

func (d *Decoder) decodeJustified(second []*Solution) { d.decodeGroup(second) }
func (d *Decoder) recallJustified(second []*Solution) { d.decodeOrRecall(second) }

func keepBetter(group, second []*Solution) {
	for i, s := range group {
		if !s.Score.Less(second[i].Score) {
			s.CopyFrom(second[i])
		}
	}
}
