package lp

import (
	"math"

	"github.com/pcamp-solver/pcamp/internal/whole"
)

// Bound returns a cost that no schedule goes below if it ends by the deadline,
// which is not before the critical path does. With all weights 0, a bound above
// 0 proves that there is no such schedule.
//
// It is the Lagrangian bound at the current prices: each activity alone takes
// its cheapest start, and the price of all capacity is paid back. That is true
// for any prices, so it needs neither convergence nor an exact iteration.
func (r *Relaxation) Bound(deadline int) int64 {
	p := r.newPricing(deadline)
	var ideal, divisor int64
	for j, w := range startRanges(r.In, deadline) {
		weight := r.Weight[j]
		ideal, divisor = ideal+weight*int64(w.ideal(weight)), whole.GCD(divisor, weight)
		p.chargeCheapest(int32(j), w)
	}
	// The margin is far above what float64 can lose in sums of up to a million terms.
	excess := min(max(p.excess-float64(1e-9*p.magnitude), 0), 1<<61)
	// Costs differ by multiples of the weights' divisor.
	divisor = max(divisor, 1)
	return ideal + (int64(math.Ceil(excess))+divisor-1)/divisor*divisor
}

// pricing adds up a bound, on the true times and demands. Each product is
// converted, so that no platform fuses it with a sum.
type pricing struct {
	*Relaxation
	// excess is the cost over the ideal one, and magnitude the size of all that went into it.
	excess, magnitude float64
	// priceTables[k] is for a unit of resource k.
	priceTables []priceTable
	// For one activity: what its demands cost, with the last period repeated as far as it may
	// finish, and what its links charge for a start in each period.
	own   priceTable
	tolls []float64
}

// priceTable has, for each period, a price for each of its ticks, and for all earlier ticks together.
// The last period is free, and never ends.
type priceTable struct{ rate, before []float64 }

func newPriceTable(periods int) priceTable {
	return priceTable{make([]float64, periods+1), make([]float64, periods+1)}
}

func (t priceTable) from(period, count int) priceTable {
	return priceTable{t.rate[period:][:count], t.before[period:][:count]}
}

func (r *Relaxation) newPricing(deadline int) *pricing {
	p := &pricing{Relaxation: r, own: newPriceTable(2 * r.periods), tolls: make([]float64, r.periods+1)}
	for k, price := range r.load {
		unit, prices := newPriceTable(r.periods), r.valuesOf(price)
		for t, supply := range r.supply(k, deadline) {
			unit.rate[t] = float64(max(prices[t], 0)) * r.scale[k] * r.unit
			unit.before[t+1] = unit.before[t] + float64(unit.rate[t]*float64(r.period))
			p.excess -= float64(unit.rate[t] * float64(supply))
		}
		p.priceTables = append(p.priceTables, unit)
	}
	p.magnitude = -p.excess
	return p
}

// chargeCheapest adds the least that j can pay for a start in its window. The
// cost is linear between the ticks at which j starts or finishes on the edge of
// a period, so only those and the window's ends need a look.
func (p *pricing) chargeCheapest(j int32, w startRange) {
	earliest := min(w.first/p.period, p.periods)
	p.setTolls(j, earliest)
	p.setPriceTable(j, earliest)
	cheapest := min(p.costAt(j, w, w.first), p.costAt(j, w, w.last))
	// Past the horizon all is free, and the cost is linear from the first tick there.
	last := min(w.last, (p.periods+1)*p.period-1)
	edges := []int{0, p.period - 1, p.period - int(p.In.Duration[j])%p.period}
	if p.period == 1 {
		edges = edges[:1]
	}
	for _, edge := range edges {
		if first := w.first + (edge+p.period-w.first%p.period)%p.period; first <= last {
			cheapest = min(cheapest, p.cheapestOf(j, w, first, last))
		}
	}
	p.excess += cheapest
	p.magnitude += math.Abs(cheapest) + p.own.before[p.periods]
}

// costAt returns the cost of one start.
func (p *pricing) costAt(j int32, w startRange, start int) float64 {
	until := func(tick int) float64 {
		t := min(tick/p.period, p.periods)
		return p.own.before[t] + float64(p.own.rate[t]*float64(tick%p.period))
	}
	late := float64(float64(p.Weight[j]) * float64(start-w.ideal(p.Weight[j])))
	return late + p.tolls[min(start/p.period, p.periods)] + (until(start+int(p.In.Duration[j])) - until(start))
}

// cheapestOf returns the least [pricing.costAt] first, or any whole number of periods later up to last.
func (p *pricing) cheapestOf(j int32, w startRange, first, last int) float64 {
	period, finish := p.period, first+int(p.In.Duration[j])
	from, weight := first/period, float64(p.Weight[j])
	tolls := p.tolls[from:][:(last-first)/period+1]
	started, finished := p.own.from(from, len(tolls)), p.own.from(min(finish/period, p.periods), len(tolls))
	startTick, finishTick := float64(first%period), float64(finish%period)
	cheapest, late, step := math.Inf(1), float64(first-w.ideal(p.Weight[j])), float64(period)
	for i, toll := range tolls {
		cost := float64(weight*late) + toll + (finished.before[i] - started.before[i])
		cost += float64(finished.rate[i]*finishTick) - float64(started.rate[i]*startTick)
		cheapest, late = min(cheapest, cost), late+step
	}
	return cheapest
}

// setPriceTable prices the demands of j, from a period on.
func (p *pricing) setPriceTable(j int32, from int) {
	count := p.periods + 1 - from
	own := p.own.from(from, count)
	clear(own.rate)
	clear(own.before)
	for _, u := range p.In.Uses.Of(j) {
		unit := p.priceTables[u.Resource].from(from, count)
		addMultiple(own.before, float64(u.Units), unit.before)
		if p.period > 1 { // or else every start begins a period
			addMultiple(own.rate, float64(u.Units), unit.rate)
		}
	}
	whole := p.own.before[p.periods]
	repeats := p.own.before[p.periods:][:min(int(p.In.Duration[j])/p.period+2, p.periods+1)]
	for t := range repeats {
		repeats[t] = whole
	}
}

func addMultiple(sums []float64, factor float64, values []float64) {
	for i, v := range values[:len(sums)] {
		sums[i] += float64(factor * v)
	}
}

// setTolls charges j for each priced period of a link by which it has started
// as the successor, and credits it for each as the predecessor. Those before from are not needed.
func (p *pricing) setTolls(j int32, from int) {
	tolls, scale := p.tolls, p.unit*float64(p.period)
	clear(tolls)
	for i, a := range p.In.Succ.Of(j) {
		price := p.linkFrom(j, i)
		addPrices(tolls, price.from-p.delta(a), -scale, p.valuesOf(price))
	}
	var sum float64
	for _, price := range p.linksInto(j) {
		sum += addPrices(tolls, price.from, scale, p.valuesOf(price))
	}
	p.magnitude += 2 * sum // each link is also a credit
	var later float64
	for t := len(tolls) - 1; t >= from; t-- {
		later += tolls[t]
		tolls[t] = later
	}
}

// addPrices adds a multiple of the positive prices to the tolls from a period on, and returns its sum.
func addPrices(tolls []float64, from int, factor float64, prices []float32) (sum float64) {
	if len(prices) == 0 {
		return 0
	}
	tolls = tolls[from:][:len(prices)]
	for i, price := range prices {
		bits := math.Float32bits(price) // a branch on the sign cannot be predicted
		toll := float64(factor * float64(math.Float32frombits(bits&^uint32(int32(bits)>>31))))
		tolls[i] += toll
		sum += toll
	}
	return sum
}
