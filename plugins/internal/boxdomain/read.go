package boxdomain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// A Format is a kind of benchmark file.
type Format struct {
	Name string
	// Starts reports whether a file with these words on its first line is of the format.
	Starts func(words []string) bool
	// Read is given a reader at the first line, and the name of the file.
	Read func(r *itemfile.Reader, name string) ([]*sdk.Instance, error)
}

// AddFormats lets a domain read its own formats, and CSV and JSON. The last format is
// that of any file which starts like no other, so it needs no Starts. The domain must have
// its samplers already, since the kerf applies to them too.
func (r Rules) AddFormats(d *sdk.Domain, p *sdk.Params, own ...Format) {
	schema := itemfile.Schema{Sides: r.axes, Lengths: true, Fits: r.fits, Advice: r.advice}
	for _, names := range [][]string{{"width"}, {"height"}, {"depth", "length"}}[:r.axes] {
		schema.Columns = append(schema.Columns, itemfile.Column{Names: names, HasUnit: true})
	}
	d.FileParams = formats.DeclareParams(p, &schema, "the size of a bin, as in "+"100x50x50"[:3*r.axes]+", in place of a file's own")
	if r.support > 0 && strings.ContainsAny(schema.Kerf, "123456789") {
		p.Reject("a kerf keeps boxes apart, so they cannot support each other; leave out kerf or support")
	}
	for _, format := range own {
		d.Formats = append(d.Formats, format.Name)
	}
	d.Formats = append(d.Formats, itemfile.CSV, itemfile.JSON)
	d.Read = func(f *sdk.File) ([]*sdk.Instance, error) {
		instances, err := formats.Read(schema, f, fmt.Sprintf("pack%dd", r.axes), func(name string) ([]*sdk.Instance, error) {
			return readLines(f, schema, name, own)
		})
		for _, in := range instances {
			r.complete(in)
		}
		return instances, err
	}
	if schema.Kerf != "" {
		formats.FinishGenerated(d, func(in *sdk.Instance) error {
			in.Shared = BinSize(in)
			err := schema.AddKerf(in)
			r.complete(in)
			return err
		})
	}
}

func (r Rules) fits(bin, item []int) bool {
	return slices.ContainsFunc(r.turns(), func(turn [3]int) bool { return fitsTurned(item, turn, bin) })
}

// advice says whether turning would help an item that fits no bin.
func (r Rules) advice(bin, item []int) string {
	if r.rotate = true; r.fits(bin, item) {
		return "it fits with --rotate"
	}
	return "turning it does not help"
}

func readLines(f *sdk.File, schema itemfile.Schema, name string, own []Format) ([]*sdk.Instance, error) {
	r := schema.NewReader(f)
	if !r.Next() {
		return nil, f.Errorf(0, "the file is empty")
	}
	if name == "" && !itemfile.IsNumber(r.Fields()[0]) {
		return schema.ReadCSV(f) // Its error says what header it wants.
	}
	for _, format := range own[:len(own)-1] {
		if name == format.Name || name == "" && format.Starts(r.Fields()) {
			return format.Read(r, f.Name)
		}
	}
	return own[len(own)-1].Read(r, f.Name)
}

// Only returns the one instance of a file, which must end after its count items.
func Only(r *itemfile.Reader, name string, count int) ([]*sdk.Instance, error) {
	if r.Next() {
		return nil, r.Errorf("the file goes on after the %d items that it announces", count)
	}
	in, err := r.Instance(name)
	if err != nil {
		return nil, err
	}
	return []*sdk.Instance{in}, nil
}
