package campaign

import (
	"slices"
	"sync"

	"github.com/pcamp-solver/pcamp/bench/internal/instance"
)

// KeepReadings replaces each instance that the log last ran as the first release read it by that reading,
// so that all its runs are on one problem. It returns a warning for each.
func KeepReadings(instances []*instance.Instance, logged []*Record) (warnings []string) {
	digests := map[key][]string{}
	for _, r := range logged {
		name := key{set: r.Set, instance: r.Instance}
		digests[name] = append(digests[name], r.Digest)
	}
	var found findings
	for i, in := range instances {
		today, asVersion1 := sync.OnceValue(in.Digest), sync.OnceValue(in.AsVersion1)
		// A digest of neither reading is that of another deadline, or of a file that has changed.
		for _, digest := range slices.Backward(slices.Compact(digests[key{set: in.Set, instance: in.Name}])) {
			if digest == today() {
				break
			}
			if first := asVersion1(); first != nil && first.Digest() == digest {
				instances[i] = first
				found.addf("This log was begun by a pcamp that read %q by the rules of version 1, "+
					"and all its runs keep that reading. Start a new log for today's.", in.Name)
				break
			}
		}
	}
	return found.list()
}

// onLastProjects keeps, of the runs with one instance's name and the same settings, those on the
// project that was logged last. The others are of another file, or of another reading of it.
func onLastProjects(records []*Record) []*Record {
	cell := func(r *Record) key { return key{set: r.Set, instance: r.Instance, settings: r.Settings} }
	last := map[key]string{}
	for _, r := range records {
		last[cell(r)] = r.Digest
	}
	return slices.DeleteFunc(slices.Clone(records), func(r *Record) bool { return r.Digest != last[cell(r)] })
}
