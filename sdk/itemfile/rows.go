package itemfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// rowFacts is what a table shows of a row besides its numbers. The search for totals needs it.
type rowFacts struct {
	filled    uint64 // a bit for each of the first 64 cells that is not empty
	missing   uint32 // a bit for each number that the row lacks, and [missingQuantity]
	saysTotal bool
	off       bool
	hidden    bool
}

const missingQuantity = 1 << 31

// A fault is an error in a row that is forgiven if the row turns out to be a total.
type fault struct {
	row int
	err error
}

// addTable adds the rows of a table to the instance being read.
func (r *Reader) addTable(t *table) (*layout, error) {
	l, err := r.chooseLayout(t)
	if err != nil {
		return nil, err
	}
	if t.hasRowsAbove {
		r.notef("%s: the header is taken to be here, and the numbers above it are not read", r.at(t.line))
	}
	d := &r.draft
	d.sides, d.hasQuantities, d.hasLabels = l.sides, l.quantity != nil, l.label != nil
	if len(l.materials) > 0 {
		d.materialHeading = l.materials[0].heading
		if i := slices.IndexFunc(l.materials, func(p *profile) bool { return p.varies }); i >= 0 {
			d.materialHeading = l.materials[i].heading
		}
	}
	if l.sides != nil && !t.isJSON {
		d.headerOrder = slices.SortedFunc(slices.Values(l.sides), func(a, b string) int {
			return l.numbers[slices.Index(l.sides, a)].index - l.numbers[slices.Index(l.sides, b)].index
		})
	}
	rows := rowReader{Reader: r, table: t, layout: l}
	err = t.rows(rows.read)
	rows.noteLines(rows.off, "switched off, and left out")
	rows.noteLines(rows.hidden, "hidden, but read; delete a row or set its quantity to 0 to leave it out")
	rows.noteLines(rows.remarks, "passed over, having neither a size nor a quantity")
	rows.noteLines(rows.headers, "the header again, and what follows is read as more items")
	return l, err
}

// A rowReader turns the rows of a table into items.
type rowReader struct {
	*Reader
	table  *table
	layout *layout
	// These are the lines that get a note.
	off, hidden, remarks, headers []int
}

func (r *rowReader) noteLines(lines []int, what string) {
	const most = 10
	if len(lines) == 1 {
		r.notef("%s: the row is %s", r.at(lines[0]), what)
	} else if len(lines) > 1 {
		list := strings.ReplaceAll(strings.Trim(fmt.Sprint(lines[:min(len(lines), most)]), "[]"), " ", ", ")
		if len(lines) > most {
			list += ", ..."
		}
		r.notef("%s: %d rows (%s) are %s", r.at(0), len(lines), list, what)
	}
}

// cell returns the cell of a row in a column, which may be nil.
func cell(row sdk.Row, column *profile) sdk.Cell {
	if column == nil {
		return sdk.Cell{}
	}
	return cellAt(row, column.index)
}

func (r *rowReader) read(row sdk.Row) error {
	r.line = row.Number
	kind := r.table.kindOf(row)
	switch {
	case kind == totalRow && valueOf(r.roles, roleTotals) != totalsKeep:
		r.notef("%s: a row of totals is passed over", r.at(r.line))
		return nil
	case kind == headerRow:
		r.headers = append(r.headers, r.line)
		return nil
	case kind == emptyRow, kind == unitsRow:
		return nil
	}
	if r.holdsNoItem(row) {
		return nil
	}
	facts := rowFacts{saysTotal: r.saysTotal(row), hidden: row.Hidden}
	for i, c := range row.Cells[:min(len(row.Cells), 64)] {
		if c.Text != "" {
			facts.filled |= 1 << i
		}
	}
	var faulty error
	if facts.off, faulty = r.isOff(row); facts.off {
		r.off = append(r.off, r.line)
	} else if row.Hidden {
		r.hidden = append(r.hidden, r.line)
	}
	var buffer [4]number
	numbers := buffer[:0]
	for i, column := range r.layout.numbers {
		n, err := r.number(row, column, r.schema.Columns[i].Names[0], r.schema.Columns[i].parse)
		if err != nil {
			facts.missing |= 1 << min(i, 30)
		}
		if r.schema.Columns[i].HasUnit {
			n.unit = r.unitOf(n, row, column)
		}
		numbers, faulty = append(numbers, n), cmp.Or(faulty, err)
		if err != nil && !facts.off && !facts.saysTotal && cell(row, column).Text != "" {
			return err
		}
	}
	quantity := number{units: 1}
	if column := r.layout.quantity; column != nil {
		n, err := r.number(row, column, wordQuantity, parseQuantity)
		switch {
		case err == nil:
			quantity = n
		case !facts.off && !facts.saysTotal && cell(row, column).Text != "":
			return err
		default:
			facts.missing, faulty = facts.missing|missingQuantity, cmp.Or(faulty, err)
		}
	}
	return r.add(row, facts, numbers, quantity, faulty)
}

func (r *rowReader) add(row sdk.Row, facts rowFacts, numbers []number, quantity number, faulty error) error {
	const mostFaults = 1 << 16
	d := &r.draft
	index := len(d.lines)
	if faulty != nil && !facts.off {
		if d.faults = append(d.faults, fault{index, faulty}); r.table.isJSON || len(d.faults) > mostFaults {
			return d.faults[0].err
		}
	}
	d.facts = appendRow(d, d.facts, index, facts)
	if len(r.layout.materials) > 0 {
		names := make([]string, 0, 4) // on the stack
		for _, column := range r.layout.materials {
			names = append(names, cell(row, column).Text)
		}
		d.materials = appendRow(d, d.materials, index, strings.TrimSpace(strings.Join(names, " ")))
	}
	return r.addNumbers(numbers, quantity, cell(row, r.layout.label).Text)
}

// saysTotal reports whether the label of a row, or a text in place of its size, has a word for a total.
func (r *rowReader) saysTotal(row sdk.Row) bool {
	has := func(c sdk.Cell) bool {
		contains, _ := saysTotal(c.Text)
		return contains && c.Kind == sdk.CellText
	}
	first, label := cellAt(row, slices.IndexFunc(row.Cells, func(c sdk.Cell) bool { return c.Text != "" })), cell(row, r.layout.label)
	return !r.table.isJSON && (has(first) || label != first && has(label) || has(cell(row, r.layout.numbers[0])))
}

// holdsNoItem recognises the unused rows of a template, and lines of text between the items.
func (r *rowReader) holdsNoItem(row sdk.Row) bool {
	isZero := func(c sdk.Cell) bool {
		n, err := parseMeasure(c.Text)
		return err == nil && n.units == 0
	}
	quantity := cell(row, r.layout.quantity)
	if quantity.Text != "" || r.table.isJSON {
		return isZero(quantity)
	}
	zeros := 0
	for _, column := range r.layout.numbers {
		if c := cell(row, column); isZero(c) && r.layout.quantity != nil {
			zeros++
		} else if c.Text != "" {
			return false
		}
	}
	if zeros == 0 && slices.ContainsFunc(row.Cells, func(c sdk.Cell) bool { return c.Text != "" && !IsNumber(c.Text) }) {
		r.remarks = append(r.remarks, r.line)
	}
	return true
}

// isOff reports whether a row is switched off. An empty switch means the opposite of the
// filled ones, as with ticks.
func (r *rowReader) isOff(row sdk.Row) (bool, error) {
	column := r.layout.enabled
	if column == nil {
		return false, nil
	}
	text := cell(row, column).Text
	on, ok := switchOf(text)
	if text == "" && (column.on == 0 || column.off == 0) {
		on, ok = column.on == 0, true
	}
	if !ok {
		return false, r.Errorf("%s is %s, which says neither yes nor no; %s reads every row", column, quote(text), columnsFlag(wordEnabled+"="+noColumn))
	}
	return on == (column.meaning == wordDisabled), nil
}

// number reads the number in a cell. Messages call it what.
func (r *rowReader) number(row sdk.Row, column *profile, what string, parse func(string) (number, error)) (number, error) {
	c := cell(row, column)
	n, err := parse(c.Text)
	if c.Kind == sdk.CellNumber {
		n.mark, n.doubtful = 0, false
	}
	if err == nil && c.Kind <= sdk.CellNumber {
		r.noteRounding(c.Text, n)
		return n, nil
	}
	place := ""
	if r.table.isSheet {
		place = "cell " + cellName(column.index, row.Number) + ": "
	}
	switch {
	case c.Text == "":
		err = fmt.Errorf("%s is empty", column)
	case c.Kind == sdk.CellDate:
		err = fmt.Errorf("the %s is the date or time %s; format the cell as a number, and type it again", what, c.Text)
	case c.Kind == sdk.CellError:
		err = errors.New(c.Text)
	default:
		err = fmt.Errorf("%s %s %w", what, quote(c.Text), err)
	}
	return number{}, r.Errorf("%s%v", place, err)
}

// unitOf returns the unit of a number: its own, or else that of its column or its row.
func (r *rowReader) unitOf(n number, row sdk.Row, column *profile) unit {
	if n.unit != noUnit {
		r.draft.hasCellUnits = true
		return n.unit
	}
	if column.unit != noUnit || r.layout.unit == nil {
		return cmp.Or(column.unit, r.defaultUnit)
	}
	r.draft.hasCellUnits = true
	return unitNamed(cell(row, r.layout.unit).Text)
}
