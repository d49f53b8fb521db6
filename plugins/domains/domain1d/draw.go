package domain1d

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/hh/hh/sdk"
)

// The layout of a drawing, in pixels.
const (
	barLeft, barWidth, barHeight = 64, 800, 22
	rowHeight, topMargin         = 28, 26
	drawingWidth                 = barLeft + barWidth + 76
	letterWidth                  = 6.6 // at most, on average
	maxBars                      = 1000
)

// draw shows each pattern as a bar, with how many bins are cut so and their waste.
func draw(in *sdk.Instance, moves []int) (string, error) {
	d := &canvas{in: withoutKerf(in), kerf: kerf(in), colours: map[cut]string{}}
	all := patterns(d.in, moves)
	shown := all[:min(len(all), maxBars)]
	height := topMargin + rowHeight*len(shown)
	if len(shown) < len(all) {
		height += rowHeight
	}
	d.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="11">`, drawingWidth, height)
	d.printf(`<rect width="%d" height="%d" fill="#fff"/>`, drawingWidth, height)
	d.text(barLeft-10, 0, "end", "bins")
	d.text(barLeft, 0, "start", "0")
	d.text(barLeft+barWidth, 0, "end", string(units(in, d.in.Shared[0])))
	d.text(drawingWidth-8, 0, "end", "waste")
	for i, p := range shown {
		d.bar(p, topMargin+rowHeight*i)
	}
	if len(shown) < len(all) {
		d.text(barLeft, height-rowHeight, "start", fmt.Sprintf("The first %d of %d patterns. The plan lists them all.", len(shown), len(all)))
	}
	d.printf("</svg>")
	return d.svg.String(), nil
}

type canvas struct {
	in      *sdk.Instance
	kerf    int
	svg     strings.Builder
	colours map[cut]string
}

func (d *canvas) printf(format string, args ...any) { fmt.Fprintf(&d.svg, format+"\n", args...) }

// text writes in the middle of the height of a bar whose top is given.
func (d *canvas) text(x float64, top int, anchor, text string) {
	d.printf(`<text x="%.1f" y="%d" text-anchor="%s">%s</text>`, x, top+barHeight/2+4, anchor, escaped(text))
}

func (d *canvas) bar(p pattern, top int) {
	const narrowest = 3 // a run of narrower items is drawn as one
	capacity := d.in.Shared[0]
	pixels := func(size int) float64 { return float64(size) * barWidth / float64(capacity) }
	d.text(barLeft-10, top, "end", fmt.Sprintf("%d ×", p.bins))
	d.printf(`<rect x="%d" y="%d" width="%d" height="%d" fill="#f2f2f2" stroke="#bbb"/>`, barLeft, top, barWidth, barHeight)
	start := 0
	for _, run := range p.cuts {
		piece, pieces := cut{size: run.size, count: 1, label: run.label}, run.count
		colour := d.colour(piece)
		if pixels(run.size) < narrowest {
			piece, pieces = run, 1
		}
		for range pieces {
			span := (piece.size+d.kerf)*piece.count - d.kerf
			x, width := barLeft+pixels(start), pixels(span)
			d.printf(`<rect x="%.2f" y="%d" width="%.2f" height="%d" fill="%s" stroke="#444" stroke-width="0.6"><title>%s</title></rect>`,
				x, top, width, barHeight, colour, escaped(piece.describe(d.in)))
			if caption := d.caption(piece, width); caption != "" {
				d.text(x+float64(width/2), top, "middle", caption)
			}
			start += span + d.kerf
		}
	}
	d.text(drawingWidth-8, top, "end", string(units(d.in, capacity-p.used)))
}

// caption returns as much about a piece as its width has room for.
func (d *canvas) caption(piece cut, pixels float64) string {
	for _, text := range []string{piece.describe(d.in), cut{size: piece.size, count: piece.count}.describe(d.in)} {
		// Counting bytes allows for the wide letters of other scripts.
		if float64(len(text))*letterWidth <= pixels {
			return text
		}
	}
	return ""
}

// colour gives equal items one colour.
func (d *canvas) colour(piece cut) string {
	palette := [...]string{"#a6cee3", "#b2df8a", "#fdbf6f", "#cab2d6", "#fb9a99", "#ffed8f", "#8dd3c7", "#f4cae4", "#e5c494", "#b3c2f2"}
	if d.colours[piece] == "" {
		d.colours[piece] = palette[len(d.colours)%len(palette)]
	}
	return d.colours[piece]
}

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a builder takes all
	return out.String()
}
