package decode

import (
	"math"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
)

// Huge reports whether a search should make no full passes. In a wide project
// each activity searches the whole past, so their cost grows with the square.
func Huge(in *flat.Instance) bool { return in.N > 20_000 }

// stretch is how many activities with a load are placed before the past is cut off again.
const stretch = 2000

// DecodeLinear is a forward pass in linear time, since no activity moves far into the past.
func (d *Decoder) DecodeLinear(s *Solution) {
	for j := range s.Start {
		s.Start[j] = math.MaxInt32
	}
	d.placeNear(s)
}

// Compact makes a scored schedule of a solution's starts, by such a pass in order of start.
// No activity of a feasible schedule starts later, unless it overtakes a predecessor.
func (d *Decoder) Compact(s *Solution) {
	d.sorter.byPriority(kernel.Forward, s.List, s.Start)
	d.placeNear(s)
}

// placeNear searches from the median start of the last stretch of the list,
// or from the activity's own if that is earlier.
func (d *Decoder) placeNear(s *Solution) {
	if d.profile == nil {
		d.profile, d.recent = d.program.NewProfile(), make([]int32, 0, stretch)
	}
	in, request, recent, median := d.in, make([]kernel.Request, 1), d.recent, int32(0)
	s.Makespan = 0
	for _, j := range s.List {
		t, loaded := in.Release[j], len(in.Uses.Of(j)) > 0
		if loaded {
			t = max(t, min(s.Start[j], median))
		}
		for _, a := range in.Pred.Of(j) {
			t = max(t, s.Start[a.Other]+a.Delta)
		}
		request[0] = kernel.Request{Activity: j, Start: t}
		d.profile.Fit(request)
		s.Start[j] = request[0].Start
		s.Makespan = max(s.Makespan, s.Start[j]+in.Duration[j])
		d.profile.Book(j, s.Start[j])
		if !loaded {
			continue
		}
		recent = append(recent, s.Start[j])
		if len(recent) == stretch {
			slices.Sort(recent)
			median, recent = recent[stretch/2], d.recent
		}
	}
	d.profile.Reset()
	d.Placements += int64(in.N)
	s.Score, s.Hash = d.score(s), d.program.Hash(s.Start)
}
