package itemfile

import (
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// ChooseSheet narrows a workbook to the sheet that is to be read, so call it before all
// else. That is [Schema.Sheet], or else the only visible sheet with a cut list, or else
// the first visible sheet with a number. Any other file is left as it is.
func (s Schema) ChooseSheet(f *sdk.File) error {
	if f.Sheets == nil {
		return nil
	}
	r := s.NewReader(f)
	var all, lists, numeric []*sdk.Sheet
	for i := range f.Sheets {
		sheet := &f.Sheets[i]
		all = append(all, sheet)
		if s.Sheet != "" {
			if strings.EqualFold(strings.TrimSpace(sheet.Name), strings.TrimSpace(s.Sheet)) {
				lists = append(lists, sheet)
			}
		} else if !sheet.Hidden && slices.ContainsFunc(sheet.Rows, holdsNumber) {
			if numeric = append(numeric, sheet); r.holdsTable(sheet) {
				lists = append(lists, sheet)
			}
		}
	}
	switch {
	case len(lists) > 1:
		return f.Errorf(0, "the sheets %s each hold a list; choose one, as in --sheet %s", sheetNames(lists), quote(lists[0].Name))
	case lists == nil && s.Sheet != "":
		return f.Errorf(0, "--sheet: no sheet is called %s; the sheets are %s", quote(s.Sheet), sheetNames(all))
	case lists == nil && numeric == nil:
		return f.Errorf(0, "no visible sheet of the workbook holds a number")
	case lists == nil && len(numeric) > 1:
		r.notef("%s: only the sheet %s is read, the first with numbers; --sheet chooses another", f.Path, quote(numeric[0].Name))
	}
	chosen := slices.Concat(lists, numeric)[0]
	if len(all) > 1 {
		r.remarkf("sheet: %s", quote(chosen.Name))
		f.Path += "/" + chosen.Name
	}
	f.Sheets, f.Text = []sdk.Sheet{*chosen}, withTabs(chosen.CSV())
	if i := slices.IndexFunc(chosen.Rows, func(row sdk.Row) bool { return row.Hidden }); i >= 0 && !r.holdsTable(chosen) {
		r.notef("%s: the row is hidden, but read", r.at(chosen.Rows[i].Number))
	}
	return nil
}

// withTabs puts tabs in place of the commas between the cells of CSV. The formats that are
// lines of numbers would take the cells 40 and 2 for the number 40,2.
func withTabs(text string) string {
	isQuoted := false
	return strings.Map(func(r rune) rune {
		if isQuoted = isQuoted != (r == '"'); r == ',' && !isQuoted {
			return '\t'
		}
		return r
	}, text)
}

func sheetNames(sheets []*sdk.Sheet) string {
	names := make([]string, len(sheets))
	for i, sheet := range sheets {
		names[i] = quote(sheet.Name)
	}
	return joinWords(names, "and")
}

// holdsNumber counts a cell that should be a number too, so that it gets its own error.
func holdsNumber(row sdk.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c sdk.Cell) bool { return c.Kind == sdk.CellError || c.Kind == sdk.CellDate || IsSize(c.Text) })
}

func (r *Reader) holdsTable(sheet *sdk.Sheet) bool {
	_, found := r.findInSheet(sheet)
	return found
}

func (r *Reader) findInSheet(sheet *sdk.Sheet) (*table, bool) {
	search := headerSearch{schema: r.schema, roles: r.roles}
	below, width := sheet.Rows, 0
	for _, row := range sheet.Rows {
		width = max(width, len(row.Cells))
	}
	for i, row := range sheet.Rows[:min(len(sheet.Rows), maxTitleLines)] {
		if !holdsNumber(row) {
			// A column without a heading may still hold the quantity, so it gets a place.
			names := make([]string, width)
			for column, c := range row.Cells {
				names[column] = c.Text
			}
			if search.offer(names, row.Number) {
				below = sheet.Rows[i+1:]
			}
			continue
		}
		filled := len(slices.DeleteFunc(slices.Clone(row.Cells), func(c sdk.Cell) bool { return c.Text == "" }))
		if search.table == nil && search.byPosition() > 0 {
			below, filled = sheet.Rows[i:], len(row.Cells)
		}
		if search.offerNumbers(filled) {
			break
		}
	}
	if !search.hasRows {
		return nil, false
	}
	search.table.isSheet, search.table.rows = true, eachOf(below)
	return search.table, true
}
