package itemfile

import (
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/packing"
)

// A bin is the capacity and the kerf, at the scale of the items.
type bin struct {
	sides []int
	kerf  int
	// step is what all the numbers have been divided by, to keep volumes small.
	step int
}

// scale brings the capacity, the kerf and the items to the same decimal places.
func (r *Reader) scale(capacity []number, kerf number) (bin, error) {
	d := &r.draft
	numbers := append(slices.Clone(capacity), kerf)
	ok := d.rescale(slices.MaxFunc(numbers, func(a, b number) int { return a.decimals - b.decimals }).decimals)
	all := make([]int, len(numbers))
	for i := 0; ok && i < len(numbers); i++ {
		all[i], ok = scaled(numbers[i].units, d.decimals-numbers[i].decimals)
	}
	if !ok {
		return bin{}, r.tooManyDigits(d.capacityLine)
	}
	return bin{sides: slices.Clip(all[:len(capacity)]), kerf: all[len(capacity)], step: 1}, nil
}

// isExact reports whether the sums of an instance stay within [packing.MaxVolume], if all
// its numbers are divided by a step.
func (d *draft) isExact(b bin, step int) bool {
	room := packing.MaxVolume / d.items
	if (slices.Max(d.values)+b.kerf)/step > room {
		return false
	}
	for _, side := range b.sides {
		room /= max((side+b.kerf)/step, 1)
	}
	return room > 0
}

// keepSumsExact makes the numbers of a large instance smaller. It divides them by their
// common divisor if that is enough, which loses nothing. Otherwise it drops decimal places,
// and rounds so that every packing of the rounded items is a packing of the true ones.
func (r *Reader) keepSumsExact(b *bin) error {
	d := &r.draft
	if d.isExact(*b, 1) {
		return nil
	}
	tooLarge := r.file.Errorf(d.capacityLine, "%d items with the capacity %s and %d decimal places are over the limit of exact sums, 2^62; use fewer digits",
		d.items, d.spell(b.sides), d.decimals)
	if !r.schema.Lengths {
		return tooLarge
	}
	// A single item is packed alike at any scale. It keeps to powers of ten, as a stream needs.
	if step := d.commonDivisor(*b); r.schema.Sides > 1 && d.items > 1 && d.isExact(*b, step) {
		d.divide(b, step)
		b.step = step
		return nil
	}
	for dropped := 1; dropped <= d.decimals; dropped++ {
		if !d.isExact(bin{sides: b.sides, kerf: b.kerf + pow10(dropped)}, pow10(dropped)) {
			continue
		}
		d.divide(b, pow10(dropped))
		if d.decimals -= dropped; slices.Contains(b.sides, 0) || r.checkFits(b.sides) != nil {
			break
		}
		r.notef("%s: sizes are rounded up, and the capacity down, to %d decimal places, which keeps all sums exact", r.at(0), d.decimals)
		return nil
	}
	return tooLarge
}

func (d *draft) commonDivisor(b bin) int {
	divisor := b.kerf
	for _, numbers := range [][]int{b.sides, d.values} {
		for _, n := range numbers {
			for n != 0 {
				divisor, n = n, divisor%n
			}
		}
	}
	return divisor
}

// divide rounds the items and the kerf up, and the capacity down.
func (d *draft) divide(b *bin, step int) {
	for i, value := range d.values {
		d.values[i] = (value + step - 1) / step
	}
	for i := range b.sides {
		b.sides[i] /= step
	}
	b.kerf = (b.kerf + step - 1) / step
}

// addKerf makes every item and the bin one kerf larger along each side. Items that then
// touch are truly one kerf apart, and an item at the far edge of the bin is truly at the edge.
// It returns the shared numbers of the instance.
func (d *draft) addKerf(b bin) []int {
	if b.kerf == 0 && b.step == 1 {
		return b.sides
	}
	for _, numbers := range [][]int{b.sides, d.values} {
		for i := range numbers {
			numbers[i] += b.kerf
		}
	}
	return append(b.sides, b.kerf, b.step)
}

// AddKerf applies [Schema.Kerf] to an instance that was not read from a file, such as a
// sample. The instance has the sides of the bin in Shared, and nothing else.
func (s Schema) AddKerf(in *sdk.Instance) error {
	kerf, err := s.givenKerf()
	if err != nil || kerf.units == 0 {
		return err
	}
	r := s.NewReader(&sdk.File{Path: in.Name})
	d := &r.draft
	d.values, d.decimals, d.items, d.lines = in.Items, in.Decimals, in.Len(), make([]int32, in.Len())
	capacity := make([]number, len(in.Shared))
	for i, side := range in.Shared {
		capacity[i] = number{units: side, decimals: in.Decimals}
	}
	b, err := r.scale(capacity, kerf)
	if err == nil {
		err = r.keepSumsExact(&b)
	}
	if err == nil {
		in.Shared, in.Decimals = d.addKerf(b), d.decimals
	}
	return err
}
