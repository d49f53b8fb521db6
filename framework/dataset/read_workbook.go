package dataset

import (
	"fmt"
	"slices"

	"github.com/hh/hh/sdk"
)

// sheetParam is the file parameter of a domain that chooses among the sheets by itself.
const sheetParam = "sheet"

// setSheets gives f the content of a workbook, as [sdk.File] describes it.
func (r *reader) setSheets(f *sdk.File, sheets []sdk.Sheet) error {
	first := slices.IndexFunc(sheets, holdsNumber)
	if first >= 0 {
		f.Text = sheets[first].CSV()
	}
	if f.Sheets = sheets; slices.Contains(r.domain.FileParams, sheetParam) {
		return nil
	}
	if first < 0 {
		return f.Errorf(0, "no visible sheet of the workbook holds a number")
	}
	if slices.ContainsFunc(sheets[first+1:], holdsNumber) {
		f.Notes = append(f.Notes, fmt.Sprintf("%s: only the sheet %q is read, the first with numbers", f.Path, sheets[first].Name))
	}
	if f.Sheets = sheets[first : first+1]; len(sheets) > 1 {
		f.Path += "/" + sheets[first].Name
	}
	return nil
}

func holdsNumber(sheet sdk.Sheet) bool {
	isNumber := func(c sdk.Cell) bool {
		return c.Kind == sdk.CellNumber || c.Text != "" && leadingDigits(c.Text) == len(c.Text)
	}
	return !sheet.Hidden && slices.ContainsFunc(sheet.Rows, func(row sdk.Row) bool { return slices.ContainsFunc(row.Cells, isNumber) })
}
