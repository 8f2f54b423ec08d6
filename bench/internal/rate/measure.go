package rate

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"runtime"
	"slices"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Options says what to measure.
type Options struct {
	// Instances are the bundled ones if nil.
	Instances []*instance.Instance
	// Only picks rows by name. The rows that their ratios need run too.
	Only *regexp.Regexp
	// All includes the slow rows.
	All bool
	// Count samples are taken, with the seeds from FirstSeed up.
	Count      int
	FirstSeed  uint64
	OnProgress func(done, total int)
}

// Measure runs the plan.
func (p *Options) Measure(ctx context.Context) (*page.Page, error) {
	stages := bundledStages()
	if p.Instances != nil {
		stages = fileStages(p.Instances)
	}
	for i := range stages {
		stages[i] = p.pick(stages[i])
	}
	stages = slices.DeleteFunc(stages, func(rows []*row) bool { return len(rows) == 0 })
	if len(stages) == 0 {
		return nil, &model.InputError{Cause: fmt.Sprintf("no row matches %q: see the names in --help, and --all for the slow rows", p.Only)}
	}
	var load load
	for i, rows := range stages {
		if err := prepare(rows); err != nil {
			return nil, err
		}
		for sample := range p.Count {
			p.OnProgress(i*p.Count+sample, len(stages)*p.Count)
			if err := takeSample(ctx, rows, p.FirstSeed+uint64(sample), &load); err != nil {
				return nil, err
			}
		}
		for _, r := range rows {
			r.probes = nil
		}
	}
	p.OnProgress(len(stages)*p.Count, len(stages)*p.Count)
	return report(slices.Concat(stages...), load.sharePct()), nil
}

// pick relies on every ratio being to an earlier row, or to the row itself.
func (p *Options) pick(rows []*row) []*row {
	picked := map[*row]bool{}
	for _, r := range slices.Backward(rows) {
		if picked[r] || p.Only.MatchString(r.name) && (p.All || !r.slow) {
			picked[r] = true
			for _, ratio := range r.ratios {
				picked[ratio.to] = true
			}
		}
	}
	return slices.DeleteFunc(rows, func(r *row) bool { return !picked[r] })
}

func prepare(rows []*row) error {
	for _, r := range rows {
		projects, err := r.set.projects()
		if err != nil {
			return err
		}
		r.probes = make([]probe, len(projects))
		for i, project := range projects {
			if r.probes[i], err = r.newProbe(project, turnLength(len(projects))); err != nil {
				return err
			}
		}
	}
	runtime.GC()
	return nil
}

// takeSample gives all rows a turn on their first project, then on their
// second, and so on, so that a drift in the machine's speed cancels in the ratios.
func takeSample(ctx context.Context, rows []*row, seed uint64, load *load) error {
	longest := 0
	for _, r := range rows {
		r.samples, longest = append(r.samples, reading{}), max(longest, len(r.probes))
	}
	for i := range longest {
		for _, r := range rows {
			if i >= len(r.probes) {
				continue
			}
			stop := load.watch(r.workers)
			turn, err := r.probes[i](ctx, seed)
			stop()
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			r.samples[len(r.samples)-1].add(turn)
		}
	}
	return nil
}
