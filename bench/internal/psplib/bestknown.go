package psplib

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/pcamp-solver/pcamp/bench/internal/input"
	"github.com/pcamp-solver/pcamp/engine/model"
)

const (
	maxTableBytes = 1 << 20
	maxMakespan   = 1_000_000
)

// BestKnown holds the best-known makespan of each instance of a set, by index.
type BestKnown map[int]model.Time

// FindBestKnown reads the set's table from the first of the folders that has
// one. If none has, it returns nil.
func (s Set) FindBestKnown(dirs ...string) (BestKnown, error) {
	for _, dir := range dirs {
		for _, name := range []string{s.tableName(), strings.ToUpper(s.tableName())} {
			table, err := s.readBestKnownFile(filepath.Join(dir, name))
			if !errors.Is(err, fs.ErrNotExist) {
				return table, err
			}
		}
	}
	return nil, nil
}

func (s Set) readBestKnownFile(path string) (BestKnown, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return s.readBestKnown(f, path)
}

// readBestKnown reads the lines that begin with a group, an instance and a
// makespan. Lines that begin with a word or a rule are headings.
func (s Set) readBestKnown(r io.Reader, name string) (BestKnown, error) {
	text, err := input.Text(r, name, maxTableBytes)
	if err != nil {
		return nil, err
	}
	table := BestKnown{}
	for i, line := range strings.Split(text, "\n") {
		fields := strings.Fields(line)
		if len(fields) == 0 || !unicode.IsDigit(rune(fields[0][0])) {
			continue
		}
		if err := s.addBestKnown(table, fields); err != nil {
			return nil, &model.InputError{File: name, Line: i + 1, Cause: err.Error()}
		}
	}
	if len(table) == 0 {
		return nil, &model.InputError{File: name, Cause: "no line gives a group, an instance and a makespan"}
	}
	return table, nil
}

func (s Set) addBestKnown(table BestKnown, fields []string) error {
	var numbers [3]int
	if len(fields) < len(numbers) {
		return errors.New("want a group, an instance and a makespan")
	}
	for i := range numbers {
		n, err := strconv.Atoi(fields[i])
		if err != nil || n < 1 || n > maxMakespan {
			return fmt.Errorf("%.20q is not a whole number from 1 to %d", fields[i], maxMakespan)
		}
		numbers[i] = n
	}
	index, ok := s.index(numbers[0], numbers[1])
	if !ok {
		return fmt.Errorf("%s has no instance %d in group %d", s.Name, numbers[1], numbers[0])
	}
	makespan := model.Time(numbers[2])
	if earlier, ok := table[index]; ok && earlier != makespan {
		return fmt.Errorf("%s has two makespans, %d and %d", s.InstanceName(index), earlier, makespan)
	}
	table[index] = makespan
	return nil
}
