package xer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/format/internal/typed"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const (
	fullDay = 24 * time.Hour
	// maxCalendarData is room for more exceptions than a calendar may have.
	maxCalendarData = 16 << 20
	// unixSerial is the number of 1 January 1970, in days from 30 December 1899.
	unixSerial, lastSerial = 25569, 2958465
)

// node is a part of a calendar's data, spelt (0||name(key|value|key|value)(children)).
type node struct {
	name, attributes string
	children         []node
}

var errBrackets = errors.New("its brackets do not match")

// parseNodes reads nodes up to a closing bracket or the end, and returns what is left.
func parseNodes(text string, depth int) (nodes []node, rest string, err error) {
	const between, deepest = " \t\r\n\x7f", 10
	for rest = strings.TrimLeft(text, between); strings.HasPrefix(rest, "("); rest = strings.TrimLeft(rest[1:], between) {
		var n node
		n.name, rest, _ = strings.Cut(rest[1:], "(")
		n.name = strings.TrimSpace(n.name[strings.LastIndexByte(n.name, '|')+1:])
		n.attributes, rest, _ = strings.Cut(rest, ")")
		if rest = strings.TrimLeft(rest, between); !strings.HasPrefix(rest, "(") || depth > deepest {
			return nil, "", errBrackets
		}
		if n.children, rest, err = parseNodes(rest[1:], depth+1); err != nil || !strings.HasPrefix(rest, ")") {
			return nil, "", errBrackets
		}
		if rest = strings.TrimLeft(rest[1:], between); !strings.HasPrefix(rest, ")") {
			return nil, "", errBrackets
		}
		nodes = append(nodes, n)
	}
	return nodes, rest, nil
}

func (n node) attribute(key string) string {
	for rest := n.attributes; rest != ""; {
		var name, value string
		name, rest, _ = strings.Cut(rest, "|")
		if value, rest, _ = strings.Cut(rest, "|"); name == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// workdays is what a calendar's data says.
type workdays struct {
	week    [7][]model.Shift
	hasWeek bool
	// exceptions are the shifts of single days, by their serial number.
	exceptions map[int][]model.Shift
}

func parseWorkdays(data string) (w workdays, err error) {
	if len(data) > maxCalendarData {
		return w, fmt.Errorf("it is past the limit of %d MiB", maxCalendarData>>20)
	}
	roots, rest, err := parseNodes(data, 0)
	if err != nil || strings.Trim(rest, ") \x7f") != "" {
		return w, errBrackets
	}
	w.exceptions = map[int][]model.Shift{}
	for _, root := range roots {
		for _, part := range root.children {
			for _, day := range part.children {
				if err := w.add(part.name, day); err != nil {
					return w, err
				}
			}
		}
	}
	return w, nil
}

func (w *workdays) add(part string, day node) (err error) {
	switch part {
	case "DaysOfWeek":
		number, _ := strconv.Atoi(day.name)
		if number < 1 || number > 7 {
			return fmt.Errorf("%s is not a day of the week, from 1 to 7", typed.Quote(day.name))
		}
		w.hasWeek = true
		w.week[number-1], err = day.shifts()
	case "Exceptions":
		serial, notNumber := strconv.Atoi(day.attribute("d"))
		if notNumber != nil || serial < 0 || serial > lastSerial {
			return fmt.Errorf("%s is not the number of a day", typed.Quote(day.attribute("d")))
		}
		w.exceptions[serial], err = day.shifts()
	}
	return err
}

// shifts returns a day's working time, in order and without overlap.
func (n node) shifts() ([]model.Shift, error) {
	var all []model.Shift
	for _, hours := range n.children {
		if hours.attribute("s")+hours.attribute("f") == "" {
			continue
		}
		from, fromOK := hours.clock("s")
		to, toOK := hours.clock("f")
		if to == 0 || to == fullDay-time.Minute {
			to = fullDay
		}
		if !fromOK || !toOK || to < from {
			return nil, fmt.Errorf("%s is not a shift like s|08:00|f|12:00", typed.Quote(hours.attributes))
		}
		all = append(all, model.Shift{From: from, To: to})
	}
	return plan.Merge(all), nil
}

func (n node) clock(key string) (sinceMidnight time.Duration, ok bool) {
	return typed.ParseClock(strings.ToUpper(n.attribute(key)), "15:04", "3:04 PM", "15.04")
}

// calendarData is the inverse of parseWorkdays. It spells out the exceptions from first to last.
func calendarData(week [7][]model.Shift, exceptions []model.Exception, first, last time.Time) string {
	var b strings.Builder
	writeDay := func(number int, attributes string, shifts []model.Shift) {
		fmt.Fprintf(&b, "(0||%d(%s)(", number, attributes)
		for i, s := range shifts {
			fmt.Fprintf(&b, "(0||%d(s|%s|f|%s)())", i, time.Time{}.Add(s.From).Format("15:04"), time.Time{}.Add(s.To).Format("15:04"))
		}
		b.WriteString("))")
	}
	b.WriteString("(0||CalendarData()((0||DaysOfWeek()(")
	for day, shifts := range week {
		writeDay(day+1, "", shifts)
	}
	b.WriteString("))(0||Exceptions()(")
	count := 0
	for _, e := range exceptions {
		for day := plan.Latest(e.First, first.Truncate(fullDay)); !day.After(plan.Earliest(e.Last, last)); day, count = day.Add(fullDay), count+1 {
			writeDay(count, fmt.Sprint("d|", day.Unix()/int64(fullDay.Seconds())+unixSerial), e.Shifts)
		}
	}
	return b.String() + "))))"
}
