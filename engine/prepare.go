package engine

import (
	"time"

	"github.com/pcamp-solver/pcamp/engine/internal/list/flat"
	"github.com/pcamp-solver/pcamp/engine/internal/list/kernel"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/problem"
)

// newSolver compiles a project for lists, or if they do not cover it, the nearest plain one.
func newSolver(p *model.Project, o Options, began time.Time) (*solver, error) {
	s := &solver{project: *p, options: o, began: began, derived: p.Deadline == nil}
	if s.derived {
		s.project.Deadline = new(problem.Never)
	}
	general := o.Algorithm == Auto || o.Algorithm == Exact
	goal, known := flat.GoalOf(o.Objective)
	if !known && !general {
		return nil, inputErrorf("activity lists cannot minimise %v: use the algorithm auto or exact", o.Objective)
	}
	if known {
		program, err := compile(p, kernel.Kind(o.Kernel), general)
		if err != nil {
			return nil, err
		}
		if s.covered = program != nil; s.covered {
			s.lists = &lists{solver: s, program: program, goal: goal, from: o.StartFrom}
			return s, nil
		}
	}
	var err error
	s.lists, err = s.nearestLists(0)
	return s, err
}

// nearestLists returns lists with a solver of their own, for the nearest plain project.
// Given an end to hold due dates against, they look for the order that is least late.
func (s *solver) nearestLists(end model.Time) (*lists, error) {
	plain := &solver{project: nearestPlain(&s.project, end), options: Options{Objective: model.Makespan, Algorithm: Auto, Seed: s.options.Seed}, began: s.began}
	if end == 0 && s.options.Objective.InMoney() && plain.project.Deadline != nil && plain.project.HasCash() {
		plain.options.Objective = model.Cash
	}
	if s.size() > provableSize {
		plain.options.BoundEffort = 0.05 // its bound would be of no use
	}
	program, err := compile(&plain.project, kernel.Kind(s.options.Kernel), false)
	if plain.project.Deadline == nil {
		plain.project.Deadline = new(problem.Never)
	}
	goal, _ := flat.GoalOf(plain.options.Objective)
	plain.lists = &lists{solver: plain, program: program, goal: goal}
	return plain.lists, err
}

// compile prepares a project for the kernels. If that is optional, it returns nil for one that does not suit them.
func compile(p *model.Project, k kernel.Kind, optional bool) (*kernel.Program, error) {
	in, err := flat.New(p)
	if optional && (err != nil || model.Time(in.Horizon) > longHorizon(in.N)) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	program, err := kernel.Compile(in, k)
	if optional && err != nil {
		return nil, nil // if the fault is the kernel's, the nearest plain project shows it
	}
	return program, err
}
