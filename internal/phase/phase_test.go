package phase

import "testing"

type solver struct{}

func (*solver) decode() {}
func search()           {}
func setUp()            {}

func init() {
	Mark(Decode, (*solver).decode)
	Mark(Select, search)
	MarkWhole(SetUp, setUp)
}

func TestTheInnermostMarkDecidesUnlessAWholeOneIsOutsideIt(t *testing.T) {
	const here = "github.com/pcamp-solver/pcamp/internal/phase."
	const decode = here + "(*solver).decode"
	for _, c := range []struct {
		want  Phase
		stack []string
	}{
		{Decode, []string{"slices.Sort", decode, here + "search"}},
		{Select, []string{"slices.Sort", here + "search.func1.2"}},
		{SetUp, []string{decode, here + "setUp", here + "search"}},
		{Other, []string{"runtime.gcBgMarkWorker", here + "searching"}},
		{Other, nil},
	} {
		if got := Of(c.stack); got != c.want {
			t.Errorf("%v is %s, want %s", c.stack, got, c.want)
		}
	}
}
