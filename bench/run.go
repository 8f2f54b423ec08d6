package bench

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/bench/internal/campaign"
	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/bench/internal/known"
	"github.com/pcamp-solver/pcamp/bench/internal/method"
	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/engine/sgs"
)

// RunOptions say what [Run] runs.
type RunOptions struct {
	Campaign
	// Inputs are files, folders, archives, and names of PSPLIB sets.
	Inputs []string
	// Each of Settings is run on every instance. Workers is 1 if 0, so that
	// results are the same on any machine. Seed, StartFrom and OnBest are not used.
	Settings []engine.Options
	// Methods and Commands are your own solvers, by name. Each is run with every objective and budget
	// of Settings. To run one without a built-in algorithm, give its name as the Algorithm.
	// A command reads a project's JSON and prints a result's: see docs/guide/campaigns.md.
	Methods  map[string]Method
	Commands map[string]string
	// Timeout is when a run of one of them has failed. If 0, that is a tenth and
	// a second past the run's time, or a minute if it has only a budget of schedules.
	Timeout time.Duration
	// Known are CSV tables of best-known values and bounds, to hold the runs against. They set no deadline.
	Known []string
	// Deadline, if not nil, holds for all instances. Otherwise it is 1.5 times an
	// instance's best-known makespan, or else its own, or else [engine.DefaultDeadline].
	Deadline *model.Time
	// Only the part Shard, from 1 to Shards, is run. Both 0 is the whole.
	Shard, Shards int
}

// Run runs a campaign, or what its log still lacks of it, and sums it up.
func Run(ctx context.Context, o RunOptions) (*Report, error) {
	if len(o.Inputs) == 0 || len(o.Settings) == 0 {
		return nil, inputError("a campaign needs an input and a setting")
	}
	solvers, errSolvers := o.solvers()
	tables, errTables := readTables(o.Known)
	if err := cmp.Or(errSolvers, errTables); err != nil {
		return nil, err
	}
	source := o.source()
	source.Deadline = o.Deadline
	instances, warnings, err := o.load(ctx, source, o.Inputs)
	if err != nil {
		return nil, err
	}
	names := make([]known.Name, len(instances))
	for i, in := range instances {
		names[i] = known.Name{Set: in.Set, Instance: in.Name}
	}
	matched, errTables := known.Match(tables, names)
	settings, err := o.settings(instances, solvers)
	if err = cmp.Or(err, errTables); err != nil {
		return nil, err
	}
	plan := o.plan(instances, settings)
	plan.Solvers, plan.Timeout = solvers, o.Timeout
	if o.Shard != 0 || o.Shards != 0 {
		plan.Shard, plan.Shards = o.Shard, o.Shards
	}
	records, err := plan.Run(ctx, o.Log)
	if err != nil {
		return nil, err
	}
	p, err := campaign.Report(records, campaign.ReportOptions{Known: matched})
	if err != nil {
		return nil, err
	}
	p.Warnings = append(warnings, p.Warnings...)
	return &Report{p}, nil
}

// settings turns cash into makespan where no instance has any cash.
func (o *RunOptions) settings(instances []*instance.Instance, solvers map[string]method.Solver) ([]campaign.Settings, error) {
	hasCash := slices.ContainsFunc(instances, func(in *instance.Instance) bool { return in.Project.HasCash() })
	cashless := slices.IndexFunc(instances, func(in *instance.Instance) bool { return !in.Project.HasCash() })
	var all []campaign.Settings
	for _, e := range o.Settings {
		switch {
		case len(solvers) > 0 && (e.Schedules < 0 || e.Time < 0 || e.Workers < 0):
			return nil, inputError("a budget, or the number of workers, is negative")
		case !hasCash:
			e.Objective = model.Makespan
		case e.Objective.InMoney() && cashless >= 0:
			return nil, inputError(fmt.Sprintf("%q has no cash, and others have: leave it out, or use --objective makespan", instances[cashless].Name))
		}
		s := campaign.Settings{
			Objective: e.Objective.String(), Algorithm: string(cmp.Or(e.Algorithm, engine.Auto)),
			MaxSchedules: e.Schedules, MaxSeconds: e.Time.Seconds(), Workers: cmp.Or(e.Workers, 1), CashSeed: o.CashSeed,
			GapPct: e.Gap, Paper: campaign.Parameters(e.Paper),
		}
		if e.Kernel != sgs.Auto {
			s.ForcedKernel = string(e.Kernel)
		}
		if e.BoundEffort != 1 {
			s.BoundEffort = e.BoundEffort
		}
		if o.Deadline != nil {
			s.GivenDeadline = *o.Deadline
		}
		if _, own := solvers[s.Algorithm]; !own && !slices.Contains(all, s) {
			all = append(all, s)
		}
		s = s.Terms()
		for _, s.Algorithm = range slices.Sorted(maps.Keys(solvers)) {
			if !slices.Contains(all, s) {
				all = append(all, s)
			}
		}
	}
	return all, nil
}
