package ledger

import (
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Gross returns all that the activities bring in, and all that they pay out as a negative amount.
func Gross(activities ...model.Activity) (in, out model.Money) {
	for j := range activities {
		for f := range activities[j].AllFlows() {
			in, out = in+max(f.Amount, 0), out+min(f.Amount, 0)
		}
	}
	return in, out
}

// Spell writes an amount exactly, for people: 1,200 or -1,200.50.
func Spell(m model.Money) string {
	sign, whole, hundredths := "", int64(m/100), int64(m%100)
	if m < 0 {
		sign, whole, hundredths = "-", -whole, -hundredths
	}
	if hundredths == 0 {
		return sign + humanize.Comma(whole)
	}
	return fmt.Sprintf("%s%s.%02d", sign, humanize.Comma(whole), hundredths)
}
