package sdk

import "strings"

// A Sheet is one sheet of a workbook. Package itemfile reads it as a cut list.
type Sheet struct {
	Name   string `json:"name"`
	Hidden bool   `json:"hidden,omitempty"`
	// Rows holds the rows that are not empty, from the top.
	Rows []Row `json:"rows"`
}

// A Row is one row of a [Sheet].
type Row struct {
	// Number counts from 1, as the spreadsheet shows it.
	Number int  `json:"number"`
	Hidden bool `json:"hidden,omitempty"`
	// Cells starts with column A, and ends with the last cell that is not empty.
	Cells []Cell `json:"cells"`
}

// A Cell is a value with the type that its workbook gives it.
type Cell struct {
	Kind CellKind `json:"kind,omitempty"`
	Text string   `json:"text,omitempty"`
}

// CellKind is the type of a [Cell].
type CellKind uint8

// The types of cell.
const (
	// CellText is a text as it was typed, or "true" or "false", or an empty cell.
	CellText CellKind = iota
	// CellNumber is a number. It has a decimal point, and no separators of thousands.
	CellNumber
	// CellDate is a date or a time.
	CellDate
	// CellError has no value that can be trusted. Its text says why.
	CellError
)

// CSV returns the sheet as text with commas between the cells. The number of a line is
// the number of its row, and empty columns at the left are left out.
func (s *Sheet) CSV() string {
	first := -1
	for _, row := range s.Rows {
		for column, cell := range row.Cells {
			if cell.Text != "" && (first < 0 || column < first) {
				first = column
			}
		}
	}
	var text strings.Builder
	line := 1
	for _, row := range s.Rows {
		for ; line < row.Number; line++ {
			text.WriteByte('\n')
		}
		for column := max(first, 0); column < len(row.Cells); column++ {
			if column > first {
				text.WriteByte(',')
			}
			text.WriteString(row.Cells[column].csv())
		}
	}
	return text.String() + "\n"
}

func (c Cell) csv() string {
	if _, fraction, _ := strings.Cut(c.Text, "."); c.Kind == CellNumber && len(fraction) == 3 {
		return c.Text + "0" // In a text, 1.125 could also mean 1125.
	}
	if !strings.ContainsAny(c.Text, "\",;\t\r\n#/") {
		return c.Text
	}
	return `"` + strings.NewReplacer(`"`, `""`, "\r\n", " ", "\n", " ", "\r", " ").Replace(c.Text) + `"`
}
