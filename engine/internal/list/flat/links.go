package flat

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

func (in *Instance) addLinks(p *model.Project) {
	number, links := make([]int32, in.N), 0
	for j, source := range in.Source {
		number[source] = int32(j)
		links += len(p.Activities[source].After)
	}
	in.Pred = newTable[Arc](in.N, links)
	var row []Arc
	for _, source := range in.Source {
		row = row[:0]
		for _, l := range p.Activities[source].After {
			row = append(row, Arc{number[l.From], in.ticks(p.Delta(int(source), l))})
		}
		// Of several links between two activities, the tightest decides.
		slices.SortFunc(row, func(a, b Arc) int {
			return cmp.Or(cmp.Compare(a.Other, b.Other), cmp.Compare(b.Delta, a.Delta))
		})
		in.Pred.Items = append(in.Pred.Items, slices.CompactFunc(row, func(a, b Arc) bool { return a.Other == b.Other })...)
		in.Pred.endRow()
	}
	in.dropImpliedLinks()
	in.Succ = transpose(&in.Pred)
}

// block is how many predecessors are looked at together for implied links.
const block = 512

// dropImpliedLinks removes each link that asks no more than finish-to-start
// where a longer chain of such links joins the same activities. To stay linear,
// it follows chains only from one block of activities into the next.
func (in *Instance) dropImpliedLinks() {
	implied := make([]bool, len(in.Pred.Items))
	ancestors := make([][block / 64]uint64, min(in.N, 2*block))
	for base := int32(0); int(base) < in.N; base += block {
		for j := base; j < min(int32(in.N), base+2*block); j++ {
			in.markImplied(j, base, ancestors, implied[in.Pred.First[j]:])
		}
	}
	kept := newTable[Arc](in.N, len(implied))
	for j := range int32(in.N) {
		for i, a := range in.Pred.Of(j) {
			if !implied[int(in.Pred.First[j])+i] {
				kept.Items = append(kept.Items, a)
			}
		}
		kept.endRow()
	}
	in.Pred = kept
}

// markImplied marks the implied links into j from the block at base, and
// records which activities of that block must finish before j starts.
func (in *Instance) markImplied(j, base int32, ancestors [][block / 64]uint64, implied []bool) {
	var before [block / 64]uint64
	// From the last predecessor down, any chain is seen before the link that it implies.
	for i, a := range slices.Backward(in.Pred.Of(j)) {
		if a.Other < base {
			break
		}
		at, duration := a.Other-base, in.Duration[a.Other]
		if at < block && before[at/64]>>(at%64)&1 != 0 && a.Delta <= duration {
			implied[i] = true
		} else if a.Delta >= duration {
			for w, bits := range &ancestors[at] {
				before[w] |= bits
			}
		}
	}
	if at := j - base; at < block {
		before[at/64] |= 1 << (at % 64)
	}
	ancestors[j-base] = before
}

func transpose(pred *Table[Arc]) Table[Arc] {
	n := len(pred.First) - 1
	succ := Table[Arc]{First: make([]int32, n+1), Items: make([]Arc, len(pred.Items))}
	for _, a := range pred.Items {
		succ.First[a.Other+1]++
	}
	for j := range n {
		succ.First[j+1] += succ.First[j]
	}
	next := slices.Clone(succ.First)
	for j := range int32(n) {
		for _, a := range pred.Of(j) {
			succ.Items[next[a.Other]] = Arc{j, a.Delta}
			next[a.Other]++
		}
	}
	return succ
}
