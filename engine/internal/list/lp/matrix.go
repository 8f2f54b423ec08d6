package lp

import "slices"

// matrix is the linear program, compiled into sweeps over one array.
type matrix struct {
	// values holds the constants, the prices, and each share extrapolated by its last step.
	values []float32
	// shares holds the shares themselves, in the order of the primal blocks.
	shares       []float32
	primal, dual sweep
}

func (m *matrix) valuesOf(r row) []float32 { return m.values[r.at:][:r.to-r.from] }

// balance is how much faster prices move than shares.
const balance = 4

// compile starts from the earliest starts, with nothing priced.
func (g *grid) compile() *matrix {
	m := &matrix{values: make([]float32, g.size), primal: g.primalSweep(), dual: g.dualSweep()}
	m.shares = slices.Repeat([]float32{1}, width*len(m.primal.blocks))
	allOnes := slices.Repeat([]float32{1}, width)
	copy(m.values[ones:], allOnes)
	for _, r := range g.share {
		if r.blocks() > 0 {
			copy(m.values[int(r.at)+r.blocks()*width:], allOnes)
		}
	}
	for k, r := range g.capacity {
		for t, supply := range g.supply(k, g.periods*g.period) {
			m.valuesOf(r)[t] = float32(g.scale[k] * float64(supply) / float64(g.period))
		}
	}
	return m
}

// primalSweep raises each share by its weight, and lowers it by the prices that it pays.
func (g *grid) primalSweep() sweep {
	in, b := g.In, g.newBuilder()
	for j := range int32(in.N) {
		own, length, succ, pred := g.share[j], g.length(j), in.Succ.Of(j), g.linksInto(j)
		for t := own.from; t < own.to; t += width {
			b.constant = float32(float64(g.Weight[j]) / g.unit)
			b.add(1, g.fall[j].span(t-1), g.fall[j].span(t))
			for i := range max(len(succ), len(pred)) {
				plus, minus := int32(zeros), int32(zeros)
				if i < len(succ) {
					plus = g.linkFrom(j, i).span(t + g.delta(succ[i]))
				}
				if i < len(pred) {
					minus = pred[i].span(t)
				}
				b.add(1, plus, minus)
			}
			for _, u := range in.Uses.Of(j) {
				b.add(g.demand(j, u), g.load[u.Resource].span(t+length), g.load[u.Resource].span(t))
			}
			b.finish(own, t, 1.0/balance)
		}
	}
	return b.sweep
}

// dualSweep raises each price by how far its constraint is broken.
func (g *grid) dualSweep() sweep {
	in, b := g.In, g.newBuilder()
	// atMost prices own[t] <= other[t-delta].
	atMost := func(price, own, other row, delta int) {
		for t := price.from; t < price.to; t += width {
			b.add(1, own.span(t), other.span(t-delta))
			b.finish(price, t, balance)
		}
	}
	type user struct {
		share  *row
		length int
		demand float32
	}
	users := make([][]user, len(in.Resources))
	for j := range int32(in.N) {
		atMost(g.fall[j], g.share[j], g.share[j], -1)
		for i, a := range in.Pred.Of(j) {
			atMost(g.linksInto(j)[i], g.share[j], g.share[a.Other], g.delta(a))
		}
		for _, u := range in.Uses.Of(j) {
			users[u.Resource] = append(users[u.Resource], user{&g.share[j], g.length(j), g.demand(j, u)})
		}
	}
	for k, price := range g.load {
		for t := price.from; t < price.to; t += width {
			for _, u := range users[k] {
				b.add(u.demand, u.share.span(t), u.share.span(t-u.length))
			}
			b.add(1, zeros, g.capacity[k].span(t))
			b.finish(price, t, balance)
		}
	}
	return b.sweep
}

// builder writes a sweep, a block at a time.
type builder struct {
	sweep
	first    int     // the current block's first term
	norm     float32 // the sum of the magnitudes of its variables' coefficients
	constant float32
}

func (g *grid) newBuilder() *builder {
	terms := 0
	for j := range int32(g.In.N) {
		terms += g.share[j].blocks() * (2 + len(g.In.Pred.Of(j)) + len(g.In.Uses.Of(j)))
	}
	return &builder{sweep: sweep{terms: make([]term, 0, terms+terms/4)}}
}

func (b *builder) add(factor float32, plus, minus int32) {
	if plus == minus {
		return
	}
	for _, at := range [2]int32{plus, minus} {
		if at > ones {
			b.norm += factor
		}
	}
	b.terms = append(b.terms, term{plus, minus, factor})
}

// pin is a factor that drives any value to its limit.
const pin = 1e30

// finish closes the block of r from period t on, with a step of gain over its
// norm: the diagonal preconditioner of Pock and Chambolle (2011).
func (b *builder) finish(r row, t int, gain float32) {
	step := gain / max(b.norm, 1)
	for i := b.first; i < len(b.terms); i++ {
		b.terms[i].factor *= step
	}
	// The span across the zeros and the ones picks out the periods past the
	// row's end, which must stay as they read. It also serves a block with no term.
	if inside := min(r.to-t, width); inside < width || len(b.terms) == b.first {
		limit := term{ones - int32(inside), zeros, pin}
		if r.beyond == zeros {
			limit.factor = -pin
		}
		b.terms = append(b.terms, limit)
	}
	b.blocks = append(b.blocks, block{at: r.span(t), terms: int32(len(b.terms) - b.first), constant: b.constant * step})
	b.first, b.norm, b.constant = len(b.terms), 0, 0
}
