package rate

import (
	"fmt"
	"time"

	"github.com/pcamp-solver/pcamp/bench/internal/page"
	"github.com/pcamp-solver/pcamp/internal/machine"
)

const (
	rangeColumn = "range"
	// An idle machine keeps a row's samples within widestRange of each other, and gives the process leastSharePct of a core.
	widestRange   = 1.5
	leastSharePct = 90
)

// load tells from the two clocks whether other programs took the core.
type load struct{ wall, cpu time.Duration }

// watch returns the function that ends a turn. One with several workers is not counted, since they may wait for each other.
func (l *load) watch(workers int) (stop func()) {
	began, cpu := time.Now(), machine.CPUTime()
	return func() {
		if workers <= 1 {
			l.wall, l.cpu = l.wall+time.Since(began), l.cpu+machine.CPUTime()-cpu
		}
	}
}

func (l *load) sharePct() float64 { return min(100, 100*float64(l.cpu)/float64(max(l.wall, 1))) }

func (d *document) warnings() []string {
	const tooBusy = "The machine was too busy to tell: "
	warnings := []string{}
	if d.CPUSharePct < leastSharePct {
		warnings = append(warnings, fmt.Sprintf(tooBusy+"pcamp got only %.0f%% of a core. Measure again when it is idle.", d.CPUSharePct))
	}
	noisy, widest := 0, d.Rows[0]
	for _, r := range d.Rows {
		if r.spread() > widestRange {
			noisy++
		}
		if r.spread() > widest.spread() {
			widest = r
		}
	}
	if noisy > 0 {
		warnings = append(warnings, fmt.Sprintf(tooBusy+"in %d of %d rows the samples differ by over half. %s runs from %s to %s times the textbook.",
			noisy, len(d.Rows), widest.Name, page.Figure(widest.Lowest[textbookUnit]), page.Figure(widest.Highest[textbookUnit])))
	}
	return warnings
}

func (s *summary) spread() float64 { return s.Highest[textbookUnit] / s.Lowest[textbookUnit] }
