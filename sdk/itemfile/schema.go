package itemfile

import "github.com/hh/hh/sdk"

// The limits of a file. Besides these, the number of items times the capacity (the
// product of its sides) may not exceed packing.MaxVolume.
const (
	// MaxItems limits the items of an instance, once quantities are expanded.
	MaxItems = 10_000_000
	// MaxDecimals limits the decimal places of a number. One with more is rounded up.
	MaxDecimals = 9

	maxFileItems = 2 * MaxItems
	maxDigits    = 18
)

// The formats that a [Schema] reads, for [sdk.Domain.Formats].
const (
	// CSV is a cut list: a header, then a row an item, with commas, semicolons or
	// tabs between cells, or a sheet of a workbook. Columns for a quantity and a label are optional.
	CSV = "csv"
	// JSON is an object with "items" and optionally "capacity", "name" and "set";
	// several of them, in an array or one after another; or a bare array of items.
	// An item is its number, an array of its numbers, or an object like a row of [CSV].
	// The layouts of FunSearch and of OR-Datasets are read too.
	JSON = "json"
)

// A Schema describes the instances of a domain. Those it reads have the capacity in
// Shared and a number for each column in Items, all scaled by Decimals.
type Schema struct {
	// Columns lists the numbers of an item.
	Columns []Column
	// Sides is how many numbers make the capacity.
	Sides int
	// Lengths says that the columns are the sides of a piece to cut or pack, one for
	// each side of the capacity. A header may then call them by any name for a side,
	// different materials are kept apart, and numbers that are too large for exact sums
	// are scaled down.
	//
	// Such an instance may have two more numbers in Shared, a kerf and a step. A number
	// n of the capacity or of an item then stands for (n - kerf) * step.
	Lengths bool
	// Fits reports whether an item is allowed under the capacity. Nil allows all.
	Fits func(capacity, item []int) bool
	// Advice returns a few words on an item that does not fit. It may be nil.
	Advice func(capacity, item []int) string

	// The remaining fields are the user's options. Each may be "".

	// Capacity takes the place of a file's own: 100, 100x50 or width=100,height=50.
	Capacity string
	// Roles says which column of a cut list holds what: size=Length,quantity=Nos.
	Roles string
	// Sheet names the sheet of a workbook, for [Schema.ChooseSheet].
	Sheet string
	// Kerf is the width that a cut takes between two items. It needs Lengths.
	Kerf string
}

// A Column is one of the numbers of an item.
type Column struct {
	// Names lists what a header may call it, in lower case, the preferred first.
	// Messages use the first. Usual words such as "length" and "weight" are
	// recognised in several languages.
	Names []string
	// MayBeZero allows 0. No number may be negative.
	MayBeZero bool
	// HasUnit says that the number measures what the capacity does, so that it may be
	// written with a unit or a fraction. Mixed units are converted.
	HasUnit bool
}

// parse reads one of the column's numbers.
func (c Column) parse(word string) (n number, err error) {
	if n, err = parseNumber(word); err != nil && c.HasUnit {
		n, err = parseMeasure(word)
	}
	if err == nil && n.units == 0 && !c.MayBeZero {
		err = errZero
	}
	return n, err
}

func (s Schema) columnNames() []string {
	names := make([]string, len(s.Columns))
	for i, c := range s.Columns {
		names[i] = c.Names[0]
	}
	return names
}

// Detect returns the format of f: the one that the user named, or else [CSV] or
// [JSON] if its content says so, or else "".
func (s Schema) Detect(f *sdk.File) string {
	if f.Format != "" {
		return f.Format
	}
	r := s.NewReader(f)
	if r.Next() && startsJSON(r.Text()) {
		return JSON
	}
	if _, ok := s.NewReader(f).findTable(); ok {
		return CSV
	}
	return ""
}
