package domain1d

import (
	"encoding/json"
	"slices"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// units returns a size as the user's file has it.
func units(in *sdk.Instance, size int) json.Number { return itemfile.Decimal(size, in.Decimals) }

func inspect(in *sdk.Instance) (sdk.Record, error) {
	l1, l2 := bounds(in.Shared[0], in.Items)
	in = withoutKerf(in)
	capacity, sizes := in.Shared[0], in.Items
	return sdk.Record{
		{Name: "capacity", Value: units(in, capacity)},
		{Name: "min_size", Value: units(in, slices.Min(sizes))},
		{Name: "max_size", Value: units(in, slices.Max(sizes))},
		{Name: "total_size", Value: units(in, sum(sizes))},
		{Name: "l1", Value: l1},
		{Name: "l2", Value: l2},
		{Name: "lower_bound", Value: in.Bound},
	}, nil
}

func summary(in *sdk.Instance, moves []int) (sdk.Record, error) {
	scores := make([]float64, 4)
	err := score(in, moves, scores)
	return sdk.Record{
		{Name: "bins", Value: slices.Max(moves) + 1},
		{Name: "abu", Value: scores[0]},
		{Name: "lower_bound", Value: in.Bound},
	}, err
}

func detail(in *sdk.Instance, moves []int) (sdk.Record, error) {
	assignment := make([]int, len(moves))
	for step, bin := range moves {
		assignment[in.Origin(step)] = bin
	}
	record := sdk.Record{{Name: "assignment", Value: assignment}}
	if in.Labels != nil {
		record = append(record, sdk.Field{Name: "labels", Value: in.Labels})
	}
	return record, nil
}

func steps(in *sdk.Instance, moves []int) ([]sdk.Record, error) {
	in = withoutKerf(in)
	rows := make([]sdk.Record, len(moves))
	for step, bin := range moves {
		rows[step] = sdk.Record{{Name: "item", Value: in.Origin(step)}, {Name: "size", Value: units(in, in.Items[step])}, {Name: "bin", Value: bin}}
		if in.Labels != nil {
			rows[step] = append(rows[step], sdk.Field{Name: "label", Value: in.Label(step)})
		}
	}
	return rows, nil
}
