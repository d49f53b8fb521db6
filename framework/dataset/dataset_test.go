package dataset

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/sdk"
)

func TestSamplesHaveTheLimitsOfFiles(t *testing.T) {
	// All instances share one table, so that the test needs little memory.
	numbers := make([]int, 3*maxInstanceItems)
	for _, c := range []struct {
		sources   string
		mostDrawn int
		want      string
	}{
		{"sample:a:count=100000:items=100000", 0, "a: the sample would hold 10000000000 items or so, over the limit"},
		{"sample:a:count=1:items=1000000000", 0, "over the limit of 10000000 in an instance"},
		{"sample:a:count=100000:jobs=100000", 1, "10000000000 items or so"},
		{"sample:a:count=1000:jobs=100000", 16, "100000000 items or so"},
		{"sample:a:count=2:jobs=20000000", 1, "20000000 items or so"},
		{"sample:a:count=1000:shared=1000000", 16, "250000000 items or so"},
		{"sample:a:count=20:jobs=1000000 sample:a:count=11:jobs=1000000", 20, "11000000 items or so"},
		{"sample:a:count=30:jobs=1000000", 30, "30 instances"},
		{"sample:a:count=1000:jobs=10", 1000, "1000 instances"},
	} {
		mostDrawn := 0
		sampler := sdk.Sampler{Name: "a", Draw: func(values sdk.Values, _ uint64, count int) (instances []*sdk.Instance, _ error) {
			var jobs, shared int
			_, _ = fmt.Sscan(values["jobs"]+" "+values["shared"], &jobs, &shared) // Both are checked numbers.
			for mostDrawn = max(mostDrawn, count); len(instances) < count; {
				instances = append(instances, &sdk.Instance{Width: 1, Items: numbers[:jobs], Shared: numbers[:shared]})
			}
			return instances, nil
		}}
		for _, name := range []string{"items", "jobs", "shared"} {
			sampler.Params = append(sampler.Params, sdk.Param{Name: name, Type: sdk.TypeInt, Default: "1", Max: 1e9})
		}
		var sources []config.Source
		for text := range strings.FieldsSeq(c.sources) {
			source, _ := config.ParseSource(text) // Load reports any mistake.
			sources = append(sources, source)
		}
		instances, err := Load(t.Context(), &sdk.Domain{Samplers: []sdk.Sampler{sampler}}, sources, Options{})
		if got := fmt.Sprint(len(instances), " instances ", err); !strings.Contains(got, c.want) || mostDrawn != c.mostDrawn {
			t.Errorf("%s: got %s, after drawing %d at once", c.sources, got, mostDrawn)
		}
	}
}

func TestAnOrderThatCannotReachTheDataIsWarnedOf(t *testing.T) {
	matrix := make([]int, 9)
	for _, c := range []struct {
		in    sdk.Instance
		warns bool
	}{
		{sdk.Instance{Width: 1, Items: []int{0, 0, 0}, Shared: []int{5, 3, 8}}, true},
		{sdk.Instance{Width: 1, Items: []int{0, 1, 2}, Shared: []int{3, 5, 3, 8}}, true},
		{sdk.Instance{Width: 1, Items: []int{7, 2, 4}, Shared: matrix}, true},
		{sdk.Instance{Width: 1, Items: []int{1, 1, 1}, Shared: []int{10}}, false},
		{sdk.Instance{Width: 3, Items: []int{1, 1, 1, 1, 1, 1}, Shared: []int{9, 9, 9, 0, 0, 1, 1}}, false},
	} {
		for _, order := range config.Orders() {
			d := &sdk.Domain{
				Builtins: []string{"a"},
				Builtin:  func(string) ([]*sdk.Instance, error) { return []*sdk.Instance{&c.in}, nil },
				Sizes:    func(in *sdk.Instance) ([]int, error) { return in.Items[:in.Len()], nil },
			}
			var log strings.Builder
			_, err := Load(t.Context(), d, []config.Source{{Builtin: "a"}}, Options{Order: order, Log: hclog.New(&hclog.LoggerOptions{Output: &log})})
			if warned := strings.Contains(log.String(), "[WARN]  --order "+order); err != nil || warned != (c.warns && order != config.OrderFile) {
				t.Errorf("%v in the order %s: %v, and the log %q", c.in, order, err, &log)
			}
		}
	}
}

func TestCompanionsGoWithTheirItems(t *testing.T) {
	files := []string{
		"set/a_bins.csv", "ID,X\n0,9", "set/a_items.csv", "ID,X\n0,4", "set/a_parameters.csv", "NAME,VALUE\n",
		"set/bins.csv", "size\n5", "set/items.csv", "size\n4", "set/lone_bins.csv", "ID,X\n0,9",
		"set/results.csv", "\"INSTANCE\",\"WEIGHT\"\n\"a.kp\",1",
	}
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for file := range slices.Chunk(files, 2) {
		member, _ := w.Create(file[0]) // A buffer takes all.
		_, _ = io.WriteString(member, file[1])
	}
	_ = w.Close()
	inFolderOf(t, append(files, "set.zip", archive.String())...)
	d := &sdk.Domain{Read: func(f *sdk.File) ([]*sdk.Instance, error) {
		for _, companion := range f.Companions {
			f.Name += "+" + companion.Name
		}
		return []*sdk.Instance{{Name: f.Name, Width: 1, Items: []int{1}}}, nil
	}}
	const pair = "a_items+a_bins+a_parameters"
	for path, want := range map[string]string{"set": pair + " bins items lone_bins", "set.zip": pair + " bins items lone_bins", "set/a_items.csv": pair} {
		instances, err := Load(t.Context(), d, []config.Source{{Path: path}}, Options{})
		var names []string
		for _, in := range instances {
			names = append(names, in.Name)
		}
		if got := strings.Join(names, " "); got != want || err != nil {
			t.Errorf("%s: got %s, %v", path, got, err)
		}
	}
}

func TestADomainThatChoosesNoSheetGetsTheFirstWithNumbers(t *testing.T) {
	number := []sdk.Row{{Number: 2, Cells: []sdk.Cell{{}, {Kind: sdk.CellNumber, Text: "5"}}}}
	sheets := []sdk.Sheet{{Name: "Old", Hidden: true, Rows: number}, {Name: "Cover"}, {Name: "Cuts", Rows: number}, {Name: "Prices", Rows: number}}
	for param, want := range map[string]string{
		"capacity": `f/Cuts "\n5\n" 1 [f: only the sheet "Cuts" is read, the first with numbers]`,
		"sheet":    `f "\n5\n" 4 []`,
	} {
		f := &sdk.File{Path: "f"}
		err := newReader(&sdk.Domain{FileParams: []string{param}}, Options{}).setSheets(f, sheets)
		if got := fmt.Sprintf("%s %q %d %v", f.Path, f.Text, len(f.Sheets), f.Notes); got != want || err != nil {
			t.Errorf("with the parameter %s: got %s, %v", param, got, err)
		}
	}
}
