package report

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dustin/go-humanize"

	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/ledger"
)

// withCents always has two decimals, so that a column of amounts lines up.
func withCents(m model.Money) string {
	if m%100 == 0 {
		return ledger.Spell(m) + ".00"
	}
	return ledger.Spell(m)
}

// number has at most two decimals.
func number(x float64) string {
	if x = math.Round(100*x) / 100; x == 0 {
		return "0" // never -0
	}
	return humanize.Commaf(x)
}

// rounded drops the decimals of a large number.
func rounded(x float64) string {
	if math.Abs(x) >= 1000 {
		return humanize.Commaf(math.Round(x))
	}
	return number(x)
}

func count(n float64, noun string) string {
	text := number(n)
	if text != "1" {
		noun += "s"
	}
	return text + " " + noun
}

// plain makes the user's text fit to show: at most limit characters, and none
// that would hide or reorder the text around them. The template escapes it.
func plain(text string, limit int) string {
	var b strings.Builder
	for _, r := range text {
		switch limit--; {
		case limit < 0:
			return b.String() + "…"
		case unicode.IsSpace(r):
			r = ' '
		case unicode.IsControl(r):
			r = unicode.ReplacementChar
		case unicode.Is(unicode.Bidi_Control, r):
			continue
		}
		b.WriteRune(r)
	}
	return b.String()
}

// priced adds the project's currency, if it has one: -€450 or 450 CHF.
func priced(p *model.Project, m model.Money) string {
	currency := plain(p.Currency, longestID)
	switch last, _ := utf8.DecodeLastRuneInString(currency); {
	case currency == "":
		return ledger.Spell(m)
	case !unicode.Is(unicode.Sc, last):
		return ledger.Spell(m) + " " + currency
	case m < 0:
		return "-" + currency + ledger.Spell(m)[1:]
	}
	return currency + ledger.Spell(m)
}

// nameOf quotes an activity in a sentence.
func nameOf(a *model.Activity) string {
	return "“" + plain(cmp.Or(a.Name, a.ID), longestName) + "”"
}

// sentences joins those that are not empty.
func sentences(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " ")
}
