package mspdi

import "slices"

// keepVersion1Elements clears the elements that version 1 did not read, and loosens the constraints that it loosened.
func (r *reader) keepVersion1Elements() {
	file := r.file
	file.Subject, r.Timed, r.options.CountCosts = "", false, false
	file.Fields = slices.DeleteFunc(file.Fields, func(f field) bool { return f.Alias == flowsAlias })
	for i := range file.Tasks {
		t := &file.Tasks[i]
		t.Stop, t.Resume, t.Manual = nil, nil, t.Manual && !t.Summary
		switch t.ConstraintType {
		case mustStartOn:
			t.ConstraintType = startNoEarlierThan
		case mustFinishOn:
			t.ConstraintType = finishNoEarlierThan
		}
	}
	for i := range file.Resources {
		res := &file.Resources[i]
		res.CanLevel, res.AvailableFrom, res.AvailableTo = nil, nil, nil
	}
	for i := range file.Assignments {
		file.Assignments[i].Work = nil
	}
}
