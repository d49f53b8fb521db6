package itemfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// Instance checks and returns what was gathered, and starts on another instance.
func (r *Reader) Instance(name string) (*sdk.Instance, error) {
	instances, err := r.instances(name)
	if err != nil {
		return nil, err
	}
	return instances[0], nil
}

// instances is like Instance, but returns one for each material of a table.
func (r *Reader) instances(name string) ([]*sdk.Instance, error) {
	d := &r.draft
	defer func() { *d = draft{width: d.width} }()
	if err := r.settleRows(); err != nil {
		return nil, err
	}
	materials, err := r.materials()
	if err != nil {
		return nil, err
	}
	b, err := r.settleBin()
	if err != nil {
		return nil, err
	}
	shared := d.addKerf(b)
	var instances []*sdk.Instance
	for _, material := range materials {
		in := &sdk.Instance{Name: strings.Clone(name), Shared: slices.Clone(shared), Width: d.width, Decimals: d.decimals}
		if in.Items, in.Labels = d.expand(material.rows); len(materials) > 1 {
			in.Name = fmt.Sprintf("%s (%s)", name, material.name)
		}
		instances = append(instances, in)
	}
	return instances, nil
}

// settleRows decides which rows are items, and counts the items.
func (r *Reader) settleRows() error {
	d := &r.draft
	if err := r.settleDoubts(); err != nil {
		return err
	}
	if d.mayHaveTotals {
		if err := r.dropTotals(); err != nil {
			return err
		}
	}
	for _, f := range d.faults {
		if !d.facts[f.row].off {
			return f.err
		}
	}
	for row, facts := range d.facts {
		if facts.off {
			d.quantities = padded(d.quantities, row+1, 1)
			d.items, d.quantities[row] = d.items-d.quantity(row), 0
			clear(d.item(row))
		}
	}
	switch r.fileItems += d.items; {
	case d.items == 0:
		return r.Errorf("there are no items")
	case d.items > MaxItems:
		return r.tooManyItems(r.line)
	case r.fileItems > maxFileItems:
		return r.Errorf("the file has more than the limit of %d items in all", maxFileItems)
	}
	return nil
}

// settleBin brings the capacity, the kerf and the items to one unit and one scale, and
// checks that they suit each other.
func (r *Reader) settleBin() (b bin, err error) {
	d := &r.draft
	written, err := r.capacity()
	if err != nil {
		return b, err
	}
	same := func(a, b number) bool { return a.inBaseUnits() == b.inBaseUnits() }
	if d.capacity.sides != nil && !slices.EqualFunc(written.sides, d.capacity.sides, same) {
		r.notef("--capacity %s replaces the capacity that a file states", r.schema.Capacity)
	}
	kerf, err := r.schema.givenKerf()
	if err != nil {
		return b, r.file.Errorf(0, "%v", err)
	}
	capacity := r.orientCapacity(written)
	if err := r.convertUnits(capacity, &kerf); err != nil {
		return b, err
	}
	if b, err = r.scale(capacity, kerf); err != nil {
		return b, err
	}
	if err := r.checkFits(b.sides); err != nil {
		return b, err
	}
	err = r.keepSumsExact(&b)
	return b, err
}

// capacity returns the user's capacity, or else the file's.
func (r *Reader) capacity() (binSize, error) {
	switch given, err := r.schema.givenCapacity(); {
	case err != nil:
		return given, r.file.Errorf(0, "%v", err)
	case given.sides != nil:
		return given, nil
	case r.draft.capacity.sides == nil:
		return given, r.file.Errorf(0, "the file states no capacity; give one, as in --capacity %s", r.schema.sampleCapacity())
	}
	return r.draft.capacity, nil
}

// checkFits lists the items that fit no bin.
func (r *Reader) checkFits(capacity []int) error {
	const mostListed = 1000
	d := &r.draft
	if r.schema.Fits == nil {
		return nil
	}
	var text strings.Builder
	first, count := 0, 0
	for row, line := range d.lines {
		if r.schema.Fits(capacity, d.item(row)) || d.quantity(row) == 0 {
			continue
		}
		if count++; count == 1 {
			first = int(line)
			fmt.Fprintf(&text, "size %s is over the capacity %s%s%s", d.spell(d.item(row)), d.spell(capacity), r.aboutMisfit(capacity, row), d.hint)
		} else if count <= mostListed {
			fmt.Fprintf(&text, "\n  so is size %s on line %d%s", d.spell(d.item(row)), line, r.aboutMisfit(capacity, row))
		}
	}
	if count > mostListed {
		fmt.Fprintf(&text, "\n  so are %d more", count-mostListed)
	}
	if count == 0 {
		return nil
	}
	return r.file.Errorf(first, "%s", &text)
}

// aboutMisfit returns the label of an item that fits no bin, and the domain's advice.
func (r *Reader) aboutMisfit(capacity []int, row int) string {
	d := &r.draft
	var parts []string
	if row < len(d.labels) && d.labels[row] != "" {
		parts = append(parts, quote(d.labels[row]))
	}
	if r.schema.Advice != nil {
		parts = append(parts, r.schema.Advice(capacity, d.item(row)))
	}
	if parts == nil {
		return ""
	}
	return " (" + strings.Join(parts, "; ") + ")"
}

// expand repeats each of the rows as often as its quantity says. Nil stands for all rows.
func (d *draft) expand(rows []int) (items []int, labels []string) {
	if d.labels != nil {
		d.labels = padded(d.labels, len(d.lines), "")
	}
	if d.quantities == nil && rows == nil {
		return d.values, d.labels
	}
	add := func(row int) {
		for range d.quantity(row) {
			items = append(items, d.item(row)...)
		}
		if d.labels != nil {
			labels = padded(labels, len(items)/d.width, d.labels[row])
		}
	}
	if rows == nil {
		if items = make([]int, 0, d.items*d.width); d.labels != nil {
			labels = make([]string, 0, d.items)
		}
		for row := range d.lines {
			add(row)
		}
	}
	for _, row := range rows {
		add(row)
	}
	return items, labels
}
