// Package instance gathers the projects that a measurement runs on: users'
// files, PSPLIB sets, and generated sets that need no file.
package instance

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// Instance is a project with what is known about it.
type Instance struct {
	// Set is the PSPLIB set, or else the name of the folder or archive.
	Set     string
	Name    string
	Project *model.Project
	// File is the absolute path, which may go on within an archive. A generated instance has none.
	File string
	// SampleOf is the size of the set if only a sample of it was taken, and else 0.
	SampleOf int
	// BestKnown is the least makespan published, or 0.
	BestKnown model.Time
	// RF and RS are the resource factor and strength of its design, or 0.
	RF, RS float64
	// version1 returns the project that version 1 made of the file, or nil. It is set only for a planner's file.
	version1 func() *model.Project
}

// AsVersion1 returns the instance as the first release read its file, or nil if that is no other problem.
func (in *Instance) AsVersion1() *Instance {
	if in.version1 == nil {
		return nil
	}
	first := *in
	first.Project, first.version1 = in.version1(), nil
	if first.Project == nil || first.Digest() == in.Digest() {
		return nil
	}
	return &first
}

// Digest identifies the problem itself, whatever its names and its file's format.
func (in *Instance) Digest() string {
	var data []byte
	put := func(values ...int64) {
		for _, v := range values {
			data = binary.AppendVarint(data, v)
		}
	}
	p := in.Project
	if p.Deadline != nil {
		put(-1, int64(*p.Deadline))
	}
	put(int64(len(p.Resources)))
	for _, r := range p.Resources {
		put(int64(r.Capacity), int64(len(r.Changes)))
		for _, c := range r.Changes {
			put(int64(c.From), int64(c.To), int64(c.Capacity))
		}
	}
	for j, a := range p.Activities {
		if a.Fixed {
			put(-1)
		}
		put(int64(a.Duration), int64(a.Cash), int64(a.Release), int64(len(a.Demands)), int64(len(a.After)))
		for _, d := range a.Demands {
			put(int64(d.Resource), int64(d.Units))
		}
		for _, l := range a.After {
			put(int64(l.From), int64(p.Delta(j, l)))
		}
	}
	sum := sha256.Sum256(appendLaterRules(data, p))
	return hex.EncodeToString(sum[:8])
}

// appendLaterRules adds nothing for a project that the first release could read, so that its logs resume.
func appendLaterRules(data []byte, p *model.Project) []byte {
	add := func(present bool, key string, values ...any) {
		if present {
			data = fmt.Appendln(append(data, key...), values...)
		}
	}
	add(p.OpeningCash != 0, "opening cash", int64(p.OpeningCash))
	if p.CreditLimit != nil {
		add(true, "credit limit", int64(*p.CreditLimit))
	}
	dated := len(p.Calendars) > 0
	for _, c := range p.Calendars {
		add(true, "calendar", c.Week, c.Exceptions)
	}
	for k, r := range p.Resources {
		add(r.Calendar != 0, "resource", k, r.Calendar)
	}
	for j, a := range p.Activities {
		if a.Due != nil {
			add(true, "due", j, *a.Due)
		}
		for _, l := range a.Within {
			add(true, "within", j, l.From, p.Delta(j, l))
		}
		for _, f := range a.Flows {
			add(true, "flow", j, int64(f.Amount), int(f.At), max(f.Every, 1), f.Delay, int(f.Billing), f.DelayDays)
			dated = dated || f.Dated()
		}
		if len(p.Calendars) > 0 {
			add(true, "activity", j, a.Calendar, a.Elapsed)
			for _, l := range slices.Concat(a.After, a.Within) {
				add(true, "link", int(l.Type), l.Calendar)
			}
		}
	}
	if dated {
		w := p.Calendar.WorkingTime()
		add(true, "dates", w.Start, w.Period, w.Week, w.Exceptions)
	}
	return data
}
