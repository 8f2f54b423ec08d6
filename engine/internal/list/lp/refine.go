package lp

// Refined returns the relaxation on at most the given number of periods, starting
// from this one's shares and prices. What takes many steps to cross a fine grid
// has crossed the coarse one in a few.
func (r *Relaxation) Refined(periods int) *Relaxation {
	fine := New(r.Problem, periods, r.kind)
	// under has the coarse period in which each fine one has its middle.
	under := make([]int, fine.periods)
	for t := range under {
		under[t] = (t*fine.period + fine.period/2) / r.period
	}
	resample := func(own, from row, factor float32) {
		values, coarse := fine.valuesOf(own), r.valuesOf(from)
		for t := range values {
			if at := under[own.from+t] - from.from; at >= 0 && at < len(coarse) {
				values[t] = factor * coarse[at]
			}
		}
	}
	for k, price := range fine.load {
		resample(price, r.load[k], float32(r.scale[k]/fine.scale[k]))
	}
	for e, price := range fine.link {
		resample(price, r.link[e], 1)
	}

	shares, coarse := fine.shares, r.shares
	for j, own := range fine.share {
		from := r.share[j]
		resample(fine.fall[j], r.fall[j], 1)
		for t := range own.to - own.from {
			if at := under[own.from+t] - from.from; max(at, 0) < from.to-from.from {
				shares[t] = coarse[max(at, 0)]
			}
		}
		copy(fine.valuesOf(own), shares)
		shares, coarse = shares[own.blocks()*width:], coarse[from.blocks()*width:]
	}
	return fine
}
