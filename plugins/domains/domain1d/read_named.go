package domain1d

import (
	"strings"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// named reads instances that follow each other. Each has one or more lines of names, and
// then the lines that read takes, from the first to the last.
func (p *parser) named(read func() error) ([]*sdk.Instance, error) {
	var instances []*sdk.Instance
	for p.Next() {
		var names []string
		for len(names) == 0 || !itemfile.IsNumber(p.Fields()[0]) {
			if len(instances) > 0 && len(names) == 0 && itemfile.IsNumber(p.Fields()[0]) {
				return nil, p.Errorf("want the name of an instance; is the count of the one before too low?")
			}
			names = append(names, strings.Trim(p.Text(), `'"`))
			if err := p.expect("an instance"); err != nil {
				return nil, err
			}
		}
		if err := read(); err != nil {
			return nil, err
		}
		in, err := p.Instance(strings.Join(names, " "))
		if err != nil {
			return nil, err
		}
		instances = append(instances, in)
	}
	if len(instances) == 0 {
		return nil, p.file.Errorf(1, "there are no items, only comments")
	}
	if len(instances) == 1 {
		instances[0].Name = p.file.Name
	}
	return instances, nil
}

// vbp reads VPSolver's format for one dimension: the number 1, the capacity, a count, then
// lines of a size and a demand.
func (p *parser) vbp() (*sdk.Instance, error) {
	if p.Text() != "1" {
		return nil, p.Errorf("want the number of dimensions, which must be 1; vector packing is not solved here")
	}
	err := p.expect("the capacity")
	if err == nil {
		err = p.SetCapacity(p.Fields()...)
	}
	if err == nil {
		err = p.expect("the number of lines")
	}
	if err != nil {
		return nil, err
	}
	c, err := p.claim("lines of size and demand", p.Text())
	if err != nil {
		return nil, err
	}
	if !p.Next() {
		return nil, p.tooFew(c, 0)
	}
	if err := p.demands(c, 2, false); err != nil {
		return nil, err
	}
	return p.finish(c)
}
