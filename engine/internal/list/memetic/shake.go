package memetic

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list/decode"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/list/worker"
)

// Shake packs the job's starting list by FBI, again and again, with noise that dies down as the budget is used.
//
// Plain FBI soon comes to rest. Noise lets activities slip past each other everywhere at once,
// and the passes close whatever gaps that opens. So in a large project the gains add up, without any selection.
func Shake(w *worker.Worker) {
	current := decodeKnown(w, nil)
	noise, rest, s := newNoise(w), w.Share(1), current[0]
	for w.Running() && w.Schedules-w.Spent >= decode.PassesPerJustify {
		graft := kernel.Graft{ByFinish: true}
		noise.addTo(&graft, shakeNoise*max(1-rest.Used(w.Spent), 0), s.Makespan)
		w.Program.Graft(s.Start, s.Start, s.Start, graft)
		w.Decoder.SortByStart(kernel.Backward, current)
		w.Decoder.DecodeBackward(current)
		w.Record(current, decode.PassesPerJustify)
	}
}
