package plan

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func randomOutline(rng *rand.Rand) *Draft {
	p, level := &Draft{Time: OfficeTime()}, 0
	for i := range 12 {
		level = rng.IntN(level + 2)
		t := Task{ID: strconv.Itoa(i), Level: level, Duration: typed.Amount{Value: float64(rng.IntN(5))}}
		if i > 0 && rng.IntN(2) == 0 {
			t.After = []Link{{From: rng.IntN(i), Type: model.LinkType(rng.IntN(4)), Lag: typed.Amount{Value: float64(rng.IntN(7) - 3)}}}
		}
		p.Tasks = append(p.Tasks, t)
	}
	return p
}

func TestMilestonesForSummariesChangeNoStart(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		p := randomOutline(rng)
		var starts [2]model.Schedule
		for way, gated := range []bool{false, true} {
			b := &builder{Draft: *p, project: &model.Project{}}
			link := func() error { return b.linkTasks(gated) }
			for _, step := range []func() error{
				b.readOutline, b.readCalendars, b.addActivities, b.dateActivities,
				link, b.addDependentLinks, b.project.Validate,
			} {
				if err := step(); err != nil {
					t.Fatal(err)
				}
			}
			starts[way] = b.project.EarliestStarts()
		}
		if !slices.Equal(starts[0], starts[1][:len(starts[0])]) {
			t.Fatalf("%+v: the starts are %v, and with milestones %v", p.Tasks, starts[0], starts[1])
		}
	}
}

func TestHolidaysOverruleExceptions(t *testing.T) {
	rng, worked := rand.New(rand.NewPCG(3, 4)), []model.Shift{{To: time.Hour}}
	day := func(n int) time.Time { return time.Date(2027, 1, 1+n, 0, 0, 0, 0, time.UTC) }
	for range 300 {
		var want, got [60]string
		var exceptions, holidays []model.Exception
		add := func(list *[]model.Exception, first, length int, shifts []model.Shift) {
			*list = append(*list, model.Exception{First: day(first), Last: day(first + length), Shifts: shifts})
			for n := first; n <= first+length; n++ {
				want[n] = strconv.Itoa(len(shifts))
			}
		}
		for first := rng.IntN(5); first < 40; first += 8 + rng.IntN(3) {
			add(&exceptions, first, rng.IntN(8), worked)
		}
		for range rng.IntN(6) {
			add(&holidays, rng.IntN(40), rng.IntN(12), nil)
		}
		for _, e := range withHolidays(exceptions, holidays) {
			for n := e.First.YearDay() - 1; n < e.Last.YearDay(); n++ {
				got[n] += strconv.Itoa(len(e.Shifts))
			}
		}
		if got != want {
			t.Fatalf("%v and %v give %q", exceptions, holidays, got)
		}
	}
}
