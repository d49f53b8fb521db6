package itemfile

import (
	"fmt"
	"strings"
)

// A material is the rows of a table that may share a bin.
type material struct {
	name string
	rows []int // nil stands for all
}

// splitsByMaterial reports whether the user has asked for an instance for each material.
func (r *Reader) splitsByMaterial() bool {
	isNamed := func(role string) bool { return valueOf(r.roles, role) != "" && valueOf(r.roles, role) != noColumn }
	return isNamed(wordMaterial) || isNamed(wordThickness) && r.schema.Sides < 3
}

func materialQuestion(h heading) string {
	return fmt.Sprintf("%s differs between items, and different materials or thicknesses cannot share a bin; "+
		"say %s to pack each apart, or %s to mix them", h, columnsFlag(wordMaterial+"="+h.asValue()), columnsFlag(wordMaterial+"="+noColumn))
}

// materials groups the rows by material, in the order in which the materials first appear.
func (r *Reader) materials() ([]material, error) {
	d := &r.draft
	if d.materials == nil {
		return []material{{}}, nil
	}
	var all []material
	known := map[string]int{}
	for row, name := range padded(d.materials, len(d.lines), "") {
		if d.quantity(row) == 0 {
			continue
		}
		i, seen := known[strings.ToLower(name)]
		if !seen {
			i, known[strings.ToLower(name)], all = len(all), len(all), append(all, material{name: name})
		}
		all[i].rows = append(all[i].rows, row)
	}
	blank, hasBlank := known[""]
	switch {
	case len(all) == 1:
	case !r.splitsByMaterial():
		return nil, r.file.Errorf(int(d.lines[all[1].rows[0]]), "%s (such as %s and %s)",
			materialQuestion(d.materialHeading), quote(all[0].name), quote(all[1].name))
	case hasBlank:
		return nil, r.file.Errorf(int(d.lines[all[blank].rows[0]]), "%s is empty; give every item its material", d.materialHeading)
	}
	return all, nil
}
