package bench

import (
	"context"
	"slices"

	"github.com/pcamp-solver/pcamp/bench/internal/campaign"
	"github.com/pcamp-solver/pcamp/bench/internal/instance"
)

const stridedWarning = "This log was begun by a pcamp whose --every took each Nth instance, and it keeps that sample. " +
	"Such a sample can miss whole levels of a set's parameters, so its means need not be near the set's. Start a new log for an even one."

// load returns the campaign's instances. A log that the first release began keeps
// the sample, and the reading of each file, that it began with.
func (c *Campaign) load(
	ctx context.Context, source instance.Source, names []string,
) ([]*instance.Instance, []string, error) {
	logged, _ := campaign.ReadLog(c.Log) // if there is a log that cannot be read, running the plan says so
	instances, warnings, err := c.sample(ctx, source, names, slices.Clone(logged))
	return instances, append(warnings, campaign.KeepReadings(instances, logged)...), err
}

func (c *Campaign) sample(
	ctx context.Context, source instance.Source, names []string, logged []*campaign.Record,
) (instances []*instance.Instance, warnings []string, err error) {
	if instances, err = source.Load(ctx, names...); err != nil || c.Every <= 1 {
		return instances, nil, err
	}
	if logged = slices.DeleteFunc(logged, func(r *campaign.Record) bool { return r.Status != "" }); len(logged) == 0 {
		return instances, nil, nil
	}
	source.Strided = true
	strided, err := source.Load(ctx, names...)
	if err != nil {
		return nil, nil, err
	}
	sizes := map[string]int{}
	for _, in := range strided {
		sizes[in.Set]++
	}
	same := slices.EqualFunc(instances, strided, func(a, b *instance.Instance) bool { return a.Set == b.Set && a.Name == b.Name })
	if same || !slices.ContainsFunc(logged, func(r *campaign.Record) bool { return r.Planned.Instances == sizes[r.Set] }) {
		return instances, nil, nil
	}
	return strided, []string{stridedWarning}, nil
}
