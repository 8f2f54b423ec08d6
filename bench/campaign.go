package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/bench/internal/campaign"
	"github.com/pcamp-solver/pcamp/bench/internal/instance"
	"github.com/pcamp-solver/pcamp/bench/internal/paper"
	"github.com/pcamp-solver/pcamp/bench/internal/psplib"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

// Campaign is what [Paper] and [Run] have in common: where instances come from,
// how often each is run, and where the runs are kept.
type Campaign struct {
	// Data is the folder of PSPLIB sets, and the one in the user's cache if empty.
	Data string
	// Generated runs generated look-alikes in place of PSPLIB's sets.
	Generated bool
	// Every takes one in N of the instances of a set, folder or archive, spread evenly over their parameters. It is 1 if 0.
	Every int
	// Runs is the number of seeds, which count up from Seed.
	Runs           int
	Seed, CashSeed uint64
	// Jobs is how many runs are made side by side. If 0, they fill the cores.
	Jobs int
	// Log, if not empty, gets a line for each run. Runs that it holds are not made again.
	Log        string
	OnProgress Progress
}

func (c *Campaign) source() instance.Source {
	return instance.Source{Data: c.Data, Generated: c.Generated, Every: c.Every, CashSeed: c.CashSeed}
}

func (c *Campaign) plan(instances []*instance.Instance, settings []campaign.Settings) *campaign.Spec {
	workers := slices.MaxFunc(settings, func(a, b campaign.Settings) int { return cmp.Compare(a.Workers, b.Workers) }).Workers
	return &campaign.Spec{
		Instances: instances, Settings: settings, FirstSeed: c.Seed, Runs: c.Runs, Shard: 1, Shards: 1,
		Jobs: cmp.Or(c.Jobs, max(machine.Cores()/workers, 1)), OnProgress: c.OnProgress.tell,
	}
}

// Paper runs the experiment of Chen and Chyu (2012), who made 10 runs, and
// reports their Tables I to V with their figures beside ours.
func Paper(ctx context.Context, c Campaign) (*Report, error) {
	source := c.source()
	source.SetsOnly = true
	instances, warnings, err := c.load(ctx, source, paper.Sets)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(instances, func(in *instance.Instance) bool { return in.BestKnown == 0 }); i >= 0 && !c.Generated {
		set, _ := psplib.ParseSet(instances[i].Set) // both have just served to load it
		dir, _ := psplib.DataDir(c.Data)
		return nil, set.Lacking(dir, fmt.Sprintf("%shrs.sm is missing, or has no best-known makespan for %s", set.Name, instances[i].Name))
	}
	records, err := c.plan(instances, paper.Settings(c.CashSeed)).Run(ctx, c.Log)
	if err != nil {
		return nil, err
	}
	p := paper.Report(instances, records, c.Generated)
	p.Warnings = warnings
	return &Report{p}, nil
}
