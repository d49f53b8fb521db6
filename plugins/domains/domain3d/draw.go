package domain3d

import (
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/hh/hh/plugins/internal/boxdomain"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack3d"
)

const x, y, z = pack3d.X, pack3d.Y, pack3d.Z

// A view is an isometric projection of a bin from above, with its corner 0 at the back.
type view struct {
	bin boxdomain.Placement
	// across and down are what one unit of length spans along a slanted edge.
	across, down float64
	// prefix keeps ids apart when several pictures share a page.
	prefix string
}

func draw(in *sdk.Instance, moves []int) (string, error) {
	const extent, cos30, sin30 = 280, 0.8660254, 0.5
	in, moves = boxdomain.WithoutKerf(in, moves)
	size := boxdomain.BinSize(in)
	width, height := float64(size[x]+size[z])*cos30, float64(size[x]+size[z]+2*size[y])*sin30
	scale := extent / max(width, height)
	v := view{
		bin:    boxdomain.Placement{At: make([]int, 3), Size: size},
		across: scale * cos30, down: scale * sin30,
		prefix: fmt.Sprintf("c%08x-", crc32.ChecksumIEEE(fmt.Append(nil, size, moves))),
	}
	return boxdomain.Painter{Width: width * scale, Height: height * scale, Paint: v.paint}.Draw(in, moves), nil
}

// project returns where a corner of a box appears. The corner is written as a digit for
// each axis: 0 at the box's start, 2 at its end, and 1 halfway.
func (v view) project(box boxdomain.Placement, corner string) (left, top float64) {
	twice := func(axis int) int { return 2*box.At[axis] + int(corner[axis]-'0')*box.Size[axis] }
	return float64(2*v.bin.Size[z]+twice(x)-twice(z)) * v.across / 2,
		float64(4*v.bin.Size[y]+twice(x)+twice(z)-2*twice(y)) * v.down / 2
}

// outline returns the path through some corners of a box.
func (v view) outline(box boxdomain.Placement, corners string) string {
	path := "M"
	for corner := range strings.FieldsSeq(corners) {
		left, top := v.project(box, corner)
		path += fmt.Sprintf("%.2f,%.2f ", left, top)
	}
	return path + "Z"
}

const silhouette = "020 220 200 202 002 022"

func (v view) paint(svg *strings.Builder, pieces []boxdomain.Piece) {
	for _, wall := range []string{"000 200 202 002", "000 020 220 200", "000 020 022 002"} {
		fmt.Fprintf(svg, `<path d="%s" fill="#f3f3f3" stroke="#888"/>`+"\n", v.outline(v.bin, wall))
	}
	order := backToFront(pieces)
	for i, p := range order {
		// Boxes can hide each other in a ring, which no order draws right. One is then
		// cut out where an earlier box is in front of it.
		groups := 1
		for _, earlier := range order[:i] {
			if hides(earlier, p) {
				id := fmt.Sprintf("%s%d-%d", v.prefix, p.ID, earlier.ID)
				fmt.Fprintf(svg, `<clipPath id="%s"><path clip-rule="evenodd" d="%s %s"/></clipPath><g clip-path="url(#%[1]s)">`,
					id, v.outline(v.bin, silhouette), v.outline(earlier.Placement, silhouette))
				groups++
			}
		}
		v.paintBox(svg, p)
		svg.WriteString(strings.Repeat("</g>", groups) + "\n")
	}
	fmt.Fprintf(svg, `<path d="%s %s %s" fill="none" stroke="#888" stroke-width="0.5"/>`+"\n",
		v.outline(v.bin, "222 220"), v.outline(v.bin, "222 022"), v.outline(v.bin, "222 202"))
}

// paintBox opens a group with the three faces that show, each in a shade of its own.
func (v view) paintBox(svg *strings.Builder, p *boxdomain.Piece) {
	fmt.Fprintf(svg, `<g><title>%s</title><g stroke="#333" stroke-width="0.5" stroke-linejoin="round">`, p.Tip)
	fmt.Fprintf(svg, `<path d="%s" fill="%s"/>`, v.outline(p.Placement, silhouette), p.Fill)
	fmt.Fprintf(svg, `<path d="%s" fill-opacity="0.12"/>`, v.outline(p.Placement, "002 022 222 202"))
	fmt.Fprintf(svg, `<path d="%s" fill-opacity="0.28"/></g>`, v.outline(p.Placement, "200 220 222 202"))
	left, top := v.project(p.Placement, "121")
	narrow := float64(min(p.Size[x], p.Size[z]))
	p.Label(svg, left, top, narrow*v.across, 2*narrow*v.down)
}

// backToFront returns the pieces with each after those that it hides, as far as that can be.
func backToFront(pieces []boxdomain.Piece) []*boxdomain.Piece {
	var order []*boxdomain.Piece
	seen := make([]bool, len(pieces))
	var visit func(int)
	visit = func(i int) {
		if seen[i] {
			return
		}
		seen[i] = true
		for j := range pieces {
			if !seen[j] && hides(&pieces[i], &pieces[j]) {
				visit(j)
			}
		}
		order = append(order, &pieces[i])
	}
	for i := range pieces {
		visit(i)
	}
	return order
}

// hides reports whether box a covers some of box b in the picture.
func hides(a, b *boxdomain.Piece) bool {
	// The line of sight is (1, 1, 1). Moved back along it by t, a overlaps b on an
	// axis while t is between two limits; it hides b if some t > 0 suits all axes.
	low, high := 0, a.At[x]+a.Size[x]-b.At[x]
	for axis := range a.At {
		low = max(low, a.At[axis]-b.At[axis]-b.Size[axis])
		high = min(high, a.At[axis]+a.Size[axis]-b.At[axis])
	}
	return low < high
}
