package typed

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/lazy"
)

// Date is a day, or a moment on a wall clock. The zero Date is none.
type Date struct {
	time.Time
	// WholeDay is true if no time of day was given. Time is then the midnight before.
	WholeDay bool
}

// End returns the moment by which the date has passed.
func (d Date) End() time.Time {
	if d.WholeDay {
		return d.AddDate(0, 0, 1)
	}
	return d.Time
}

// Dates reads the dates of one file.
type Dates struct {
	// Order is "dmy" or "mdy", or empty to go by what was learned.
	Order string

	sawDayFirst, sawMonthFirst bool
}

// Learn notes the order of day and month, if text is a date that shows it.
func (d *Dates) Learn(text string) {
	dayFirst, monthFirst := readings(text)
	d.sawDayFirst = d.sawDayFirst || !dayFirst.IsZero() && monthFirst.IsZero()
	d.sawMonthFirst = d.sawMonthFirst || dayFirst.IsZero() && !monthFirst.IsZero()
}

// KnowsOrder reports whether the order of day and month was given, or any date has shown one.
func (d *Dates) KnowsOrder() bool { return d.Order != "" || d.sawDayFirst || d.sawMonthFirst }

// Date reads a date with or without a time: 2026-03-02, 2.3.2026 13:00,
// Mon 3/2/26 8:00 AM, 2 March 2026, or a spreadsheet's count of days.
func (d *Dates) Date(text string) (Date, error) {
	dayFirst, monthFirst := readings(text)
	switch d.Order {
	case "dmy":
		monthFirst = Date{}
	case "mdy":
		dayFirst = Date{}
	}
	switch {
	case dayFirst.IsZero() && monthFirst.IsZero():
		return Date{}, fmt.Errorf("%s is not a date, such as 2026-03-31", Quote(text))
	case dayFirst.IsZero():
		return monthFirst, nil
	case monthFirst.IsZero(), dayFirst == monthFirst, d.sawDayFirst && !d.sawMonthFirst:
		return dayFirst, nil
	case d.sawMonthFirst && !d.sawDayFirst:
		return monthFirst, nil
	}
	return Date{}, fmt.Errorf("%s could be %s or %s: say which with --date-order dmy or --date-order mdy",
		Quote(text), dayFirst.Format("2 January"), monthFirst.Format("2 January"))
}

// IsDate reports whether text is a date in either order of day and month.
func IsDate(text string) bool {
	dayFirst, monthFirst := readings(text)
	return !dayFirst.IsZero() || !monthFirst.IsZero()
}

// FromSerial returns the moment of a spreadsheet's count of days since 1900.
func FromSerial(days float64) Date {
	whole, part := math.Modf(days)
	return Date{time.Date(1899, 12, 30+int(whole), 0, 0, int(math.Round(part*24*60*60)), 0, time.UTC), part == 0}
}

var (
	clockTime = lazy.Regexp(`(?:^|[t ,]+)(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(?:([ap])\.? ?m\.?)? ?(?:z|utc|uhr|[-+]\d\d:?\d\d)?$`)
	datePart  = lazy.Regexp(`(\d+)(?:st|nd|rd|th)?|[a-z]+`)
	serial    = lazy.Regexp(`^[3-7]\d{4}(\.\d+)?$`) // the years 1982 to 2119
	compact   = lazy.Regexp(`^((?:19|20|21)\d\d)(\d\d)(\d\d)$`)
)

// readings returns what text means with the day first and with the month
// first. They are equal if its spelling leaves no doubt, and zero if impossible.
func readings(text string) (dayFirst, monthFirst Date) {
	const longest = 64
	if text == "" || len(text) > longest {
		return Date{}, Date{}
	}
	if t, err := time.Parse(time.DateOnly, text); err == nil && t.Year() >= 1900 { // the usual case, without the patterns
		return Date{t, true}, Date{t, true}
	}
	text = Unaccented(Fold(text))
	if serial().MatchString(text) {
		days, _ := strconv.ParseFloat(text, 64)
		return FromSerial(days), FromSerial(days)
	}
	s, ok := spell(compact().ReplaceAllString(text, "$1-$2-$3"))
	if !ok {
		return Date{}, Date{}
	}
	var sole Date
	switch n := s.numbers; {
	case s.month != 0 && len(n) == 2 && s.yearFirst:
		sole = s.date(n[0], s.month, n[1])
	case s.month != 0 && len(n) == 2:
		sole = s.date(n[1], s.month, n[0])
	case s.month != 0 || len(n) != 3:
	case s.yearFirst:
		sole = s.date(n[0], n[1], n[2])
	case s.dotted:
		sole = s.date(n[2], n[1], n[0])
	default:
		return s.date(n[2], n[1], n[0]), s.date(n[2], n[0], n[1])
	}
	return sole, sole
}

// spelling is a date taken apart.
type spelling struct {
	numbers           []int
	month             int    // if named
	weekdays          uint16 // those that its name may mean, a bit for each from Sunday
	yearFirst, dotted bool
	wordFirst         bool
	clock             time.Duration
	hasClock          bool
}

func spell(text string) (s spelling, ok bool) {
	if m := clockTime().FindStringSubmatch(text); m != nil {
		hour, minute, second := whole(m[1]), whole(m[2]), whole(m[3])
		if m[4] != "" {
			hour = hour%12 + 12*strings.Index("ap", m[4])
		}
		s.clock, s.hasClock = time.Duration(hour*3600+minute*60+second)*time.Second, true
		text = strings.TrimSuffix(text, m[0])
		if s.clock > 24*time.Hour || minute > 59 || second > 59 {
			return s, false
		}
	}
	s.dotted = strings.Contains(text, ".") && !strings.ContainsAny(text, "/-")
	var words []string
	for _, m := range datePart().FindAllStringSubmatch(text, -1) {
		if m[1] == "" {
			words, s.wordFirst = append(words, m[0]), s.wordFirst || len(s.numbers) == 0
			continue
		}
		s.yearFirst = s.yearFirst || len(s.numbers) == 0 && len(m[1]) == 4
		s.numbers = append(s.numbers, whole(m[1]))
	}
	ok = s.readWords(words)
	return s, ok
}

func (s spelling) date(year, month, day int) Date {
	switch {
	case year < 70:
		year += 2000
	case year < 100:
		year += 1900
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1900 || year > 9999 || int(t.Month()) != month || t.Day() != day || s.weekdays != 0 && s.weekdays>>t.Weekday()&1 == 0 {
		return Date{}
	}
	return Date{t.Add(s.clock), !s.hasClock}
}

func whole(digits string) int {
	n, _ := strconv.ParseInt(digits, 10, 32) // none is 0, and too many are too large for a date
	return int(n)
}

// ParseTime reads a time that a program wrote, by the first of the layouts that fits.
func ParseTime(text string, layouts ...string) (time.Time, bool) {
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

// ParseClock is [ParseTime] for a time of day, which may also be 24:00.
func ParseClock(text string, layouts ...string) (sinceMidnight time.Duration, ok bool) {
	if text == "24:00" {
		return 24 * time.Hour, true
	}
	t, ok := ParseTime(text, layouts...)
	return t.Sub(t.Truncate(24 * time.Hour)), ok
}
