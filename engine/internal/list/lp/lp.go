// Package lp solves the time-indexed linear relaxation of a project. That
// gives a bound on the cost, and a fractional schedule to start a search from.
//
// The variables are the share of each activity that has started by each period.
// A share never falls, never passes that of a predecessor, and the shares in
// progress fit each capacity. The primal-dual hybrid gradient method moves the
// shares and the prices of those constraints in turn. Each move is a sum of
// shifted rows, so one small kernel does it all, with the same bits everywhere.
package lp

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/parallel"
	"github.com/pcamp-solver/pcamp/internal/phase"
)

// Relaxation is a problem on its way to being solved.
type Relaxation struct {
	*grid
	*matrix
	kind kernel.Kind
	// The sweeps, split among that many cores.
	cores                  int
	primalParts, dualParts []sweep
}

// New sets a problem up on at most the given number of periods. With fewer
// periods than ticks, the fractional schedule is rougher and the bound still true.
func New(p *Problem, periods int, kind kernel.Kind) *Relaxation {
	g := newGrid(p, (p.Horizon+periods-1)/periods)
	return &Relaxation{grid: g, matrix: g.compile(), kind: kind}
}

// Size estimates what each period adds: bytes of memory, and values read in one step.
func Size(in *flat.Instance) (bytes, reads int) {
	links, uses := len(in.Pred.Items), len(in.Uses.Items)
	reads = 4*in.N + 4*links + 4*uses
	return 4*(3*in.N+links+6*len(in.Resources)) + reads/4, reads
}

// Iterate makes that many steps.
func (r *Relaxation) Iterate(steps int) {
	if len(r.primal.blocks) == 0 || len(r.dual.blocks) == 0 {
		return
	}
	for range steps {
		sweepShares(r.kind, r.values, r.primal, r.shares)
		sweepPrices(r.kind, r.values, r.dual)
	}
}

// StepOn makes one step, with the same result, on that many cores. It pays only on a large problem.
func (r *Relaxation) StepOn(cores int) {
	if len(r.primal.blocks) == 0 || len(r.dual.blocks) == 0 {
		return
	}
	const partsPerCore = 4
	if r.cores != cores {
		r.cores = cores
		r.primalParts, r.dualParts = r.primal.split(partsPerCore*cores), r.dual.split(partsPerCore*cores)
	}
	parallel.Share(cores, len(r.primalParts), func(i int) {
		first := cap(r.primal.blocks) - cap(r.primalParts[i].blocks)
		sweepShares(r.kind, r.values, r.primalParts[i], r.shares[first*width:])
	})
	parallel.Share(cores, len(r.dualParts), func(i int) { sweepPrices(r.kind, r.values, r.dualParts[i]) })
}

// Levels is how many quantiles describe an activity's start.
const Levels = 16

// Quantiles returns, for each activity, the times by which each further part of
// it has started. They are counted in units, of which the horizon has scale.
func (r *Relaxation) Quantiles(scale int) [][Levels]int32 {
	all, shares := make([][Levels]int32, len(r.share)), r.shares
	unitsPerPeriod := float32(scale) * float32(r.period) / float32(r.Horizon)
	for j, own := range r.share {
		at := func(t int) float32 {
			switch {
			case t < own.from:
				return 0
			case t >= own.to:
				return 1
			}
			return shares[t-own.from]
		}
		t := own.from
		for level := range Levels {
			wanted := float32(float32(2*level+1) / (2 * Levels))
			for at(t) < wanted {
				t++
			}
			within := (wanted - at(t-1)) / (at(t) - at(t-1))
			all[j][level] = int32((float32(min(t, r.periods)) + within) * unitsPerPeriod)
		}
		shares = shares[own.blocks()*width:]
	}
	return all
}

// Scarcity returns the price of each resource's whole capacity, in one arbitrary unit.
func (r *Relaxation) Scarcity() []float64 {
	scarcity := make([]float64, len(r.load))
	for k, price := range r.load {
		for _, v := range r.valuesOf(price) {
			scarcity[k] += float64(max(v, 0))
		}
		scarcity[k] *= float64(float32(r.scale[k] * float64(r.In.Resources[k].Capacity)))
	}
	return scarcity
}

func init() { phase.MarkWhole(phase.Relax, (*Relaxation).StepOn) }
