package kernel

import "math/rand/v2"

// Padded returns the capacity of an array with a value for each activity.
func (p *Program) Padded() int { return len(p.duration) }

// NewStarts returns an array with a value for each activity, and the zeros
// beyond its length that kernels rely on. It serves for lists too.
func (p *Program) NewStarts() []int32 { return make([]int32, p.in.N, p.Padded()) }

func (p *Program) addMeasures() {
	padded := (p.in.N/padding + 1) * padding
	p.duration, p.salt, p.weight = make([]int32, padded), make([]int32, padded), make([]int64, padded)
	copy(p.duration, p.in.Duration)
	copy(p.weight, p.in.Weight)
	var rng rand.PCG
	for j := range p.in.N {
		p.salt[j] = int32(rng.Uint64()) | 1
	}
}

// The measures take padded arrays without negative values.

// Cost returns the sum of weight * start.
func (p *Program) Cost(start []int32) int64 {
	if v := &p.vector; v.weightedSum != nil {
		return v.weightedSum(p.first(start), &p.weight[0], p.Padded())
	}
	return weightedSum(start, p.weight)
}

// Hash returns a hash of starts or of a list, the same on every kernel.
func (p *Program) Hash(values []int32) uint64 {
	var sum int32
	if v := &p.vector; v.saltedSum != nil {
		sum = v.saltedSum(p.first(values), &p.salt[0], p.Padded())
	} else {
		sum = weightedSum(values, p.salt)
	}
	return uint64(uint32(sum)) * 0x9e3779b97f4a7c15 // carries every bit into the high ones
}

func (p *Program) makespan(start []int32) int32 {
	if v := &p.vector; v.lastFinish != nil {
		return v.lastFinish(p.first(start), &p.duration[0], p.Padded())
	}
	return lastFinish(start, p.duration)
}

// startsOf writes the starts that go with finishes, and returns the last of those.
func (p *Program) startsOf(start, finish []int32) (last int32) {
	if v := &p.vector; v.startsOf != nil {
		return v.startsOf(p.first(start), p.first(finish), &p.duration[0], p.Padded())
	}
	duration := p.duration[:len(start)]
	for j, t := range finish[:len(start)] {
		start[j], last = t-duration[j], max(last, t)
	}
	return last
}

// first returns an array's address for the assembly, and panics if it is not padded.
func (p *Program) first(values []int32) *int32 { return &values[:p.Padded()][0] }

func weightedSum[W int32 | int64](values []int32, weight []W) (sum W) {
	weight = weight[:len(values)]
	for j, v := range values {
		sum += W(v) * weight[j]
	}
	return sum
}

func lastFinish(start, duration []int32) (last int32) {
	duration = duration[:len(start)]
	for j, t := range start {
		last = max(last, t+duration[j])
	}
	return last
}
