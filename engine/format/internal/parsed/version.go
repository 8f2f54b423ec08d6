package parsed

import (
	"strconv"
	"strings"
)

// Version is the format version with which plans are written as sheets, Project XML and XER.
// It must rise with any change to the readers that would make a fault of a plan already written.
const Version = 2

const markPrefix = "pcamp format "

// Mark returns the text that gives a written plan its version, in a field that planners' tools only display.
func Mark() string { return markPrefix + strconv.Itoa(Version) }

// ReadMark returns the version that a field gives, or 0 if the field holds something other than a [Mark].
func ReadMark(field string, line int) (int, error) {
	number, marked := strings.CutPrefix(strings.TrimSpace(field), markPrefix)
	if !marked {
		return 0, nil
	}
	return ReadVersion(number, line)
}

// ReadVersion reads a plan's format version, and refuses a later one than [Version].
func ReadVersion(number string, line int) (int, error) {
	// A spreadsheet may have given the number decimals.
	version, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	switch {
	case version > Version:
		return 0, Errorf(line, "the plan is of format version %s, and this pcamp reads up to version %d",
			Clip(number), Version)
	case err != nil || version < 1 || version != float64(int(version)):
		return 0, Errorf(line, "the plan's format version should be a whole number from 1, not %q", Clip(number))
	}
	return int(version), nil
}
