package boxdomain

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/packing"
)

// decimals returns numbers in the user's units.
func decimals(in *sdk.Instance, numbers []int) []json.Number {
	_, step := kerfOf(in)
	all := make([]json.Number, len(numbers))
	for i, n := range numbers {
		all[i] = itemfile.Decimal(n*step, in.Decimals)
	}
	return all
}

// spell joins numbers in the user's units, as in 2.5x4.
func spell(in *sdk.Instance, numbers []int, separator string) string {
	words := make([]string, len(numbers))
	for i, n := range decimals(in, numbers) {
		words[i] = string(n)
	}
	return strings.Join(words, separator)
}

func inspect(in *sdk.Instance) (sdk.Record, error) {
	in, _ = WithoutKerf(in, nil)
	sizes, total := volumes(in), 0
	for _, size := range sizes {
		total += size
	}
	return sdk.Record{
		{Name: "capacity", Value: spell(in, BinSize(in), "x")},
		{Name: "smallest", Value: spell(in, in.Item(slices.Index(sizes, slices.Min(sizes))), "x")},
		{Name: "largest", Value: spell(in, in.Item(slices.Index(sizes, slices.Max(sizes))), "x")},
		{Name: "mean_share", Value: float64(total) / float64(in.Len()*volume(BinSize(in)))},
		{Name: "lower_bound", Value: in.Bound},
	}, nil
}

// stepsByBin returns, for each bin, the steps that put an item there.
func stepsByBin(in *sdk.Instance, moves []int) [][]int {
	var bins [][]int
	for step := range in.Len() {
		bin := placed(in, moves, step).Bin
		if bin == len(bins) {
			bins = append(bins, nil)
		}
		bins[bin] = append(bins[bin], step)
	}
	return bins
}

func summary(in *sdk.Instance, moves []int) (sdk.Record, error) {
	scores := make([]float64, len(packing.Measures()))
	err := score(in, moves, scores)
	return sdk.Record{
		{Name: "bins", Value: len(stepsByBin(in, moves))},
		{Name: "abu", Value: scores[0]},
		{Name: "lower_bound", Value: in.Bound},
	}, err
}

func detail(in *sdk.Instance, moves []int) (sdk.Record, error) {
	type placement struct {
		Bin  int           `json:"bin"`
		At   []json.Number `json:"at"`
		Size []json.Number `json:"size"`
	}
	in, moves = WithoutKerf(in, moves)
	placements := make([]placement, in.Len())
	for step := range placements {
		p := placed(in, moves, step)
		placements[in.Origin(step)] = placement{Bin: p.Bin, At: decimals(in, p.At), Size: decimals(in, p.Size)}
	}
	record := sdk.Record{{Name: "placements", Value: placements}}
	if in.Labels != nil {
		record = append(record, sdk.Field{Name: "labels", Value: in.Labels})
	}
	return record, nil
}

func steps(in *sdk.Instance, moves []int) ([]sdk.Record, error) {
	in, moves = WithoutKerf(in, moves)
	rows := make([]sdk.Record, in.Len())
	for step := range rows {
		p := placed(in, moves, step)
		rows[step] = sdk.Record{
			{Name: "item", Value: in.Origin(step)},
			{Name: "size", Value: spell(in, p.Size, "x")},
			{Name: "bin", Value: p.Bin},
			{Name: "at", Value: spell(in, p.At, " ")},
		}
	}
	return rows, nil
}

// plan lists the items bin by bin, in the order of packing, which is one that support allows.
func plan(in *sdk.Instance, moves []int) ([]sdk.Record, error) {
	in, moves = WithoutKerf(in, moves)
	var rows []sdk.Record
	for bin, inBin := range stepsByBin(in, moves) {
		for _, step := range inBin {
			p := placed(in, moves, step)
			row := sdk.Record{{Name: "bin", Value: bin}, {Name: "item", Value: in.Origin(step)}}
			if in.Labels != nil {
				row = append(row, sdk.Field{Name: "label", Value: in.Label(step)})
			}
			for axis, at := range decimals(in, p.At) {
				row = append(row, sdk.Field{Name: "xyz"[axis : axis+1], Value: at})
			}
			for axis, side := range decimals(in, p.Size) {
				row = append(row, sdk.Field{Name: []string{"width", "height", "depth"}[axis], Value: side})
			}
			rows = append(rows, append(row, sdk.Field{Name: "turned", Value: !slices.Equal(p.Size, in.Item(step))}))
		}
	}
	return rows, nil
}

// itemName returns the user's label for the item of a step, or else its number in the file.
func itemName(in *sdk.Instance, step int) string {
	return cmp.Or(in.Label(step), strconv.Itoa(in.Origin(step)))
}
