package plan

import (
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// match returns each placement's activity, or a negative number. A spreadsheet may have turned the
// id 1.10 into 1.1, so a name of its own wins over an id that is the same number as that task's.
func (pl *placer) match(placements []Placement) []int {
	activities := pl.project.Activities
	ids, names := NewIndex(len(activities)), NewIndex(len(activities))
	for j := range activities {
		ids.Add(j, activities[j].ID, strings.TrimSpace(csvtext.Printable(activities[j].ID)), "")
		names.Add(j, activities[j].ID, "", csvtext.Printable(activities[j].Name))
	}
	found := make([]int, len(placements))
	for i, at := range placements {
		byID, byName := ids.Find(at.ID), names.Find(at.Name)
		switch found[i] = byID; {
		case at.ID == "":
			found[i] = byName
		case byName >= 0 && byName != byID && (byID < 0 || activities[byID].Name != at.Name) && wasRewritten(activities[byName].ID, at.ID):
			found[i] = byName
			pl.notes.Add("tasks whose ids a spreadsheet has turned into numbers or dates are matched by name", pl.label(byName))
		}
	}
	return found
}

// wasRewritten reports whether a spreadsheet may have made one id of the other.
func wasRewritten(id, saved string) bool {
	if strings.Trim(id, "0123456789.-/") != "" {
		return false
	}
	return typed.IsDate(saved) || strings.Contains(id, ".") && strings.TrimRight(id, "0") == strings.Replace(saved, ",", ".", 1)
}
