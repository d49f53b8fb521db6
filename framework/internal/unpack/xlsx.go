package unpack

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hh/hh/sdk"
)

func hasPart(archive *zip.Reader, name string) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), name) })
}

// otherSpreadsheet returns what to call a spreadsheet that is a zip archive but no xlsx
// workbook, or "" for any other archive.
func otherSpreadsheet(archive *zip.Reader) string {
	switch {
	case hasPart(archive, "mimetype") && hasPart(archive, "content.xml"):
		return "an OpenDocument file (.ods)"
	case hasPart(archive, "xl/workbook.bin"):
		return "a binary workbook (.xlsb)"
	case hasPart(archive, "Index/Document.iwa"):
		return "a Numbers file"
	}
	return ""
}

// workbook visits an xlsx workbook, with its sheets in place of its data.
func (w *walker) workbook(f File, archive *zip.Reader) (err error) {
	if err = checkParts(archive); err == nil {
		f.Sheets, err = readSheets(f.Data)
	}
	if err != nil {
		return blame(f, err)
	}
	f.Data = nil
	return w.Visit(f)
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %s", err.Error()) }

func readSheets(data []byte) (sheets []sdk.Sheet, err error) {
	defer func() {
		// excelize panics on some damaged workbooks.
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	// With equal limits, excelize writes no temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes,
	})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	book := newBook(file)
	for _, name := range file.GetSheetList() {
		sheet, err := book.readSheet(name)
		if err != nil {
			return nil, damaged(fmt.Errorf("sheet %q: %w", name, err))
		}
		sheets = append(sheets, sheet)
	}
	if len(sheets) == 0 {
		return nil, damaged(errors.New("it has no sheets"))
	}
	return sheets, book.checkFormulas()
}
