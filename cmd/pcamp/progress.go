package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/pcamp-solver/pcamp/engine"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/app"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// solveWithProgress keeps a line of progress on standard error, if that is a terminal.
func solveWithProgress(cmd *cobra.Command, doc *format.Document, o engine.Options) (*model.Result, error) {
	if isTerminal(cmd.ErrOrStderr()) {
		p := doc.Project
		line := &progressLine{objective: app.Objective(p, o.Objective), periodsPerDay: derive.PeriodsPerDay(p)}
		line.limit = o.Time
		o.OnBest = func(best engine.Progress) { line.best.Store(&best) }
		o.OnBound = func(bound model.Value) { line.bound.Store(&bound) }
		defer line.show(cmd.ErrOrStderr())()
	}
	return app.Solve(cmd.Context(), doc, o)
}

// progressLine is drawn by a goroutine of its own, so that a slow terminal never holds up the search.
type progressLine struct {
	objective     model.Objective
	limit         time.Duration
	periodsPerDay float64
	best          atomic.Pointer[engine.Progress]
	bound         atomic.Pointer[model.Value]
}

// show redraws the line until it is stopped, and then erases it. A short search shows nothing.
func (l *progressLine) show(w io.Writer) (stop func()) {
	began, ticker, done := time.Now(), time.NewTicker(100*time.Millisecond), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		line := statusLine{out: w}
		for {
			select {
			case <-ticker.C:
				text := l.text(time.Since(began))
				line.draw(text[:min(len(text), screenWidth-1)]) // a line that wraps cannot be drawn over
			case <-done:
				line.erase()
				return
			}
		}
	})
	return func() {
		ticker.Stop()
		close(done)
		drawing.Wait()
	}
}

func (l *progressLine) text(elapsed time.Duration) string {
	text := fmt.Sprintf("Searching %.1fs", elapsed.Seconds())
	if l.limit > 0 {
		const width = 10
		filled := int(width * min(1, elapsed.Seconds()/l.limit.Seconds()))
		text += fmt.Sprintf(" [%-*s]", width, strings.Repeat("=", filled))
	}
	best, bound := l.best.Load(), l.bound.Load()
	if best == nil {
		return text
	}
	text += fmt.Sprintf("  %v %s", l.objective, l.value(best.Value))
	switch {
	case best.Shortfall > 0:
		text += fmt.Sprintf("  over the limit by %v", best.Shortfall)
	case best.Lateness > 0:
		text += "  late by " + l.days(best.Lateness)
	case bound != nil:
		text += "  bound " + l.value(*bound)
	}
	if l.objective != model.Makespan {
		text += "  makespan " + l.days(best.Makespan)
	}
	return text
}

func (l *progressLine) days(t model.Time) string {
	return fmt.Sprintf("%.6g", float64(t)/l.periodsPerDay)
}

func (l *progressLine) value(v model.Value) string {
	return map[model.Objective]string{
		model.Cash: fmt.Sprintf("%.0f", float64(v)/100/l.periodsPerDay), model.Makespan: l.days(model.Time(v)), model.Funding: model.Money(v).String(),
	}[l.objective]
}
