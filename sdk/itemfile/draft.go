package itemfile

import (
	"cmp"
	"slices"
	"strings"
)

// A draft is the instance being read: a row for each call of Add.
type draft struct {
	capacity     binSize
	capacityLine int

	width      int   // values in a row
	values     []int // row after row
	decimals   int   // by which all values are scaled
	lines      []int32
	quantities []int32  // ends early where all the rest are 1
	labels     []string // ends early where all the rest are empty
	items      int      // the sum of the quantities
	doubts     []doubt
	hint       string // ends the error for an item that does not fit, if a guess may be to blame
	wasRounded bool

	units        []unit // of each value; ends early where all the rest have none
	firstUnit    unit
	hasCellUnits bool // whether some unit was given for a single row, and not for a whole column
	unit         unit // of all the values, once they are converted

	// Only tables fill in the remaining fields.
	facts                    []rowFacts
	faults                   []fault
	materials                []string // of each row
	materialHeading          heading
	sides                    []string // what the header calls the values of a row
	headerOrder              []string // the same names in the order of the columns
	hasQuantities, hasLabels bool
	mayHaveTotals            bool
}

// SetCapacity gives the capacity that the file states, a word for each side.
func (r *Reader) SetCapacity(words ...string) error {
	if len(words) != r.schema.Sides {
		return r.Errorf("the capacity %s is not of the form %s", quote(strings.Join(words, " ")), r.schema.sampleCapacity())
	}
	d := &r.draft
	d.capacity, d.capacityLine = binSize{}, r.line
	for _, word := range words {
		n, err := r.schema.parseSide(word)
		if err != nil {
			return r.Errorf("capacity %v", err)
		}
		r.notation.observe(&n)
		d.capacity.sides = append(d.capacity.sides, n)
	}
	return nil
}

// Grow makes room for as many more calls of [Reader.Add], or as many as the rest of
// the file could hold.
func (r *Reader) Grow(rows int) {
	d, width := &r.draft, len(r.schema.Columns)
	rows = min(rows, MaxItems, (len(r.text)+len(r.rest))/(2*width)+1)
	d.values, d.lines = slices.Grow(d.values, rows*width), slices.Grow(d.lines, rows)
}

// Add adds an item, given a word for each column, as many times as the word quantity
// says; "" stands for once. The label may be empty.
func (r *Reader) Add(quantity, label string, words ...string) error {
	columns := r.schema.Columns
	if len(words) != len(columns) {
		return r.Errorf("an item has %d numbers here, but needs %d: %s", len(words), len(columns), strings.Join(r.schema.columnNames(), ", "))
	}
	var buffer [4]number
	numbers := buffer[:0]
	for i, word := range words {
		n, err := columns[i].parse(word)
		if err != nil {
			return r.Errorf("%s %s %v", columns[i].Names[0], quote(word), err)
		}
		r.noteRounding(word, n)
		if n.unit != noUnit {
			r.draft.hasCellUnits = true
		} else if columns[i].HasUnit {
			n.unit = r.defaultUnit
		}
		numbers = append(numbers, n)
	}
	if quantity == "" {
		return r.addNumbers(numbers, number{units: 1}, label)
	}
	n, err := parseNumber(quantity)
	if err != nil {
		return r.Errorf("quantity %s %v", quote(quantity), err)
	}
	return r.addNumbers(numbers, n, label)
}

// noteRounding warns of the first number in an instance that is not read as it was written.
func (r *Reader) noteRounding(word string, n number) {
	if (n.rounded || n.approximate) && !r.draft.wasRounded {
		r.draft.wasRounded = true
		r.notef("%s: %s is rounded to %s, and any others like it in the same way", r.at(r.line), quote(word), n)
	}
}

func (r *Reader) addNumbers(numbers []number, quantity number, label string) error {
	d := &r.draft
	row := len(d.lines)
	if row == MaxItems {
		return r.tooManyItems(r.line)
	}
	if row == cap(d.lines) {
		// Doubling leaves less garbage than append does.
		d.values, d.lines = slices.Grow(d.values, len(d.values)), slices.Grow(d.lines, row)
	}
	d.lines = append(d.lines, int32(r.line))
	for i := range numbers {
		n := &numbers[i]
		if n.unit != noUnit {
			d.units, d.firstUnit = append(padded(d.units, len(d.values), noUnit), n.unit), cmp.Or(d.firstUnit, n.unit)
		}
		d.values = append(d.values, 0)
		if r.notation.observe(n); n.doubtful {
			d.doubts = append(d.doubts, newDoubt(*n, row, i))
		} else if !d.set(len(d.values)-1, *n) {
			return r.tooManyDigits(r.line)
		}
	}
	if label != "" {
		d.labels = appendRow(d, d.labels, row, label)
	}
	if d.items++; quantity == (number{units: 1}) {
		return nil
	}
	d.quantities = padded(d.quantities, row+1, 1)
	if r.notation.observe(&quantity); quantity.doubtful {
		d.doubts = append(d.doubts, newDoubt(quantity, row, quantityColumn))
		return nil
	}
	return r.setQuantity(row, quantity)
}

func padded[T any](s []T, length int, filler T) []T {
	for len(s) < length {
		s = append(s, filler)
	}
	return s
}

// appendRow appends the value of a row to a column of d that may end early. It makes room for as
// many rows as d has room for, which saves a long list from growing step by step.
func appendRow[T any](d *draft, column []T, row int, value T) []T {
	var zero T
	return append(padded(slices.Grow(column, cap(d.lines)-len(column)), row, zero), value)
}

// setQuantity replaces the quantity 1 of a row.
func (r *Reader) setQuantity(row int, n number) error {
	d := &r.draft
	if n.decimals > 0 {
		return r.file.Errorf(int(d.lines[row]), "quantity %s is not a whole number", n)
	}
	if d.items += n.units - 1; d.items > MaxItems {
		return r.tooManyItems(int(d.lines[row]))
	}
	d.quantities[row] = int32(n.units)
	return nil
}

// set stores a number, and reports whether all numbers still fit at a common scale.
func (d *draft) set(i int, n number) (ok bool) {
	if n.decimals == d.decimals {
		d.values[i] = n.units
		return true
	}
	if !d.rescale(n.decimals) {
		return false
	}
	d.values[i], ok = scaled(n.units, d.decimals-n.decimals)
	return ok
}

// rescale scales the values to at least the given decimals.
func (d *draft) rescale(decimals int) (ok bool) {
	if decimals <= d.decimals {
		return true
	}
	for i, value := range d.values {
		if d.values[i], ok = scaled(value, decimals-d.decimals); !ok {
			return false
		}
	}
	d.decimals = decimals
	return true
}

func scaled(units, places int) (int, bool) {
	if places > maxDigits {
		return 0, units == 0
	}
	factor := pow10(places)
	return units * factor, units <= maxUnits/factor
}

func (r *Reader) tooManyItems(line int) error {
	return r.file.Errorf(line, "the instance has more than the limit of %d items", MaxItems)
}

func (r *Reader) tooManyDigits(line int) error {
	return r.file.Errorf(line, "the numbers need more than %d digits once their decimals are scaled; round them", maxDigits)
}

func (d *draft) spell(sides []int) string {
	numbers := make([]number, len(sides))
	for i, side := range sides {
		numbers[i] = number{units: side, decimals: d.decimals}
	}
	return strings.TrimSpace(spellNumbers(numbers) + " " + d.unit.String())
}

func (d *draft) item(row int) []int { return d.values[row*d.width:][:d.width] }

func (d *draft) quantity(row int) int {
	if row >= len(d.quantities) {
		return 1
	}
	return int(d.quantities[row])
}
