package domain3d

import (
	"github.com/hh/hh/plugins/internal/boxdomain"
	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// readMPV reads a file of Martello, Pisinger and Vigo: a header, then a box a line.
func readMPV(r *itemfile.Reader, name string) ([]*sdk.Instance, error) {
	count, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	if err := formats.ReadRows(r, count, func() error { return r.Add("", "", r.Fields()...) }); err != nil {
		return nil, err
	}
	return boxdomain.Only(r, name, count)
}

// readHeader reads either "n W H D", or "W H D" with "n" on the next line.
func readHeader(r *itemfile.Reader) (count int, err error) {
	const what = "the number of boxes"
	words := r.Fields()
	if len(words) != 3 && len(words) != 4 {
		return 0, r.Errorf(`want a header "W H D" or "n W H D", but the line has %d words`, len(words))
	}
	if err := r.SetCapacity(words[len(words)-3:]...); err != nil {
		return 0, err
	}
	if len(words) == 3 {
		if words, err = formats.NextLine(r, what); err != nil {
			return 0, err
		}
		if len(words) != 1 {
			return 0, r.Errorf("want %s, but the line has %d words", what, len(words))
		}
	}
	return r.Count(what, words[0])
}
