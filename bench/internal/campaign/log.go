package campaign

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/pcamp-solver/pcamp/bench/internal/input"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const (
	maxLineBytes = 64 << 20
	// maxRuns is the limit on the runs of one campaign.
	maxRuns = 10_000_000
	// maxFigure is above any ratio of two 64-bit integers in percent, and keeps sums finite.
	maxFigure = 1e22
	// lineStart is how every line that this package writes begins.
	lineStart = `{"version":`
)

// ReadLog returns the records of a log. A last line that a kill cut short is no record and no error.
func ReadLog(path string) ([]*Record, error) {
	content, err := input.File(path, readLog)
	return content.records, err
}

type logContent struct {
	records []*Record
	sound   int64 // the length without a last line that was cut short
	unended bool  // the sound part does not end with a newline
}

func readLog(r io.Reader, name string) (logContent, error) {
	var c logContent
	reader := bufio.NewReader(r)
	for number := 1; ; number++ {
		fault := func(cause string) error { return &model.InputError{File: name, Line: number, Cause: cause} }
		line, err := readLine(reader)
		last := errors.Is(err, io.EOF)
		if errors.Is(err, bufio.ErrBufferFull) {
			return c, fault("not a line of a campaign log: it is longer than 64 MiB")
		} else if err != nil && !last {
			return c, fault(err.Error())
		}
		text := bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
		if last && cutShort(text) {
			return c, nil
		}
		if len(text) > 0 {
			record, err := parseRecord(text)
			if err != nil {
				return c, fault(err.Error())
			}
			c.records = append(c.records, record)
		}
		c.sound, c.unended = c.sound+int64(len(line)), last
		if last {
			return c, nil
		}
	}
}

// readLine fails with bufio.ErrBufferFull past maxLineBytes.
func readLine(r *bufio.Reader) (line []byte, err error) {
	for {
		part, err := r.ReadSlice('\n')
		if line = append(line, part...); !errors.Is(err, bufio.ErrBufferFull) || len(line) > maxLineBytes {
			return line, err
		}
	}
}

// cutShort reports whether text is an incomplete line of ours. After a crash,
// a file system may fill the rest with zeros.
func cutShort(text []byte) bool {
	text = bytes.TrimRight(text, "\x00")
	n := min(len(text), len(lineStart))
	return string(text[:n]) == lineStart[:n] && !json.Valid(text)
}

func parseRecord(text []byte) (*Record, error) {
	r := new(Record)
	err := json.Unmarshal(text, r)
	switch p := r.Planned; {
	case r.Version > latestVersion:
		return nil, fmt.Errorf("the log has version %d, and this pcamp reads up to version %d", r.Version, latestVersion)
	case bytes.IndexByte(text, 0) >= 0:
		return nil, errors.New("not a line of a campaign log: a log is UTF-8 text, not UTF-16")
	case err != nil:
		return nil, fmt.Errorf("not a line of a campaign log: %w", err)
	case r.Version < version || r.Instance == "" || r.Algorithm == "" || r.Objective == "" || r.Workers < 1:
		return nil, errors.New("not a line of a campaign log: it needs a version, instance, objective, algorithm and workers")
	case !slices.Contains([]string{"", optimal, feasible, infeasible, unknown, failed}, r.Status):
		return nil, fmt.Errorf("unknown status %.20q", r.Status)
	case min(p.Instances, p.Settings, p.Runs) < 1 || max(p.Instances, p.Settings, p.Runs) > maxRuns:
		return nil, fmt.Errorf("the planned instances, settings and runs must each be from 1 to %d", maxRuns)
	case min(r.CPUSeconds, r.DeviationPct) < 0 || min(r.Makespan, r.BestKnown) < 0 || max(r.CPUSeconds, r.DeviationPct, r.floorPct()) > maxFigure:
		return nil, errors.New("a time, deviation or makespan is negative, or too large")
	}
	_, err = model.ParseObjective(r.Objective)
	return r, err
}

// openLog opens or creates a log for appending, and returns its records. It
// removes a last line that was cut short, so that its run is made again.
func openLog(path string) (*os.File, []*Record, error) {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o644)
	if err != nil {
		return nil, nil, &model.InputError{File: path, Cause: "cannot write the log: " + errors.Unwrap(err).Error()}
	}
	records, err := prepareLog(f)
	if err != nil {
		return nil, nil, cmp.Or(err, f.Close())
	}
	return f, records, nil
}

func prepareLog(f *os.File) ([]*Record, error) {
	if lockedByAnother(f) {
		return nil, &model.InputError{File: f.Name(), Cause: "another campaign is writing this log: give each one, and each shard, its own"}
	}
	content, err := readLog(f, f.Name())
	if err != nil {
		return nil, err
	}
	if err := f.Truncate(content.sound); err != nil {
		return nil, err
	}
	if _, err = f.Seek(0, io.SeekEnd); err == nil && content.unended {
		_, err = f.WriteString("\n")
	}
	return content.records, err
}
