package xer

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const dateLayout = "2006-01-02 15:04"

// values reads cells. It gathers the faults, and gives zeros in their place.
type values struct {
	faults *plan.Faults
	// decimalComma is what the file's currency says, which Primavera follows in all numbers.
	decimalComma bool
}

func (v values) failf(r row, format string, args ...any) {
	v.faults.Add(&model.InputError{Line: r.line, Activity: r.get("task_code"), Cause: fmt.Sprintf(format, args...)})
}

func (v values) unknown(r row, field string) {
	v.failf(r, "the %s %s is not known", field, typed.Quote(r.get(field)))
}

// number returns the first of the fields that has a value, or 0.
func (v values) number(r row, fields ...string) float64 {
	const largest = 1e13
	for _, field := range fields {
		text := r.get(field)
		if text == "" {
			continue
		}
		whole, decimals, comma := strings.Cut(text, ",")
		if comma && len(decimals) == 3 && whole != "0" && !v.decimalComma {
			v.failf(r, "%s is %s, where the comma may mark decimals or thousands: write it with a point or neither", field, typed.Quote(text))
			return 0
		}
		x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if err != nil || !(math.Abs(x) <= largest) {
			v.failf(r, "%s should be a number of at most %g, not %s", field, largest, typed.Quote(text))
			return 0
		}
		return x
	}
	return 0
}

func (v values) hours(r row, fields ...string) typed.Amount {
	return typed.Amount{Value: v.number(r, fields...), Unit: typed.Hour}
}

func (v values) money(r row, field string) model.Money {
	return model.Money(math.Round(100 * v.number(r, field)))
}

// date returns the first of the fields that has a value, or the zero time.
func (v values) date(r row, fields ...string) time.Time {
	for _, field := range fields {
		text := r.get(field)
		if text == "" {
			continue
		}
		t, ok := typed.ParseTime(text,
			"2006-1-2 15:04", "2006-1-2 15:04:05", "2006-1-2 15.04", "2006-1-2", "2006-1-2T15:04:05", "2006/1/2 15:04")
		if !ok {
			v.failf(r, "%s should be a date like 2027-03-01 08:00, not %s", field, typed.Quote(text))
		}
		return t
	}
	return time.Time{}
}
