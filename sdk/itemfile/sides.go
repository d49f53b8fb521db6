package itemfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// sideWords are the names of the sides of a box. Of two sides of a rectangle, the one that
// comes first here lies along x. The user can give the first namedSides as roles.
var sideWords = []string{wordLength, wordWidth, wordHeight, wordDepth, wordThickness, "x", "y", "z"}

const namedSides = 5

func isSide(word string) bool { return slices.Contains(sideWords, word) }

// hasSides reports whether the numbers of an item are the sides of a rectangle or a box.
func (s Schema) hasSides() bool { return s.Lengths && s.Sides > 1 }

// alongAxes returns the names of two or three sides in the order of the axes x, y and z.
func alongAxes(names []string) []string {
	names = slices.SortedFunc(slices.Values(names), func(a, b string) int { return slices.Index(sideWords, a) - slices.Index(sideWords, b) })
	if len(names) == 2 {
		return names
	}
	// The height points up, so that support works. A length takes the axis that is left.
	return matchNames([]string{wordWidth, wordHeight, wordDepth}, names)
}

// matchNames reorders some names so that each stands where it does in wanted. The names
// that are not wanted fill the gaps in their order.
func matchNames(wanted, names []string) []string {
	rest := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(wanted, name) })
	matched := slices.Clone(wanted)
	for i, name := range wanted {
		if !slices.Contains(names, name) {
			matched[i], rest = rest[0], rest[1:]
		}
	}
	return matched
}

// chooseSides finds the two or three sides of an item. In a list of rectangles, a third
// side is their thickness.
func (c *chooser) chooseSides() {
	sides := map[string]*profile{}
	var names []string
	for _, name := range sideWords {
		if p := c.given[name]; p != nil && (name != wordThickness || c.schema.Sides == 3) {
			sides[name], names = p, append(names, name)
		}
	}
	given := len(names)
	// Each later group is only used where the earlier ones do not give enough sides.
	for _, m := range []match{exactMatch, looseMatch} {
		for _, group := range [][]string{sideWords[:namedSides-1], {wordThickness}, sideWords[namedSides:]} {
			isNeeded := len(names) < c.schema.Sides
			for _, name := range group {
				columns, found := c.candidates(name)
				if _, isGiven := c.given[name]; !isNeeded || isGiven || found != m || columns[0].filled == 0 && len(names) >= c.schema.Sides {
					continue
				}
				if sides[name], names = columns[0], append(names, name); len(columns) > 1 {
					c.askWhich(name, columns...)
				}
			}
		}
	}
	if len(names) == 3 && c.schema.Sides == 2 {
		if thin := thinSide(sides); slices.Index(names, thin) >= given {
			names = slices.DeleteFunc(names, func(name string) bool { return name == thin })
			if _, isGiven := c.given[wordThickness]; !isGiven {
				c.given[wordThickness] = c.take(wordThickness, sides[thin])
			}
		}
	}
	if len(names) != c.schema.Sides {
		c.askSides(names, sides)
		return
	}
	c.sides = alongAxes(names)
	for _, name := range c.sides {
		c.numbers = append(c.numbers, c.take(name, sides[name]))
	}
}

// thinSide returns which of three sides is the thickness of a sheet, or "" if none clearly is.
func thinSide(sides map[string]*profile) string {
	const clearly = 5
	for _, name := range sideWords {
		thinner := 0
		for _, other := range sides {
			if p := sides[name]; p != nil && p.most*clearly <= other.most && p.most <= other.least {
				thinner++
			}
		}
		// A narrow strip is no thin sheet, so a width counts only if nothing else could.
		if thinner == 2 && name != wordWidth {
			return name
		}
	}
	if sides[wordWidth] != nil && sides[wordHeight] != nil && sides[wordDepth] != nil {
		return wordDepth
	}
	return ""
}

func (c *chooser) askSides(names []string, sides map[string]*profile) {
	var columns []*profile
	var example []string
	for _, name := range names {
		columns = append(columns, c.take(name, sides[name]))
	}
	for i, role := range sideWords[:c.schema.Sides] {
		value := "HEADING"
		if i < len(columns) {
			value = columns[i].asValue()
		}
		example = append(example, role+"="+value)
	}
	c.askf("an item has %d sides here, but the header names %d (%s); choose them as in %s, or choose another --domain",
		c.schema.Sides, len(names), cmp.Or(listOf(columns), "none"), columnsFlag(strings.Join(example, ",")))
}

// orientCapacity returns the sides of the capacity in the order of the items' numbers.
func (r *Reader) orientCapacity(c binSize) []number {
	d := &r.draft
	if !r.schema.hasSides() {
		return slices.Clone(c.sides)
	}
	names := d.sides
	if names == nil {
		names = r.schema.columnNames()
	}
	sides := slices.Clone(c.sides)
	switch {
	case c.names != nil:
		order := matchNames(names, c.names)
		if d.sides == nil {
			order = alongAxes(c.names)
		}
		for axis, name := range order {
			sides[axis] = c.sides[slices.Index(c.names, name)]
		}
	case r.schema.Capacity == "":
		if d.sides == nil {
			return sides // The file's format says which side is which.
		}
	case slices.Equal(d.headerOrder, []string{wordWidth, wordLength}) && sides[0].inBaseUnits() < sides[1].inBaseUnits():
		slices.Reverse(sides) // The header and the sizes agree that the width comes first.
	}
	text := spellNamed(names, sides)
	if c.names == nil && r.schema.Capacity != "" && d.headerOrder != nil && isInDoubt(names, d.headerOrder, sides, c.sides) {
		r.notef("the capacity %s is read as %s, which the header does not confirm; name the sides to be sure, as in --capacity %s",
			r.schema.Capacity, text, nameSides(d.headerOrder, c.sides))
	} else {
		r.remarkf("capacity: %s", text)
	}
	return sides
}

// isInDoubt reports whether the order of the header would give another bin than the one
// that was read, or whether that bin's length is its shorter side.
func isInDoubt(names, headerOrder []string, read, written []number) bool {
	for i, name := range headerOrder {
		if read[slices.Index(names, name)].inBaseUnits() != written[i].inBaseUnits() {
			return true
		}
	}
	return slices.Equal(names, []string{wordLength, wordWidth}) && read[0].inBaseUnits() < read[1].inBaseUnits()
}

// nameSides returns a capacity with its sides named in the order of the header. A length
// is always given the longer side.
func nameSides(headerOrder []string, sides []number) string {
	sides = slices.Clone(sides)
	if i := slices.Index(headerOrder, wordLength); len(sides) == 2 && i >= 0 && sides[i].inBaseUnits() < sides[1-i].inBaseUnits() {
		slices.Reverse(sides)
	}
	return spellNamed(headerOrder, sides)
}

// spellNamed returns a capacity as --capacity takes it.
func spellNamed(names []string, sides []number) string {
	named := make([]string, len(sides))
	for i, side := range sides {
		named[i] = fmt.Sprintf("%s=%s%s", names[i], side, side.unit)
	}
	return strings.Join(named, ",")
}
