package phases

// The phases that the code refers to.
const (
	decodePhase  = "decode"
	justifyPhase = "justify"
	otherPhase   = "other"
)

// phaseOrder is the order of the report's columns.
var phaseOrder = []string{
	decodePhase, justifyPhase, "order", "recombine", "mutate", "sample", "select", "relax", "polish", "prove", "set-up", otherPhase,
}

// rule gives a phase to code. Each entry is a package or a file, by its path
// below engine, or a function by its whole name. A test holds them against the source.
type rule struct {
	phase string
	code  []string
}

var (
	// wholeRules claim all that their code calls. The outermost decides.
	wholeRules = []rule{
		{"relax", []string{"internal/relax", "internal/guided/ladder.go", "guided.(*Guide).prepare"}},
		{"polish", []string{"polish.go"}},
		{"prove", []string{"internal/exact", "internal/lcg", "internal/conflict"}},
		{decodePhase, []string{"internal/serial"}},
		{"set-up", []string{"model", "baseline.go", "internal/timed", "flat.New", "kernel.Compile", "decode.New", "search.NewWorker", "moves.New"}},
		{"sample", []string{"internal/moves/sample.go", "moves.(*Mover).Shuffle", "guided.(*Guide).draw"}},
	}
	// Otherwise the innermost of ownRules decides, so a sort within FBI is order, and not justify.
	// A function comes before its file, and a file before its package.
	ownRules = []rule{
		{decodePhase, []string{"internal/decode"}},
		{"order", []string{"internal/decode/order.go", "internal/kernel/sort.go"}},
		{"recombine", []string{"internal/moves/recombine.go", "internal/guided/crossover.go"}},
		{"mutate", []string{"internal/moves/local.go", "guided.(*crossover).mutate", "internal/guided/noise.go"}},
		{"select", []string{"internal/memetic", "internal/dvns", "internal/guided", "internal/search", "internal/windows"}},
	}
	// Decoding that these have called is FBI.
	justifyRules = []rule{
		{justifyPhase, []string{
			"decode.(*Decoder).justify", "decode.(*Decoder).justifyOrRecall", "decode.(*Decoder).Justify",
			"decode.(*Decoder).decodeJustified", "decode.(*Decoder).recallJustified",
		}},
	}
)
