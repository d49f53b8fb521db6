package itemfile

import (
	"cmp"
	"errors"
	"hash/maphash"
	"strings"

	"github.com/hh/hh/sdk"
)

// A profile is a heading with a summary of the cells below it. The cells confirm or
// refute what the heading suggests.
type profile struct {
	heading
	filled, numbers, wholes int
	least, most, latest     float64
	// falls says that a number is not above the one before, and skips that it is not the next one.
	falls, skips bool
	first        string
	varies       bool
	on, off      int // cells that say yes and no
	unitNames    int // cells that name a unit
	digest       uint64
}

var digestSeed = maphash.MakeSeed()

// survey profiles each column of a table.
func (t *table) survey(f *sdk.File) ([]profile, error) {
	profiles := make([]profile, len(t.headings))
	for i, h := range t.headings {
		profiles[i].heading = h
	}
	return profiles, t.rows(func(row sdk.Row) error {
		kind := t.kindOf(row)
		if kind == itemRow && t.isTooWide(row) {
			return f.Errorf(row.Number, "the row has %d cells, but the header %d; a cell that holds a %q needs quotes",
				len(row.Cells), len(t.headings), string(t.delimiter))
		}
		for i, cell := range row.Cells[:min(len(row.Cells), len(profiles))] {
			switch p := &profiles[i]; {
			case cell.Text == "":
			case kind == itemRow:
				p.add(cell)
			case kind == unitsRow:
				u := unitNamed(strings.Trim(cell.Text, "()[]"))
				if u != noUnit && u != p.unit && (p.unit != noUnit || p.numbers > 0) {
					return f.Errorf(row.Number, "the unit of %s changes to %s here; write the unit in each cell", p, u)
				}
				p.unit = cmp.Or(p.unit, u)
			}
		}
		return nil
	})
}

func (p *profile) add(cell sdk.Cell) {
	if p.filled++; p.filled == 1 {
		p.first = cell.Text
	}
	p.varies = p.varies || !strings.EqualFold(cell.Text, p.first)
	p.digest = p.digest*31 + maphash.String(digestSeed, cell.Text)
	if p.meaning == wordEnabled || p.meaning == wordDisabled || p.on+p.off == p.filled-1 {
		if on, ok := switchOf(cell.Text); on {
			p.on++
		} else if ok {
			p.off++
		}
	}
	if p.unitNames == p.filled-1 && unitNamed(cell.Text) != noUnit {
		p.unitNames++
	}
	n, err := parseMeasure(cell.Text)
	if errors.Is(err, errNotNumber) {
		n, err = parseQuantity(cell.Text)
	}
	if errors.Is(err, errNotNumber) || cell.Kind == sdk.CellDate {
		return
	}
	if n.doubtful && cell.Kind == sdk.CellText && n.decimals > 0 && n.mark == ',' {
		n = n.asThousands()
	}
	x := n.float()
	if p.numbers++; p.numbers == 1 {
		p.least, p.most = x, x
	} else {
		p.falls, p.skips = p.falls || x <= p.latest, p.skips || x != p.latest+1
	}
	p.least, p.most, p.latest = min(p.least, x), max(p.most, x), x
	if err == nil && n.decimals == 0 && n.unit == noUnit {
		p.wholes++
	}
}

// isNumeric allows for a few cells that are wrong, which get an error of their own later.
func (p *profile) isNumeric() bool { return p.numbers > 0 && 2*p.numbers >= p.filled }

// mayCount reports whether the column could hold quantities that change the result.
func (p *profile) mayCount() bool {
	const small = 100
	return p.isNumeric() && p.wholes == p.numbers && p.least <= small && (p.least != 1 || p.most != 1) && p.most > 0
}

// isRunningNumber reports whether the column numbers the rows.
func (p *profile) isRunningNumber() bool {
	const beyondChance = 4
	fromStart := !p.skips && p.least <= 1
	if p.meaning == wordNumber || p.text == "" && p.index == 0 {
		return fromStart || !p.falls && p.numbers >= beyondChance && p.index == 0
	}
	return fromStart && p.numbers > beyondChance
}
