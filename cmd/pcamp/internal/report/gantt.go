package report

import (
	"cmp"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

const (
	// MostRows is how many tasks a report lists.
	MostRows = 5000
	// A plan with more tasks than this does not fit a screen or two, and its bars
	// would be slivers. It gets an overview, and a Gantt chart in blocks.
	longPlan  = 80
	blockRows = 50
)

// row is one task in the Gantt chart, or the heading of a phase.
type row struct {
	ID, Name, Phase      string
	Start, Finish, Float string
	// Cash is the net amount, for a plan in which no task has both In and Out.
	In, Out, Cash string
	Length        string
	stretch
	Kind            kind
	Milestone, Late bool
	Pauses          []stretch
	// Wait reaches back to where a task that waits on purpose could start.
	Wait *stretch
	Due  *tick
}

// stretch is a part of the time axis, in percent.
type stretch struct{ Left, Width float64 }

func stretchOver(left, right float64) stretch { return stretch{left, twoDecimals(max(0, right-left))} }

// byStart orders the activities by start, then by finish, then as in the project.
func byStart(p *model.Project, s model.Schedule) []int {
	order := whole.Indices(len(s))
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(s[a], s[b]), cmp.Compare(p.Activities[a].Duration, p.Activities[b].Duration), a-b)
	})
	return order
}

// block is a run of rows with a time axis of its own.
type block struct {
	Scale scale
	Rows  []row
}

// gantt makes the rows of the chart.
type gantt struct {
	*view
	x     timeAxis
	slack *slack // nil if the plan is too large
}

func (g gantt) blocks(order []int) []block {
	if len(order) <= longPlan {
		return []block{{g.x.scale(g.view), g.byPhase(order)}}
	}
	var blocks []block
	for part := range slices.Chunk(order[:min(len(order), MostRows)], blockRows) {
		first := g.Result.Schedule[part[0]]
		g.x.start, g.x.end = first, first+1
		for _, j := range part {
			g.x.end = max(g.x.end, g.finishes[j])
		}
		b := block{Scale: g.x.scale(g.view)}
		for _, j := range part {
			r := g.row(j)
			r.Phase = g.phase(j)
			b.Rows = append(b.Rows, r)
		}
		blocks = append(blocks, b)
	}
	return blocks
}

// byPhase puts each task under its phase. Phases keep the order of the project's file.
func (g gantt) byPhase(order []int) (rows []row) {
	var phases []string
	for j := range order {
		if name := g.phase(j); !slices.Contains(phases, name) {
			phases = append(phases, name)
		}
	}
	for _, name := range phases {
		members := slices.DeleteFunc(slices.Clone(order), func(j int) bool { return g.phase(j) != name })
		if name != "" || len(phases) > 1 {
			rows = append(rows, g.heading(cmp.Or(name, "In no phase"), members))
		}
		for _, j := range members {
			rows = append(rows, g.row(j))
		}
	}
	return rows
}

// heading sums up a phase, whose members are in order of start.
func (g gantt) heading(name string, members []int) row {
	r, last := row{Name: name, Kind: phase}, g.last(members)
	r.Start, _ = g.dates(members[0])
	_, r.Finish = g.dates(last)
	left, _ := g.x.extent(g.view, members[0])
	_, right := g.x.extent(g.view, last)
	r.stretch, r.Length = stretchOver(left, right), g.between(g.Result.Schedule[members[0]], g.finishes[last])
	g.addMoney(&r, members...)
	return r
}

func (g gantt) addMoney(r *row, activities ...int) {
	var in, out model.Money
	for _, j := range activities {
		own, spent := ledger.Gross(g.Project.Activities[j])
		in, out = in+own, out+spent
	}
	for text, amount := range map[*string]model.Money{&r.In: in, &r.Out: out, &r.Cash: in + out} {
		if amount != 0 {
			*text = ledger.Spell(amount)
		}
	}
}

func (g gantt) row(j int) row {
	a, start := &g.Project.Activities[j], g.Result.Schedule[j]
	r := row{
		ID: plain(a.ID, longestID), Name: plain(a.Name, longestName), Length: g.length(a),
		stretch: stretchOver(g.x.extent(g.view, j)), Kind: kindOf(a), Milestone: a.Duration == 0, Late: g.isLate(j),
	}
	r.Start, r.Finish = g.dates(j)
	if a.Name == "" || a.Name == a.ID {
		r.ID, r.Name = "", plain(a.ID, longestName)
	}
	g.addMoney(&r, j)
	if a.Due != nil && g.x.start <= *a.Due && *a.Due <= g.x.end {
		r.Due = &tick{g.x.closing(*a.Due), g.moment(*a.Due)}
	}
	for _, pause := range g.pauses(j) {
		r.Pauses = append(r.Pauses, stretchOver(g.x.closing(pause.from), g.x.opening(pause.to)))
	}
	if g.slack != nil && !a.Fixed {
		r.Float = number(g.worked(start, g.slack.latest[j]))
		if w, waits := g.slack.waits[j]; waits {
			r.Wait = new(stretchOver(max(0, g.x.opening(w.could)), r.Left))
		}
	}
	return r
}
