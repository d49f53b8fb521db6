package figure

import (
	"image/color"
	"math"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
)

// A canvas records a drawing, whose height is known only at the end.
type canvas struct {
	face   font.Face
	height float64
	shapes []shape
	labels []label // drawn on top of the shapes
}

type point struct{ x, y float64 }

type pen struct {
	colour color.NRGBA
	width  float64 // 0 fills the shape
	dashes []float64
}

func solid(c color.NRGBA, width float64) pen { return pen{colour: c, width: width} }
func dotted(c color.NRGBA) pen               { return pen{c, 1.2, []float64{1.2, 2}} }
func dashed(c color.NRGBA) pen               { return pen{c, 0.7, []float64{4, 2.5}} }
func filled(c color.NRGBA) pen               { return pen{colour: c} }

type shape struct {
	pen
	points []point
}

type label struct {
	text    string
	start   point // on the baseline
	upwards bool
}

// An alignment is the share of a text that lies before its anchor.
type alignment float64

const (
	left   alignment = 0
	centre alignment = 0.5
	right  alignment = 1
)

func (c *canvas) path(p pen, points ...point) {
	c.shapes = append(c.shapes, shape{p, points})
}

func (c *canvas) rectangle(p pen, a, b point) {
	// The path goes on past its start so that the first corner is joined too.
	c.path(p, a, point{b.x, a.y}, b, point{a.x, b.y}, a, point{b.x, a.y})
}

// text writes a line whose middle is at the anchor's height.
func (c *canvas) text(anchor point, align alignment, text string) {
	text = oneLine(text)
	x := anchor.x - float64(float64(align)*c.width(text))
	c.labels = append(c.labels, label{text: text, start: point{x, anchor.y + fontSize/3}})
}

// lines writes lines downwards from the anchor.
func (c *canvas) lines(anchor point, align alignment, lines []string) {
	for i, line := range lines {
		c.text(point{anchor.x, anchor.y + float64(i*lineHeight)}, align, line)
	}
}

// sideTitle writes up the left edge, centred between two heights.
func (c *canvas) sideTitle(top, bottom float64, text string) {
	text = c.wrap(text, bottom-top, 1)[0]
	c.labels = append(c.labels, label{text, point{margin + fontSize - 2, (top + bottom + c.width(text)) / 2}, true})
}

func (c *canvas) width(text string) float64 { return c.face.Width(text).Points() }

func (c *canvas) widest(texts []string) float64 {
	width := 0.0
	for _, text := range texts {
		width = max(width, c.width(text))
	}
	return math.Ceil(width)
}

// wrap breaks a text into lines, at spaces or after "=" where it can. A text of
// more than limit lines keeps its end, since long names tend to differ there.
func (c *canvas) wrap(text string, width float64, limit int) []string {
	var lines []string
	rest := []rune(oneLine(text))
	for len(lines) < limit-1 && c.width(string(rest)) > width {
		end := 1
		for c.width(string(rest[:end+1])) <= width {
			end++
		}
		line := string(rest[:end])
		if space := strings.LastIndex(string(rest[:end+1]), " "); space > 0 {
			line = line[:space]
		} else if equals := strings.LastIndex(line, "="); equals > 0 {
			line = line[:equals+1]
		}
		lines = append(lines, line)
		rest = []rune(strings.TrimSpace(string(rest)[len(line):]))
	}
	if c.width(string(rest)) <= width {
		return append(lines, string(rest))
	}
	start := len(rest) - 1
	for c.width("…"+string(rest[start-1:])) <= width {
		start--
	}
	return append(lines, "…"+string(rest[start:]))
}

// oneLine puts one space for each run of spaces and of characters that XML forbids.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF
	}), " ")
}

// markers tell series apart in black and white. The first marker is a disc.
var markers = [Colours][]point{
	{{1, 0}, {.87, .5}, {.5, .87}, {0, 1}, {-.5, .87}, {-.87, .5}, {-1, 0}, {-.87, -.5}, {-.5, -.87}, {0, -1}, {.5, -.87}, {.87, -.5}},
	{{.9, .9}, {-.9, .9}, {-.9, -.9}, {.9, -.9}},
	{{0, -1.3}, {1.2, .8}, {-1.2, .8}},
	{{0, -1.3}, {1.1, 0}, {0, 1.3}, {-1.1, 0}},
	{{0, 1.3}, {1.2, -.8}, {-1.2, -.8}},
	{{1.3, 0}, {-.8, 1.2}, {-.8, -1.2}},
	{{-1.3, 0}, {.8, 1.2}, {.8, -1.2}},
}

func (c *canvas) marker(kind int, colour color.NRGBA, at point, radius float64) {
	var outline []point
	for _, p := range markers[kind] {
		outline = append(outline, point{at.x + float64(p.x*radius), at.y + float64(p.y*radius)})
	}
	c.path(filled(colour), outline...)
}

// A key is one entry of a legend.
type key struct {
	name   string
	sample func(middle point)
}

func (c *canvas) lineKey(name string, p pen) key {
	return key{name, func(at point) { c.path(p, point{at.x - 9, at.y}, point{at.x + 9, at.y}) }}
}

// legend sets keys in as many columns as fit, and returns its bottom.
func (c *canvas) legend(top float64, keys []key) float64 {
	const sample, gap, room = 23, 14, pageWidth - 2*margin
	names := make([][]string, len(keys))
	column := 0.0
	for i, k := range keys {
		names[i] = c.wrap(k.name, room-sample-1, 3)
		column = max(column, sample+c.widest(names[i])+gap)
	}
	columns := max(1, min(len(keys), int((room+gap)/column)))
	start := (pageWidth - float64(float64(columns)*column) + gap) / 2
	bottom := top
	for i, k := range keys {
		if i%columns == 0 {
			top = bottom
		}
		at := point{start + float64(float64(i%columns)*column), top + lineHeight/2}
		k.sample(point{at.x + 9, at.y})
		c.lines(point{at.x + sample, at.y}, left, names[i])
		bottom = max(bottom, top+float64(len(names[i])*lineHeight+2))
	}
	return bottom
}
