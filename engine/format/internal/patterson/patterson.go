// Package patterson reads and writes Patterson's .rcp format, which RanGen also
// uses. It is a run of numbers, with line ends of no meaning: the counts of jobs
// and resources, the capacities, and for each job its duration, its demands, and
// its count and list of successors.
package patterson

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/pcamp-solver/pcamp/engine/format/internal/network"
	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/text"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Read reads a decoded text.
func Read(data []byte) (*parsed.Project, error) {
	if at := bytes.IndexByte(data, '['); at >= 0 && network.BeginsWithCounts(data) {
		return nil, parsed.Errorf(text.LineAt(data, at), "lags in brackets make this an RCPSP/max file: name it .sch")
	}
	s := network.NewScanner(data)
	jobs := network.ReadJobCount(s)
	resources := int(s.Int("the number of resources", model.MaxResources))
	var n network.Network
	n.ReadCapacities(s, resources)
	for s.Job = 1; s.Job <= jobs && s.Err() == nil; s.Job++ {
		var job network.Job
		n.ReadWork(s, &job, resources)
		job.Successors = n.ReadSuccessors(s, 1, jobs)
		n.Jobs = append(n.Jobs, job)
	}
	if s.Job = 0; len(s.Word()) > 0 {
		s.Failf("there is more after the last of the %d jobs that the file announces", jobs)
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	return n.Project(), nil
}

// Write writes a valid project, without its names and cash.
func Write(w io.Writer, p *model.Project) error {
	n, err := network.From(p)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%4d %4d\n", len(n.Jobs), len(n.Capacities))
	for _, capacity := range n.Capacities {
		fmt.Fprintf(out, " %3d", capacity)
	}
	fmt.Fprint(out, "\n\n")
	for _, job := range n.Jobs {
		fmt.Fprintf(out, "%4d", job.Duration)
		for _, units := range job.Row(len(n.Capacities)) {
			fmt.Fprintf(out, " %3d", units)
		}
		fmt.Fprintf(out, " %3d", len(job.Successors))
		for _, successor := range job.Successors {
			fmt.Fprintf(out, " %d", successor)
		}
		fmt.Fprintln(out)
	}
	return out.Flush()
}
