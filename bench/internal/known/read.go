package known

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pcamp-solver/pcamp/bench/internal/input"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const maxBytes = 16 << 20

// Read reads a CSV file with the columns instance, and best, lower or both.
// It may also have infeasible, set and objective.
func Read(path string) (*Table, error) { return input.File(path, read) }

func read(r io.Reader, path string) (*Table, error) {
	text, err := input.Text(r, path, maxBytes)
	if err != nil {
		return nil, err
	}
	for _, separator := range ",;\t|" {
		rows := csv.NewReader(strings.NewReader(text))
		rows.Comma, rows.FieldsPerRecord, rows.LazyQuotes = separator, -1, true
		if header := findHeader(rows); header != nil {
			return readRows(rows, header, path)
		}
	}
	return nil, &model.InputError{File: path, Cause: "no row near the top is a header such as instance,best,lower"}
}

// findHeader returns the columns' names, and passes over a title above them.
func findHeader(rows *csv.Reader) []string {
	const searched = 20
	otherNames := map[string]string{"problem": "instance", "name": "instance", "bound": "lower", "lb": "lower", "ub": "best"}
	for range searched {
		header, _ := rows.Read()
		for i, cell := range header {
			if header[i] = strings.ToLower(strings.TrimSpace(cell)); otherNames[header[i]] != "" {
				header[i] = otherNames[header[i]]
			}
		}
		isFigure := func(name string) bool { return name == "best" || name == "lower" || name == "optimum" }
		if slices.Contains(header, "instance") && slices.ContainsFunc(header, isFigure) {
			return header
		}
	}
	return nil
}

func readRows(rows *csv.Reader, header []string, path string) (*Table, error) {
	t := &Table{Path: path, entries: map[string][]Entry{}}
	for {
		cells, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return t, nil
		} else if err != nil {
			return nil, &model.InputError{File: path, Cause: err.Error()}
		}
		if err := t.add(header, cells); err != nil {
			line, _ := rows.FieldPos(0)
			return nil, &model.InputError{File: path, Line: line, Cause: err.Error()}
		}
	}
}

func (t *Table) add(header, cells []string) error {
	row := map[string]string{}
	for i, cell := range cells {
		switch cell = strings.TrimSpace(cell); {
		case cell == "":
		case i >= len(header):
			return fmt.Errorf("the row has more cells than the header's %d", len(header))
		case header[i] != "" && row[header[i]] != "":
			return fmt.Errorf("two columns give %s", header[i])
		default:
			row[header[i]] = cell
		}
	}
	if len(row) == 0 {
		return nil
	}
	e, err := parseEntry(row)
	if err != nil {
		return err
	}
	name := key(row["instance"])
	if slices.ContainsFunc(t.entries[name], func(f Entry) bool { return f.Objective == e.Objective && strings.EqualFold(f.set, e.set) }) {
		return fmt.Errorf("%.60q has a row already", row["instance"])
	}
	t.entries[name] = append(t.entries[name], e)
	return nil
}

func parseEntry(row map[string]string) (e Entry, err error) {
	e = Entry{Objective: model.Makespan, set: row["set"]}
	if row["instance"] == "" {
		return e, errors.New("the row names no instance")
	}
	if name := row["objective"]; name != "" {
		if e.Objective, err = model.ParseObjective(strings.ToLower(name)); err != nil {
			return e, err
		}
	}
	for _, column := range []struct {
		name string
		into **float64
	}{{"optimum", &e.Best}, {"optimum", &e.Bound}, {"best", &e.Best}, {"lower", &e.Bound}} {
		if text := row[column.name]; text != "" && text != "-" {
			if *column.into, err = parseValue(text, e.Objective); err != nil {
				return e, fmt.Errorf("%s: %w", column.name, err)
			}
		}
	}
	switch text := strings.ToLower(row["infeasible"]); text {
	case "yes", "y", "true", "1":
		e.Infeasible = true
	case "no", "n", "false", "0", "":
	default:
		return e, fmt.Errorf("infeasible is %.20q, and should be yes or no", text)
	}
	switch {
	case e.Infeasible && e.Best != nil:
		return e, errors.New("an infeasible instance cannot have a best value")
	case e.Best != nil && e.Bound != nil && Better(e.Objective, *e.Best, *e.Bound):
		return e, fmt.Errorf("the best value %v is past its bound, %v", *e.Best, *e.Bound)
	}
	return e, nil
}

// parseValue takes at most two decimals, so that a mark between thousands cannot pass for a decimal one.
func parseValue(text string, o model.Objective) (*float64, error) {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if plain, _ := regexp.MatchString(`^[-+]?\d{1,18}([.,]\d\d?|(\.\d+)?[eE]\+?[01]?\d)?$`, text); !plain || err != nil {
		return nil, fmt.Errorf("%.20q is not a plain number, such as 1234 or 1234.56", text)
	}
	if !o.InMoney() && (x < 0 || x != math.Trunc(x)) {
		return nil, fmt.Errorf("a makespan is a whole number of periods, not %s: for another objective, add that column", text)
	}
	return &x, nil
}

// Better reports whether a is a better value of the objective than b, by more than rounding.
func Better(o model.Objective, a, b float64) bool {
	return math.Abs(a-b) > 0.004+1e-14*math.Abs(b) && o.CompareValues(0, 1) < 0 == (a < b)
}
