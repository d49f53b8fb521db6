package solve

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/hh/hh/internal/table"
)

// SVG draws the solutions one below another, each under its figures. The domain must have
// the function Draw.
func (r *Result) SVG() ([]byte, error) {
	const margin, heading, gap, letterWidth = 10, 24, 16, 8
	d := r.Pool.Domain
	var body bytes.Buffer
	width, top := 0, margin
	for i, solution := range r.Solutions {
		document, err := d.Draw(solution.Instance, solution.Moves)
		if err != nil {
			return nil, err
		}
		p, err := parsePicture(document)
		if err != nil {
			return nil, d.Binding.Faultf("its drawing of %q is malformed: %v", solution.Instance.Name, err)
		}
		caption, err := r.caption(i)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(&body, `<text x="%d" y="%d" font-family="sans-serif" font-size="13" font-weight="bold">`, margin, top+heading*2/3)
		_ = xml.EscapeText(&body, []byte(caption)) // Writing to a buffer cannot fail.
		fmt.Fprintf(&body, "</text>\n<g transform=\"translate(%d %d)\">\n%s\n</g>\n", margin, top+heading, p.element)
		width, top = max(width, p.width, letterWidth*len(caption)), top+heading+p.height+gap
	}
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">
<rect width="%[1]d" height="%[2]d" fill="#fff"/>
%s</svg>
`, width+2*margin, top-gap+margin, &body), nil
}

// caption returns an instance's name and the figures of its solution.
func (r *Result) caption(i int) (string, error) {
	figures, err := r.Figures(i)
	words := make([]string, len(figures))
	for j, f := range figures {
		words[j] = f.Name + " " + table.Cell(f.Value)
	}
	return r.Solutions[i].Instance.Name + ": " + strings.Join(words, ", "), err
}

// A picture is an SVG document that can stand inside another.
type picture struct {
	element       string
	width, height int
}

func parsePicture(document string) (p picture, err error) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	for {
		start := decoder.InputOffset()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return p, errors.New("it is empty")
		} else if err != nil {
			return p, err
		}
		root, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		if p.width, p.height = pixels(root, "width"), pixels(root, "height"); root.Name.Local != "svg" || p.width == 0 || p.height == 0 {
			return p, errors.New("want an svg element with a width and a height in pixels")
		}
		err = decoder.Skip()
		p.element = document[start:decoder.InputOffset()]
		return p, err
	}
}

// pixels returns the value of an attribute that is a length, or 0.
func pixels(element xml.StartElement, name string) int {
	for _, attribute := range element.Attr {
		length, err := strconv.ParseFloat(strings.TrimSuffix(attribute.Value, "px"), 64)
		if attribute.Name.Local == name && err == nil && length > 0 && length < math.MaxInt32 {
			return int(math.Ceil(length))
		}
	}
	return 0
}
