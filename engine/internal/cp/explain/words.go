package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/model"
)

// mostApart is how many rules of one kind get a sentence each.
const mostApart = 5

type words struct {
	p *model.Project
	// finishes are the earliest, by the conflict's own links and releases.
	finishes []model.Time
}

// sentences begins with the dates and the money, since those are what a planner asked for.
func (w words) sentences(rules []rule) (all []string) {
	for k := int(deadline); k >= 0; k-- {
		same := slices.DeleteFunc(slices.Clone(rules), func(r rule) bool { return r.kind != kind(k) })
		if len(same) > mostApart {
			all = append(all, w.together(same))
			continue
		}
		for _, r := range same {
			all = append(all, w.sentence(r))
		}
	}
	return all
}

func (w words) sentence(r rule) string {
	switch r.kind {
	case deadline:
		last := slices.Index(w.finishes, slices.Max(w.finishes))
		return "All work must end by " + w.when(*w.p.Deadline, true) + w.misses(last, w.name(last), *w.p.Deadline)
	case creditLimit:
		return fmt.Sprintf("The credit limit is %v, with opening cash of %v.", *w.p.CreditLimit, w.p.OpeningCash)
	case capacity:
		return w.capacity(r.owner)
	}
	a, name := &w.p.Activities[r.owner], w.name(r.owner)
	switch r.kind {
	case dueDate:
		due := fmt.Sprintf("%s, which takes %s, is due by %s", name, w.length(a.Duration), w.when(*a.Due, true))
		return due + w.misses(r.owner, "it", *a.Due)
	case fixedStart:
		return fmt.Sprintf("%s is fixed to start at %s.", name, w.when(a.Release, false))
	case release:
		return fmt.Sprintf("%s cannot start before %s.", name, w.when(a.Release, false))
	case maximumLag:
		return name + " must " + w.lag(a.Within[r.index], "no later than") + "."
	}
	return name + " must " + w.lag(a.After[r.index], "no earlier than") + "."
}

// misses ends the sentence on a date, and says how far off it is if links and releases alone miss it.
func (w words) misses(j int, name string, date model.Time) string {
	if w.finishes[j] <= date {
		return "."
	}
	return fmt.Sprintf(", but %s cannot finish before %s.", name, w.when(w.finishes[j], true))
}

func (w words) lag(l model.Link, limit string) string {
	own, other, lag := "start", "starts", ""
	if l.Type.ToFinish() {
		own = "finish"
	}
	if l.Type.FromFinish() {
		other = "finishes"
	}
	if l.Lag != 0 {
		lag = w.length(l.Lag) + " after "
		if l.Calendar == 0 && len(w.p.Calendars) > 0 {
			lag = counted(float64(max(l.Lag, -l.Lag))*w.p.Calendar.WorkingTime().Period.Hours()/24, "elapsed day") + " after "
		}
		if l.Lag < 0 {
			lag = strings.TrimSuffix(lag, "after ") + "before "
		}
	}
	return fmt.Sprintf("%s %s %s%s %s", own, limit, lag, w.name(l.From), other)
}

func (w words) capacity(k int) string {
	r := &w.p.Resources[k]
	units := func(u model.Units) string { return number(float64(u) / float64(max(r.Scale, 1))) }
	text, peak := fmt.Sprintf("%q has a capacity of %s", r.ID, units(r.Capacity)), r.Capacity
	for _, c := range r.Changes {
		peak = max(peak, c.Capacity)
	}
	if len(r.Changes) == 1 {
		c := r.Changes[0]
		text += fmt.Sprintf(", but %s from %s to %s", units(c.Capacity), w.when(c.From, false), w.when(c.To, true))
	} else if len(r.Changes) > 1 {
		text += fmt.Sprintf(", with %d changes", len(r.Changes))
	}
	for j := range w.p.Activities {
		for _, d := range w.p.Activities[j].Demands {
			if d.Resource == k && d.Units > peak && w.p.Activities[j].Duration > 0 {
				return fmt.Sprintf("%s, and %s needs %s.", text, w.name(j), units(d.Units))
			}
		}
	}
	return text + "."
}

// together names many rules of one kind in a sentence.
func (w words) together(rules []rule) string {
	const mostNamed = 10
	var names []string
	if rules[0].kind != capacity {
		slices.SortStableFunc(rules, func(a, b rule) int { return cmp.Compare(w.finishes[a.owner], w.finishes[b.owner]) })
	}
	for _, r := range rules {
		if r.kind == capacity {
			names = append(names, strconv.Quote(w.p.Resources[r.owner].ID))
		} else {
			names = append(names, w.name(r.owner))
		}
	}
	names = slices.Compact(names)
	if len(names) > mostNamed {
		names = append(names[:mostNamed-1], fmt.Sprintf("%d more", len(names)-mostNamed+1))
	}
	list := names[len(names)-1]
	if len(names) > 1 {
		list = strings.Join(names[:len(names)-1], ", ") + " and " + list
	}
	return fmt.Sprintf([...]string{
		link: "Links hold back %s.", capacity: "The capacities of %s are limited.",
		release: "There are earliest starts for %s.", fixedStart: "The starts of %s are fixed.",
		maximumLag: "There are maximum lags on %s.", dueDate: "There are due dates for %s.",
	}[rules[0].kind], list)
}

func (w words) name(j int) string {
	if a := &w.p.Activities[j]; a.Name != "" && a.Name != a.ID {
		return fmt.Sprintf("%q (%s)", a.Name, strings.Trim(strconv.Quote(a.ID), `"`))
	}
	return strconv.Quote(w.p.Activities[j].ID)
}

func (w words) when(t model.Time, finish bool) string {
	const layout = "Mon 2006-01-02 15:04"
	switch c := w.p.Calendar; {
	case c == nil:
		return fmt.Sprint("time ", t)
	case !c.Dated():
		return "day " + number(float64(t)/c.PeriodsPerDay())
	case !finish:
		return c.StartOf(t).Format(layout)
	default:
		if end := c.FinishOf(t); end.Equal(end.Truncate(24 * time.Hour)) {
			return end.Add(-time.Second).Format("the end of Mon 2006-01-02")
		}
		return c.FinishOf(t).Format(layout)
	}
}

func (w words) length(t model.Time) string {
	t = max(t, -t)
	if w.p.Calendar == nil {
		return counted(float64(t), "period")
	}
	return counted(float64(t)/w.p.Calendar.PeriodsPerDay(), "day")
}

func counted(x float64, unit string) string {
	if x != 1 {
		unit += "s"
	}
	return number(x) + " " + unit
}

func number(x float64) string { return strconv.FormatFloat(math.Round(x*1e4)/1e4, 'f', -1, 64) }
