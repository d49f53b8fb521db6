package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
)

// boxRows train in 2D and 3D, load one container, and fill many bins.
func (b *bench) boxRows() []row {
	rows := []row{
		b.released("train, pack2d", b.training("--domain", "pack2d")),
		b.released("train, pack3d", b.training("--domain", "pack3d")),
	}
	container := []int{235, 239, 590}
	mixed := b.boxes("mixed", 3000, container, 8, 26)
	for _, load := range []struct{ name, file, domain string }{
		{"300 cartons", b.cartons(100, container), "pack3d"},
		{"999 cartons", b.cartons(333, container), "pack3d"},
		{"999 cartons with support", b.cartons(333, container), "pack3d:support=0.75"},
		{"3000 boxes", mixed, "pack3d"},
		{"3000 boxes with support", mixed, "pack3d:support=0.75"},
	} {
		by := func(heuristic string) work {
			return solving(load.file, "--domain", load.domain, "--rotate", "--heuristic", heuristic)
		}
		for _, heuristic := range []string{"contact", "spare"} {
			rows = append(rows, row{name: heuristic + ", " + load.name, work: by(heuristic), against: b.older("volume before", by("volume"))})
		}
	}
	area := func(items int) work {
		return solving(b.boxes("rectangles", items, []int{100, 100}, 1, 100), "--domain", "pack2d", "--heuristic", "area")
	}
	volume := func(items int) work {
		return solving(b.boxes("boxes", items, []int{100, 100, 100}, 1, 100), "--domain", "pack3d", "--heuristic", "volume")
	}
	return append(rows,
		row{name: "area, 1e5 rectangles in many bins", work: area(1e5), against: b.own("1e4", area(1e4))},
		row{name: "volume, 1e4 boxes in many bins", work: volume(1e4), against: b.own("1e3", volume(1e3))},
	)
}

// cartons returns the path of an instance with so many of each of three cartons.
func (b *bench) cartons(each int, capacity []int) string {
	var items [][]int
	for _, size := range [][]int{{30, 20, 25}, {22, 18, 15}, {12, 10, 14}} {
		for range each {
			items = append(items, size)
		}
	}
	return b.boxInput("cartons", capacity, items)
}

// boxes returns the path of an instance whose sides are uniform from shortest to longest.
func (b *bench) boxes(name string, count int, capacity []int, shortest, longest int) string {
	random := rand.New(rand.NewPCG(3, 3))
	items := make([][]int, count)
	for i := range items {
		for range capacity {
			items[i] = append(items[i], shortest+random.IntN(longest-shortest+1))
		}
	}
	return b.boxInput(name, capacity, items)
}

func (b *bench) boxInput(name string, capacity []int, items [][]int) string {
	data, _ := json.Marshal(map[string]any{"capacity": capacity, "items": items})
	return b.input(fmt.Sprintf("%s-%d.json", name, len(items)), data)
}
