package domain1d

import (
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// orlib reads OR-Library's format: the number of instances, then for each a line with
// its name, one with the capacity, the number of items and the best known number of
// bins, and the sizes. An instance may stand alone, its name the title.
func (p *parser) orlib(title line) ([]*sdk.Instance, error) {
	if len(p.Fields()) > 1 && title.number > 0 {
		in, c, err := p.orlibInstance(title.text)
		if err == nil && p.Next() {
			return nil, p.tooMany(c, p.Line())
		}
		if err != nil {
			return nil, err
		}
		return []*sdk.Instance{in}, nil
	}
	all, err := p.claim("instances", p.Text())
	if err != nil {
		return nil, err
	}
	var instances []*sdk.Instance
	var items claim
	for p.Next() {
		name, nameLine := p.Text(), p.Line()
		// A size too many stands where a name should, with no heading after it.
		if p.Next(); len(instances) > 0 && len(p.Fields()) < 2 && itemfile.IsNumber(name) {
			return nil, p.tooMany(items, nameLine)
		} else if len(instances) == all.count {
			return nil, p.tooMany(all, nameLine)
		}
		var in *sdk.Instance
		if in, items, err = p.orlibInstance(name); err != nil {
			return nil, err
		}
		instances = append(instances, in)
	}
	if len(instances) < all.count {
		return nil, p.tooFew(all, len(instances))
	}
	p.noteTitle(title)
	return instances, nil
}

// orlibInstance reads an instance from its heading on.
func (p *parser) orlibInstance(name string) (*sdk.Instance, claim, error) {
	c, err := p.headedSizes()
	if err != nil {
		return nil, c, err
	}
	in, err := p.Instance(name)
	return in, c, err
}

// headedSizes reads a line with the capacity and the number of items, and then the sizes.
func (p *parser) headedSizes() (claim, error) {
	heading := p.Fields()
	if len(heading) != 2 && len(heading) != 3 {
		return claim{}, p.Errorf("want the capacity, the number of items and the best known number of bins")
	}
	c, err := p.claim("items", heading[1])
	if err == nil {
		err = p.SetCapacity(heading[0])
	}
	if err != nil {
		return c, err
	}
	if !p.Next() {
		return c, p.tooFew(c, 0)
	}
	return c, p.sizes(c, false)
}

// startsInstance reports whether the line is a name, as the heading after it shows.
func (p *parser) startsInstance() bool {
	ahead := p.fork()
	return !startsWithNumber(p.Text()) && ahead.Next() && countWords(ahead.Text()) == 3 && len(p.Fields()) == 1
}
