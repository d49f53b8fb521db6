package itemfile

import (
	"cmp"
	"math"
	"slices"
)

// A row that holds the sums of other rows may be a total, or an item whose numbers happen
// to agree. Each sign that it is a total earns points, and the points decide.
const (
	pointsToNote = 1 // the row is read as an item, with a warning if it is the first or the last
	pointsToAsk  = 2
	pointsToSkip = 3
)

// A total is a row that holds the sums of some others.
type total struct{ row, summed, points int }

// A tally holds the sums of some rows.
type tally struct {
	rows     int
	quantity float64
	// plain sums each column, and weighted sums it times the quantity.
	plain, weighted []float64
	filled          uint64 // the cells that all the rows fill
}

// dropTotals takes the rows of totals out of a table's items.
func (r *Reader) dropTotals() error {
	d := &r.draft
	wish := valueOf(r.roles, roleTotals)
	if wish == totalsKeep {
		return nil
	}
	totals := d.findTotals()
	for row, facts := range d.facts {
		if _, found := slices.BinarySearchFunc(totals, row, func(t total, row int) int { return t.row - row }); found || !facts.saysTotal || facts.off {
			continue
		}
		// A row that says so is a total if it lacks a number that an item needs.
		if d.facts[row].off = true; facts.missing == 0 && wish != totalsSkip {
			return r.askTotal(row, "has a word for a total in its label, though it does not hold the sums of other rows")
		}
		r.notef("%s: a row of totals is passed over", r.at(int(d.lines[row])))
	}
	for _, t := range totals {
		line, atEdge := int(d.lines[t.row]), t.row == 0 || t.row == len(d.lines)-1
		switch {
		case d.facts[t.row].off:
		case t.points >= pointsToSkip, wish == totalsSkip:
			r.notef("%s: a row of totals is passed over: it holds the sums of other rows; %s reads it as an item",
				r.at(line), columnsFlag(roleTotals+"="+totalsKeep))
			d.facts[t.row].off = true
		case d.facts[t.row].missing != 0: // It gets an error for its empty cell.
		case t.points >= pointsToAsk:
			return r.askTotal(t.row, "holds sums of other rows")
		case atEdge && t.summed > 1:
			r.notef("%s: the row is read as an item, though it is the sum of the others; %s leaves it out",
				r.at(line), columnsFlag(roleTotals+"="+totalsSkip))
		}
	}
	return nil
}

func (r *Reader) askTotal(row int, reason string) error {
	return r.file.Errorf(int(r.draft.lines[row]), "the row %s, so it may be a total or an item; say %s to leave it out, or %s",
		reason, columnsFlag(roleTotals+"="+totalsSkip), columnsFlag(roleTotals+"="+totalsKeep))
}

// findTotals tries each way in which people lay out totals, and returns the most convincing.
func (d *draft) findTotals() (best []total) {
	all := make([]int, len(d.lines))
	for row := range all {
		all[row] = row
	}
	orders := [][]int{all}
	// A spreadsheet's sums may or may not count the rows that are hidden or switched off.
	if shown := slices.DeleteFunc(slices.Clone(all), func(row int) bool { return d.facts[row].off || d.facts[row].hidden }); len(shown) < len(all) {
		orders = append(orders, shown)
	}
	consider := func(found []total) {
		if cmp.Or(mostPoints(found)-mostPoints(best), len(found)-len(best)) > 0 {
			best = found
		}
	}
	for _, rows := range orders {
		for range 2 { // Totals stand below their rows, or above them.
			found, _ := d.totalsAfter(rows)
			consider(found)
			// A grand total may also stand at the other end.
			if found, sum := d.totalsAfter(rows[min(1, len(rows)):]); len(found) > 0 {
				if _, ok := d.pointsOf(rows[0], sum, false); ok {
					consider(append(found, total{rows[0], sum.rows, mostPoints(found)}))
				}
			}
			slices.Reverse(rows)
		}
	}
	slices.SortFunc(best, func(a, b total) int { return a.row - b.row })
	return best
}

func mostPoints(totals []total) (most int) {
	for _, t := range totals {
		most = max(most, t.points)
	}
	return most
}

// totalsAfter finds the totals that follow their rows, and returns the sums of the other rows.
func (d *draft) totalsAfter(rows []int) ([]total, *tally) {
	// Where every group of rows ends in its total, the totals confirm each other.
	found, sum := d.scan(rows, math.MinInt)
	groups := len(slices.DeleteFunc(slices.Clone(found), func(t total) bool { return t.summed == 1 }))
	if len(found) == 0 {
		return nil, sum
	} else if groups == 0 || len(found) == 1 || found[len(found)-1].row != rows[len(rows)-1] {
		return d.scan(rows, pointsToAsk)
	}
	points := mostPoints(found) + min(groups-1, 1)
	for i := range found {
		found[i].points = points
	}
	return found, sum
}

// scan returns each row with enough points that sums the rows since the last total, or all
// the rows so far.
func (d *draft) scan(rows []int, enough int) (found []total, all *tally) {
	group, all := d.newTally(), d.newTally()
	for i, row := range rows {
		t, isLast := total{row: row, summed: group.rows}, i == len(rows)-1
		points, ok := d.pointsOf(row, group, isLast)
		if !ok && all.rows > group.rows {
			points, ok = d.pointsOf(row, all, isLast)
			t.summed = all.rows
		}
		if t.points = points; isLast {
			t.points++
		}
		if isLast && d.hasLabels && t.summed > 1 {
			t.points = max(t.points, pointsToAsk) // The label may be a word for a total that is not known.
		}
		if ok && (t.points >= enough || isLast && t.points >= pointsToNote) {
			found, group = append(found, t), d.newTally()
		} else if d.facts[row].missing == 0 {
			d.addTo(group, row)
			d.addTo(all, row)
		}
	}
	return found, all
}

func (d *draft) newTally() *tally {
	return &tally{plain: make([]float64, d.width), weighted: make([]float64, d.width), filled: math.MaxUint64}
}

func (d *draft) addTo(t *tally, row int) {
	quantity := float64(d.quantity(row))
	t.rows, t.quantity, t.filled = t.rows+1, t.quantity+quantity, t.filled&d.facts[row].filled
	for column := range d.width {
		x := d.inBaseUnits(row*d.width + column)
		t.plain[column] += x
		t.weighted[column] += float64(x * quantity)
	}
}

// pointsOf reports whether a row holds the sums of a tally, and counts the signs that this
// is no accident.
func (d *draft) pointsOf(row int, t *tally, isLast bool) (points int, ok bool) {
	const tolerance = 1e-9 // Numbers may have been rounded.
	facts, numbers, sums := d.facts[row], 0, 0
	agrees := func(x, sum float64) bool { return math.Abs(x-sum) <= tolerance*sum }
	for column := range d.width {
		if facts.missing&(1<<min(column, 30)) == 0 {
			x := d.inBaseUnits(row*d.width + column)
			if numbers++; agrees(x, t.plain[column]) || agrees(x, t.weighted[column]) {
				sums++
			}
		}
	}
	countsItems := d.hasQuantities && facts.missing&missingQuantity == 0
	if countsItems {
		if numbers++; float64(d.quantity(row)) == t.quantity {
			sums++
		}
	}
	hasGap := t.filled&^facts.filled != 0 // A cell is empty that all the others fill.
	if t.rows == 0 || sums == 0 {
		return 0, false
	} else if sums < numbers {
		// Some totals are rounded or out of date. That is only worth asking about at the end.
		return pointsToAsk - 1, isLast && hasGap && t.rows > 1
	}
	for _, sign := range []struct {
		holds  bool
		points int
	}{
		{facts.saysTotal, 5},
		{facts.missing != 0, 1},
		{hasGap, 2},
		{sums > 1, 1},
		{sums > 1 && countsItems, 1},
		{t.rows == 1, -2},
		{t.rows >= 3, 1},
		{t.rows >= 5, 1},
	} {
		if sign.holds {
			points += sign.points
		}
	}
	return points, true
}
