package domain1d

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// longestNumber is the length past which a word with commas must be a list.
const longestNumber = 30

// list reads bare sizes. Unless the user named the format, it refuses or notes what
// may have been meant as something else.
func (p *parser) list(title line) (*sdk.Instance, error) {
	start := sdk.Position{File: p.file.Path, Line: p.Line()}
	headed := countWords(p.Text()) == 1
	lines, widest, narrowest, withComma := 0, 0, math.MaxInt, 0
	if err := p.makeRoom(); err != nil {
		return nil, err
	}
	for more := true; more; more = p.Next() {
		found, err := p.listLine()
		if err != nil {
			return nil, err
		}
		lines, widest, narrowest = lines+1, max(widest, found), min(narrowest, found)
		if strings.Contains(strings.TrimRight(p.Text(), ","), ",") {
			withComma++
		}
	}
	in, err := p.Instance(p.file.Name)
	if err != nil || p.file.Format != "" {
		return in, err
	}
	const (
		header = "a size and a quantity need a header, such as size,quantity, or --columns size=1,quantity=2; "
		force  = "--input-format list reads every number as a size"
	)
	bare := withoutKerf(in)
	sizes := bare.Items
	switch headed = headed && lines > 2 && len(sizes) > 2 && sizes[0] != sizes[1]; {
	case headed && sizes[1] == bare.Shared[0]:
		return nil, start.Errorf("the second number is the capacity, but the first does not count the items; " + force)
	case widest == 2 && lines > 1:
		return nil, start.Errorf("a line of two numbers is ambiguous: " + header + force)
	case widest == 1 && withComma == lines && bare.Decimals > 0:
		return nil, start.Errorf("the commas may mark decimals or part two columns: " + header + force)
	case widest > 1 && (title.number > 0 && lines > 1 || strings.ContainsAny(title.text, ",;\t")):
		return nil, p.file.Errorf(title.number, "no column is named size, length or weight; "+nameColumns+"; "+force)
	case widest > 2 && widest == narrowest && lines > 1 && looksLikeTable(sizes, widest, p.file.Sheets != nil):
		return nil, start.Errorf("the numbers stand in %d columns without a header; say which is which, as in --columns size=2,quantity=3; "+force, widest)
	case headed && widest == 1 && sizes[1] > max(sizes[0], slices.Max(sizes[2:])):
		p.notef("%s: read as a bare list, since its first number does not count the items", p.file.Path)
	}
	return in, nil
}

// looksLikeTable reports whether sizes that are written in rows of equal width seem to
// mean something different in each column.
func looksLikeTable(sizes []int, width int, inSheet bool) bool {
	const widestTable, clearly = 8, 4
	if width > widestTable {
		return false
	}
	least, most := slices.Clone(sizes[:width]), slices.Clone(sizes[:width])
	isNumbered := true
	for i, size := range sizes {
		least[i%width], most[i%width] = min(least[i%width], size), max(most[i%width], size)
		isNumbered = isNumbered && (i%width > 0 || size == sizes[0]*(1+i/width))
	}
	return inSheet || isNumbered && sizes[0] < slices.Max(least) && len(sizes) > 2*width || slices.Min(most) <= slices.Max(least)/clearly
}

// makeRoom counts the sizes of a list, so as to refuse too many before any is stored.
func (p *parser) makeRoom() error {
	sizes := 0
	for ahead, more := p.fork(), true; more; more = ahead.Next() {
		found := countWords(ahead.Text())
		if found == 1 && len(ahead.Text()) > longestNumber {
			found = strings.Count(ahead.Text(), ",") + 1
		}
		if sizes += found; sizes > itemfile.MaxItems {
			return ahead.Errorf("the list has more than the limit of %d items", itemfile.MaxItems)
		}
	}
	p.Grow(sizes)
	return nil
}

// listLine adds the sizes on a line, and returns how many there were. A comma parts
// them unless it is the only one in a number, as in 12,5 or 1,200.
func (p *parser) listLine() (found int, err error) {
	if text := p.Text(); text[0] == '"' && strings.Count(text, `"`) == 2 { // a spreadsheet's column
		return 1, p.Add("", "", strings.Trim(text, `"`))
	}
	if text := p.Text(); !itemfile.IsNumber(text) && itemfile.IsSize(text) { // such as 1200 mm or 47 1/2
		return 1, p.Add("", "", text)
	}
	for word := range strings.FieldsFuncSeq(p.Text(), func(r rune) bool { return r == ' ' || r == '\t' || r == ';' }) {
		word = strings.TrimRight(word, ",")
		commas := strings.Count(word, ",")
		isNumber := commas == 0 || len(word) <= longestNumber && itemfile.IsNumber(word)
		if isNumber && commas > 1 && len(p.file.Notes) == 0 {
			p.notef("%s: %s is read as %d sizes", sdk.Position{File: p.file.Path, Line: p.Line()}, word, commas+1)
		}
		for word != "" {
			size := word
			if word = ""; !isNumber || commas > 1 {
				size, word, _ = strings.Cut(size, ",")
			}
			if err := p.Add("", "", size); err != nil {
				return 0, err
			}
			found++
		}
	}
	return found, nil
}

// hint adds to an error in a file that was taken for BPP or CSP, if that may be the mistake.
func (p *parser) hint(err error, title line) error {
	const longest = 1 << 20 // a refusal should be quick
	cause, isInput := errors.AsType[*sdk.InputError](err)
	if !isInput {
		return err
	}
	if title.number > 0 {
		cause.Cause += fmt.Sprintf(" (%.40q on line %d is not a number, so it is taken for a title)", title.text, title.number)
	}
	if p.schema.Capacity != "" || len(p.file.Text) > longest {
		return err
	}
	schema := newSchema("1")
	schema.Fits = nil
	f := &sdk.File{Text: p.file.Text, Format: formatList}
	if _, listErr := (&parser{Reader: schema.NewReader(f), file: f, schema: schema}).read(formatList); listErr == nil {
		cause.Cause += " (if this is a bare list of sizes, give --capacity)"
	}
	return err
}
