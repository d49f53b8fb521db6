package unpack

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hh/hh/sdk"
)

// A book is an open workbook.
type book struct {
	file     *excelize.File
	isDate   map[int]bool // by style
	from1904 bool
	formulas []*formula
}

func newBook(file *excelize.File) *book {
	properties, _ := file.GetWorkbookProps() // Without them, the defaults hold.
	return &book{file: file, isDate: map[int]bool{}, from1904: isSet(properties.Date1904)}
}

func isSet(flag *bool) bool { return flag != nil && *flag }

func (b *book) readSheet(name string) (sheet sdk.Sheet, err error) {
	visible, err := b.file.GetSheetVisible(name)
	if err != nil {
		return sheet, err
	}
	sheet = sdk.Sheet{Name: name, Hidden: !visible}
	if sheet.Rows, err = b.storedRows(name); err != nil {
		return sheet, err
	}
	// This parses the whole sheet, and so finds the damage that reading by rows passes over.
	// It also spares excelize a search of the merged cells for each cell that is asked for.
	if err := b.file.UnmergeCell(name, "A1", "XFD1048576"); err != nil {
		if strings.Contains(err.Error(), "not a worksheet") { // It is a chart or a dialog.
			return sdk.Sheet{Name: name}, nil
		}
		return sheet, err
	}
	for _, row := range sheet.Rows {
		for column, stored := range row.Cells {
			place, err := excelize.CoordinatesToCellName(column+1, row.Number)
			if err != nil {
				return sheet, err
			}
			row.Cells[column] = b.cell(name, place, stored.Text)
			if text, _ := b.file.GetCellFormula(name, place); text != "" {
				b.formulas = append(b.formulas, &formula{sheet: name, place: place, text: text, cell: &row.Cells[column]})
			}
		}
	}
	return sheet, nil
}

// storedRows returns the rows of a sheet, with each value as a text.
func (b *book) storedRows(sheet string) (stored []sdk.Row, err error) {
	rows, err := b.file.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for number := 1; rows.Next(); number++ {
		row := sdk.Row{Number: number, Hidden: rows.GetRowOpts().Hidden}
		values, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		for _, value := range values {
			row.Cells = append(row.Cells, sdk.Cell{Text: value})
		}
		if row.Cells != nil {
			stored = append(stored, row)
		}
	}
	return stored, rows.Error()
}

// cell gives a stored value its type.
func (b *book) cell(sheet, place, value string) sdk.Cell {
	if value == "" {
		return sdk.Cell{}
	}
	switch kind, _ := b.file.GetCellType(sheet, place); kind {
	case excelize.CellTypeBool:
		return sdk.Cell{Text: strconv.FormatBool(value == "1" || strings.EqualFold(value, "true"))}
	case excelize.CellTypeDate:
		return sdk.Cell{Kind: sdk.CellDate, Text: value}
	case excelize.CellTypeError:
		return sdk.Cell{Kind: sdk.CellError, Text: "the cell shows the error " + value}
	case excelize.CellTypeNumber, excelize.CellTypeUnset:
		return b.number(sheet, place, value)
	}
	return textCell(value)
}

func textCell(text string) sdk.Cell {
	return sdk.Cell{Text: strings.Join(strings.Fields(strings.ToValidUTF8(text, "?")), " ")}
}

// number returns a cell whose value should be a number. Its style may make it a date.
func (b *book) number(sheet, place, value string) sdk.Cell {
	x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return textCell(value)
	}
	if b.hasDateStyle(sheet, place) {
		date, _ := excelize.ExcelDateToTime(x, b.from1904) // It only fails before 1900.
		return sdk.Cell{Kind: sdk.CellDate, Text: strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")}
	}
	// A spreadsheet shows 15 digits, and stores 36.6 as 36.600000000000001.
	return sdk.Cell{Kind: sdk.CellNumber, Text: strconv.FormatFloat(x, 'g', 15, 64)}
}

// literals matches the parts of a number format that are shown as they are, and its colours and conditions.
var literals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`) })

func (b *book) hasDateStyle(sheet, place string) bool {
	id, _ := b.file.GetCellStyle(sheet, place) // A cell without a style has the style 0.
	isDate, known := b.isDate[id]
	if known {
		return isDate
	}
	if style, err := b.file.GetStyle(id); err == nil && style.CustomNumFmt != nil {
		code := literals().ReplaceAllString(*style.CustomNumFmt, "")
		// In 0 mm, the letters are a unit that lacks its quotes.
		isDate = strings.ContainsAny(code, "dmyhsDMYHS") && (!strings.ContainsAny(code, "0#?") || strings.Contains(code, "s.0"))
	} else if err == nil {
		// These are the built-in formats of dates and times (ECMA-376, part 1, 18.8.30).
		n := style.NumFmt
		isDate = 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58 || 71 <= n && n <= 81
	}
	b.isDate[id] = isDate
	return isDate
}
