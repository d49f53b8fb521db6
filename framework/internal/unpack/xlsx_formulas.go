package unpack

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/hh/hh/sdk"
)

const (
	// maxFormulas limits the formulas that are calculated. It also bounds how deep they can
	// refer to each other.
	maxFormulas = 100_000
	// maxCalculation limits the time for all of them, since a short formula can ask for any
	// amount of work.
	maxCalculation = 30 * time.Second
)

var errCalculation = fmt.Errorf("the formulas take longer than the limit of %v to calculate; save the sheet as CSV", maxCalculation)

// A formula is a cell whose stored value may be out of date.
type formula struct {
	sheet, place, text string
	cell               *sdk.Cell
	calculated         sdk.Cell
	err                error // of the calculation
}

// checkFormulas calculates every formula, and corrects or refuses its stored value.
func (b *book) checkFormulas() error {
	if len(b.formulas) == 0 {
		return nil
	}
	// A program that writes formulas without calculating them asks the spreadsheet to do so.
	settings, _ := b.file.GetCalcProps() // Without them, the defaults hold.
	areStale := isSet(settings.FullCalcOnLoad) || settings.CalcMode != nil && *settings.CalcMode == "manual"
	done := make(chan struct{})
	go func() {
		defer close(done)
		b.calculateAll()
	}()
	select {
	case <-done:
	case <-time.After(maxCalculation):
		return errCalculation // excelize cannot be interrupted, so it goes on until the process ends.
	}
	for _, f := range b.formulas {
		*f.cell = f.trusted(areStale || *f.cell == sdk.Cell{})
	}
	return nil
}

func (b *book) calculateAll() {
	if len(b.formulas) > maxFormulas {
		tooMany := fmt.Errorf("the workbook has more than the limit of %d formulas", maxFormulas)
		for _, f := range b.formulas {
			f.err = tooMany
		}
		return
	}
	for _, f := range b.formulas {
		f.calculated, f.err = b.calculate(f)
	}
	// excelize takes a cell that it cannot calculate for an empty one. To find the formulas
	// that depend on such cells, give the cells another value and see which results change.
	const probe = 987654321
	hasFailures := false
	for _, f := range b.formulas {
		if f.err != nil {
			hasFailures = true
			_ = b.file.SetCellInt(f.sheet, f.place, probe) // The cell exists.
		}
	}
	for _, f := range b.formulas {
		if hasFailures && f.err == nil {
			if again, err := b.calculate(f); err != nil || again != f.calculated {
				f.err = errors.New("it depends on a formula that cannot be calculated")
			}
		}
	}
}

func (b *book) calculate(f *formula) (c sdk.Cell, err error) {
	defer func() {
		// excelize panics on some formulas.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	for _, name := range []string{"RAND(", "RANDBETWEEN(", "NOW(", "TODAY("} {
		if strings.Contains(strings.ToUpper(f.text), name) {
			return c, errors.New("its value changes each time")
		}
	}
	value, err := b.file.CalcCellValue(f.sheet, f.place)
	switch {
	case err != nil:
		return c, err
	case strings.HasPrefix(value, "#"):
		return c, errors.New(value)
	case value == "TRUE", value == "FALSE":
		value = strings.ToLower(value)
	}
	return b.number(f.sheet, f.place, value), nil
}

// trusted returns the value of a formula's cell. A stored value counts if the calculation
// agrees with it, or if a spreadsheet stored it and the calculation is beyond excelize.
func (f *formula) trusted(isStale bool) sdk.Cell {
	const advice = "open the workbook in a spreadsheet, recalculate it and save it"
	stored, calculated, err := *f.cell, f.calculated, f.err
	switch {
	case err != nil && isStale:
		return sdk.Cell{Kind: sdk.CellError, Text: fmt.Sprintf("the formula =%.60s has no current value (%.60v); %s", f.text, err, advice)}
	case isStale:
		return calculated
	case err != nil, stored.Kind != sdk.CellNumber && calculated.Kind != sdk.CellNumber, agree(stored.Text, calculated.Text):
		return stored
	}
	return sdk.Cell{Kind: sdk.CellError, Text: fmt.Sprintf("the formula =%.60s gives %q, but the workbook stores %q; %s", f.text, calculated.Text, stored.Text, advice)}
}

// agree reports whether two numbers are equal but for the noise of floating point.
func agree(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	return errA == nil && errB == nil && math.Abs(x-y) <= 1e-9*max(1, math.Abs(x))
}
