package mspdi

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
	"github.com/pcamp-solver/pcamp/internal/derive"
)

// writer builds the file for a schedule.
type writer struct {
	file     project
	project  *model.Project // with dates
	timing   *model.Timing
	schedule model.Schedule
	spans    []model.Span
	status   time.Time
	period   time.Duration
	clock    *model.Calendar // the project's, in minutes
	uids     []integer       // by activity
	ownIDs   bool            // the ids are not numbers, and go in a custom field
}

// Write writes a schedule, with its status date if that is not zero. Microsoft Project computes
// dates afresh, so each task gets a fixed duration, and unless it has another constraint its start
// as "start no earlier than". A project without dates starts on the given day.
func Write(out io.Writer, p *model.Project, outline []parsed.OutlineRow, s model.Schedule, status, today time.Time) error {
	p, err := plan.Dated(p, s, today)
	if err != nil {
		return err
	}
	spec := p.Calendar.WorkingTime()
	w := &writer{project: p, timing: p.Timing(), schedule: s, spans: p.Dates(s), status: status, period: spec.Period}
	spec.Period = time.Minute
	if w.clock, err = model.NewCalendar(spec); err != nil {
		return err
	}
	w.addHeader()
	w.addCalendars()
	w.addTasks(outline)
	w.addResources()
	if _, err := io.WriteString(out, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(out)
	encoder.Indent("", "\t")
	if err := encoder.Encode(w.file); err != nil {
		return err
	}
	_, err = io.WriteString(out, "\n")
	return err
}

func (w *writer) addHeader() {
	p := w.project
	finish := derive.LastFinish(w.spans)
	w.file = project{
		Namespace: "http://schemas.microsoft.com/project", SaveVersion: "14", Title: csvtext.Printable(p.Name), Subject: writtenMark,
		ScheduleFromStart: new(boolean(true)), StartDate: new(date(p.Calendar.StartOf(0))), FinishDate: new(date(finish)),
		CurrencySymbol: csvtext.Printable(p.Currency), CurrencyCode: noCurrency, Category: parsed.Mark(),
	}
	if len(p.Currency) == len(noCurrency) && strings.Trim(p.Currency, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
		w.file.CurrencyCode = p.Currency
	}
	if !w.status.IsZero() {
		w.file.StatusDate = new(date(w.status))
	}
}

func (w *writer) addTasks(outline []parsed.OutlineRow) {
	uids := w.numberRows(outline)
	used := map[integer]bool{}
	numbers, counts := []string{""}, []int{0} // of the summaries above, and of the tasks so far under each
	for i, row := range outline {
		numbers, counts = numbers[:row.Level], counts[:row.Level]
		counts[row.Level-1]++
		t := task{
			UID: uids[i], ID: strconv.Itoa(i + 1), Name: csvtext.Printable(cmp.Or(row.Name, row.ID)), Active: new(boolean(true)),
			Type: fixedDuration, OutlineNumber: numbers[row.Level-1] + strconv.Itoa(counts[row.Level-1]),
			OutlineLevel: new(integer(row.Level)), Summary: row.Activity < 0, CalendarUID: noCalendar,
		}
		if numbers, counts = append(numbers, t.OutlineNumber+"."), append(counts, 0); w.ownIDs {
			t.Fields = []field{{FieldID: idFieldID, Value: csvtext.Printable(row.ID)}}
		}
		if row.Activity >= 0 {
			w.describe(&t, row)
		}
		for _, f := range t.Fields {
			used[f.FieldID] = true
		}
		w.file.Tasks = append(w.file.Tasks, t)
	}
	w.file.Fields = slices.DeleteFunc([]field{
		{FieldID: idFieldID, FieldName: "Text1", Alias: idAlias}, {FieldID: flowsFieldID, FieldName: "Text2", Alias: flowsAlias},
		{FieldID: cashFieldID, FieldName: "Number1", Alias: cashAlias},
	}, func(f field) bool { return !used[f.FieldID] })
	w.spanSummaries()
}

// numberRows returns each row's UID: its id if all are fit for that, and else its position.
func (w *writer) numberRows(outline []parsed.OutlineRow) []integer {
	uids := make([]integer, len(outline))
	for i, row := range outline {
		n, err := strconv.ParseInt(row.ID, 10, 21) // Microsoft Project holds under a million tasks
		uids[i], w.ownIDs = integer(n), w.ownIDs || err != nil || n < 1 || strconv.FormatInt(n, 10) != row.ID
	}
	w.uids = make([]integer, len(w.project.Activities))
	for i, row := range outline {
		if w.ownIDs {
			uids[i] = integer(i + 1)
		}
		if row.Activity >= 0 {
			w.uids[row.Activity] = uids[i]
		}
	}
	return uids
}

// spanSummaries gives each summary the dates of the tasks under it.
func (w *writer) spanSummaries() {
	own := derive.OwnWork(w.project, w.timing)
	spans := map[integer]timePeriod{} // of the tasks met at each level, from the end
	for i := range slices.Backward(w.file.Tasks) {
		t := &w.file.Tasks[i]
		level := *t.OutlineLevel
		if t.Summary {
			t.Start, t.Finish = spans[level+1].FromDate, spans[level+1].ToDate
			delete(spans, level+1)
			from, _ := w.project.Calendar.TimeAt(t.Start.moment())
			to, _ := w.project.Calendar.TimeAt(t.Finish.moment())
			t.Duration, t.DurationFormat = &span{minutes: w.minutes(own.Done(to) - own.Done(from))}, inDays
		}
		s := spans[level]
		if s.FromDate == nil || t.Start.moment().Before(s.FromDate.moment()) {
			s.FromDate = t.Start
		}
		if t.Finish.moment().After(s.ToDate.moment()) {
			s.ToDate = t.Finish
		}
		spans[level] = s
	}
}
