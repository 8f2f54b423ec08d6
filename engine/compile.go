package engine

import (
	"github.com/pcamp-solver/pcamp/engine/internal/list"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/internal/repair"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
	"github.com/pcamp-solver/pcamp/internal/serial"
)

// compiled is a project in the forms that the searches work on.
type compiled struct {
	project *model.Project
	// lists is nil unless they cover the project.
	lists *list.Compiled
	// sized has the size and the kernel of the project: it is lists, or else those of the nearest plain project.
	sized *list.Compiled
	// general is nil until a search asks for it.
	general *problem.Problem
}

// compile fails if the algorithm is one of the paper's, and lists do not cover the project.
func compile(p *model.Project, o *Options) (c *compiled, err error) {
	c = &compiled{project: p}
	if o.Algorithm.fromPaper() {
		c.lists, err = list.Compile(p, kernel.Kind(o.Kernel))
	} else {
		c.lists = list.CompileIfFast(p, kernel.Kind(o.Kernel))
	}
	c.sized = c.lists
	if c.lists == nil && err == nil {
		c.sized, err = repair.CompileNearest(p, kernel.Kind(o.Kernel))
	}
	return c, err
}

// recompile gives the project a deadline. It keeps the compiled forms, unless the lists need another tick.
func (c *compiled) recompile(deadline model.Time, o *Options) error {
	p := *c.project
	p.Deadline = &deadline
	if c.lists != nil && !c.lists.SetDeadline(deadline) {
		fresh, err := compile(&p, o)
		*c = *fresh
		return err
	}
	if c.general != nil {
		c.general.Project, c.general.Deadline = &p, deadline
	}
	c.project = &p
	return nil
}

// listsFor returns nil unless lists cover the project and can rank its schedules by the objective.
func (c *compiled) listsFor(o model.Objective) *list.Compiled {
	if o == model.Funding && c.project.HasCosts() {
		return nil
	}
	return c.lists
}

// problem returns the project with all its rules, for the searches on start times.
func (c *compiled) problem() *problem.Problem {
	if c.general == nil {
		c.general = problem.New(c.project)
	}
	return c.general
}

// baseline returns the schedule of [Baseline], or nil if the rule finds none before stop returns true.
func (c *compiled) baseline(stop func() bool) model.Schedule {
	if c.lists != nil {
		return c.lists.Baseline()
	}
	scheme := serial.New(c.problem(), model.Makespan, 0, 0)
	scheme.Stop = stop
	return scheme.ByRule()
}
