package report

import (
	"context"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

func startBrowser(t *testing.T) context.Context {
	t.Helper()
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	found := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	switch {
	case found < 0 && os.Getenv("CI") != "":
		t.Fatal("Chromium is not on the PATH")
	case found < 0:
		t.Skip("Chromium is not on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(names[found]), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stopClock := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stopClock)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	return ctx
}

// open shows the plan's page in a window of the given width, and fails if the page asks for anything more.
func open(ctx context.Context, t *testing.T, plan Subject, width int64) {
	t.Helper()
	html := render(t, plan)
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		_, _ = w.Write([]byte(html))
	}))
	defer server.Close()
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate(server.URL)); err != nil {
		t.Fatal(err)
	}
	if more := evaluate[int](ctx, t, `performance.getEntriesByType("resource").length + document.scripts.length`); more > 0 || requests.Load() != 1 {
		t.Errorf("the page has %d scripts and outside resources, and made %d requests", more, requests.Load())
	}
	if evaluate[bool](ctx, t, `document.documentElement.scrollWidth > innerWidth`) {
		t.Errorf("the page is wider than a window of %d", width)
	}
}

func evaluate[T any](ctx context.Context, t *testing.T, expression string) T {
	t.Helper()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func expectTexts(ctx context.Context, t *testing.T, selector string, want ...string) {
	t.Helper()
	got := evaluate[[]string](ctx, t, `[...document.querySelectorAll("`+selector+`")].map(e => e.textContent)`)
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", selector, got, want)
	}
}

// expectEdges compares the left and right edges of elements on screen with
// times, read off the Gantt chart's axis, whose labels must be periods from 0.
func expectEdges(ctx context.Context, t *testing.T, selector string, want ...float64) {
	t.Helper()
	got := evaluate[[]float64](ctx, t, `{
		const [zero, , two] = [...document.querySelectorAll("#gantt .axis span")];
		const left = e => e.getBoundingClientRect().left;
		const time = x => (x - left(zero)) / (left(two) - left(zero)) * two.textContent;
		[...document.querySelectorAll("`+selector+`")].flatMap(e => {
			const {left, right} = e.getBoundingClientRect();
			return (e.matches(".milestone, #lowest") ? [(left + right) / 2] : [left, right]).map(time);
		});
	}`)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 0.05 }) {
		t.Errorf("%s: edges at %.2f, want %v", selector, got, want)
	}
}

func TestInBrowser(t *testing.T) {
	ctx := startBrowser(t)
	const desktop, phone = 1280, 360

	t.Run("bars", func(t *testing.T) {
		for _, width := range []int64{desktop, phone} {
			open(ctx, t, shed(), width)
			expectTexts(ctx, t, "#gantt tbody th", "1 Buy timber", "3 Build", "2 Paint", "4 Hand over")
			expectEdges(ctx, t, ".bar", 0, 2, 2, 5, 5, 7, 7)
			expectEdges(ctx, t, ".bar.cost", 0, 2, 5, 7)
			expectEdges(ctx, t, "#lowest", 2)
			expectEdges(ctx, t, "#resources path.load", 0, 10/0.985)
		}
	})

	t.Run("figures", func(t *testing.T) {
		plan := shed()
		plan.Project.Calendar, plan.Project.OpeningCash = weekdays(t, 8*time.Hour), 400_00
		open(ctx, t, remeasured(plan), desktop)
		expectTexts(ctx, t, "#months td", "30,500.00", "-1,200.50", "29,699.50", "-600.50")
		expectTexts(ctx, t, ".figures .value", "9 Mar 2027", "600.50", "2 Mar 2027", "2 Mar 2027", "142,896", "+73.6%", "At most 4.8%")
		expectTexts(ctx, t, "#lowest", "Lowest: -600.50")
		expectTexts(ctx, t, ".facts dd", "400", "30,500", "-1,200.50", "29,699.50", "-800.50")
		expectTexts(ctx, t, "td.start", "1 Mar 2027", "3 Mar 2027", "8 Mar 2027", "9 Mar 2027")
		expectTexts(ctx, t, "td.finish", "2 Mar 2027", "5 Mar 2027", "9 Mar 2027", "9 Mar 2027")
	})

	t.Run("text stays text", func(t *testing.T) {
		const text = `</title><script>x()</script><img src=x>`
		plan := shed()
		p := plan.Project
		p.Name, p.Resources[0].ID, p.Activities[0].ID, plan.Warnings = text, text, text, []string{text}
		p.Activities[0].Name = "=SUM(A1)\n\x1b[31m\u202e&amp;\xff"
		p.Currency, plan.Notes, plan.Result.Conflict, plan.Phases = "<img src=x>", []string{text}, []string{text}, [][]string{{text}, {text}, {text}, {text}}
		open(ctx, t, plan, phone)
		expectTexts(ctx, t, "title, h1, #conflict li, #terms li + li, #warnings li, #resources bdi, .summary th, .summary + tr .id, img", slices.Repeat([]string{text}, 8)...)
		expectTexts(ctx, t, ".summary + tr .id + bdi", "=SUM(A1) \ufffd[31m&amp;\ufffd")
	})

	t.Run("a date near the edge fits a phone", func(t *testing.T) {
		plan := inARow(29, 1, 5) // September begins on day 132 of 145
		plan.Project.Calendar = weekdays(t, 8*time.Hour)
		open(ctx, t, plan, phone)
		expectTexts(ctx, t, "#gantt .axis span:last-child", "Sep 2027")
	})

	t.Run("1,500 tasks", func(t *testing.T) {
		for _, width := range []int64{desktop, phone} {
			open(ctx, t, inARow(1500, 8, 1), width)
			const legible = `[...document.querySelectorAll("#gantt tbody tr")].filter(row =>
				row.querySelector("th").offsetHeight >= 16 && row.querySelector(".bar").offsetWidth >= 5).length`
			if rows := evaluate[int](ctx, t, legible); rows != 1500 {
				t.Errorf("%d rows are legible in a window of %d, want all", rows, width)
			}
			expectTexts(ctx, t, "h2", "Terms and assumptions", "Cash balance", "Money by 200 periods", "The schedule at a glance",
				"Tasks that wait on purpose", "Resources", "How good the plan is", "Schedule in periods")
		}
	})
}
