package figure

import (
	"math"
	"slices"
	"strconv"
)

// An axis maps the values from low to high onto the positions from start to end.
type axis struct {
	low, high  float64
	start, end float64
	ticks      []float64
	labels     []string
}

// valueAxis spans the values with some room at both ends.
func valueAxis(values []float64, maxTicks int) axis {
	low, high := slices.Min(values), slices.Max(values)
	size := max(math.Abs(low), math.Abs(high))
	room := (high - low) / 20
	switch {
	case size == 0:
		room = 1
	case high-low < size/1e9:
		room = size / 100
	}
	return newAxis(low-room, high+room, (high-low+room+room)/float64(maxTicks))
}

// countAxis runs from 0 to n, with ticks at whole numbers.
func countAxis(n, maxTicks int) axis {
	return newAxis(0, float64(n), max(1, float64(n)/float64(maxTicks)))
}

// newAxis sets ticks 1, 2, 2.5 or 5 times a power of ten apart, and at least minStep.
func newAxis(low, high, minStep float64) axis {
	exponent := -300
	for math.Pow10(exponent+1) < minStep {
		exponent++
	}
	step, decimals := math.Pow10(exponent+1), -exponent-1
	for _, multiple := range []float64{5, 2.5, 2} {
		candidate := multiple * math.Pow10(exponent)
		switch {
		case candidate < minStep:
		case multiple != 2.5:
			step, decimals = candidate, -exponent
		case exponent > 0: // Here the step needs no further decimal.
			step = candidate
		}
	}
	a := axis{low: low, high: high}
	for i := int64(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		a.ticks = append(a.ticks, float64(i)*step)
		a.labels = append(a.labels, strconv.FormatFloat(float64(i)*step, 'f', max(0, decimals), 64))
	}
	return a
}

func (a axis) between(start, end float64) axis {
	a.start, a.end = start, end
	return a
}

func (a axis) at(value float64) float64 {
	return a.start + float64((value-a.low)/(a.high-a.low)*(a.end-a.start))
}

func (a axis) clamp(value float64) float64 { return min(max(value, a.low), a.high) }

// fitting returns the horizontal axis with the most ticks whose labels fit in a width.
func (c *canvas) fitting(width float64, withTicks func(maxTicks int) axis) axis {
	for maxTicks := 10; ; maxTicks-- {
		a := withTicks(maxTicks).between(0, width)
		if len(a.ticks) <= 2 || maxTicks == 1 {
			return a
		}
		a.end -= c.overhang(a)
		if a.at(a.ticks[1])-a.at(a.ticks[0]) >= c.widest(a.labels)+7 {
			return a
		}
	}
}

// fittingCount is like fitting, for a countAxis. It accepts fewer ticks if one then falls on n.
func (c *canvas) fittingCount(width float64, n int) axis {
	return c.fitting(width, func(maxTicks int) axis {
		for fewer := maxTicks; 2*fewer > maxTicks; fewer-- {
			if a := countAxis(n, fewer); slices.Contains(a.ticks, float64(n)) {
				return a
			}
		}
		return countAxis(n, maxTicks)
	})
}

// overhang is the room that the last label of a horizontal axis needs beyond it.
func (c *canvas) overhang(a axis) float64 { return c.widest(a.labels) / 2 }

// bottomAxis draws a horizontal axis and returns the bottom of its labels.
func (c *canvas) bottomAxis(x axis, y float64) float64 {
	c.path(solid(ink, 0.6), point{x.start, y}, point{x.end, y})
	for i, tick := range x.ticks {
		c.path(solid(ink, 0.6), point{x.at(tick), y}, point{x.at(tick), y + 3})
		c.text(point{x.at(tick), y + 10}, centre, x.labels[i])
	}
	return y + 16
}

// bottomTitle names a horizontal axis and returns the bottom of the name.
func (c *canvas) bottomTitle(start, end, top float64, title string) float64 {
	c.text(point{(start + end) / 2, top + 7}, centre, c.wrap(title, end-start, 1)[0])
	return top + 13
}

// leftAxis draws a vertical axis with its grid.
func (c *canvas) leftAxis(x, y axis, labelled bool) {
	for i, tick := range y.ticks {
		c.path(solid(faint, 0.5), point{x.start, y.at(tick)}, point{x.end, y.at(tick)})
		c.path(solid(ink, 0.6), point{x.start - 3, y.at(tick)}, point{x.start, y.at(tick)})
		if labelled {
			c.text(point{x.start - 5, y.at(tick)}, right, y.labels[i])
		}
	}
	c.path(solid(ink, 0.6), point{x.start, y.start}, point{x.start, y.end})
}
