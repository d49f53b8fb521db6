package knapsack01

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/knapsack"
)

// formatKP is the commonest layout: "n capacity", then n lines "profit weight".
const formatKP = "kp"

func newSchema() itemfile.Schema {
	return itemfile.Schema{
		Columns: []itemfile.Column{
			{Names: []string{"profit", "value", "p"}, MayBeZero: true},
			{Names: []string{"weight", "size", "w"}, HasUnit: true},
		},
		Sides: 1,
	}
}

func read(schema itemfile.Schema, f *sdk.File) ([]*sdk.Instance, error) {
	instances, err := formats.Read(schema, f, knapsack.Domain, func(format string) ([]*sdk.Instance, error) {
		r := schema.NewReader(f)
		if !r.Next() {
			return nil, f.Errorf(1, "there are no items, only comments")
		}
		if format == formats.Pisinger {
			return readPisinger(r)
		}
		in, err := readOne(r, f.Name, format)
		if err != nil {
			return nil, err
		}
		return []*sdk.Instance{in}, nil
	})
	for _, in := range instances {
		if in.Bound = dantzigBound(in); in.Bound == 0 {
			f.Notes = append(f.Notes, fmt.Sprintf("%s: no item of %q that has a profit fits the capacity %s, so every solver is rated 1; check the columns and the units",
				f.Path, in.Name, itemfile.Decimal(capacity(in), in.Decimals)))
		}
	}
	return instances, err
}

// readOne reads a file of a single instance, from its first line on.
func readOne(r *itemfile.Reader, name, format string) (*sdk.Instance, error) {
	read := readKP
	switch {
	case format == formats.Jooken:
		read = readJooken
	case format == formats.WeightProfit:
		read = readWeightProfit
	case format == "" && isPairWithComma(r.Text()):
		return nil, r.Errorf("in files with commas the weight may come before or after the profit; say --input-format %s, or --input-format %s for the profit first",
			formats.WeightProfit, formatKP)
	}
	count, err := read(r)
	if err != nil {
		return nil, err
	}
	// A line of n zeros and ones may follow: a known solution, which is not used.
	if r.Next() && (!isSolution(r.Fields(), count) || r.Next()) {
		return nil, r.Errorf("the file goes on after the %d items that it announces", count)
	}
	return r.Instance(name)
}

// isPairWithComma tells "50, 32" and "50,32" from "50 32,5".
func isPairWithComma(text string) bool {
	first, second, _ := strings.Cut(text, ",")
	return itemfile.IsNumber(second) && len(strings.Fields(first)) == 1 && itemfile.IsNumber(first)
}

func isSolution(words []string, count int) bool {
	return len(words) == count && !slices.ContainsFunc(words, func(word string) bool { return word != "0" && word != "1" })
}

func splitAtCommas(text string) []string {
	const most = 5 // more than any layout has
	words := strings.SplitN(text, ",", most)
	for i, word := range words {
		words[i] = strings.TrimSpace(word)
	}
	return words
}

// readHead reads the words "n capacity".
func readHead(r *itemfile.Reader, words []string) (count int, err error) {
	if len(words) != 2 {
		return 0, r.Errorf("want the number of items and the capacity, or a header that names the columns profit and weight; " +
			"name others with --columns profit=HEADING,weight=HEADING")
	}
	if count, err = r.Count("the number of items", words[0]); err != nil {
		return 0, err
	}
	return count, r.SetCapacity(words[1])
}

func readKP(r *itemfile.Reader) (count int, err error) {
	words := r.Fields
	if isPairWithComma(r.Text()) {
		words = func() []string { return splitAtCommas(r.Text()) }
	}
	if count, err = readHead(r, words()); err != nil {
		return 0, err
	}
	return count, formats.ReadRows(r, count, func() error { return r.Add("", "", words()...) })
}

// readWeightProfit reads the layout of the method's authors: "n, capacity", then n lines
// "weight, profit". A point is always a decimal point there.
func readWeightProfit(r *itemfile.Reader) (count int, err error) {
	words := func() []string {
		words := splitAtCommas(r.Text())
		if len(words) == 1 {
			words = r.Fields()
		}
		for i, word := range words {
			if _, decimals, _ := strings.Cut(word, "."); len(decimals) == 3 && strings.Trim(decimals, "0123456789") == "" {
				words[i] += "0" // 105.000 could otherwise be read as 105000.
			}
		}
		return words
	}
	if count, err = readHead(r, words()); err != nil {
		return 0, err
	}
	return count, formats.ReadRows(r, count, func() error {
		item := words()
		slices.Reverse(item)
		return r.Add("", "", item...)
	})
}

// readJooken reads n, then n lines "number profit weight", then the capacity.
func readJooken(r *itemfile.Reader) (count int, err error) {
	if count, err = r.Count("the number of items", r.Text()); err != nil {
		return 0, err
	}
	if err := formats.ReadRows(r, count, func() error { return r.Add("", "", r.Fields()[1:]...) }); err != nil {
		return 0, err
	}
	words, err := formats.NextLine(r, "the capacity")
	if err != nil {
		return 0, err
	}
	return count, r.SetCapacity(words...)
}

// readPisinger reads instances that each have a name; the lines "n", "c", "z" and "time"
// with a number each; n lines "number,profit,weight,chosen"; and a line of dashes.
func readPisinger(r *itemfile.Reader) (instances []*sdk.Instance, err error) {
	for more := true; more; more = r.Next() {
		if len(instances) > 0 && strings.Trim(r.Text(), "-") == "" {
			continue
		}
		in, err := readOnePisinger(r)
		if err != nil {
			return nil, err
		}
		instances = append(instances, in)
	}
	return instances, nil
}

func readOnePisinger(r *itemfile.Reader) (in *sdk.Instance, err error) {
	name, count := r.Text(), 0
	for _, key := range []string{"n", "c", "z", "time"} {
		words, err := formats.NextLine(r, "the line "+key)
		switch {
		case err != nil:
		case len(words) != 2 || words[0] != key:
			err = r.Errorf("want %q and a number, in the instance %.40q", key, name)
		case key == "n":
			count, err = r.Count("the number of items", words[1])
		case key == "c":
			err = r.SetCapacity(words[1])
		}
		if err != nil {
			return nil, err
		}
	}
	err = formats.ReadRows(r, count, func() error {
		words := splitAtCommas(r.Text())
		if len(words) != 4 {
			return r.Errorf("want an item as: number,profit,weight,chosen; the instance announces %d", count)
		}
		return r.Add("", "", words[1:3]...)
	})
	if err != nil {
		return nil, err
	}
	return r.Instance(name)
}
