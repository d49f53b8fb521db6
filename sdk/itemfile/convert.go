package itemfile

import (
	"cmp"
	"math"
	"slices"
)

// unitAt returns the unit of one of the values.
func (d *draft) unitAt(i int) unit {
	if i >= len(d.units) {
		return noUnit
	}
	return d.units[i]
}

// inBaseUnits returns one of the values in such a way that values with different units
// can be compared. A value without a unit is taken to have that of the first with one.
func (d *draft) inBaseUnits(i int) float64 {
	return float64(d.values[i]) * float64(cmp.Or(d.unitAt(i), d.firstUnit).size())
}

// sizeSpan is the range of the items' sizes that have a unit, or that have none.
type sizeSpan struct {
	least, most float64 // in base units
	line        int     // of the first, or 0 if there is none
}

func (s *sizeSpan) add(x float64, line int) {
	if s.line == 0 {
		*s = sizeSpan{x, x, line}
	}
	s.least, s.most = min(s.least, x), max(s.most, x)
}

// convertUnits brings the items, the capacity and the kerf to one unit: the smallest metric
// one among them, or else the smallest of all. Every conversion to that unit is exact.
func (r *Reader) convertUnits(capacity []number, kerf *number) error {
	d := &r.draft
	hasUnit := func(n number) bool { return n.unit != noUnit }
	if d.units == nil && !slices.ContainsFunc(capacity, hasUnit) && !hasUnit(*kerf) {
		return nil
	}
	used, largest, err := r.unitsOfItems()
	if err != nil {
		return err
	}
	binUnit := noUnit
	if i := slices.IndexFunc(capacity, hasUnit); i >= 0 {
		binUnit = capacity[i].unit
	}
	if binUnit == noUnit && len(used) > 0 {
		if binUnit, err = r.unitOfCapacity(capacity, used, largest); err != nil {
			return err
		}
	}
	binUnit = cmp.Or(binUnit, kerf.unit)
	itemUnit := binUnit
	if len(used) > 0 {
		itemUnit = used[0]
	}
	for i := range capacity {
		capacity[i].unit = cmp.Or(capacity[i].unit, binUnit)
		used = append(used, capacity[i].unit)
	}
	kerf.unit = cmp.Or(kerf.unit, commonUnit(used))
	used = append(used, kerf.unit, itemUnit)
	if slices.ContainsFunc(used, func(u unit) bool { return u.isWeight() != itemUnit.isWeight() }) {
		return r.file.Errorf(0, "the sizes, the capacity and the kerf mix lengths with weights")
	}
	target := commonUnit(used)
	ok := true
	for i := 0; ok && i < len(capacity); i++ {
		capacity[i], ok = capacity[i].times(factor(capacity[i].unit, target))
	}
	if ok {
		*kerf, ok = kerf.times(factor(kerf.unit, target))
	}
	if !ok || !d.convert(r.schema.Columns, itemUnit, target) {
		return r.tooManyDigits(0)
	}
	r.remarkf("unit of all sizes: %s", target)
	return nil
}

func commonUnit(used []unit) unit {
	rank := func(u unit) int {
		if u.isMetric() {
			return 0
		}
		return 1
	}
	return slices.MinFunc(used, func(a, b unit) int { return cmp.Or(rank(a)-rank(b), a.size()-b.size()) })
}

// unitsOfItems returns the units that the items are written in, and the largest size in base
// units. It refuses sizes without a unit where the others leave open which one is meant.
func (r *Reader) unitsOfItems() (used []unit, largest float64, err error) {
	d := &r.draft
	var bare, marked sizeSpan
	for i := range d.values {
		if row := i / d.width; d.quantity(row) > 0 && r.schema.Columns[i%d.width].HasUnit {
			span, u := &bare, d.unitAt(i)
			if u != noUnit {
				if span = &marked; !slices.Contains(used, u) {
					used = append(used, u)
				}
			}
			span.add(d.inBaseUnits(i)/math.Pow10(d.decimals), int(d.lines[row]))
		}
	}
	if bare.line == 0 || marked.line == 0 {
		return used, marked.most, nil
	}
	// People leave out the smallest unit of their trade, but not a larger one.
	const spread = 20
	isSmallest := used[0] == millimetre || used[0] == inch
	isAlike := bare.least*spread >= marked.least && bare.most <= marked.most*spread
	if len(used) > 1 || d.hasCellUnits && (!isSmallest || !isAlike) {
		return nil, 0, r.file.Errorf(bare.line, "a size has no unit, but the one on line %d has; write the unit, or give it as in %s",
			marked.line, columnsFlag(wordUnit+"="+commonUnit(used).String()))
	}
	return used, max(bare.most, marked.most), nil
}

// unitOfCapacity returns the unit of a capacity that was written without one. It is the one
// unit of the items in which the capacity holds the largest item, but not hundreds of them.
func (r *Reader) unitOfCapacity(capacity []number, used []unit, largest float64) (unit, error) {
	const mostItems = 300
	possible := slices.Clone(used)
	switch {
	case len(used) > 1 && slices.Contains(used, foot) && slices.Contains(used, inch):
		possible = slices.DeleteFunc(possible, func(u unit) bool { return u == foot }) // 3' 6" is read as inches too.
	case len(used) > 1:
	case used[0] == foot && r.draft.hasCellUnits:
		possible = append(possible, inch)
	case used[0] == metre:
		possible = append(possible, millimetre)
	}
	longest := slices.MaxFunc(capacity, func(a, b number) int { return cmp.Compare(a.float(), b.float()) })
	sensible := slices.DeleteFunc(slices.Clone(possible), func(u unit) bool {
		size := longest.float() * float64(u.size())
		return size < largest*(1-1e-9) || size > largest*mostItems
	})
	switch {
	case len(possible) == 1:
		return possible[0], nil
	case len(sensible) == 1 && (slices.Contains(used, sensible[0]) || sensible[0] == inch):
		return sensible[0], nil
	case len(sensible) == 0 && len(used) == 1:
		return used[0], nil
	}
	var options []string
	for _, u := range possible {
		options = append(options, "--capacity "+spellNumbers(capacity)+u.String())
	}
	return noUnit, r.file.Errorf(0, "the sizes have units, but the capacity has none; say %s", joinWords(options, "or"))
}

// factor returns what one unit is in the other. The other is a power of ten or divides it.
func factor(from, to unit) number {
	n := number{units: from.size()}
	for n.units%to.size() != 0 {
		n.units, n.decimals = n.units*10, n.decimals+1
	}
	n.units /= to.size()
	return n
}

// convert brings the values to the target unit, and reports whether they still fit.
func (d *draft) convert(columns []Column, bare, target unit) bool {
	converted := func(i int) (number, bool) {
		n := number{units: d.values[i], decimals: d.decimals}
		if d.quantity(i/d.width) == 0 {
			return number{}, true // The row is left out, and may have any unit.
		} else if !columns[i%d.width].HasUnit {
			return n.trimmed(), true
		}
		return n.times(factor(cmp.Or(d.unitAt(i), bare), target))
	}
	decimals := 0
	for i := range d.values {
		n, _ := converted(i)
		decimals = max(decimals, n.decimals)
	}
	for i := range d.values {
		n, ok := converted(i)
		if !ok {
			return false
		}
		if d.values[i], ok = scaled(n.units, decimals-n.decimals); !ok {
			return false
		}
	}
	d.decimals, d.unit = decimals, target
	return true
}
