package main

import (
	"fmt"
	"math/rand/v2"
)

// largeModel lies around the features of uniform sizes, so that all four heuristics take turns.
const largeModel = `
format: 1
domain: pack1d
features: [avg, std, small, medium, large]
heuristics: [ff, bf, wf, awf]
rules:
  - {when: [0.503, 0.289, 0.16, 0.16, 0.68], use: ff}
  - {when: [0.503, 0.289, 0.14, 0.14, 0.72], use: bf}
  - {when: [0.503, 0.289, 0.16, 0.14, 0.70], use: wf}
  - {when: [0.503, 0.289, 0.14, 0.16, 0.70], use: awf}
  - {when: [0.503, 0.289, 0.1359, 0.15, 0.70], use: bf}
  - {when: [0.503, 0.289, 0.1641, 0.15, 0.70], use: ff}
  - {when: [0.9, 0.1, 0, 0, 1], use: bf}
`

// A sizeRange describes instances whose sizes are uniform over the multiples of step from min to max.
type sizeRange struct {
	name                     string
	capacity, min, max, step int
}

var (
	coarse = sizeRange{"capacity 100", 100, 1, 100, 1}
	fine   = sizeRange{"capacity 1e6", 1_000_000, 1, 1_000_000, 1}
	// No set of these sizes fills a bin exactly, so a heuristic that looks for one cannot stop early.
	uneven = sizeRange{"no exact fill", 1_000_001, 20_000, 500_000, 2}
	// Two or three of these fill a bin, and few sizes repeat.
	large  = sizeRange{"large sizes", 1_000_000, 133_333, 666_666, 1}
	sparse = sizeRange{"capacity 1e9", 1_000_000_000, 133_333_333, 666_666_666, 1}
)

// pack1dRows apply a model, a formula and the offline heuristics to one large instance.
func (b *bench) pack1dRows() (rows []row) {
	model := b.input("model.yaml", []byte(largeModel))
	for _, sizes := range []sizeRange{coarse, fine} {
		rows = append(rows, b.released("solve, a model, 1e6 items, "+sizes.name, solving(b.sizes(sizes, 1e6), "--model", model),
			b.own("1e5 items", solving(b.sizes(sizes, 1e5), "--model", model))...))
	}
	for _, sizes := range []sizeRange{coarse, fine} {
		file := b.sizes(sizes, 1e5)
		rows = append(rows, row{
			name:    "formula as best fit, 1e5 items, " + sizes.name,
			work:    solving(file, "--heuristic", "formula:score=-gap"),
			against: b.own("bf", solving(file, "--heuristic", "bf")),
		})
	}
	for _, heuristic := range []string{"mbs", "djd"} {
		for _, sizes := range []sizeRange{coarse, uneven, large, sparse} {
			rows = append(rows, row{
				name:    heuristic + ", 1e5 items, " + sizes.name,
				work:    solving(b.sizes(sizes, 1e5), "--offline", "--heuristic", heuristic),
				against: b.own("1e4 items", solving(b.sizes(sizes, 1e4), "--offline", "--heuristic", heuristic)),
			})
		}
	}
	return rows
}

// sizes returns the path of an instance with so many items.
func (b *bench) sizes(r sizeRange, items int) string {
	random := rand.New(rand.NewPCG(2, 2))
	text := fmt.Appendf(nil, "%d\n%d\n", items, r.capacity)
	for range items {
		text = fmt.Appendln(text, r.min+r.step*random.IntN((r.max-r.min)/r.step+1))
	}
	return b.input(fmt.Sprintf("%s, %d.bpp", r.name, items), text)
}
