package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// TestKerfPartsNeighboursButNotEdges checks the true sizes and places that solve prints.
func TestKerfPartsNeighboursButNotEdges(t *testing.T) {
	t.Parallel()
	const kerf = 1.5
	random := rand.New(rand.NewPCG(1, 1))
	for axes, heuristic := range map[int]string{2: "spare", 3: "ep-contact"} {
		// The first items fill a bin exactly: 14.25 + 1.5 + 14.25 along each axis.
		bin, exact := slices.Repeat([]float64{30}, axes), 1<<axes
		items := slices.Repeat([][]float64{slices.Repeat([]float64{14.25}, axes)}, exact)
		volume := float64(exact) * math.Pow(14.25, float64(axes))
		for range 60 {
			item, product := make([]float64, axes), 1.0
			for axis := range item {
				item[axis] = float64(1 + random.IntN(30))
				product *= item[axis]
			}
			items, volume = append(items, item), volume+product
		}
		text, err := json.Marshal(map[string]any{"capacity": bin, "items": items})
		must(t, err)
		result := hhctlJSON[struct {
			Results []struct {
				Bins       int
				Abu        float64
				Placements []struct {
					Bin      int
					At, Size []float64
				}
			}
		}](t, "solve", saved(t, string(text)), "--domain", fmt.Sprintf("pack%dd", axes), "--rotate", "--kerf", fmt.Sprint(kerf), "--heuristic", heuristic).Results[0]
		if want := volume / float64(result.Bins) / math.Pow(30, float64(axes)); math.Abs(result.Abu-want) > 1e-12 || len(result.Placements) != len(items) {
			t.Fatalf("%dD: abu %v for %d items, want %v", axes, result.Abu, len(result.Placements), want)
		}
		for i, p := range result.Placements {
			if !slices.Equal(slices.Sorted(slices.Values(p.Size)), slices.Sorted(slices.Values(items[i]))) || (p.Bin == 0) != (i < exact) {
				t.Errorf("%dD: item %v is placed as %v", axes, items[i], p)
			}
			for _, q := range result.Placements[:i] {
				gap := math.Inf(-1)
				for axis := range axes {
					if gap = max(gap, p.At[axis]-q.At[axis]-q.Size[axis], q.At[axis]-p.At[axis]-p.Size[axis]); p.At[axis]+p.Size[axis] > bin[axis] {
						t.Fatalf("%dD: %v sticks out", axes, p)
					}
				}
				if p.Bin == q.Bin && gap < kerf {
					t.Errorf("%dD: %v and %v are %v apart", axes, p, q, gap)
				}
			}
		}
	}
}

// The domain knapsack is a plugin, so its sheets and its remarks cross the wire.
func TestSheetsReachAPlugin(t *testing.T) {
	t.Parallel()
	book, path := excelize.NewFile(), saved(t, "")+".xlsx"
	_, err := book.NewSheet("Van")
	must(t, err)
	for sheet, profit := range map[string]float64{"Sheet1": 7, "Van": 1.125} {
		must(t, book.SetSheetRow(sheet, "A1", &[]any{"Worth", "Weight"}))
		must(t, book.SetSheetRow(sheet, "A2", &[]any{profit, 4}))
	}
	must(t, book.SaveAs(path))
	out := hhctl(t, "solve", path, "--domain", "knapsack", "--capacity", "5000", "--sheet", "van", "--columns", "profit=Worth", "--heuristic", "first", "--format", "csv")
	if !strings.Contains(string(out), "sample,1,1.125,4,5000,") {
		t.Errorf("got %s", out)
	}
}
