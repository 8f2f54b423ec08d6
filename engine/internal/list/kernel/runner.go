package kernel

// mostLanes is how many lists a vector kernel interleaves. One placement waits
// on the stores of the last in its list, so a single list leaves the core idle.
const mostLanes = 12

// laneWords limits the profiles of all lanes together.
const laneWords = 1 << 24

// Runner holds one goroutine's working memory for a program.
type Runner struct {
	program  *Program
	profiles []Profile // one a lane
	lanes    []lane
	batch    batch
	small    *smallBatch // in place of those two, for a small program
	textbook *textbook
}

// NewRunner allocates all that it needs to run the given number of passes at a time.
func (p *Program) NewRunner(passes int) *Runner {
	r := &Runner{program: p}
	if p.kind == Textbook {
		r.textbook = newTextbook(p.in)
		return r
	}
	if p.columns[Forward] != nil {
		r.useSmallBatch()
		return r
	}
	size, lanes := p.planes*p.stride, 1
	if p.vector.placeAny != nil {
		lanes = max(min(passes, mostLanes, laneWords/max(size, 1)), 1)
	}
	words := alignedWords(lanes * oddLines(size))
	r.lanes, r.profiles = make([]lane, lanes), make([]Profile, lanes)
	for i := range r.profiles {
		r.profiles[i] = p.profileIn(words[i*oddLines(size):][:size])
	}
	return r
}

// Run decodes each pass. No two may share their starts.
func (r *Runner) Run(dir Direction, passes []Pass) {
	if r.textbook != nil {
		for i := range passes {
			r.textbook.run(dir, &passes[i])
		}
		return
	}
	// Equal shares, since a last round of one or two lanes would be slow.
	for rounds := (len(passes) + len(r.profiles) - 1) / len(r.profiles); rounds > 0; rounds-- {
		count := len(passes) / rounds
		r.runRound(dir, passes[:count])
		passes = passes[count:]
	}
}

func (r *Runner) runRound(dir Direction, passes []Pass) {
	p := r.program
	if dir == Backward && p.base != nil {
		for i := range passes {
			r.profiles[i].mirror(passes[i].End)
		}
	}
	switch {
	case r.small != nil:
		r.runSmall(dir, passes)
	case p.vector.placeAny != nil:
		r.runVector(dir, passes)
	default:
		r.profiles[0].runPortable(dir, &passes[0])
		passes[0].Makespan = p.makespan(passes[0].Start)
	}
	for i := range passes {
		f := &r.profiles[i]
		f.dirty = max(f.dirty, passes[i].Makespan)
		f.Reset()
	}
}

func (r *Runner) runVector(dir Direction, passes []Pass) {
	p, lanes := r.program, r.lanes[:len(passes)]
	for i := range lanes {
		lanes[i] = r.profiles[i].newLane()
		lanes[i].list, lanes[i].start = p.first(passes[i].List), p.first(passes[i].Start)
	}
	r.batch = p.newBatch(dir, &lanes[0], &lanes[len(lanes)-1])
	if p.short {
		p.vector.placeShort[p.planes-1](&r.batch)
	} else {
		p.vector.placeAny(&r.batch)
	}
	for i := range lanes {
		r.profiles[i].learnt, passes[i].Makespan = lanes[i].learnt, p.makespan(passes[i].Start)
	}
}
