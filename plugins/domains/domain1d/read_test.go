package domain1d

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/packing"
)

const (
	threeItems = "n [10] [4 4 7]/0"
	cutOff     = "..." // ends the start of an outcome
)

// readings holds texts with their outcomes: the instances and notes, or the error.
var readings = []struct{ format, capacity, text, want string }{
	{"", "", "3\n10\n4\n4\n7\n", threeItems},
	{"", "", "# mine\n 3 // items\n\n10.0\n4 4 7 # sizes", threeItems},
	{"", "", "3 10\n4\n4\n7", threeItems},
	{"", "", "My items\n3\n10\n4\n4\n7", threeItems + ` | f:1: "My items" is passed over as a title`},
	{"", "", "2\n10\n4\t2\n7\t1\n", threeItems},
	{"", "", "2 10\n4 2\n7 1\n", threeItems + " | lines of two numbers are read as a size and a demand"},
	{"bpp", "", "2\n10\n4 2\n", "n [10] [4 2]/0"},
	{"", "", "2\n10 000\n1 200\n800", "n [10000] [1200 800]/0"},
	{"", "", "2\n10,000\n1,200\n800", "n [10000] [1200 800]/0 | f:3: 1,200 is read as 1200..."},
	{"", "", "2\n10\n4,5\n7", "n [100] [45 70]/1"},
	{"", "12", "3\n10\n4\n4\n7", "n [12] [4 4 7]/0 | a file whose first number counts the rest is read as BPP..."},
	{"", "", "2\n a \n 100.0 2 1\n36.6\n26.8\n b\n 150 1 1\n42", "a [1000] [366 268]/1 | b [150] [42]/0"},
	{"", "", "2\n1\n10 1 1\n4\n2\n10 1 1\n7", "1 [10] [4]/0 | 2 [10] [7]/0"},
	{"", "", "n\n10 3 2\n4\n4\n7", threeItems},
	{"", "", "L= 10\nm= 2\n4\t2\n7\t1\n\n", threeItems},
	{"", "", "n= 1\nm= 2\n10\n4\t2\t5\n7\t1\t5", threeItems},
	{"", "", "n= 2\nm= 2\n10\n8\n4\t2\t5\n7\t1\t5", threeItems + " | a tube file with several stock lengths is cut from its longest..."},
	{"", "8", "n= 2\nm= 2\n10\n8\n4\t2\t5\n7\t1\t5", "n [8] [4 4 7]/0"},
	{"", "10", "Weight (kg),Qty\n4,2\n7,1", threeItems},
	{"", "", `{"capacity": 10, "items": [4, 4, 7]}`, threeItems},
	{"", "10", "[4, 4, 7]", threeItems},
	{"", "10", "4\n4\n7\n", threeItems},
	{"", "10", "4,4,7", threeItems},
	{"", "10", "4, 4; 7", threeItems},
	{"", "10", "\"4,5\"\n7", "n [100] [45 70]/1"},
	{"list", "10", "1\n10\n4", "n [10] [1 10 4]/0"},
	{"", "900", "100,200,300", "n [900] [100 200 300]/0 | f:1: 100,200,300 is read as 3 sizes"},
	{"", "12", "5\n10\n4\n4", "n [12] [5 10 4 4]/0 | f: read as a bare list..."},

	{"", "", "4\n10\n4\n4\n7", "f:1: the count says 4 items, but there are 3 (if this is a bare list of sizes, give --capacity)"},
	{"", "", "2\n10\n4\n4\n7", "f:5: there are more items than the count of 2 on line 1..."},
	{"", "10", "4\n10\n4\n4\n7", "f:1: the second number is the capacity, but the first does not count the items..."},
	{"", "", "4\n10\n4 2\n7 1", "f:1: the count says 4 lines of size and demand, but there are 2..."},
	{"", "", "2\n10\n4 2\n7", "f:4: want 2 numbers..."},
	{"", "", "2\n10\n4\n0", `f:4: size "0" is zero`},
	{"", "", "2\n10\n-4\n1", `f:3: size "-4" is negative`},
	{"", "", "2\n10\n4\nfour", `f:4: size "four" is not a number`},
	{"", "", "2\n10\n4\n10.5", "f:4: size 10.5 is over the capacity 10..."},
	{"", "", "2\n10.000\n4.964\n500", "f:4: size 500 is over the capacity 10; 10.000 is read as a decimal..."},
	{"", "", "2\n0\n4\n4", `f:2: capacity "0" is zero`},
	{"", "", "two\n10\n4\n4", `f:2: the count says 10 items, but there are 1 ("two" on line 1 is not a number...`},
	{"", "", "2", "f:1: the file ends where the capacity should follow..."},
	{"", "", "# nothing", "f:1: there are no items, only comments"},
	{"", "", "Dear all,\nno numbers.", "f:1: neither lines of numbers, nor JSON, nor a cut list..."},
	{"", "", "1000000000000\n10\n4", "f:1: the number of items 1000000000000 is over the limit of 10000000..."},
	{"", "", "1\n10\n4 1000000000000", "f:3: the instance has more than the limit of 10000000 items..."},
	{"", "", "5\n999999999999999999\n1 1 1 1 1", "f:2: 5 items with the capacity 999999999999999999 and 0 decimal places are over the limit..."},
	{"", "", "2\na\n10 1 1\n4", "f:1: the count says 2 instances, but there are 1"},
	{"", "", "1\na\n10 1 1\n4\nb\n10 1 1\n4", "f:5: there are more instances than the count of 1 on line 1"},
	{"", "", "2\na\n10 1 1\n4\n5\nb\n10 1 1\n4", "f:5: there are more items than the count of 1 on line 3"},
	{"", "", "2\na\n10 2 1\n4\nb\n10 1 1\n4", "f:3: the count says 2 items, but there are 1"},
	{"", "", "L= 10\n4\t2", "f:2: want m= and the number of piece types"},
	{"", "", "n= 2\nm= 1\n10\n4\t2\t5", "f:1: the count says 2 stock lengths, but there are 1"},
	{"", "", "n= 1\nm= 1\n10\n8\n4\t2\t5", "f:4: there are more stock lengths than the count of 1 on line 1"},
	{"", "", "size\n4", "f: the file states no capacity; give one, as in --capacity 100"},
	{"", "10", "NaN\n4", `f:1: size "NaN" is not a number`},
	{"", "10", "4 2\n7 1", "f:1: a line of two numbers is ambiguous..."},
	{"", "9000", "800\n1 200\n700\n600\n500", "f:1: a line of two numbers is ambiguous..."},
	{"", "10", "4,2\n7,1", "f:1: the commas may mark decimals or part two columns..."},
	{"", "10", "Nr;Pituus;Määrä\n1;4;2\n2;7;1", "f:1: no column is named size, length or weight..."},
}

func TestRead(t *testing.T) {
	for _, r := range readings {
		f := &sdk.File{Path: "f", Name: "n", Format: r.format, Text: r.text}
		instances, err := read(newSchema(r.capacity), f)
		var parts []string
		for _, in := range instances {
			parts = append(parts, fmt.Sprintf("%s %v %v/%d", in.Name, in.Shared, in.Items, in.Decimals))
		}
		got := strings.Join(append(parts, f.Notes...), " | ")
		if err != nil {
			got = err.Error()
		}
		if start, open := strings.CutSuffix(r.want, cutOff); got != r.want && (!open || !strings.HasPrefix(got, start)) {
			t.Errorf("%q\n got %s\nwant %s", r.text, got, r.want)
		}
	}
}

func TestTooManyItemsAreRefusedBeforeTheyAreStored(t *testing.T) {
	lines, row := strings.Repeat("5\n", itemfile.MaxItems+1), strings.Repeat("5,", itemfile.MaxItems)+"5"
	for _, text := range []string{"5.5\n" + lines, "size\n" + lines, row, "[" + row + "]"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(newSchema("10"), &sdk.File{Text: text})
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !strings.Contains(fmt.Sprint(err), "limit of 10000000 items") || allocated > itemfile.MaxItems {
			t.Errorf("%.8q: got %v after allocating %d bytes", text, err, allocated)
		}
	}
}

// FuzzLines covers the formats that are lines of numbers, and telling them apart.
func FuzzLines(f *testing.F) {
	choices := append([]string{""}, formatNames()...)
	for _, r := range readings {
		f.Add(uint8(slices.Index(choices, r.format)), r.capacity, r.text)
	}
	f.Fuzz(func(t *testing.T, format uint8, capacity, text string) {
		instances, err := read(newSchema(capacity), &sdk.File{Path: "f", Format: choices[int(format)%len(choices)], Text: text})
		if _, isInput := errors.AsType[*sdk.InputError](err); isInput == (len(instances) > 0) {
			t.Fatalf("got %d instances and the error %v", len(instances), err)
		}
		for _, in := range instances {
			if slices.Min(in.Items) < 1 || slices.Max(in.Items) > in.Shared[0] || in.Shared[0] > packing.MaxVolume/in.Len() || in.Bound < 1 || in.Bound > in.Len() {
				t.Fatalf("got %+v", in)
			}
		}
	})
}

func BenchmarkReadMillion(b *testing.B) {
	for _, capacity := range []int{150, 1e9} {
		random := rand.New(rand.NewPCG(1, 1))
		text := fmt.Appendln(nil, "1000000\n", capacity)
		for range 1_000_000 {
			text = fmt.Appendln(text, 1+random.IntN(capacity))
		}
		f := &sdk.File{Text: string(text)}
		b.Run("capacity="+strconv.Itoa(capacity), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := read(newSchema(""), f); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
