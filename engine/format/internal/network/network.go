// Package network is what the benchmark formats share: whole numbers apart from
// each other, and numbered jobs with lists of successors between two dummies.
package network

import (
	"slices"
	"strconv"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Network is a benchmark instance as its file has it. Job number j is Jobs[j-1].
type Network struct {
	Capacities []model.Units
	Jobs       []Job
	Release    model.Time

	links, demands int // read so far
	scratch        []model.Demand
}

// Job is an activity or a dummy.
type Job struct {
	Line       int
	Duration   model.Time
	Demands    []model.Demand
	Successors []int
}

// MaxJobs leaves room for the two dummies.
const MaxJobs = model.MaxActivities + 2

// BeginsWithCounts reports whether the text begins with two whole numbers.
func BeginsWithCounts(data []byte) bool {
	s := NewScanner(data)
	s.Int("", 1<<62)
	s.Int("", 1<<62)
	return s.Err() == nil
}

// ReadJobCount reads the number of jobs, dummies included.
func ReadJobCount(s *Scanner) int {
	jobs := s.Int("the number of jobs", 1<<62)
	if jobs > MaxJobs {
		s.Failf("%d jobs are past the limit of %d activities", jobs, model.MaxActivities)
		return 0
	}
	return int(jobs)
}

// ReadCapacities reads one capacity for each resource.
func (n *Network) ReadCapacities(s *Scanner, resources int) {
	for range resources {
		n.Capacities = append(n.Capacities, model.Units(s.Int("a capacity", int64(model.MaxUnits))))
	}
}

// ReadWork reads a job's duration, and its demand for each resource.
func (n *Network) ReadWork(s *Scanner, j *Job, resources int) {
	j.Duration = model.Time(s.Int("the duration", int64(model.MaxTime)))
	j.Line = s.Line()
	demands := n.scratch[:0]
	for k := range resources {
		if units := s.Int("a demand", int64(model.MaxUnits)); units > 0 {
			demands = append(demands, model.Demand{Resource: k, Units: model.Units(units)})
		}
	}
	j.Demands, n.scratch = append(j.Demands, demands...), demands
	if n.demands += len(demands); n.demands > parsed.MaxDemands {
		s.Failf("the demands are past the limit of %d", parsed.MaxDemands)
	}
}

// ReadSuccessors reads a count, and so many numbers of jobs from first to last.
func (n *Network) ReadSuccessors(s *Scanner, first, last int) (successors []int) {
	count := int(s.Int("the number of successors", model.MaxLinks))
	for ; count > 0 && s.Err() == nil; count-- {
		successor := s.Int("a successor", 1<<62)
		if successor < int64(first) || successor > int64(last) {
			s.Failf("the successor %d is unknown: the jobs are %d to %d", successor, first, last)
		}
		if n.links++; n.links > model.MaxLinks+2*MaxJobs {
			s.Failf("the links are past the limit of %d", model.MaxLinks)
		}
		successors = append(successors, int(successor))
	}
	return successors
}

// Project leaves out the first and the last job, if they are dummies: without
// duration, and with nothing before or after. That changes no start, makespan
// or cash. The other jobs keep their numbers as ids.
func (n *Network) Project() *parsed.Project {
	jobs, first := n.Jobs, 1
	if last := len(jobs) - 1; last >= 0 && jobs[last].Duration == 0 && len(jobs[last].Successors) == 0 {
		jobs = jobs[:last]
	}
	precedesFirst := func(j Job) bool { return slices.Contains(j.Successors, 1) }
	if len(jobs) > 0 && jobs[0].Duration == 0 && !slices.ContainsFunc(jobs, precedesFirst) {
		jobs, first = jobs[1:], 2
	}
	file := n.Unlinked(jobs, first)
	p := file.Project
	for i, job := range jobs {
		for _, number := range job.Successors {
			if j := number - first; j < len(jobs) {
				p.Activities[j].After = append(p.Activities[j].After, model.Link{From: i})
			}
		}
	}
	return file
}

// Unlinked returns a project of some of the jobs, without their links. Their ids count from first.
func (n *Network) Unlinked(jobs []Job, first int) *parsed.Project {
	p := &model.Project{Activities: make([]model.Activity, len(jobs))}
	for k, capacity := range n.Capacities {
		p.Resources = append(p.Resources, model.Resource{ID: "R" + strconv.Itoa(k+1), Capacity: capacity})
	}
	for j, job := range jobs {
		a := &p.Activities[j]
		a.ID, a.Duration, a.Release, a.Demands = strconv.Itoa(first+j), job.Duration, n.Release, job.Demands
	}
	return &parsed.Project{Project: p, Benchmark: true, LineOf: func(j int) int { return jobs[j].Line }}
}

// From is the inverse of [Network.Project]: it numbers the activities from 2, and
// adds the dummies. A project that needs more than the formats hold is an error.
// Names, cash, the deadline and the calendar are left out.
func From(p *model.Project) (*Network, error) {
	if err := Holds(p); err != nil {
		return nil, err
	}
	n := &Network{Jobs: make([]Job, len(p.Activities)+2)}
	for _, r := range p.Resources {
		n.Capacities = append(n.Capacities, r.Capacity)
	}
	for j := range p.Activities {
		a := &p.Activities[j]
		if len(a.Within) > 0 {
			return nil, cannotHold(a, "a maximum lag", "write .sch or JSON")
		}
		if a.Release != 0 || a.Fixed || slices.ContainsFunc(a.After, func(l model.Link) bool { return l.Type != model.FS || l.Lag != 0 }) {
			return nil, cannotHold(a, "a release, a fixed start, a lag or a link other than FS", "write .sch or JSON")
		}
		n.Jobs[j+1].Duration, n.Jobs[j+1].Demands = a.Duration, a.Demands
		if len(a.After) == 0 {
			n.Jobs[0].Successors = append(n.Jobs[0].Successors, j+2)
		}
		for _, l := range a.After {
			n.Jobs[l.From+1].Successors = append(n.Jobs[l.From+1].Successors, j+2)
		}
	}
	for j := range p.Activities {
		if job := &n.Jobs[j+1]; len(job.Successors) == 0 {
			job.Successors = []int{len(n.Jobs)}
		}
	}
	return n, nil
}

// Row returns the job's demand for each of so many resources.
func (j *Job) Row(resources int) []model.Units {
	row := make([]model.Units, resources)
	for _, d := range j.Demands {
		row[d.Resource] = d.Units
	}
	return row
}
