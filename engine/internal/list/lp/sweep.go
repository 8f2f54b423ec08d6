package lp

//go:generate go run -C _gen . -out ../sweep_amd64.s

// width is how many periods a block holds.
const width = 32

// block updates width values, from index at on, by its constant and at least one term.
type block struct {
	at, terms int32
	constant  float32
}

// term is a multiple of the difference of two spans of values.
type term struct {
	plus, minus int32
	factor      float32
}

// sweep is half an iteration: a run of blocks, and their terms in the same order.
type sweep struct {
	blocks []block
	terms  []term
}

// split cuts a sweep into at most that many, with about the same number of terms.
func (s sweep) split(count int) (parts []sweep) {
	for ; len(s.blocks) > 0; count-- {
		blocks, terms := 0, 0
		for ; terms*count < len(s.terms); blocks++ {
			terms += int(s.blocks[blocks].terms)
		}
		parts, s = append(parts, sweep{s.blocks[:blocks], s.terms[:terms]}), sweep{s.blocks[blocks:], s.terms[terms:]}
	}
	return parts
}

// moveShares and then movePrices make one step of the primal-dual hybrid gradient method.
// They are the plain twins of the vector code: the same operations in the same order.
func (s sweep) moveShares(values, all []float32) {
	terms := s.terms
	for n, b := range s.blocks {
		shares, ahead := span(all, int32(n*width)), span(values, b.at)
		sums := *shares
		add(values, &sums, b.constant, terms[:b.terms])
		for i, sum := range &sums {
			share := min(max(sum, 0), 1)
			step := share - shares[i]
			shares[i], ahead[i] = overshoot(share, step), share+step
		}
		terms = terms[b.terms:]
	}
}

func (s sweep) movePrices(values []float32) {
	terms := s.terms
	for _, b := range s.blocks {
		prices := span(values, b.at)
		sums := *prices
		add(values, &sums, b.constant, terms[:b.terms])
		for i, sum := range &sums {
			price := max(sum, 0)
			prices[i] = overshoot(price, price-prices[i])
		}
		terms = terms[b.terms:]
	}
}

// overshooting is read by the assembly too.
var overshooting = struct{ factor, coarse float32 }{0.8, 1.0 / 1024}

// overshoot carries a value on past the end of its step, and so perhaps out of its range.
// That nearly halves the steps. Rounding at a coarser scale keeps it from fading into slow subnormal numbers.
func overshoot(value, step float32) float32 {
	return value + overshooting.coarse + float32(overshooting.factor*step) - overshooting.coarse
}

// add works on four sums at a time, which then stay in registers.
func add(all []float32, sums *[width]float32, constant float32, terms []term) {
	for i := 0; i < width; i += 4 {
		values, s := all[i:], (*[4]float32)(sums[i:])
		s0, s1, s2, s3 := s[0]+constant, s[1]+constant, s[2]+constant, s[3]+constant
		for _, t := range terms {
			plus, minus := (*[4]float32)(values[t.plus:]), (*[4]float32)(values[t.minus:])
			// The conversions forbid fusing a product with its sum.
			s0 += float32(t.factor * (plus[0] - minus[0]))
			s1 += float32(t.factor * (plus[1] - minus[1]))
			s2 += float32(t.factor * (plus[2] - minus[2]))
			s3 += float32(t.factor * (plus[3] - minus[3]))
		}
		s[0], s[1], s[2], s[3] = s0, s1, s2, s3
	}
}

func span(values []float32, at int32) *[width]float32 { return (*[width]float32)(values[at:]) }
