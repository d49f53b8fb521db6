package itemfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hh/hh/sdk"
)

// maxTitleLines limits the lines above a header.
const maxTitleLines = 100

// A table is a header and the rows below it. It may come from CSV, from a sheet, or from
// JSON objects with the same keys.
type table struct {
	headings []heading
	line     int // of the header
	// rows calls visit with each row. It can be called again, and may reuse the cells.
	rows      func(visit func(sdk.Row) error) error
	delimiter byte // in CSV
	isSheet   bool
	isJSON    bool
	// hasRowsAbove says that something like another table stands above the header.
	hasRowsAbove bool
}

// eachOf returns the function that visits rows which are in memory.
func eachOf(rows []sdk.Row) func(func(sdk.Row) error) error {
	return func(visit func(sdk.Row) error) error {
		for _, row := range rows {
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// findTable looks for a table in the file's sheet if it has one, and else in its text.
func (r *Reader) findTable() (*table, bool) {
	if len(r.file.Sheets) == 1 {
		return r.findInSheet(&r.file.Sheets[0])
	}
	return r.findInText()
}

// A headerSearch finds the header: the last row that names the columns, above the first
// row of numbers.
type headerSearch struct {
	schema Schema
	roles  []pair
	best   match
	table  *table
	// hasRows says that numbers follow the best header so far.
	hasRows bool
}

// offer considers a row without numbers, and reports whether it is now the header.
func (s *headerSearch) offer(names []string, line int) bool {
	headings := newHeadings(names)
	m := s.matchOf(headings)
	if m == noMatch || m < s.best || s.hasRows && m < exactMatch {
		return false
	}
	s.best, s.table = m, &table{headings: headings, line: line, hasRowsAbove: s.hasRows}
	s.hasRows = false
	return true
}

// matchOf says how surely some headings are a header of this schema.
func (s *headerSearch) matchOf(headings []heading) match {
	filled := slices.DeleteFunc(slices.Clone(headings), func(h heading) bool { return h.text == "" })
	for _, role := range s.roles {
		if role.namesColumn() && slices.ContainsFunc(filled, func(h heading) bool { return h.isCalled(role.value) }) {
			return exactMatch
		}
	}
	if len(filled) == 1 && strings.Contains(filled[0].key, " ") && !slices.Contains(s.schema.Columns[0].Names, filled[0].key) {
		return noMatch // A title such as "Size of the items" is no header.
	}
	best := func(words ...string) (m match) {
		for _, h := range filled {
			for _, word := range words {
				m = max(m, h.names(word))
			}
		}
		return m
	}
	all := exactMatch
	for _, c := range s.schema.Columns {
		all = min(all, best(c.Names...))
	}
	var sides []match
	for _, side := range sideWords {
		sides = append(sides, best(side))
	}
	if slices.Sort(sides); s.schema.Lengths {
		// Any two sides make a header, so that a list for another domain gets a clear error.
		all = max(all, sides[len(sides)-2])
	}
	if s.byPosition() > 0 && len(headings) >= s.byPosition() {
		return max(all, derivedMatch)
	}
	return all
}

// byPosition returns the last column that the user names by its number, or 0 if none is.
func (s *headerSearch) byPosition() (last int) {
	for _, role := range s.roles {
		last = max(last, positionOf(role.value))
	}
	return last
}

// offerNumbers considers a row of numbers with so many cells, and reports whether the search
// is over. It goes on after a doubtful header, such as "Bar length" in a block of settings.
func (s *headerSearch) offerNumbers(cells int) (isOver bool) {
	byPosition := s.byPosition() > 0 && cells >= s.byPosition()
	if s.table == nil && byPosition {
		s.table = &table{headings: newHeadings(make([]string, cells))}
	}
	// A title may happen to hold a word of a header, but it has no columns below it.
	s.hasRows = s.hasRows || s.table != nil && (cells > 1 || s.best == exactMatch || byPosition)
	return s.hasRows && (s.best == exactMatch || byPosition)
}

// isCalled reports whether the user's name for a column is this heading, with or without its unit.
func (h heading) isCalled(name string) bool {
	name = fold(strings.Join(strings.Fields(name), " "))
	withoutUnit, _, _ := strings.Cut(strings.ReplaceAll(h.text, "[", "("), "(")
	return name == fold(h.text) || name == fold(strings.TrimSpace(withoutUnit))
}

// positionOf returns 3 for "3" or "C", and 0 for any other name of a column.
func positionOf(name string) int {
	if len(name) == 1 && 'A' <= name[0] && name[0] <= 'Z' {
		return int(name[0]-'A') + 1
	}
	if n, err := strconv.Atoi(name); err == nil && n > 0 && n <= maxCells {
		return n
	}
	return 0
}

// cellName returns how messages name a cell of a sheet, such as B2.
func cellName(column, row int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return fmt.Sprint(letters, row)
}

func cellAt(row sdk.Row, column int) sdk.Cell {
	if column < 0 || column >= len(row.Cells) {
		return sdk.Cell{}
	}
	return row.Cells[column]
}

// isTooWide reports whether a delimiter inside a cell of CSV has shifted the other cells.
func (t *table) isTooWide(row sdk.Row) bool {
	filled := len(row.Cells)
	for filled > 0 && row.Cells[filled-1].Text == "" {
		filled--
	}
	return !t.isSheet && len(row.Cells) > len(t.headings) && (filled > len(t.headings) || t.headings[filled-1].text == "")
}

// A rowKind tells the rows that hold no item from the others.
type rowKind int

const (
	itemRow rowKind = iota
	emptyRow
	unitsRow  // gives the unit of each column, below the header
	headerRow // repeats the header, as on each page of a printed list
	totalRow  // is labelled with nothing but a word for a total
)

func (t *table) kindOf(row sdk.Row) rowKind {
	if t.isJSON {
		return itemRow
	}
	filled, repeated, units := 0, 0, 0
	hasNumber := slices.ContainsFunc(row.Cells, func(c sdk.Cell) bool { return c.Text != "" && c.Text[0]-'0' <= 9 })
	for i, cell := range row.Cells {
		if cell.Text == "" {
			continue
		}
		if filled++; cell.Text[0]-'0' <= 9 {
			continue
		}
		if _, only := saysTotal(cell.Text); i < len(t.headings) && cell.Text == t.headings[i].text {
			repeated++
		} else if only && cell.Kind == sdk.CellText {
			return totalRow
		}
		if hasNumber {
			continue
		}
		if name := strings.Trim(cell.Text, "()[]-"); filled == units+1 && (name == "" || unitNamed(name) != noUnit || countsPieces(name)) {
			units++
		}
	}
	switch filled {
	case 0:
		return emptyRow
	case repeated:
		return headerRow
	case units:
		return unitsRow
	}
	return itemRow
}
