package ledger

import (
	"testing"

	"github.com/pcamp-solver/pcamp/engine/model"
)

func TestSpell(t *testing.T) {
	for amount, want := range map[model.Money]string{
		0: "0", -5: "-0.05", 1234567_80: "1,234,567.80", 1<<63 - 1: "92,233,720,368,547,758.07",
	} {
		if got := Spell(amount); got != want {
			t.Errorf("Spell(%d) = %q, want %q", int64(amount), got, want)
		}
	}
}
