package domain2d

import (
	"fmt"
	"strings"

	"github.com/hh/hh/plugins/internal/boxdomain"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/pack2d"
)

// draw shows each bin with its corner 0 at the bottom left.
func draw(in *sdk.Instance, moves []int) (string, error) {
	const x, y, longestSide = pack2d.X, pack2d.Y, 240
	in, moves = boxdomain.WithoutKerf(in, moves)
	bin := boxdomain.BinSize(in)
	scaled := func(length int) float64 { return float64(length) * longestSide / float64(max(bin[x], bin[y])) }
	painter := boxdomain.Painter{Width: scaled(bin[x]), Height: scaled(bin[y])}
	painter.Paint = func(svg *strings.Builder, pieces []boxdomain.Piece) {
		fmt.Fprintf(svg, `<rect width="%.2f" height="%.2f" fill="#f3f3f3" stroke="#555"/>`+"\n", painter.Width, painter.Height)
		for _, p := range pieces {
			top, width, height := bin[y]-p.At[y]-p.Size[y], scaled(p.Size[x]), scaled(p.Size[y])
			fmt.Fprintf(svg, `<g><title>%s</title><rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" fill="%s" stroke="#333" stroke-width="0.5"/>`,
				p.Tip, scaled(p.At[x]), scaled(top), width, height, p.Fill)
			p.Label(svg, scaled(2*p.At[x]+p.Size[x])/2, scaled(2*top+p.Size[y])/2, width, height)
			svg.WriteString("</g>\n")
		}
	}
	return painter.Draw(in, moves), nil
}
