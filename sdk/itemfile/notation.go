package itemfile

import (
	"cmp"
	"fmt"
	"slices"
)

// A notation is what a file has shown of how it writes numbers. It decides whether
// 1,200 and 1.200 are each a little over one or over a thousand.
type notation struct {
	delimiter    byte // of a cut list
	fixed        bool // the format itself makes the point the decimal mark
	point, comma bool // the decimal marks of the numbers that were not in doubt
}

func (t *notation) observe(n *number) {
	if n.mark == 0 {
		return
	}
	if t.fixed && n.mark == '.' {
		n.doubtful = false
	}
	if !n.doubtful {
		t.point, t.comma = t.point || n.mark == '.', t.comma || n.mark == ','
	}
}

// A reading is what a sign means in a doubtful number.
type reading int

const (
	decimalMark reading = iota
	thousands
	// presumedThousands is the custom, and a mistake would show as a size over the capacity.
	presumedThousands
	// presumedMark is the custom, but a mistake would not show.
	presumedMark
)

func (t notation) reading(sign byte) reading {
	switch {
	case t.point && t.comma:
		return presumedMark
	case t.point && sign == '.', t.comma && sign == ',':
		return decimalMark
	case t.point || t.comma:
		return thousands
	case (sign == ',') == (t.delimiter == ';'): // decimal commas go with semicolons
		return presumedMark
	}
	return presumedThousands
}

// A doubt is a doubtful number and its place. It is small, since a file may hold millions.
type doubt struct {
	row, digits int32
	column      int16
	sign        byte
}

const quantityColumn = -1

func newDoubt(n number, row, column int) doubt {
	return doubt{row: int32(row), digits: int32(n.asThousands().units), column: int16(column), sign: n.mark}
}

func (d doubt) String() string {
	return fmt.Sprintf("%d%c%03d", d.digits/1000, d.sign, d.digits%1000)
}

func (d doubt) as(reading reading) number {
	n := number{units: int(d.digits)}
	if reading == decimalMark || reading == presumedMark {
		n.decimals = 3
	}
	return n.trimmed()
}

// settleDoubts stores the doubtful numbers, now that the whole instance has been seen.
func (r *Reader) settleDoubts() error {
	d := &r.draft
	for i, side := range d.capacity.sides {
		if side.doubtful {
			doubt, reading := newDoubt(side, 0, 0), r.notation.reading(side.mark)
			d.capacity.sides[i] = doubt.as(reading)
			if d.capacity.sides[i].unit = side.unit; reading == presumedMark {
				d.hint = fmt.Sprintf("; %s is read as a decimal, so leave out any separators of thousands", doubt)
			}
		}
	}
	if err := r.refuseAmbiguity(); err != nil {
		return err
	}
	noted := false
	for _, doubt := range d.doubts {
		reading, row := r.notation.reading(doubt.sign), int(doubt.row)
		n, line := doubt.as(reading), int(d.lines[row])
		if reading == presumedThousands && !noted {
			noted, d.hint = true, fmt.Sprintf("; %s is read as %d, so write %[1]s0 if it is a decimal", doubt, n.units)
			r.notef("%s: %s is read as %d, with a separator of thousands", r.at(line), doubt, n.units)
		}
		if doubt.column == quantityColumn {
			if err := r.setQuantity(row, n); err != nil {
				return err
			}
		} else if !d.set(row*len(r.schema.Columns)+int(doubt.column), n) {
			return r.tooManyDigits(line)
		}
	}
	return nil
}

// refuseAmbiguity stops at a presumed decimal mark, unless the capacity rules out thousands.
func (r *Reader) refuseAmbiguity() error {
	d := &r.draft
	presumed := func(d doubt) bool { return r.notation.reading(d.sign) == presumedMark }
	first := slices.IndexFunc(d.doubts, presumed)
	if first < 0 {
		return nil
	}
	capacity, err := r.capacity()
	if err != nil {
		return err
	}
	tooLong := func(doubt doubt) bool {
		if !presumed(doubt) || doubt.column == quantityColumn {
			return false
		}
		size := number{units: int(doubt.digits), unit: d.unitAt(int(doubt.row)*d.width + int(doubt.column))}
		return !slices.ContainsFunc(capacity.sides, func(side number) bool {
			side.unit = cmp.Or(side.unit, size.unit)
			return side.inBaseUnits() >= size.float()*float64(cmp.Or(size.unit, side.unit).size())
		})
	}
	if slices.ContainsFunc(d.doubts, tooLong) {
		return nil
	}
	doubt := d.doubts[first]
	small := doubt.as(decimalMark)
	return r.file.Errorf(int(d.lines[doubt.row]), "%s may mean %d or %s; write it as %[2]d or as %[1]s0",
		doubt, doubt.digits, small)
}
