package serial

import (
	"container/heap"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// builder makes one schedule.
type builder struct {
	*partial
	first, last []problem.Time
	stop        func() bool
	// waiting counts each task's predecessors that are not placed.
	waiting []int32
	// eligible is by priority. Tasks that cannot be afforded yet wait in dear, by what they need.
	eligible, dear queue
	priority       []problem.Time
	// repairs is how many more tasks may be moved for a maximum lag, and mostSteps ends that too.
	repairs   int
	mostSteps int64
	// recent holds the last starts. In a large project, a task without a latest start
	// gives up on the crowded past, and leaps to their median.
	recent []problem.Time
	leap   problem.Time
}

// build places the tasks by rising priority, each at its first start. Where the limit
// cannot be kept, it is raised as little as that task needs. On failure it returns the task at fault.
func (s *Scheme) build(priority []problem.Time, limit model.Money) (pl *partial, fault int) {
	n := len(s.p.Tasks)
	b := &builder{partial: newPartial(s.p, limit), first: s.first, last: s.last, stop: s.Stop, priority: priority}
	b.waiting, b.repairs = make([]int32, n), 200+30*n
	b.mostSteps = 2_000_000 + 20_000*int64(n) + 20*s.p.EvaluationSteps
	defer func() { s.Steps += b.steps }()
	for j := range s.p.Tasks {
		if b.first[j] > b.last[j] {
			return nil, j
		}
		if s.p.Tasks[j].Fixed {
			b.put(j, b.first[j])
		}
		b.waiting[j] = int32(len(s.p.Project.Activities[j].After))
		if b.waiting[j] == 0 {
			heap.Push(&b.eligible, entry{int64(priority[j]), j})
		}
	}
	for range n {
		j := b.next()
		if !b.placed[j] {
			if fault := b.place(j); fault >= 0 {
				return nil, fault
			}
		}
		b.release(j)
	}
	return b.partial, -1
}

// next returns the most urgent task that the balance can pay for in the end, or else the cheapest.
func (b *builder) next() int {
	if b.balance == nil {
		return heap.Pop(&b.eligible).(entry).task
	}
	means := b.balance[len(b.balance)-1].Level + int64(b.limit)
	for len(b.dear) > 0 && b.dear[0].key <= means {
		j := heap.Pop(&b.dear).(entry).task
		heap.Push(&b.eligible, entry{int64(b.priority[j]), j})
	}
	for len(b.eligible) > 0 {
		j := heap.Pop(&b.eligible).(entry).task
		need := -b.curve(j, b.firstAllowed(j, b.first[j])).Trough()
		if need <= max(means, 0) || b.placed[j] {
			return j
		}
		heap.Push(&b.dear, entry{need, j})
	}
	return heap.Pop(&b.dear).(entry).task
}

func (b *builder) release(j int) {
	for _, i := range b.p.Tasks[j].OutOf {
		if a := &b.p.Arcs[i]; !a.Backward {
			b.waiting[a.To.Task]--
			if b.waiting[a.To.Task] == 0 {
				heap.Push(&b.eligible, entry{int64(b.priority[a.To.Task]), int(a.To.Task)})
			}
		}
	}
	const block = 512
	b.recent = append(b.recent, b.start[j])
	if len(b.recent) == block {
		slices.Sort(b.recent)
		b.leap, b.recent = b.recent[block/2], b.recent[:0]
	}
}

// place puts j at its first start. Tasks that are then too early for it are moved
// later, and so on. It returns a task that finds no start, or -1.
func (b *builder) place(j int) (fault int) {
	for pending := []int{j}; len(pending) > 0; pending = pending[1:] {
		k, from := pending[0], b.first[pending[0]]
		if b.placed[k] {
			from = b.firstAllowed(k, b.start[k])
			if from == b.start[k] {
				continue
			}
			b.repairs--
			if b.repairs < 0 || b.steps > b.mostSteps || b.p.Tasks[k].Fixed || b.repairs%64 == 0 && b.stop() {
				return j
			}
			b.lift(k)
		}
		t := b.startOf(k, b.firstAllowed(k, from))
		if t > b.last[k] || t == problem.Never {
			return k
		}
		b.put(k, t)
		for _, i := range b.p.Tasks[k].OutOf {
			if a := &b.p.Arcs[i]; b.placed[a.To.Task] && b.start[a.To.Task] < b.p.FirstAfter(a, t) {
				pending = append(pending, int(a.To.Task))
			}
		}
	}
	return -1
}

// startOf returns where j fits, and borrows past the limit if no wait would do.
func (b *builder) startOf(j int, from problem.Time) problem.Time {
	leap := b.leap
	if b.last[j] < problem.Never/2 {
		leap = 0
	}
	t := b.firstFit(j, from, leap)
	if b.balance == nil || t <= b.last[j] && t < problem.Never {
		return t
	}
	last := b.balance[len(b.balance)-1]
	b.limit = max(b.limit, model.Money(-last.Level-b.curve(j, max(from, last.At)).Trough()))
	t = b.firstFit(j, from, leap)
	if t <= b.last[j] && t < problem.Never {
		return t
	}
	defer func(limit model.Money) { b.limit = limit }(b.limit)
	b.limit = problem.NoLimit
	return b.firstFit(j, from, leap)
}

type entry struct {
	key  int64
	task int
}

// queue is a heap with the lowest key, and then the lowest task, on top.
type queue []entry

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	return q[i].key < q[j].key || q[i].key == q[j].key && q[i].task < q[j].task
}
func (q *queue) Push(x any) { *q = append(*q, x.(entry)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
