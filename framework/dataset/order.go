package dataset

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
)

// reorder returns the instances with their items in the given order.
func reorder(d *sdk.Domain, instances []*sdk.Instance, o Options) ([]*sdk.Instance, error) {
	order := o.Order
	switch {
	case order == "" || order == config.OrderFile:
		return instances, nil
	case !slices.Contains(config.Orders(), order):
		return nil, sdk.Position{}.Errorf("%s", suggest.Unknown("order", order, config.Orders()))
	case order == config.OrderDecreasing && d.Sizes == nil:
		return nil, sdk.Position{}.Errorf("the items of this domain have no size to sort by")
	}
	if i := slices.IndexFunc(instances, keepsDataShared); i >= 0 {
		o.Log.Warn(fmt.Sprintf("--order %s may have no effect: it moves the items of an instance, but %q keeps its data in Shared, which stays as it is",
			order, instances[i].Name))
	}
	for i, in := range instances {
		places := make([]int, in.Len())
		for j := range places {
			places[j] = j
		}
		if order == config.OrderShuffle {
			// Seeded by content, so that an instance is shuffled alike in any company.
			random := rand.New(rand.NewPCG(seedOf(o.Seed), seedOf(Digest(in))))
			random.Shuffle(len(places), func(a, b int) { places[a], places[b] = places[b], places[a] })
		} else {
			sizes, err := d.Sizes(in)
			if err != nil {
				return nil, err
			}
			if len(sizes) != len(places) {
				return nil, fmt.Errorf("the domain gave %d sizes for the %d items of %q", len(sizes), len(places), in.Name)
			}
			slices.SortFunc(places, func(a, b int) int { return cmp.Or(cmp.Compare(sizes[b], sizes[a]), a-b) })
		}
		instances[i] = permuted(in, places)
	}
	return instances, nil
}

// keepsDataShared reports whether Shared seems to hold data about each item. It then has
// at least a number for each, and either more numbers than a domain's options would need,
// or items that only hold places.
func keepsDataShared(in *sdk.Instance) bool {
	const mostOptions = 8
	holdPlaces := in.Len() > 1
	for i, n := range in.Items {
		holdPlaces = holdPlaces && in.Width == 1 && in.Items[0] <= 1 && (n == in.Items[0] || n == in.Items[0]+i)
	}
	return len(in.Shared) >= in.Len()-1 && len(in.Shared) > 1 && (len(in.Shared) > mostOptions || holdPlaces)
}

func permuted(in *sdk.Instance, places []int) *sdk.Instance {
	out := *in
	out.Order, out.Items = places, make([]int, 0, len(in.Items))
	for _, place := range places {
		out.Items = append(out.Items, in.Item(place)...)
	}
	return &out
}
