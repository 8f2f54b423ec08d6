package format

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	planning "github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// Plan is a result that was read back and matched to a project by id. Either may
// have been edited since it was written.
type Plan struct {
	// Schedule has a start for each activity of the project: -1 if the file lacks it.
	// A start within a period is rounded down, which keeps a feasible plan feasible.
	Schedule model.Schedule
	// Deadline is the one that the plan was made for, or nil if the file does not say.
	Deadline *model.Time
	// CashSeed drew the cash that the plan was made for. It is nil unless that was a benchmark file's.
	CashSeed *uint64
	Warnings []string
	// Version is that of the rules which the plan was made under, or 0 if its file does not show that.
	// Under version 1, all money fell due at finishes, and there was one calendar.
	Version int

	project    *model.Project
	file       *parsed.Result
	placed     []bool
	mismatches []string
	mornings   []int // the milestones that are dated on the later of their two days
	// exact is the same plan in shorter periods, if some start falls within one of the project's.
	exact *Plan
}

// ReadPlanFile reads the result in a file, for a valid project.
func ReadPlanFile(path string, p *model.Project, o ReadOptions) (*Plan, error) {
	return withFile(path, func(r io.Reader) (*Plan, error) { return ReadPlan(r, path, p, o) })
}

// ReadPlan reads a result for a valid project. That the two disagree is no
// error: see [Plan.Faults].
func ReadPlan(r io.Reader, name string, p *model.Project, o ReadOptions) (*Plan, error) {
	in, c, err := load(r, name, o, codec.readsPlans)
	if err != nil {
		return nil, inFile(name, err)
	}
	return readPlan(in, c, p, 0)
}

// ReadPlanFile reads the result in a file, as [Document.ReadPlan] does.
func (d *Document) ReadPlanFile(path string, o ReadOptions) (*Plan, error) {
	return withFile(path, func(r io.Reader) (*Plan, error) { return d.ReadPlan(r, path, o) })
}

// ReadPlan reads a result in order to judge it by the rules that it was made under. Unlike with [ReadPlan],
// one of version 1 is matched to the project that version 1 made of the document's file: see [Plan.Project].
// A sheet from before plans were marked with their version passes if it keeps the rules of either version.
func (d *Document) ReadPlan(r io.Reader, name string, o ReadOptions) (*Plan, error) {
	in, c, err := load(r, name, o, codec.readsPlans)
	if err != nil {
		return nil, inFile(name, err)
	}
	today, err := readPlan(in, c, d.Project, 0)
	if err != nil || today.Version > 1 {
		return today, err
	}
	faults := today.Faults()
	if today.Version == 0 && len(faults) == 0 {
		return today, nil
	}
	// against returns nil if the project or the plan cannot be read in that way.
	against := func(p *model.Project, version int) *Plan {
		if p == nil {
			return nil
		}
		plan, _ := readPlan(in, c, p, version)
		return plan
	}
	first := against(d.ProjectOfVersion(1), 1)
	switch {
	case first.isSound() && (today.Version == 1 || today.file.MayBeVersion1):
		if len(faults) > 0 {
			first.warn("the plan passes because it keeps the rules of version 1, but not today's: " + faults[0])
		}
		return first, nil
	case today.Version == 1:
		first = cmp.Or(first, today)
		if d.version1 != nil && !first.isSound() {
			first.warn("the plan was made by version 1: if neither file has changed since, " +
				"that version read the project in a way that has been corrected, and it should be solved again")
		}
		return first, nil
	}
	if d.anew != nil {
		if plan := against(d.anew(), 0); plan.isSound() {
			plan.warn("the plan is judged with the list's dates planned anew, as version 1 did. " +
				"By those dates: " + faults[0])
			return plan, nil
		}
	}
	if first.isSound() {
		today.warn("if version 1 made this plan, " +
			"it did so by a reading of the project that has been corrected: solve it again")
	}
	return today, nil
}

func (plan *Plan) warn(sentence string) { plan.Warnings = append(plan.Warnings, sentence) }

func (plan *Plan) isSound() bool { return plan != nil && len(plan.Faults()) == 0 }

// readPlan takes a file that does not show its version to be of the version assumed, which may be 0.
func readPlan(in *input, c codec, p *model.Project, assumed int) (*Plan, error) {
	file, err := c.readPlan(in, p)
	if err != nil {
		return nil, inFile(in.name, err)
	}
	file.Version = cmp.Or(file.Version, assumed)
	file.Warnings = slices.Concat(in.warnings, file.Warnings)
	if planning.Coarsen(file); file.Parts == 1 {
		return newPlan(p, file), nil
	}
	exact := newPlan(planning.Refine(p, file.Parts), &parsed.Result{
		Rows: file.Rows, Parts: file.Parts, Version: file.Version, Misdated: file.Misdated,
	})
	plan := newPlan(p, planning.RoundDown(file))
	plan.exact = exact
	return plan, nil
}

// Project returns the project that the plan is matched to.
func (plan *Plan) Project() *model.Project { return plan.project }

func newPlan(p *model.Project, file *parsed.Result) *Plan {
	plan := &Plan{
		Schedule: slices.Repeat(model.Schedule{-1}, len(p.Activities)), Deadline: file.Deadline, CashSeed: file.CashSeed,
		Warnings: file.Warnings, Version: file.Version, project: p, file: file, placed: make([]bool, len(p.Activities)),
	}
	plan.match()
	if plan.Version != 1 {
		plan.mismatches = append(plan.mismatches, file.Misdated...)
	}
	return plan
}

func (plan *Plan) match() {
	activities, timing := plan.project.Activities, plan.project.Timing()
	words := planning.Wording(plan.project)
	index := make(map[string]int, len(activities))
	for j := range activities {
		index[activities[j].ID] = j
	}
	for j := range activities { // a table cannot hold an id's control characters
		if id := csvtext.Printable(activities[j].ID); id != activities[j].ID {
			if _, taken := index[id]; !taken {
				index[id] = j
			}
		}
	}
	for _, row := range plan.file.Rows {
		j, known := index[row.ID]
		switch {
		case !known:
			plan.mismatchf("%q is in the plan, but not in the project", row.ID)
		case plan.placed[j]:
			plan.mismatchf("%s is in the plan more than once", words.Activity(&activities[j]))
		default:
			plan.Schedule[j], plan.placed[j] = row.Start, true
			if finish := timing.Finish(j, row.Start); row.HasFinish && row.Finish != finish {
				plan.mismatchf("%s starts at %s and lasts %s, so it finishes at %s, not %s",
					words.Activity(&activities[j]), words.Time(row.Start, false), plan.length(activities[j].Duration),
					words.Time(finish, true), words.Time(row.Finish, true))
			}
			if row.NextMorning {
				plan.mornings = append(plan.mornings, j)
			}
		}
	}
}

// length spells a duration in working days, or without a calendar in periods.
func (plan *Plan) length(t model.Time) string {
	if c := plan.project.Calendar; c != nil {
		return fmt.Sprint(planning.Days(c, t), "d")
	}
	return fmt.Sprint(t)
}

func (plan *Plan) mismatchf(format string, args ...any) {
	plan.mismatches = append(plan.mismatches, fmt.Sprintf(format, args...))
}

// Faults returns a sentence for each way in which the plan breaks the project or
// misreports itself. Lateness and shortfall are no faults.
func (plan *Plan) Faults() []string {
	if plan.exact != nil {
		return plan.exact.Faults()
	}
	if slices.Contains(plan.placed, false) {
		return append(plan.partialFaults(), plan.mismatches...)
	}
	return slices.Concat(brokenRules(plan.project, plan.Schedule), plan.mismatches, plan.misreports())
}

// brokenRules is [model.Project.Check] in a planner's terms.
func brokenRules(p *model.Project, s model.Schedule) (sentences []string) {
	words := planning.Wording(p)
	for _, f := range p.Faults(s) {
		sentences = append(sentences, f.Sentence(words))
	}
	return sentences
}

// partialFaults names the activities that the plan lacks, and checks the others without them.
func (plan *Plan) partialFaults() (faults []string) {
	rest, starts := *plan.project, slices.Clone(plan.Schedule)
	rest.Activities = slices.Clone(rest.Activities)
	for j := range rest.Activities {
		a := &rest.Activities[j]
		if !plan.placed[j] {
			faults = append(faults, planning.Wording(&rest).Activity(a)+" is in the project, but not in the plan")
			*a, starts[j] = model.Activity{}, 0
		}
		absent := func(l model.Link) bool { return !plan.placed[l.From] }
		a.After, a.Within = slices.DeleteFunc(slices.Clone(a.After), absent), slices.DeleteFunc(slices.Clone(a.Within), absent)
	}
	return append(faults, brokenRules(&rest, starts)...)
}
