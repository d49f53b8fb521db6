package dataset

import (
	"math"
	"slices"
	"strconv"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
)

// maxInstanceItems limits the items of a sampled instance, as package itemfile does in a file.
const maxInstanceItems = 10_000_000

// sampleParams are the parameters that every sample takes beside its sampler's.
var sampleParams = []sdk.Param{
	{Name: "count", Type: sdk.TypeInt, Default: "100", Min: 1, Max: 1e6},
	{Name: "seed", Type: sdk.TypeInt, Default: "run", Words: []string{"run"}, Max: math.Inf(1)},
}

func (r *reader) sample(source config.Source, seed uint64) ([]*sdk.Instance, error) {
	d := r.domain
	sampler, ok := d.Sampler(source.Sample.Name)
	if !ok {
		var names []string
		for _, s := range d.Samplers {
			names = append(names, s.Name)
		}
		return nil, source.At.Errorf("%s", suggest.Unknown("sampler", source.Sample.Name, names))
	}
	ref, err := source.Sample.Complete(slices.Concat(sampler.Params, sampleParams))
	if err != nil {
		return nil, err
	}
	count, _ := strconv.Atoi(ref.Values["count"])
	if own, err := strconv.ParseUint(ref.Values["seed"], 10, 64); err == nil {
		seed = own
	}
	values := sdk.Values{}
	for _, p := range sampler.Params {
		values[p.Name] = ref.Values[p.Name]
	}
	instances, err := r.draw(sampler, values, seed, count)
	return inSet(instances, ref.Label()), ref.Place(err)
}

// draw draws a sample within the limits of files. It starts with a few instances, and goes
// on only while their size says that all will fit. A larger count only adds instances, so
// the trials do not change the result.
func (r *reader) draw(sampler sdk.Sampler, values sdk.Values, seed uint64, count int) ([]*sdk.Instance, error) {
	// A sample that is this far below the limit is drawn at once, however much its instances vary.
	const margin, growth = 100, 16
	room := maxItems - int(r.items.Load())
	tooMany := func(items int) error {
		return sdk.Position{}.Errorf("the sample would hold %d items or so, over the limit of %d in an instance and %d in all; lower count or items",
			items, maxInstanceItems, maxItems)
	}
	// One instance can be too large to try, and samplers call its size "items" by custom.
	if items, _ := strconv.Atoi(values["items"]); items > maxInstanceItems {
		return nil, tooMany(items)
	} else if items*count > room {
		return nil, tooMany(items * count)
	}
	for trial := 1; ; trial = min(trial*growth, count) {
		instances, err := sampler.Draw(values, seed, trial)
		if err != nil {
			return nil, err
		}
		items := 0
		for _, in := range instances {
			if items += weightOf(in); weightOf(in) > maxInstanceItems {
				return nil, tooMany(weightOf(in))
			}
		}
		switch expected := items * count / trial; {
		case items > room, expected > 2*room && trial > 1:
			return nil, tooMany(expected)
		case trial == count:
			r.items.Add(int64(items))
			return instances, nil
		case expected < room/margin:
			trial = count
		case expected > margin*room:
			return nil, tooMany(expected)
		}
	}
}

// weightOf returns how many items an instance counts for. One with wide items, or with its
// data in Shared, counts for more than it has.
func weightOf(in *sdk.Instance) int {
	const numbersInAnItem = 4
	return max(len(in.Items)/max(in.Width, 1), (len(in.Items)+len(in.Shared))/numbersInAnItem)
}
