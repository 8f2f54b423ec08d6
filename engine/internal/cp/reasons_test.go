package cp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pcamp-solver/pcamp/engine/internal/cp/lcg"
	"github.com/pcamp-solver/pcamp/engine/internal/proof"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/testkit"
)

// world is a value for each variable of an encoding, with what the model says of its schedule.
type world struct {
	value        []int32
	linked, fits bool
	figures      model.Figures
}

func (w *world) at(v lcg.View) int32 { return w.value[v/2] * int32(1-2*(v&1)) }

func (w *world) holds(l lcg.Lit) bool { return w.at(l.View) >= l.Bound }

// worlds returns one for each choice of starts in the windows.
func worlds(e *encoding) (all []world) {
	linksOnly, loadsOnly := *e.p.Project, *e.p.Project
	linksOnly.Activities, loadsOnly.Activities = slices.Clone(linksOnly.Activities), slices.Clone(loadsOnly.Activities)
	linksOnly.Resources = slices.Clone(linksOnly.Resources)
	for k := range linksOnly.Resources {
		linksOnly.Resources[k].Capacity, linksOnly.Resources[k].Changes = model.MaxUnits, nil
	}
	for j := range loadsOnly.Activities {
		loadsOnly.Activities[j].After, loadsOnly.Activities[j].Within = nil, nil
	}
	starts := slices.Clone(e.first)
	for {
		w := world{make([]int32, e.s.Views()/2), len(linksOnly.Check(starts)) == 0, len(loadsOnly.Check(starts)) == 0, e.p.Evaluate(starts)}
		finishes := e.p.Timing.Finishes(starts)
		for j, v := range e.jobs {
			w.value[v.finish/2], w.value[v.start/2] = int32(finishes[j])-v.offset, int32(starts[j])
		}
		for i, pair := range e.pairs {
			if finishes[pair.i] <= starts[pair.j] {
				w.value[e.orders[i]/2] = 1
			} else if finishes[pair.j] > starts[pair.i] {
				w.linked = false
			}
		}
		w.value[len(w.value)-1] = int32(w.figures.Makespan)
		all = append(all, w)
		j := 0
		for ; j < len(starts) && starts[j] == e.last[j]; j++ {
			starts[j] = e.first[j]
		}
		if j == len(starts) {
			return all
		}
		starts[j]++
	}
}

// keeps says from scratch whether a world keeps one propagator's constraint, or with nil all of them.
func keeps(e *encoding, by lcg.Propagator, w *world) bool {
	var total int64
	switch by := by.(type) {
	case *differences, *calendars:
		return w.linked
	case *denseTimetable, *sweptTimetable:
		return w.fits
	case *balance:
		return int64(w.figures.Funding) <= by.limit
	case *sum:
		for _, t := range by.terms {
			total += t.weight * int64(max(w.at(t.view)-t.base, 0))
		}
		return total <= by.limit
	case *startCostSum:
		for _, t := range by.terms {
			total += t.cost[w.at(t.view)-t.first]
		}
		return total <= by.limit
	}
	return w.linked && w.fits && e.Figure.Of(w.figures) <= e.limit && w.figures.Lateness <= e.MostLateness && w.figures.Funding <= e.MostFunding
}

// implies reports whether every world that keeps the constraint, the root's bounds and the reason also keeps l.
func implies(e *encoding, all []world, by lcg.Propagator, reason []lcg.Lit, l lcg.Lit) bool {
	reason = slices.Clone(reason)
	for v := range lcg.View(e.s.Views()) {
		reason = append(reason, v.AtLeast(e.s.RootLow(v)))
	}
	for i := range all {
		w := &all[i]
		if !w.holds(l) && !slices.ContainsFunc(reason, func(r lcg.Lit) bool { return !w.holds(r) }) && keeps(e, by, w) {
			return false
		}
	}
	return true
}

// drawRoot returns a tiny subproblem with few enough worlds, or nil.
func drawRoot(rng *rand.Rand) (f *root, limit int64) {
	p := testkit.Ruled(rng, 3+rng.IntN(2))
	q := proof.Subproblem{Figure: []proof.Figure{proof.Lateness, proof.Makespan, proof.ForgoneCash, proof.Funding}[rng.IntN(4)]}
	q.MostFunding, q.MostLateness = problem.NoLimit, problem.Time(rng.IntN(3))
	if q.Figure == proof.Funding || rng.IntN(3) == 0 {
		testkit.AddMoney(rng, p)
		q.MostFunding = model.Money(rng.IntN(12_000))
	}
	if rng.IntN(4) == 0 {
		testkit.AddCalendars(rng, p)
		*p.Deadline = *p.Deadline * 2 / 3
	}
	if p.Validate() != nil || q.MostFunding != problem.NoLimit && !p.HasCosts() {
		return nil, 0
	}
	limit = map[proof.Figure]int64{
		proof.Lateness: int64(q.MostLateness), proof.Makespan: int64(*p.Deadline) + 2, proof.ForgoneCash: 1 << 40, proof.Funding: 1 << 40,
	}[q.Figure]
	if f = newRoot(problem.New(p), q, limit); f == nil || f.empty {
		return nil, 0
	}
	count := problem.Time(1)
	for j := range f.first {
		count *= f.last[j] - f.first[j] + 1
	}
	if rng.IntN(2) == 0 {
		f.pairs = nil // they would leave the timetable little to do
	}
	if f.dense = rng.IntN(2) == 0; count > 700 {
		return nil, 0
	}
	return f, limit
}

// branchAtRandom splits any open start anywhere, to meet as many conflicts as can be.
func branchAtRandom(e *encoding, rng *rand.Rand) {
	e.s.Branch = func() (lcg.Lit, bool) {
		for _, j := range rng.Perm(len(e.jobs)) {
			if v := e.jobs[j].start ^ lcg.View(rng.IntN(2)); e.s.Low(v) < e.s.High(v) {
				return v.AtLeast(e.s.Low(v) + 1 + rng.Int32N(e.s.High(v)-e.s.Low(v))), true
			}
		}
		return lcg.Lit{}, false
	}
}

// TestReasonsImplyWhatTheyExplain holds each reason and each learnt clause against all
// schedules. Beside each it plants a wrong one, with a bound weakened, which must be caught.
func TestReasonsImplyWhatTheyExplain(t *testing.T) {
	checked, caught := map[string]int{}, map[string]int{}
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 3))
		f, limit := drawRoot(rng)
		if f == nil {
			continue
		}
		var all []world
		for range 4 {
			e := f.encode(limit, seed)
			branchAtRandom(e, rng)
			e.s.Audit = func(by lcg.Propagator, reason []lcg.Lit, l lcg.Lit) {
				if all == nil {
					all = worlds(e)
				}
				name := fmt.Sprintf("%T", by)
				if checked[name]++; slices.ContainsFunc(reason, func(r lcg.Lit) bool { return !e.s.Holds(r) }) || !implies(e, all, by, reason, l) {
					t.Fatalf("seed %d: %s gives %v for %v", seed, name, reason, l)
				}
				if planted := slices.Clone(reason); len(planted) > 0 {
					if planted[rng.IntN(len(planted))].Bound -= 1 + rng.Int32N(4); !implies(e, all, by, planted, l) {
						caught[name]++
					}
				}
			}
			for e.s.Search(1<<40) == lcg.Solved {
				found := e.Figure.Of(e.p.Evaluate(e.schedule()))
				if found > e.limit {
					t.Fatalf("seed %d: a solution has %d, past the limit of %d", seed, found, e.limit)
				}
				if found == 0 && e.Figure != proof.ForgoneCash {
					break
				}
				e.tighten(found - 1)
			}
		}
	}
	t.Log(checked, caught)
	for _, by := range []lcg.Propagator{nil, &differences{}, &calendars{}, &denseTimetable{}, &sweptTimetable{}, &sum{}, &startCostSum{}, &balance{}} {
		if name := fmt.Sprintf("%T", by); checked[name] < 10 || caught[name] == 0 {
			t.Errorf("%s: %d reasons checked, and %d planted ones caught", name, checked[name], caught[name])
		}
	}
}

func TestBothTimetablesReachTheSameBounds(t *testing.T) {
	moved := 0
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 4))
		p := testkit.Project(rng, testkit.Shape{Activities: 12, Resources: 2, Links: 1, MaxDuration: 6, MaxCapacity: 6, Changes: true, Releases: true})
		f := newRoot(problem.New(p), proof.Subproblem{Figure: proof.Makespan, Conditions: proof.Unconditional(problem.Never)}, 40)
		if f.empty {
			continue
		}
		var twins [2]*encoding
		for i := range twins {
			f.dense = i == 0
			twins[i] = f.encode(40, 0)
		}
		for _, j := range rng.Perm(len(f.first)) {
			dense, swept := twins[0].s, twins[1].s
			if a, b := dense.Search(0), swept.Search(0); a != b {
				t.Fatalf("seed %d: outcomes %v and %v", seed, a, b)
			} else if a == lcg.Refuted {
				break
			}
			for v := range lcg.View(dense.Views()) {
				if dense.Low(v) != swept.Low(v) {
					t.Fatalf("seed %d: view %d is at least %d and %d", seed, v, dense.Low(v), swept.Low(v))
				}
			}
			v := twins[0].jobs[j].start ^ lcg.View(rng.IntN(2))
			l := v.AtMost(dense.Low(v) + rng.Int32N(3))
			dense.Require(l)
			swept.Require(l)
			moved++
		}
	}
	if moved < 1000 {
		t.Errorf("only %d states were compared", moved)
	}
}

func TestAPositiveCycleIsFoundWithoutCreeping(t *testing.T) {
	s := lcg.New(3, 0)
	x, y, guard := s.NewVar(0, 1e9), s.NewVar(0, 1e9), s.NewVar(0, 1)
	d := newDifferences(s)
	s.Add(d)
	d.add(x, y, 5, lcg.Lit{})
	d.add(y, x, -4, guard.AtLeast(1))
	s.Branch = func() (lcg.Lit, bool) { return guard.AtLeast(1), s.Low(guard) < s.High(guard) }
	if s.Search(10_000) != lcg.Solved || s.High(guard) != 0 || s.Steps > 10_000 {
		t.Errorf("after %d steps the guard is at most %d", s.Steps, s.High(guard))
	}
}
