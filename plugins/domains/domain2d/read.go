package domain2d

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/plugins/internal/boxdomain"
	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

func ownFormats() []boxdomain.Format {
	// Only a 2bp file has a remark, PROBLEM CLASS, after its first number.
	remarked := func(words []string) bool { return len(words) > 1 && !itemfile.IsNumber(words[1]) }
	return []boxdomain.Format{{Name: "2bp", Starts: remarked, Read: read2bp}, {Name: "ins2d", Read: readIns2D}}
}

// read2bp reads instances that each have the lines: class; number of items; two serial
// numbers; the bin; then the items. Heights come first, and any line may end in a remark.
func read2bp(r *itemfile.Reader, name string) ([]*sdk.Instance, error) {
	var instances []*sdk.Instance
	for more := true; more; more = r.Next() {
		in, err := readOne2bp(r, name)
		if err != nil {
			return nil, err
		}
		instances = append(instances, in)
	}
	if len(instances) == 1 {
		instances[0].Name, instances[0].Set = name, ""
	}
	return instances, nil
}

func readOne2bp(r *itemfile.Reader, name string) (*sdk.Instance, error) {
	if len(unremarked(r.Fields())) != 1 {
		return nil, r.Errorf("want the class that starts an instance, one number; is the count of the one before too low?")
	}
	words, err := headerLine(r, "the number of items", 1)
	if err != nil {
		return nil, err
	}
	count, err := r.Count("the number of items", words[0])
	if err != nil {
		return nil, err
	}
	if words, err = headerLine(r, "the relative and absolute number of the instance", 2); err != nil {
		return nil, err
	}
	serial := words[0]
	if words, err = headerLine(r, "the height and width of a bin", 2); err != nil {
		return nil, err
	}
	if err := r.SetCapacity(words[1], words[0]); err != nil {
		return nil, err
	}
	err = formats.ReadRows(r, count, func() error {
		words := unremarked(r.Fields())
		slices.Reverse(words)
		return r.Add("", "", words...)
	})
	if err != nil {
		return nil, err
	}
	in, err := r.Instance(fmt.Sprintf("%s_%d_%s", name, count, serial))
	if err == nil {
		in.Set = name
	}
	return in, err
}

// headerLine moves to the next line and returns its numbers, which must be so many.
func headerLine(r *itemfile.Reader, what string, numbers int) ([]string, error) {
	words, err := formats.NextLine(r, what)
	if words = unremarked(words); err == nil && len(words) != numbers {
		return nil, r.Errorf("want %s, but the line has %d numbers", what, len(words))
	}
	return words, err
}

// unremarked returns the words before the first that starts with a capital letter.
func unremarked(words []string) []string {
	if i := slices.IndexFunc(words, func(word string) bool { return 'A' <= word[0] && word[0] <= 'Z' }); i >= 0 {
		return words[:i]
	}
	return words
}

// readIns2D reads the format of 2DPackLib: the number of item types; the bin; then for
// each type its number, width, height and demand, and optionally its most copies and its
// profit, which bin packing does not use.
func readIns2D(r *itemfile.Reader, name string) ([]*sdk.Instance, error) {
	count, err := r.Count("the number of item types", strings.Join(r.Fields(), " "))
	if err != nil {
		return nil, err
	}
	words, err := formats.NextLine(r, "the width and height of a bin")
	if err != nil {
		return nil, err
	}
	if err := r.SetCapacity(words...); err != nil {
		return nil, err
	}
	err = formats.ReadRows(r, count, func() error {
		words := r.Fields()
		if len(words) < 4 || len(words) > 6 {
			return r.Errorf("want an item type as: number width height demand [copies profit]; the line has %d words", len(words))
		}
		return r.Add(words[3], "", words[1:3]...)
	})
	if err != nil {
		return nil, err
	}
	return boxdomain.Only(r, name, count)
}
