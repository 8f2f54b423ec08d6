// Package sch reads and writes the .sch format of ProGen/max, for RCPSP/max. After
// a line of counts come each job's successors with their lags in brackets, each
// job's duration and demands, and the capacities. Jobs are numbered from 0, and the
// first and the last stand for the project's start and end.
package sch

import (
	"bytes"
	"strconv"

	"github.com/pcamp-solver/pcamp/engine/format/internal/network"
	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// arc says that job to starts at least lag after job from does.
type arc struct {
	from, to int
	lag      model.Time
}

// instance is a file as it stands. Job number j is Jobs[j], and arcs[j] leave it.
type instance struct {
	network.Network
	arcs [][]arc
}

// Recognise reports whether the text begins with two whole numbers, and has a lag in brackets.
func Recognise(data []byte) bool {
	return network.BeginsWithCounts(data) && bytes.IndexByte(data, '[') >= 0
}

// Read reads a decoded text.
func Read(data []byte) (*parsed.Project, error) {
	s := network.NewScanner(data)
	jobs, resources := readCounts(s)
	var in instance
	for s.Job = 0; s.Job < jobs && s.Err() == nil; s.Job++ {
		in.readArcs(s, jobs)
	}
	for s.Job = 0; s.Job < jobs && s.Err() == nil; s.Job++ {
		var job network.Job
		line := readRowHead(s)
		in.ReadWork(s, &job, resources)
		s.EndRow(line, "a duration and one demand for each resource")
		in.Jobs = append(in.Jobs, job)
	}
	s.Job = 0
	in.ReadCapacities(s, resources)
	open := s.Exhausted() && resources > 0
	if len(s.Word()) > 0 {
		s.Failf("there is more after the capacities")
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	file := in.project()
	if open {
		file.Warnings = append(file.Warnings, "the last line has no end: if the file was cut short, the last capacity is wrong")
	}
	return file, nil
}

func readCounts(s *network.Scanner) (jobs, resources int) {
	jobs = int(s.Int("the number of activities", model.MaxActivities)) + 2
	line := s.Line()
	resources = int(s.Int("the number of resources", model.MaxResources))
	for _, kind := range []string{"nonrenewable", "doubly constrained"} {
		if count := s.Int("the number of "+kind+" resources", 1<<62); count > 0 {
			s.Failf("the file needs %d %s resources: pcamp has only renewable ones", count, kind)
		}
	}
	s.EndRow(line, "the counts of activities and of three kinds of resource")
	return jobs, resources
}

// readRowHead reads the job's number and its one mode, and returns their line.
func readRowHead(s *network.Scanner) (line int) {
	if number := s.Int("the next job's number", 1<<62); number != int64(s.Job) {
		s.Failf("the row of job %d should come here, not that of %d", s.Job, number)
	}
	line = s.Line()
	if modes := s.Int("the number of modes", 1<<62); modes != 1 {
		s.Failf("it needs %d modes: pcamp has one for each activity", modes)
	}
	return line
}

func (in *instance) readArcs(s *network.Scanner, jobs int) {
	line := readRowHead(s)
	var arcs []arc
	for _, to := range in.ReadSuccessors(s, 0, jobs-1) {
		arcs = append(arcs, arc{s.Job, to, readLag(s)})
	}
	s.EndRow(line, "the successors that it counts, and a lag for each")
	in.arcs = append(in.arcs, arcs)
}

func readLag(s *network.Scanner) model.Time {
	word := s.Word()
	word = word[:min(len(word), 100)]
	inner, opened := bytes.CutPrefix(word, []byte("["))
	inner, closed := bytes.CutSuffix(inner, []byte("]"))
	lag, err := strconv.ParseInt(string(inner), 10, 64)
	switch {
	case len(word) == 0:
		s.Failf("the file is cut short: it ends where a lag should be")
	case !opened || !closed || err != nil:
		s.Failf("a lag should be a whole number in brackets, like [-3], not %q", parsed.Clip(word))
	case lag > int64(model.MaxTime) || lag < -int64(model.MaxTime):
		s.Failf("the lag %d is past the limit of %d either way", lag, model.MaxTime)
	}
	return model.Time(lag)
}
