package figure

import (
	"bytes"
	"math"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

func (c *canvas) svg() ([]byte, error) {
	out := vgsvg.New(pageWidth, vg.Length(c.height))
	flip := func(p point) vg.Point { return vg.Point{X: vg.Length(p.x), Y: vg.Length(c.height - p.y)} }
	paper := shape{filled(white), []point{{0, 0}, {pageWidth, 0}, {pageWidth, c.height}, {0, c.height}}}
	for _, s := range append([]shape{paper}, c.shapes...) {
		var path vg.Path
		path.Move(flip(s.points[0]))
		for _, p := range s.points[1:] {
			path.Line(flip(p))
		}
		out.SetColor(s.colour)
		if s.width == 0 {
			out.Fill(path)
			continue
		}
		var dashes []vg.Length
		for _, length := range s.dashes {
			dashes = append(dashes, vg.Length(length))
		}
		out.SetLineDash(dashes, 0)
		out.SetLineWidth(vg.Length(s.width))
		out.Stroke(path)
	}
	out.SetColor(ink)
	for _, l := range c.labels {
		out.Push()
		out.Translate(flip(l.start))
		if l.upwards {
			out.Rotate(math.Pi / 2)
		}
		out.FillString(c.face, vg.Point{}, l.text)
		out.Pop()
	}
	var svg bytes.Buffer
	if _, err := out.WriteTo(&svg); err != nil {
		return nil, err
	}
	// Arial and Helvetica have the same widths, and every system has one of the three fonts.
	const family = `style="font-family:Liberation Sans`
	return bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")), nil
}

// pdf does not use vgpdf, which garbles text that is not ASCII, embeds whole fonts and stamps the time.
func (c *canvas) pdf() ([]byte, error) {
	out := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: pageWidth, Ht: c.height}})
	epoch := time.Unix(0, 0).UTC()
	out.SetCreationDate(epoch)
	out.SetModificationDate(epoch)
	out.SetCatalogSort(true)
	// fpdf writes into the font that it is given.
	out.AddUTF8FontFromBytes("LiberationSans", "", bytes.Clone(liberationsansregular.TTF))
	out.SetFont("LiberationSans", "", fontSize)
	out.AddPage()
	for _, s := range c.shapes {
		out.SetAlpha(float64(s.colour.A)/0xff, "Normal")
		style := "F"
		if s.width == 0 {
			out.SetFillColor(int(s.colour.R), int(s.colour.G), int(s.colour.B))
		} else {
			style = "D"
			out.SetDrawColor(int(s.colour.R), int(s.colour.G), int(s.colour.B))
			out.SetLineWidth(s.width)
			out.SetDashPattern(s.dashes, 0)
		}
		out.MoveTo(s.points[0].x, s.points[0].y)
		for _, p := range s.points[1:] {
			out.LineTo(p.x, p.y)
		}
		out.DrawPath(style)
	}
	out.SetAlpha(1, "Normal")
	out.SetTextColor(int(ink.R), int(ink.G), int(ink.B))
	for _, l := range c.labels {
		out.TransformBegin()
		if l.upwards {
			out.TransformRotate(90, l.start.x, l.start.y)
		}
		out.Text(l.start.x, l.start.y, strings.Map(c.inFont, l.text))
		out.TransformEnd()
	}
	var pdf bytes.Buffer
	err := out.Output(&pdf)
	return pdf.Bytes(), err
}

// inFont puts a box for a character that the embedded font lacks.
func (c *canvas) inFont(r rune) rune {
	if glyph, err := c.face.Face.GlyphIndex(nil, r); err != nil || glyph == 0 {
		return '□'
	}
	return r
}
