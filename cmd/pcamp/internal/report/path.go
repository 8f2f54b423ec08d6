package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/pcamp-solver/pcamp/internal/profile"
)

// Charts are drawn in a square of this many units a side, which the page
// stretches to fit. Their labels are HTML, and so keep their size on any screen.
const canvas = 1000

// column returns the canvas's whole unit nearest to a percentage.
func column(percent float64) int { return int(math.Round(percent * canvas / 100)) }

// stepPath draws profile.Steps as an SVG path across the canvas. Steps that share a
// column become one stroke over their range, so the path's size is bounded and no peak is lost.
// A step stands at the end of the period before its time, but a load rises at the beginning of its own.
func stepPath(steps profile.Profile, x timeAxis, y levelAxis, risesOnOpening bool) string {
	row := func(s profile.Step) int { return canvas - column(y.percent(float64(s.Level))) }
	columnOf := func(i int) int {
		if risesOnOpening && steps[i].Level > steps[i-1].Level {
			return column(x.opening(steps[i].At))
		}
		return column(x.closing(steps[i].At))
	}
	var b strings.Builder
	pen := row(steps[0])
	fmt.Fprintf(&b, "M0 %d", pen)
	for i := 1; i < len(steps) && steps[i].At <= x.end; {
		at := columnOf(i)
		top, bottom, last := canvas, 0, pen
		for ; i < len(steps) && steps[i].At <= x.end && columnOf(i) == at; i++ {
			last = row(steps[i])
			top, bottom = min(top, last), max(bottom, last)
		}
		if top == pen && bottom == pen {
			continue
		}
		fmt.Fprintf(&b, "H%d", at)
		for _, to := range []int{top, bottom, last} {
			if to != pen {
				fmt.Fprintf(&b, "V%d", to)
				pen = to
			}
		}
	}
	fmt.Fprintf(&b, "H%d", canvas)
	return b.String()
}
