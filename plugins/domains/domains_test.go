// Package domains_test holds what the stock domains must do together.
package domains_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hh/hh/plugins/domains/domain1d"
	"github.com/hh/hh/plugins/domains/domain2d"
	"github.com/hh/hh/plugins/domains/domain3d"
	"github.com/hh/hh/plugins/domains/knapsack01"
	"github.com/hh/hh/sdk"
)

const pack1d, pack2d, pack3d, knapsack = 0, 1, 2, 3

func open(t testing.TB, domain int, capacity string) *sdk.Domain {
	t.Helper()
	components := [][]sdk.Component{domain1d.Components(), domain2d.Components(), domain3d.Components(), knapsack01.Components()}
	d, err := components[domain][0].OpenDomain(sdk.Values{"capacity": capacity})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

const (
	sack     = "n [10] [7 4 9 5]"
	pisinger = "a\nn 2\nc 10\nz 16\ntime 0.00\n1,7,4,1\n2,9,5,1\n-----\n\n"
)

// layouts holds files with the start of what they give: instances and warnings, or an error.
var layouts = []struct {
	domain                       int
	format, capacity, text, want string
}{
	{pack1d, "", "", "50-90\ninstance 0\n 10.0 3\n4.0\n4\n7\n", "n [10] [4 4 7]"},
	{pack1d, "", "12", "a\nins 0\n10 1\n4\nb\nins 1\n9 2\n5\n6", "a ins 0 [12] [4] | b ins 1 [12] [5 6]"},
	{pack1d, "", "", "'A'\n2\n10\n4 2\n7 1\n'B'\n1\n9\n5 3\n", "A [10] [4 4 7] | B [9] [5 5 5]"},
	{pack1d, "", "", "first one\n2\n10\n4\n7\nsecond\n1\n9\n5\n", "first one [10] [4 7] | second [9] [5]"},
	{pack1d, "", "", "'A'\n1\n10\n4 2\n'B'\n1\n9\n5 3\n6 1\n", "f:9: want the name of an instance"},
	{pack1d, "", "", "1\n10\n2\n4 2\n7 1\n", "n [10] [4 4 7]"},
	{pack1d, "", "96", "47 1/2\"\n3' 6\"\n", "n [960] [475 420]"},
	{pack1d, "", "900", "1,800,2\n2,600,3\n", "f:1: the numbers stand in 3 columns without a header"},
	{pack1d, "", "900", "1 8 2\n2 6 3\n3 5 1", "f:1: the numbers stand in 3 columns without a header"},
	{pack1d, "", "9", "1\n,\n2", "n [9] [1 2]"},
	{pack1d, "", "900", "30 80 20\n50 60 30\n", "n [900] [30 80 20 50 60 30]"},

	{knapsack, "", "", "2, 10\n4, 7.000\n5, 9.000", sack},
	{knapsack, "", "", "2,2000\n4,105.000\n5,1.125", "n [2000000] [105000 4000 1125 5000]"},
	{knapsack, "", "", "2, 10\n4, 7\n5, 9", "f:1: in files with commas the weight may come before or after the profit; say --input-format weight-profit"},
	{knapsack, "weight-profit", "", "2, 10\n4, 7\n5, 9", sack},
	{knapsack, "kp", "", "2, 10\n7, 4\n9, 5", sack},
	{knapsack, "", "", "2\n0 7 4\n1 9 5\n10\n", sack},
	{knapsack, "", "", pisinger + "b" + pisinger[1:], "a [10] [7 4 9 5] | b [10] [7 4 9 5]"},
	{knapsack, "", "", strings.Replace(pisinger, "n 2", "n 3", 1), "f:8: want an item as: number,profit,weight,chosen; the instance announces 3"},
	{knapsack, "", "10 kg", "Gewicht;Wert\n4 kg;7\n5 kg;9", sack},
	{knapsack, "", "", "2 3\n7 4\n9 5", `n [3] [7 4 9 5] | f: no item of "n" that has a profit fits the capacity 3, so every solver is rated 1`},

	{pack2d, "", "", "2\n10 10\n1 4 2 1\n2 3 3 1", "n [10 10 0] [4 2 3 3]"},
	{pack2d, "", "", "2\n10 10\n8 4 2 66\n3 7 1 35", "f:1: this is the layout of cgcut, ngcut and okp"},
	{pack2d, "", "", "1\n2\n10 10\n3 7 0 2 35\n8 2 0 2 40", "f:1: this is the layout of cgcut, ngcut and okp"},
	{pack2d, "ins2d", "", "2\n10 10\n10 4 2 1\n20 3 3 1", "n [10 10 0] [4 2 3 3]"},
	{pack2d, "", "", `{"capacity": [10, 5], "items": [[4, 9]]}`, "f:1: size 4x9 is over the capacity 10x5 (it fits with --rotate)"},
	{pack3d, "", "", "1\n1 2502505\n30 20 10\n1\n1 4 0 3 0 3 1 24", "f:1: this is the layout thpack"},
	{pack1d, "", "99", "2\n10 10\n1\n4 5 2", "f:1: this is the layout vbp for vector packing"},
	{pack1d, "", "", "1\n2\n10 3 -1\n8 2 -1\n1\n1 4\n5", "f:1: this is the layout mvp for vector packing with several bin types"},
	{pack1d, "", "99", "# one\n2\n0 7 4\n1 9 5\n10\n", "f:2: this is Jooken's layout for the knapsack problem; read it with --domain knapsack"},
}

func TestLayoutsAreToldByContent(t *testing.T) {
	for _, l := range layouts {
		f := &sdk.File{Path: "f", Name: "n", Format: l.format, Text: l.text}
		instances, err := open(t, l.domain, l.capacity).Read(f)
		var parts []string
		for _, in := range instances {
			parts = append(parts, fmt.Sprintf("%s %v %v", in.Name, in.Shared, in.Items))
		}
		got := strings.Join(append(parts, f.Notes...), " | ")
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, l.want) {
			t.Errorf("%q\n got %s\nwant %s", l.text, got, l.want)
		}
	}
}

func TestCellsOfASheetAreNeverJoinedIntoOneNumber(t *testing.T) {
	var sheet sdk.Sheet
	for i, numbers := range [][]string{{"2"}, {"10"}, {"4", "2"}, {"7", "1"}} {
		row := sdk.Row{Number: i + 1}
		for _, number := range numbers {
			row.Cells = append(row.Cells, sdk.Cell{Kind: sdk.CellNumber, Text: number})
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	instances, err := open(t, pack1d, "").Read(&sdk.File{Sheets: []sdk.Sheet{sheet}})
	if err != nil || !slices.Equal(instances[0].Items, []int{4, 4, 7}) {
		t.Errorf("got %v, %v", instances, err)
	}
}

// FuzzLayouts covers the layouts that are lines of numbers, and telling them apart.
func FuzzLayouts(f *testing.F) {
	var domains []*sdk.Domain
	for domain, capacity := range []string{"99", "99x99", "99x99x99", "99"} {
		domains = append(domains, open(f, domain, ""), open(f, domain, capacity))
	}
	for _, l := range layouts {
		f.Add(uint8(2*l.domain+min(len(l.capacity), 1)), uint8(1+slices.Index(domains[2*l.domain].Formats, l.format)), l.text)
	}
	f.Fuzz(func(t *testing.T, domain, format uint8, text string) {
		d := domains[int(domain)%len(domains)]
		formats := append([]string{""}, d.Formats...)
		instances, err := d.Read(&sdk.File{Path: "f", Format: formats[int(format)%len(formats)], Text: text})
		if _, isInput := errors.AsType[*sdk.InputError](err); isInput == (len(instances) > 0) {
			t.Fatalf("got %d instances and the error %v", len(instances), err)
		}
		for _, in := range instances {
			if _, err := d.Inspect(in); err != nil || in.Len() == 0 || in.Shared[0] < 1 || slices.Min(in.Items) < 0 || in.Bound < 0 {
				t.Fatalf("got %+v, %v", in, err)
			}
		}
	})
}
