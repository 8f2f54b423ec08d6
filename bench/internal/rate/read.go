package rate

import (
	"errors"
	"fmt"
	"io"
	"math"

	"golang.org/x/perf/benchfmt"

	"github.com/pcamp-solver/pcamp/bench/internal/input"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// TimeUnit is ns/op as [Read] returns it.
const TimeUnit = "sec/op"

// Results are the samples in a file of the Go benchmark format.
type Results struct {
	CPU string
	// Names are in the order of the file, without "Benchmark".
	Names []string
	// Samples are by name and then by unit.
	Samples map[string]map[string][]float64
}

// Read reads the output of bench rate or of go test -bench, or several joined.
func Read(path string) (*Results, error) { return input.File(path, read) }

func read(r io.Reader, path string) (*Results, error) {
	results := &Results{Samples: map[string]map[string][]float64{}}
	reader := benchfmt.NewReader(input.Decoded(r), path)
	for reader.Scan() {
		var err error
		switch record := reader.Result().(type) {
		case *benchfmt.SyntaxError:
			err = errors.New(record.Msg)
		case *benchfmt.Result:
			err = results.add(record)
		}
		if err != nil {
			_, line := reader.Result().Pos()
			return nil, &model.InputError{File: path, Line: line, Cause: err.Error()}
		}
	}
	if err := reader.Err(); err != nil {
		return nil, &model.InputError{Cause: err.Error()}
	}
	if len(results.Names) == 0 {
		return nil, &model.InputError{File: path, Cause: "holds no benchmark: give the output of bench rate, or a campaign log named .jsonl"}
	}
	return results, nil
}

func (r *Results) add(result *benchfmt.Result) error {
	name := result.Name.String()
	if r.Samples[name] == nil {
		r.Names, r.Samples[name] = append(r.Names, name), map[string][]float64{}
	}
	r.CPU = result.GetConfig("cpu")
	for _, v := range result.Values {
		if !(math.Abs(v.Value) < 1e30) || v.Unit == TimeUnit && v.Value < 1e-30 {
			return fmt.Errorf("%v %s is no measurement", v.Value, v.Unit)
		}
		r.Samples[name][v.Unit] = append(r.Samples[name][v.Unit], v.Value)
	}
	return nil
}
