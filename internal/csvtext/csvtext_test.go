package csvtext

import "testing"

func TestEscapeAndUndo(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "Dig = 2": "Dig = 2", "'quoted'": "'quoted'",
		"=SUM(A1)": "'=SUM(A1)", "+1": "'+1", "-1": "'-1", "@x": "'@x", "＝1": "'＝1",
		"\t=1": "' =1", "'=1": "''=1", "\x1b[2J\u009b": "\ufffd[2J\ufffd",
	} {
		if got := Escape(text); got != want || Unescape(got) != Printable(text) {
			t.Errorf("%q is escaped as %q, want %q, and comes back as %q", text, got, want, Unescape(got))
		}
	}
}
