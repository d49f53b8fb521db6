package unpack

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	// maxCells limits the cells of a workbook. The empty cells at the left of a row count too.
	maxCells = 10_000_000
	// maxMerges limits the merged ranges, since excelize compares each with all the others.
	maxMerges = 50_000
)

var (
	errCells    = fmt.Errorf("the workbook is over the limit of %d cells, or of %d merged ranges", maxCells, maxMerges)
	errDisorder = damaged(errors.New("its cells are out of place"))
)

// A census counts what the parts of a workbook hold.
type census struct {
	cells, merges int
	// texts is how many shared texts there are, and textsNeeded how many the cells refer to.
	texts, textsNeeded int
}

// checkParts guards excelize. That library sets memory aside for every row and cell up to
// the last one, and it drops a cell silently if it is out of place or its text is missing.
func checkParts(archive *zip.Reader) error {
	var c census
	for _, part := range archive.File {
		if part.UncompressedSize64 > maxFileBytes {
			return errFileSize
		}
		r, err := part.Open()
		if err != nil {
			return damaged(err)
		}
		err = c.add(r)
		if _ = r.Close(); err != nil {
			return err
		}
	}
	if c.textsNeeded > c.texts {
		return damaged(errors.New("it lacks the text of a cell"))
	}
	return nil
}

// add counts one part. It stops where the XML is malformed, since excelize reports that if
// the part matters.
func (c *census) add(part io.Reader) error {
	var at cursor
	inSheet, isShared := false, false
	for decoder := xml.NewDecoder(part); c.cells <= maxCells && c.merges <= maxMerges; {
		token, err := decoder.RawToken()
		if err != nil {
			return nil
		}
		if text, ok := token.(xml.CharData); ok && isShared {
			if index, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
				c.textsNeeded = max(c.textsNeeded, index+1)
			}
		}
		start, _ := token.(xml.StartElement)
		passed := 0
		switch name := start.Name.Local; {
		case name == "worksheet":
			inSheet = true
		case name == "si":
			c.texts++
		case name == "mergeCell":
			c.merges++
		case name == "row" && inSheet:
			passed, err = at.toRow(attribute(start, "r"))
		case name == "c" && inSheet:
			passed, err = at.toCell(attribute(start, "r"))
			isShared = attribute(start, "t") == "s"
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "c" {
			isShared = false
		}
		if c.cells += passed; err != nil {
			return err
		}
	}
	return errCells
}

// A cursor is the place of the latest cell in a sheet. A row or a cell that states no place
// follows the one before.
type cursor struct {
	row, column int
	// rowIsStated and cellIsStated say whether the row, and any cell in it, stated its place.
	rowIsStated, cellIsStated bool
}

// toRow moves to the next row, and returns how many rows that passes.
func (c *cursor) toRow(stated string) (passed int, err error) {
	row := c.row + 1
	if stated != "" {
		row, err = strconv.Atoi(stated)
	}
	if err != nil || row <= c.row || row > excelize.TotalRows {
		return 0, errDisorder
	}
	passed, *c = row-c.row, cursor{row: row, rowIsStated: stated != ""}
	return passed, nil
}

// toCell moves to the next cell, and returns how many columns that passes.
func (c *cursor) toCell(stated string) (passed int, err error) {
	column, row := c.column+1, c.row
	if stated != "" {
		column, row, err = excelize.CellNameToCoordinates(stated)
	}
	// In a row without a number, excelize can only follow cells that all state their places, or none.
	if err != nil || row != c.row || column <= c.column || stated == "" && c.cellIsStated && !c.rowIsStated {
		return 0, errDisorder
	}
	passed, c.column, c.cellIsStated = column-c.column, column, c.cellIsStated || stated != ""
	return passed, nil
}

func attribute(element xml.StartElement, name string) string {
	if i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return element.Attr[i].Value
	}
	return ""
}
