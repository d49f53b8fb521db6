package itemfile

import (
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// readCompanions reads the files that PackingSolver keeps beside a list of items. The
// user's capacity takes the place of them all.
func (r *Reader) readCompanions() error {
	for _, f := range r.file.Companions {
		var err error
		rows := strings.Split(strings.TrimSpace(strings.ToLower(f.Text)), "\n")[1:] // below the header
		switch name := strings.ToLower(f.Name); {
		case strings.HasSuffix(name, "bins"):
			err = r.readBins(f)
		case strings.HasSuffix(name, "defects") && len(rows) > 0:
			err = f.Errorf(2, "this is PackingSolver's layout for bins with defects, a problem that is not solved here")
		case r.schema.Lengths:
			i := slices.IndexFunc(rows, func(row string) bool { return strings.HasPrefix(row, "objective,") })
			if i >= 0 && !strings.HasPrefix(rows[i], "objective,bin") {
				err = f.Errorf(i+2, "this is PackingSolver's layout with the objective %s, but only bin packing is solved here", quote(rows[i][len("objective,"):]))
			}
		}
		if err != nil && r.schema.Capacity == "" {
			return err
		}
	}
	return nil
}

func (r *Reader) readBins(f *sdk.File) error {
	schema := r.schema.ofBins()
	t, found := schema.NewReader(f).findInText()
	if !found {
		return f.Errorf(1, "no header names the size of a bin")
	}
	return r.setBin(f, t, "PackingSolver's layout")
}

// ofBins returns the schema of a table that lists bins in place of items.
func (s Schema) ofBins() Schema {
	columns := slices.DeleteFunc(slices.Clone(s.Columns), func(c Column) bool { return !c.HasUnit })
	if len(columns) != s.Sides {
		columns = s.Columns[:min(s.Sides, len(s.Columns))]
	}
	return Schema{Columns: columns, Sides: s.Sides, Lengths: s.Lengths}
}

// setBin takes the capacity from a table of bins, all of which must have one size.
func (r *Reader) setBin(f *sdk.File, t *table, layoutName string) error {
	var named []string
	for _, h := range t.headings {
		if isSide(h.meaning) && h.match == exactMatch {
			named = append(named, h.text)
		}
	}
	if r.schema.Lengths && len(named) > 0 && len(named) != r.schema.Sides {
		return f.Errorf(t.line, "this is %s for %d dimensions (%s); use --domain pack%[2]dd", layoutName, len(named), strings.Join(named, ", "))
	}
	schema := r.schema.ofBins()
	schema.Roles = wordQuantity + "=" + noColumn
	l, err := schema.NewReader(&sdk.File{Path: f.Path}).chooseLayout(t)
	if err != nil {
		return err
	}
	var first []string
	err = t.rows(func(row sdk.Row) error {
		var sides []string
		for _, column := range l.numbers {
			sides = append(sides, cell(row, column).Text)
		}
		switch {
		case t.kindOf(row) == emptyRow:
		case first == nil:
			first = sides
		case !slices.Equal(sides, first):
			return f.Errorf(row.Number, "this is %s with several bin types, a problem that is not solved here; --capacity packs into one type", layoutName)
		}
		return nil
	})
	if err != nil {
		return err
	}
	bins := schema.NewReader(f)
	bins.line, bins.notation.fixed = t.line, true
	err = bins.SetCapacity(first...)
	r.draft.capacity = binSize{sides: bins.draft.capacity.sides, names: l.sides}
	return err
}
