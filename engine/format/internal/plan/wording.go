package plan

import (
	"fmt"
	"math"
	"strconv"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

const momentLayout = "2006-01-02 15:04"

// Wording returns a planner's terms for a project with a calendar: names, dates or working days,
// and whole resources. Without a calendar, it gives ids and periods.
func Wording(p *model.Project) model.Wording {
	c := p.Calendar
	if c == nil {
		return model.Wording{
			Activity: func(a *model.Activity) string { return strconv.Quote(a.ID) },
			Time:     func(t model.Time, _ bool) string { return fmt.Sprint(t) },
		}
	}
	return model.Wording{
		Activity: label,
		Units: func(r *model.Resource, n model.Units) string {
			return fmt.Sprint(derive.Wholes(r, n))
		},
		Time: func(t model.Time, finish bool) string {
			switch {
			case !c.Dated():
				return fmt.Sprint("day ", Days(c, t))
			case finish:
				return c.FinishOf(t).Format(momentLayout)
			}
			return c.StartOf(t).Format(momentLayout)
		},
	}
}

func label(a *model.Activity) string { return (&Task{ID: a.ID, Name: a.Name}).Label() }

// Days returns periods as working days, to a tenth of a second.
func Days(c *model.Calendar, t model.Time) float64 {
	days := float64(t) / c.PeriodsPerDay()
	whole, part := math.Modf(days)
	if part == 0 {
		return whole
	}
	return math.Round(days*1e6) / 1e6
}
