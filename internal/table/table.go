// Package table prints rows of values as aligned text or as CSV.
package table

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hh/hh/sdk"
)

// A Table is rows of cells under a header. A cell is nil, a number (int, float64,
// json.Number), or anything else, which is treated as text.
type Table struct {
	Header []string
	Rows   [][]any
}

// Add appends a row.
func (t *Table) Add(cells ...any) { t.Rows = append(t.Rows, cells) }

// FromRecords returns a table with a column for each name that a record has.
func FromRecords(records []sdk.Record) *Table {
	t := new(Table)
	for _, record := range records {
		row := make([]any, len(t.Header))
		for _, field := range record {
			column := slices.Index(t.Header, field.Name)
			if column < 0 {
				column, t.Header, row = len(t.Header), append(t.Header, field.Name), append(row, nil)
			}
			row[column] = field.Value
		}
		t.Add(row...)
	}
	return t
}

// WriteText writes t for a person: text to the left, numbers to the right, and
// fractions to four places.
func (t *Table) WriteText(w io.Writer) error {
	lines := [][]string{slices.Clone(t.Header)}
	numeric := make([]bool, len(t.Header))
	computed := t.computedColumns()
	for _, row := range t.Rows {
		line := make([]string, len(t.Header))
		for i, cell := range row {
			if number, ok := cell.(json.Number); ok && computed[i] {
				cell, _ = number.Float64()
			}
			text, isNumber := format(cell, 4)
			line[i], numeric[i] = text, numeric[i] || isNumber
		}
		lines = append(lines, line)
	}
	widths := make([]int, len(t.Header))
	for _, line := range lines {
		for i := range line {
			line[i] = Printable(line[i])
			widths[i] = max(widths[i], utf8.RuneCountInString(line[i]))
		}
	}
	out := bufio.NewWriter(w)
	for _, line := range lines {
		for i, text := range line {
			padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(text))
			if line[i] = text + padding; numeric[i] {
				line[i] = padding + text
			}
		}
		fmt.Fprintln(out, strings.TrimRight(strings.Join(line, "  "), " "))
	}
	return out.Flush()
}

// computedColumns marks the columns of floats that came as json.Number, from a plugin.
// Only a computed fraction is so long; decimals from a file are shown exactly.
func (t *Table) computedColumns() []bool {
	const digitsOfAFloat = 15
	computed := make([]bool, len(t.Header))
	for _, row := range t.Rows {
		for i, cell := range row {
			if number, ok := cell.(json.Number); ok && len(number) > digitsOfAFloat && strings.Contains(string(number), ".") {
				computed[i] = true
			}
		}
	}
	return computed
}

// Cell returns a value as [Table.WriteText] shows it.
func Cell(value any) string {
	var text strings.Builder
	t := Table{Header: []string{""}, Rows: [][]any{{value}}}
	_ = t.WriteText(&text) // Writing to a builder cannot fail.
	return strings.TrimSpace(text.String())
}

// Printable replaces the characters that a terminal would act on.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// WriteCSV writes t with numbers in full. Text that a spreadsheet would run as a
// formula gets a leading apostrophe.
func (t *Table) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	line := make([]string, len(t.Header))
	for i, name := range t.Header {
		line[i] = defuse(name)
	}
	_ = out.Write(line) // errors are sticky
	for _, row := range t.Rows {
		clear(line)
		for i, cell := range row {
			text, isNumber := format(cell, -1)
			if line[i] = text; !isNumber {
				line[i] = defuse(text)
			}
		}
		_ = out.Write(line)
	}
	out.Flush()
	return out.Error()
}

func defuse(text string) string {
	if trimmed := strings.TrimLeft(text, " \n"); trimmed != "" && strings.ContainsRune("=+-@\t\r", rune(trimmed[0])) {
		return "'" + text
	}
	return text
}

func format(cell any, places int) (text string, isNumber bool) {
	switch cell := cell.(type) {
	case nil:
		return "", false
	case int:
		return strconv.Itoa(cell), true
	case float64:
		return strconv.FormatFloat(cell, 'f', places, 64), true
	case json.Number:
		return string(cell), true
	}
	return fmt.Sprint(cell), false
}
