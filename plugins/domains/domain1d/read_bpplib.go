package domain1d

import (
	"path"
	"strings"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// counted reads BPPLIB's formats: a count, the capacity, then sizes (BPP) or lines of
// a size and a demand (CSP). The format "" stands for either.
func (p *parser) counted(format string) (*sdk.Instance, error) {
	c, err := p.countedItems(format)
	if err != nil {
		return nil, err
	}
	return p.finish(c)
}

// countedItems reads from the count to the last line that it counts.
func (p *parser) countedItems(format string) (claim, error) {
	head := p.Fields()
	c, err := p.claim("items", head[0])
	if err != nil {
		return c, err
	}
	capacity, sameLine := head[1:], len(head) > 1
	if !sameLine {
		if err := p.expect("the capacity"); err != nil {
			return c, err
		}
		capacity = []string{p.Text()}
	}
	// Where the capacity is written 10 000, a space does not part two numbers.
	spaced := !sameLine && strings.Contains(p.Text(), " ")
	if err := p.SetCapacity(capacity...); err != nil {
		return c, err
	}
	if !p.Next() {
		return c, p.tooFew(c, 0)
	}
	if format == formatCSP || format == "" && len(p.words(spaced)) == 2 {
		if c.of = "lines of size and demand"; sameLine && format == "" {
			p.notef("lines of two numbers are read as a size and a demand")
		}
		err = p.demands(c, 2, spaced)
	} else {
		err = p.sizes(c, spaced)
	}
	return c, err
}

// words returns the numbers of the line, which only tabs part if spaces group digits.
func (p *parser) words(spaced bool) []string {
	if spaced {
		return strings.Split(p.Text(), "\t")
	}
	return p.Fields()
}

// sizes reads as many as c counts, from the current line on.
func (p *parser) sizes(c claim, spaced bool) error {
	p.Grow(c.count)
	for found := 0; ; {
		words := p.words(spaced)
		if found += len(words); found > c.count {
			return p.tooMany(c, p.Line())
		}
		for i := range words {
			if err := p.Add("", "", words[i:i+1]...); err != nil && p.startsInstance() {
				return p.tooFew(c, found-len(words))
			} else if err != nil {
				return err
			}
		}
		if found == c.count {
			return nil
		}
		if !p.Next() {
			return p.tooFew(c, found)
		}
	}
}

// demands reads as many lines as c counts, from the current one on. Each has the given
// number of columns, the first two a size and a demand.
func (p *parser) demands(c claim, columns int, spaced bool) error {
	p.Grow(c.count)
	for found := 1; ; found++ {
		words := p.words(spaced)
		if len(words) != columns {
			return p.Errorf("want %d numbers, the first two a size and a demand, but found %d", columns, len(words))
		}
		if err := p.Add(words[1], "", words[:1]...); err != nil || found == c.count {
			return err
		}
		if !p.Next() {
			return p.tooFew(c, found)
		}
	}
}

// isCounted reports whether a file that may be a bare list starts with a count and a
// capacity: its name says so, or the count agrees with what follows.
func (p *parser) isCounted() bool {
	if ext := strings.ToLower(path.Ext(p.file.Path)); ext == ".bpp" || ext == ".csp" {
		return true
	}
	ahead := p.fork()
	count, err := ahead.Count("", ahead.Text())
	if err != nil || !ahead.Next() || !itemfile.IsNumber(ahead.Text()) {
		return false
	}
	lines, words := 0, 0
	for lines <= count && ahead.Next() {
		lines, words = lines+1, words+countWords(ahead.Text())
	}
	if lines != count && words != count {
		return false
	}
	p.notef("a file whose first number counts the rest is read as BPP or CSP; --input-format list reads every number as a size")
	return true
}
