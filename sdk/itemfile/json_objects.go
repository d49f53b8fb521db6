package itemfile

import (
	"math"
	"slices"

	"github.com/hh/hh/sdk"
)

// An objectRun gathers JSON objects that follow each other and have the same keys. They
// are then read like the rows of a cut list.
type objectRun struct {
	keys     []string
	headings []heading
	rows     []sdk.Row
	use      func(*table) error
}

// objectRow adds the object that follows to the run.
func (j *jsonReader) objectRow() error {
	run, line := &j.objects, j.line
	var keys []string
	j.fields = j.fields[:0]
	err := j.object(func(key string) error {
		keys = append(keys, key)
		if c := j.peek(); (c == '[' || c == '{') && len(j.fields) < maxCells {
			j.fields = append(j.fields, "")
			return j.skip()
		}
		return j.field()
	})
	if err != nil {
		return err
	}
	row := sdk.Row{Number: line, Cells: make([]sdk.Cell, len(keys))}
	for i, field := range j.fields {
		if field != "null" {
			row.Cells[i].Text = field
		}
	}
	if !slices.Equal(keys, run.keys) {
		err = run.flush()
		run.keys, run.headings = keys, newHeadings(keys)
	}
	run.rows = append(run.rows, row)
	return err
}

// flush hands on the objects gathered so far.
func (run *objectRun) flush() error {
	rows := run.rows
	if run.rows = nil; rows == nil {
		return nil
	}
	return run.use(&table{headings: run.headings, line: rows[0].Number, rows: eachOf(rows), isJSON: true})
}

func (j *jsonReader) addObjects(t *table) error {
	defer func(line int) { j.line = line }(j.line)
	l, err := j.addTable(t)
	if err != nil || !j.hasBins || !j.schema.Lengths || j.schema.Capacity != "" {
		return err
	}
	// In OR-Datasets, an item of a bin packing problem is worth its own area or nothing.
	value := slices.IndexFunc(t.headings, func(h heading) bool { return h.meaning == wordValue })
	return t.rows(func(row sdk.Row) error {
		worth, _ := parseNumber(cellAt(row, value).Text)
		size := 1.0
		for _, column := range l.numbers {
			side, _ := parseNumber(cell(row, column).Text)
			size *= side.float()
		}
		if worth.units > 1 && math.Abs(worth.float()-size) >= 1 {
			return j.file.Errorf(row.Number, "this is OR-Datasets' layout with a value for each item, as in cgcut and okp: a knapsack "+
				"problem on one sheet, which is not solved here; --capacity packs all the items into bins")
		}
		return nil
	})
}

// bins reads the list of bins in a file of OR-Datasets.
func (j *jsonReader) bins() error {
	j.hasBins = true
	if j.peek() != '[' || j.schema.Capacity != "" {
		j.notef(`the key "objects" is not read`)
		return j.skip()
	}
	return j.binsFrom(func() error { return j.array(j.objectRow) }, "OR-Datasets' layout")
}

// binsFrom takes the capacity from the objects that read gathers.
func (j *jsonReader) binsFrom(read func() error, layoutName string) error {
	runs := 0
	j.objects = objectRun{use: func(t *table) error {
		if runs++; runs > 1 {
			return j.Errorf("this is %s with several bin types, a problem that is not solved here", layoutName)
		}
		return j.setBin(j.file, t, layoutName)
	}}
	if err := read(); err != nil {
		return err
	}
	return j.objects.flush()
}
