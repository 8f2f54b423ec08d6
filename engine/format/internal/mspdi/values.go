package mspdi

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/lazy"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
)

// The schema's simple types. Each reads an empty element as its zero value.
type (
	boolean bool
	integer int64
	number  float64
	date    time.Time
	clock   time.Duration // from midnight
	// span is a duration. How long its days are depends on what it measures.
	span struct{ days, minutes float64 }
)

const dateLayout = "2006-01-02T15:04:05"

func trimmed(text []byte) string { return string(bytes.TrimSpace(text)) }

func notA(kind string, text []byte) error {
	return fmt.Errorf("%s is not %s", typed.Quote(string(text)), kind)
}

func (b *boolean) UnmarshalText(text []byte) error {
	value, err := strconv.ParseBool(trimmed(text))
	if *b = boolean(value); err != nil && trimmed(text) != "" {
		return notA("0 or 1", text)
	}
	return nil
}

func (b boolean) MarshalText() ([]byte, error) {
	if b {
		return []byte("1"), nil
	}
	return []byte("0"), nil
}

func (i *integer) UnmarshalText(text []byte) error {
	var x number
	if x.UnmarshalText(text) != nil || x != number(int64(x)) {
		return notA("a whole number", text)
	}
	*i = integer(x)
	return nil
}

func (n *number) UnmarshalText(text []byte) error {
	const largest = 1e15
	x, err := strconv.ParseFloat(trimmed(text), 64)
	if *n = number(x); (err != nil || !(math.Abs(x) <= largest)) && trimmed(text) != "" {
		return notA("a number within the limit of 1e15", text)
	}
	return nil
}

func (n number) MarshalText() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(n), 'f', -1, 64), nil
}

// UnmarshalText reads the wall clock, and passes over any time zone.
func (d *date) UnmarshalText(text []byte) error {
	value := trimmed(text)
	if value == "" || value == "NA" {
		return nil
	}
	t, ok := typed.ParseTime(value[:min(len(value), len(dateLayout))], dateLayout, time.DateOnly)
	if !ok {
		return notA("a date, such as 2026-03-31T08:00:00", text)
	}
	*d = date(t)
	return nil
}

func (d date) MarshalText() ([]byte, error) { return time.Time(d).AppendFormat(nil, dateLayout), nil }

// moment returns the zero time for an absent date.
func (d *date) moment() time.Time { return time.Time(valueOr(d, date{})) }

// UnmarshalText rounds to the minute, so that 23:59:59 is the end of the day.
func (c *clock) UnmarshalText(text []byte) error {
	value := trimmed(text)
	if value == "" || strings.HasPrefix(value, "24:00") {
		return nil
	}
	t, err := time.Parse(time.TimeOnly, value[:min(len(value), len(time.TimeOnly))])
	if err != nil {
		return notA("a time, such as 08:00:00", text)
	}
	*c = clock(t.Sub(t.Truncate(fullDay)).Round(time.Minute))
	return nil
}

func (c clock) MarshalText() ([]byte, error) {
	return time.Time{}.Add(time.Duration(c)).AppendFormat(nil, time.TimeOnly), nil
}

var spanSpelling = lazy.Regexp(`^(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$`)

func (s *span) UnmarshalText(text []byte) error {
	if trimmed(text) == "" {
		return nil
	}
	parts := spanSpelling().FindStringSubmatch(trimmed(text))
	if parts == nil {
		return notA("a duration, such as PT8H0M0S", text)
	}
	var counts [4]number
	for i := range counts {
		if err := counts[i].UnmarshalText([]byte(parts[i+2])); err != nil {
			return err
		}
	}
	if *s = (span{float64(counts[0]), float64(60*counts[1] + counts[2] + counts[3]/60)}); parts[1] == "-" {
		*s = span{-s.days, -s.minutes}
	}
	return nil
}

func (s span) MarshalText() ([]byte, error) {
	seconds := int64(math.Round(s.minutes * 60))
	return fmt.Appendf(nil, "PT%dH%dM%dS", seconds/3600, seconds/60%60, seconds%60), nil
}

// minutesIn counts days of the given length. Beside more hours than such a day has, they can only be of 24 hours.
func (s span) minutesIn(day time.Duration) float64 {
	if math.Abs(s.minutes) >= day.Minutes() {
		day = fullDay
	}
	return s.days*day.Minutes() + s.minutes
}

// amount returns minutes that are working or elapsed time, as their format says.
func amount(minutes float64, format integer) typed.Amount {
	format %= estimated
	return typed.Amount{Value: minutes, Unit: typed.Minute, Elapsed: format > inMinutes && format <= inMonths+1 && format%2 == 0}
}
