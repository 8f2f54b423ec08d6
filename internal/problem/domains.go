package problem

import "slices"

// mostSweeps limits the passes that follow maximum lags. The domains are true after any number of them.
const mostSweeps = 16

// Earliest returns a start for each task before which the arcs allow none.
func (p *Problem) Earliest() []Time {
	first := make([]Time, len(p.Tasks))
	for j := range p.Tasks {
		first[j] = p.Tasks[j].Release
	}
	for sweep, again := 0, true; again && sweep < mostSweeps; sweep++ {
		again = false
		for _, j := range p.Order {
			first[j] = p.Tasks[j].FirstFrom(first[j])
			for _, i := range p.Tasks[j].OutOf {
				a := &p.Arcs[i]
				if t := p.FirstAfter(a, first[j]); t > first[a.To.Task] {
					first[a.To.Task], again = t, again || a.Backward
				}
			}
		}
	}
	return first
}

// Latest returns a start for each task after which the arcs allow none, if all must
// finish by end, and each within so many periods past its due date. Either may be Never.
func (p *Problem) Latest(end, pastDue Time) []Time {
	last := make([]Time, len(p.Tasks))
	for j := range p.Tasks {
		t := &p.Tasks[j]
		last[j] = t.StartToFinish().LastWithin(min(end, t.Due+pastDue))
		if t.Fixed {
			last[j] = min(last[j], t.Release)
		}
	}
	for sweep, again := 0, true; again && sweep < mostSweeps; sweep++ {
		again = false
		for _, j := range slices.Backward(p.Order) {
			last[j] = p.Tasks[j].LastUntil(last[j])
			for _, i := range p.Tasks[j].Into {
				a := &p.Arcs[i]
				if t := p.LastBefore(a, last[j]); t < last[a.From.Task] {
					last[a.From.Task], again = t, again || a.Backward
				}
			}
		}
	}
	return last
}
