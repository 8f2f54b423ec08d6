package report

import (
	"math"
	"slices"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/whole"
)

const (
	mostTicks = 10
	// Ticks are in percent of the axis, and these leave room for their labels.
	leastTickGap = 6
	lastTick     = 91
)

// tick is a labelled place on an axis, in percent from its low end.
type tick struct {
	At    float64
	Label string
}

// timeAxis covers the periods from start to end. With dates it runs evenly by the
// wall clock, so that weekends and holidays take their room.
type timeAxis struct {
	clock
	start, end model.Time
}

// newTimeAxis covers the plan to its last payment, and also the deadline and the
// priority rule's cash unless that would squeeze the plan into less than half the width.
func newTimeAxis(v *view) timeAxis {
	own := max(v.Result.Makespan, v.ledger.End)
	x := timeAxis{v.clock, 0, max(1, own)}
	extend := func(t model.Time) {
		if t <= 2*own {
			x.end = max(x.end, t)
		}
	}
	if v.hasDeadline() {
		extend(v.Result.Deadline)
	}
	if v.Baseline != nil && v.Project.HasCash() {
		extend(slices.Max(v.timing.Finishes(v.Baseline)))
	}
	if x.calendar.Dated() && v.spans[v.last(whole.Indices(len(v.spans)))].Finish.After(x.calendar.FinishOf(x.end)) {
		x.end++
	}
	return x
}

// usedWidth leaves a margin for what happens at the very end of an axis.
const usedWidth = 98.5

// opening places the beginning of period t on the axis.
func (x timeAxis) opening(t model.Time) float64 {
	if x.calendar.Dated() {
		return x.place(x.calendar.StartOf(t))
	}
	return twoDecimals(usedWidth * float64(t-x.start) / float64(x.end-x.start))
}

// closing places the end of the period before t.
func (x timeAxis) closing(t model.Time) float64 {
	if x.calendar.Dated() {
		return x.place(x.calendar.FinishOf(t))
	}
	return x.opening(t)
}

// place puts a moment on an axis with dates, and on its edge if it lies outside.
func (x timeAxis) place(moment time.Time) float64 {
	first, last := x.calendar.StartOf(x.start).Unix(), x.calendar.FinishOf(x.end).Unix()
	return twoDecimals(min(max(usedWidth*float64(moment.Unix()-first)/float64(last-first), 0), usedWidth))
}

// extent places the two ends of activity j.
func (x timeAxis) extent(v *view, j int) (left, right float64) {
	if v.spans != nil {
		return x.place(v.spans[j].Start), x.place(v.spans[j].Finish)
	}
	return x.opening(v.Result.Schedule[j]), x.closing(v.finishes[j])
}

func twoDecimals(x float64) float64 { return math.Round(100*x) / 100 }

// scale is a time axis as the page draws it.
type scale struct {
	Ticks            []tick
	Deadline, Status *tick // nil if off the axis
}

func (x timeAxis) scale(v *view) scale {
	s := scale{Ticks: x.ticks()}
	if deadline := v.Result.Deadline; v.hasDeadline() && x.start <= deadline && deadline <= x.end {
		s.Deadline = &tick{x.closing(deadline), x.moment(deadline)}
	}
	if at := v.StatusDate; x.calendar.Dated() && at.After(x.calendar.StartOf(x.start)) && at.Before(x.calendar.FinishOf(x.end)) {
		s.Status = &tick{x.place(at), at.Format(dayLayout)}
	}
	return s
}

func (x timeAxis) ticks() []tick {
	var all []tick
	if x.calendar.Dated() && x.calendar.FinishOf(x.end).Unix()-x.calendar.StartOf(x.start).Unix() > 2*mostTicks*24*60*60 {
		all = x.dateTicks()
	} else {
		all = x.evenTicks()
	}
	var kept []tick
	for _, t := range all {
		if t.At >= 0 && t.At <= lastTick && (kept == nil || t.At-kept[len(kept)-1].At >= leastTickGap) {
			kept = append(kept, t)
		}
	}
	return kept
}

// evenTicks fall on round numbers of the clock's unit, or of periods if the plan is very short.
func (x timeAxis) evenTicks() []tick {
	stride := roundStride(float64(x.end-x.start) / mostTicks)
	if days := x.units(x.end - x.start); days > 2 {
		stride = max(1, roundStride(days/mostTicks)*x.perDay)
	}
	var ticks []tick
	for at := stride * math.Ceil(float64(x.start)/stride); at <= float64(x.end); at += stride {
		t := model.Time(math.Round(at))
		label := x.startOf(t)
		switch {
		case x.calendar.Dated() && stride < x.perDay:
			label = x.calendar.StartOf(t).Format("Mon 15:04")
		case x.calendar.Dated():
			label = x.calendar.StartOf(t).Format("2 Jan")
		case x.units(model.Time(stride)) >= 1000:
			label = short(x.units(t))
		}
		ticks = append(ticks, tick{x.opening(t), label})
	}
	return ticks
}

// roundStride returns the least of 1, 2, 5, 10, 20, ... that is at least x.
func roundStride(x float64) float64 {
	for power := 1.0; ; power *= 10 {
		for _, digit := range []float64{1, 2, 5} {
			if digit*power >= x {
				return digit * power
			}
		}
	}
}

// dateTicks fall on the first of each week, month or year, or of every few.
func (x timeAxis) dateTicks() []tick {
	first, last := x.calendar.StartOf(x.start), x.calendar.FinishOf(x.end)
	year, month, day := first.Date()
	var months, days int
	layout := "2 Jan"
	switch gap := float64(last.Unix()-first.Unix()) / (24 * 60 * 60) / mostTicks; {
	case gap <= 14:
		days = 7 * int(roundStride(gap/7))
		day += int(time.Monday - first.Weekday())
	case gap <= 183:
		months, layout = monthStride(gap/30.5), "Jan 2006"
		month, day = month-(month-1)%time.Month(months), 1
	default:
		years := int(roundStride(gap / 365))
		months, layout = 12*years, "2006"
		year, month, day = year-year%years, time.January, 1
	}
	var ticks []tick
	for date := time.Date(year, month, day, 0, 0, 0, 0, time.UTC); date.Before(last); date = date.AddDate(0, months, days) {
		if !date.Before(first.Truncate(24 * time.Hour)) {
			ticks = append(ticks, tick{x.place(date), date.Format(layout)})
		}
	}
	return ticks
}

// monthStride returns the least divisor of a year that is at least so many months.
func monthStride(months float64) int {
	for _, stride := range []int{1, 2, 3} {
		if float64(stride) >= months {
			return stride
		}
	}
	return 6
}

// short writes a round number for an axis: 50k, 1.5M.
func short(x float64) string {
	for _, u := range []struct {
		from, size float64
		suffix     string
	}{{1e12, 1e12, "T"}, {1e9, 1e9, "B"}, {1e6, 1e6, "M"}, {1e4, 1e3, "k"}} {
		if math.Abs(x) >= u.from {
			return number(x/u.size) + u.suffix
		}
	}
	return number(x)
}

// levelAxis is the vertical axis of a chart.
type levelAxis struct{ low, high float64 }

// percent places a level, from the bottom.
func (y levelAxis) percent(level float64) float64 {
	return twoDecimals(100 * (level - y.low) / (y.high - y.low))
}
