// Package parsed holds what the reader of each format hands back to package
// format: a project, a plan, or an error.
package parsed

import (
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// MaxDemands limits the pairs of an activity and a resource that it uses. A file
// within every other limit could hold enough of them to exhaust memory.
const MaxDemands = 10_000_000

// Project is a project as read. Package format validates it.
type Project struct {
	Project *model.Project
	// Warnings name what the file holds that was not honoured.
	Warnings []string
	// Notes name what was assumed where the file is silent.
	Notes []string
	// Benchmark is set by a format that has no cash, and so gets the paper's recipe.
	Benchmark bool
	// LineOf, if not nil, returns the line of an activity, for errors.
	LineOf func(activity int) int
	// Outline is set by the formats of planners, which have summary tasks.
	Outline []OutlineRow
	// StatusDate is the moment from which work that has not begun is planned, if there is one.
	StatusDate time.Time
	// Version1, if not nil, builds the project by the rules of version 1, for the results made under those.
	Version1 func() (*model.Project, error)
	// Anew, if not nil, builds it without what was only inferred from a sheet's planned dates.
	Anew func() (*model.Project, error)
}

// OutlineRow is a line of a project's outline: a summary task, or an activity.
type OutlineRow struct {
	ID, Name string
	Level    int     // from 1
	Activity int     // index into the project's activities, or -1 for a summary
	Begun    bool    // the activity is fixed by recorded work, and not by a constraint
	Done     float64 // the share of it that is finished
}

// Result is a plan as read, perhaps after editing. Package format matches it to the project.
type Result struct {
	Rows []Row
	// Parts is how many of the rows' units of time make a period. 0 means 1.
	Parts    model.Time
	Warnings []string
	// Misdated has a sentence for each milestone whose time is allowed, but not on the day that the plan gives it.
	Misdated []string
	// Version is that of the rules which the plan was made under, or 0 if the file does not show it.
	// Under version 1, costs fell due at the finish and there was one calendar.
	Version int
	// MayBeVersion1 is set for a file that does not show its version, and has the form in which version 1 wrote it.
	MayBeVersion1 bool
	// What the file says of itself. Each is nil where it is silent.
	Deadline, Makespan *model.Time
	MeetsDeadline      *bool
	Objective          *model.Objective
	CashAvailability   *model.Value
	Bound              *model.Value
	CashSeed           *uint64
	Status             *model.Status
	Lateness           *model.Time
	Funding, Shortfall *model.Money
}

// Row places one activity.
type Row struct {
	ID        string
	Start     model.Time
	Finish    model.Time
	HasFinish bool
	// NextMorning is set for a milestone that the plan dates on the morning after the evening that its time stands for.
	NextMorning bool
}

// Errorf returns a [model.InputError] for a line, which is 0 if unknown. Package
// format adds the file's name.
func Errorf(line int, format string, args ...any) error {
	return &model.InputError{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Clip shortens a piece of a file for a message.
func Clip[T string | []byte](s T) string {
	const most = 60
	if len(s) <= most {
		return string(s)
	}
	end := most
	for end > 0 && !utf8.RuneStart(s[end]) {
		end--
	}
	return string(s[:end]) + "..."
}

// Nearest returns the known word that a mistyped one most likely stands for, or "".
func Nearest(word string, known []string) string {
	word = strings.ToLower(Clip(word))
	best, limit := "", max(2, utf8.RuneCountInString(word)/3)+1
	for _, k := range known {
		lower := strings.ToLower(Clip(k))
		distance := levenshtein.ComputeDistance(word, lower)
		if min(len(word), len(lower)) >= 3 && (strings.HasPrefix(word, lower) || strings.HasPrefix(lower, word)) {
			distance = min(distance, 2)
		}
		if distance < limit && distance < max(utf8.RuneCountInString(word), utf8.RuneCountInString(lower)) {
			best, limit = k, distance
		}
	}
	return best
}
