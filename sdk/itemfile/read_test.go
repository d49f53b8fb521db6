package itemfile_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// A sample is a text with part of what it gives: its instances, then its notes, or its error.
type sample struct{ text, want string }

func readSheets(format, text string) (*sdk.File, []*sdk.Instance, error) {
	schema := sheets
	f := &sdk.File{Path: "f", Name: "n", Text: text}
	if format == itemfile.JSON {
		instances, err := schema.ReadJSON(f)
		return f, instances, err
	}
	schema.Capacity = "6000x50"
	instances, err := schema.ReadCSV(f)
	return f, instances, err
}

func check(t *testing.T, format string, samples []sample) {
	t.Helper()
	for _, s := range samples {
		f, instances, err := readSheets(format, s.text)
		var parts []string
		for _, in := range instances {
			parts = append(parts, fmt.Sprintf("%s%s %v %v/%d %q", in.Set, in.Name, in.Shared, in.Items, in.Decimals, in.Labels))
		}
		got := strings.Join(append(parts, f.Notes...), " | ")
		if err != nil {
			got = err.Error()
		} else if detected := sheets.Detect(f); detected != format {
			t.Errorf("%q is taken for %q", s.text, detected)
		}
		if prefix, open := strings.CutSuffix(s.want, "..."); got != s.want && (!open || !strings.HasPrefix(got, prefix)) {
			t.Errorf("%q\n got %s\nwant %s", s.text, got, s.want)
		}
	}
}

const (
	doors = `n [60000 500] [12005 40 12005 40 8000 30]/1 ["a" "a" "b"]`
	whole = `n [6000 50] [1200 4 800 3]/0 []`
)

var cutLists = []sample{
	{"label,width,height,quantity\na,1200.5,4,2\nb,800,3,1\n", doors},
	{"QTY\tH [mm]\tCut width mm\tPart name\n2\t4\t1200.5\ta\n1\t3\t800\tb", doors},
	{"sep=;\n2024\nJob;12\n\nName;Width;Height;No. of pieces;\n# none\na;1.200,5;4;2;\n;;;;\nb; 800 ;3;1,0;\nc;9999;1;0\n", doors},
	{`"label", "w","h","qty"` + "\n" + `"a","1,200.5","4","2"` + "\n  \n" + `b,8e2,3.0,1`, doors},
	{"#,w,h\n1,1200,4\n2,800,3", whole},
	{"w,h,label\nmm,(mm),-\n1200,4\n800,3\n2000,7,Total:", whole + " | f:5: a row of totals is passed over"},
	{"label,w,h\n2\" pipe,1,2\n\"x, \"\"y\"\"\nz\",3,4\n", `n [6000 50] [1 2 3 4]/0 ["2\" pipe" "x, \"y\"\nz"]`},
	{"label,w,h\n#1,1,2\n# old,3,4\n", `n [6000 50] [1 2]/0 ["#1"] | f:2: the line is read as an item; a comment starts with # and a space | f:3: the line is passed over...`},

	// Three digits after a sign.
	{"w,h\n\"1,200\",4\n800,3", whole + " | f:2: 1,200 is read as 1200, with a separator of thousands"},
	{"w;h\n1.200;4\n800;3", whole + " | f:2: 1.200 is read as 1200, with a separator of thousands"},
	{"w\th\n1.200\t4\n800\t3,0", whole},
	{"w;h\n1,250;4\n7,125;3", "n [6000000 50000] [1250 4000 7125 3000]/3 []"},
	{"w,h\n1.250,0.5", "n [600000 5000] [125 50]/2 []"},
	{"w;h\n1,200;4\n800;3", "f:2: 1,200 may mean 1200 or 1.2; write it as 1200 or as 1,2000"},
	{"w,h\n800,3\n1.200,4", "f:3: 1.200 may mean 1200 or 1.2..."},
	{"w;h\n7.125;3", "f:2: size 7125x3 is over the capacity 6000x50; 7.125 is read as 7125..."},

	{"width,depth\n1,2", "f:1: no header names the columns..."},
	{"w,h,W\n1,2,3", `f:1: "w" and "W" may each be the width; choose with --columns width=1 or --columns width=3`},
	{"w,h\n", "f:1: there are no items"},
	{"w,h\n1,200,4", "f:2: the row has 3 cells, but the header 2..."},
	{"w,h,\n1,200,4,", "f:2: the row has 4 cells, but the header 3..."},
	{"w,h\n1,2\n0,2", `f:3: width "0" is zero`},
	{"w,h\n1,-2", `f:2: height "-2" is negative`},
	{"w,h\n1,2\n#N/A,2", `f:3: width "#N/A" is not a number`},
	{"label,w,h\n\"a\nb\",1,2\nc,1", `f:4: "h" is empty`},
	{"w,h,qty\n1,2,", `f:2: "qty" is empty`},
	{"w,h,qty\n1,2,1.5", "f:2: quantity 1.5 is not a whole number"},
	{"w,h,label\n1,2,\"a\n3,4,b\n", "f:2: a quote opens here and is never closed"},
	{"w,h,label\n1,2,\"a\n3,4,\"b\"\n", `f:2: "b\"" follows a closing quote...`},
	{"w,h\n1,2\n1,50.5", "f:3: size 1x50.5 is over the capacity 6000x50"},
	{"w,h,qty\n1,1,9999999\n1,1,2", "f:3: the instance has more than the limit of 10000000 items"},
	{"w,h,qty\n1,1,999999999999999999", "f:2: the instance has more than the limit..."},
	{"w,h\n1,0.000000001", "f: 1 items with the capacity 6000x50 and 9 decimal places are over the limit..."},
	{"w,h\n1e17,0.5", "f:2: the numbers need more than 18 digits..."},
}

func TestReadCSV(t *testing.T) { check(t, itemfile.CSV, cutLists) }

var documents = []sample{
	{`{"capacity": [6000, 50], "items": [[1200, 4], [8e2, "3.0"]]}`, whole},
	{"// sheets\n" + `{"Items": [{"h": 4, "w": 1200.5, "qty": 2, "label": "\u0061"}, {"label": "b", "w": 800, "h": 3},], "capacity": "6000x50"}`, doors},
	{`{"capacity": [9000, 9], "items": [[1.250, 1]], "name": "x", "set": "s/"}`, "s/x [900000 900] [125 100]/2 []"},
	{`{"capacity": [9, 9], "items": [[1, 2]]}` + "\n" + `{"capacity": [8, 8], "items": [[3, 4]]}`, "n_1 [9 9] [1 2]/0 [] | n_2 [8 8] [3 4]/0 []"},
	{`[{"best": {"a": [1]}, "capacity": [9, 9], "items": [[1, 2]]}]`, `n [9 9] [1 2]/0 [] | the key "best" is not read`},

	{`[[1, 2]]`, "f: the file states no capacity; give one, as in --capacity 100x50"},
	{`[{"w": 1}]`, "f:1: no column is named height or h..."},
	{`[{"w": 1, "h": 2, "w": 3}]`, `f:1: "w" and "w" may each be the width...`},
	{`{"capacity": 9, "items": [[1, 2]]}`, `f:1: the capacity "9" is not of the form 100x50`},
	{`{"capacity": [9, 9]}`, `f:1: the object has no key "items"`},
	{`{"capacity": [9, 9], "items": []}`, "f:1: there are no items"},
	{`{"items": [[1, 2]], "items": []}`, `f:1: the key "items" appears twice`},
	{"{\"items\": [\n[1, 2],\n[1, 2, 3]]}", "f:3: an item has 3 numbers here, but needs 2: width, height"},
	{"{\"items\": [\n[1, null]]}", `f:2: height "null" is not a number`},
	{"{\"items\": [[1, 2]\n[1, 2]]}", `f:2: invalid JSON: want a comma or ], found "[1, 2]]}"`},
	{`{"items": [[1, 2]`, "f:1: the JSON ends where a comma or ] should follow"},
	{`{"name": "a`, "f:1: invalid JSON: a quote opens here and is never closed"},
	{`{"a": ` + strings.Repeat("[", 200), "f:1: the JSON is nested more than 100 deep"},
}

func TestReadJSON(t *testing.T) { check(t, itemfile.JSON, documents) }

func TestCheck(t *testing.T) {
	for capacity, want := range map[string]string{
		"":          "<nil>",
		"10.5 X 2":  "<nil>",
		"100":       `capacity "100" is not of the form 100x50`,
		"100x0":     `capacity "0" is zero`,
		"2,400x100": "capacity 2,400 may mean 2400 or 2.4; write one of these",
	} {
		schema := sheets
		schema.Capacity = capacity
		if got := fmt.Sprint(schema.Check()); got != want {
			t.Errorf("%q: got %s, want %s", capacity, got, want)
		}
	}
}

func fuzz(f *testing.F, format string, seeds []sample) {
	for _, s := range seeds {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, instances, err := readSheets(format, text)
		sheets.Detect(file)
		bad, isInput := errors.AsType[*sdk.InputError](err)
		if isInput == (len(instances) > 0) || isInput && bad.Position.Line > strings.Count(text, "\n")+1 {
			t.Fatalf("got %d instances and the error %v", len(instances), err)
		}
		for _, in := range instances {
			if in.Len() == 0 || in.Len() > itemfile.MaxItems || slices.Min(in.Items) < 1 || in.Labels != nil && len(in.Labels) != in.Len() {
				t.Fatalf("got %+v", in)
			}
			for item := range slices.Chunk(in.Items, 2) {
				if !sheets.Fits(in.Shared, item) {
					t.Fatalf("%v does not fit in %v", item, in.Shared)
				}
			}
		}
	})
}

func FuzzCSV(f *testing.F)  { fuzz(f, itemfile.CSV, cutLists) }
func FuzzJSON(f *testing.F) { fuzz(f, itemfile.JSON, documents) }
