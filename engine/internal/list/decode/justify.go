package decode

import (
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// PassesPerJustify is how many schedules [Decoder.Justify] and [Decoder.DecodeBackward] count for.
const PassesPerJustify = 2

// Justify applies FBI to solutions that are decoded already.
func (d *Decoder) Justify(batch []*Solution) {
	for group := range slices.Chunk(batch, len(d.passes)) {
		second := d.secondPass[:len(group)]
		d.justify(group, second)
		d.decodeJustified(second)
		keepBetter(group, second)
	}
}

// DecodeBackward decodes each list in a backward pass that counts from
// the solution's Makespan, and then justifies that schedule to the left.
func (d *Decoder) DecodeBackward(batch []*Solution) {
	for group := range slices.Chunk(batch, len(d.passes)) {
		d.run(kernel.Backward, group)
		d.sorter.sortAll(kernel.Key{For: kernel.Forward, Finish: true}, group, group)
		d.decodeJustified(group)
	}
}

// RightJustified returns the starts of a decoded solution once a backward pass has
// shifted it to the right. They are valid until the decoder's next use.
func (d *Decoder) RightJustified(s *Solution) []int32 {
	mirrored := d.mirrored[0]
	d.sorter.byFallingFinish(kernel.Backward, mirrored.List, s)
	mirrored.Makespan = s.Makespan
	d.run(kernel.Backward, d.mirrored[:1])
	for j, t := range mirrored.Start {
		// Only where an activity overtakes a predecessor can the pass move one to the left.
		mirrored.Start[j] = max(s.Makespan-t-d.in.Duration[j], 0)
	}
	return mirrored.Start
}
