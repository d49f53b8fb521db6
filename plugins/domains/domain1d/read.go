package domain1d

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/pack1d"
)

// nameColumns is the advice for a table whose columns are not known.
const nameColumns = "--columns size=HEADING,quantity=HEADING names other columns, by their headings or numbers"

// The formats of this domain's own.
const (
	formatBPP   = "bpp"
	formatCSP   = "csp"
	formatORLib = "orlib"
	formatFiber = "fiber"
	formatTube  = "tube"
	formatList  = "list"
)

func formatNames() []string {
	return []string{
		formatBPP, formatCSP, formatORLib, formatFiber, formatTube, itemfile.CSV, itemfile.JSON, formatList,
		formats.HyFlex, formats.Named, formats.VBP,
	}
}

func newSchema(capacity string) itemfile.Schema {
	return itemfile.Schema{
		Columns:  []itemfile.Column{{Names: []string{"size", "length", "x", "weight"}, HasUnit: true}},
		Sides:    1,
		Lengths:  true,
		Capacity: capacity,
		Fits:     func(capacity, item []int) bool { return item[0] <= capacity[0] },
	}
}

func read(schema itemfile.Schema, f *sdk.File) ([]*sdk.Instance, error) {
	instances, err := formats.Read(schema, f, pack1d.Domain, func(format string) ([]*sdk.Instance, error) {
		return (&parser{Reader: schema.NewReader(f), file: f, schema: schema}).read(format)
	})
	for _, in := range instances {
		in.Bound = lowerBound(in.Shared[0], in.Items)
	}
	return instances, err
}

// A parser reads the formats that are lines of numbers. Each of its methods for a
// format starts on the first line of it.
type parser struct {
	*itemfile.Reader
	file   *sdk.File
	schema itemfile.Schema
}

func (p *parser) read(format string) ([]*sdk.Instance, error) {
	switch format {
	case formats.HyFlex:
		return p.named(func() error { _, err := p.headedSizes(); return err })
	case formats.Named:
		return p.named(func() error { _, err := p.countedItems(""); return err })
	}
	title, err := p.skipTitle()
	if err != nil {
		return nil, err
	}
	if format == "" {
		format = p.detect(title)
	}
	var in *sdk.Instance
	switch format {
	case formatORLib:
		return p.orlib(title)
	case formatFiber:
		in, err = p.fiber()
	case formatTube:
		in, err = p.tube()
	case formats.VBP:
		in, err = p.vbp()
	case formatList:
		in, err = p.list(title)
	default:
		if in, err = p.counted(format); err != nil && format == "" {
			return nil, p.hint(err, title)
		}
	}
	if err != nil {
		return nil, err
	}
	p.noteTitle(title)
	return []*sdk.Instance{in}, nil
}

// A line is one that the parser has left behind.
type line struct {
	number int
	text   string
}

// skipTitle moves to the first line of data, and returns the last one before it.
func (p *parser) skipTitle() (title line, err error) {
	const most = 100
	for skipped := 0; skipped < most && p.Next(); skipped++ {
		if key, _ := setting(p.Text()); key != "" || startsWithNumber(p.Text()) || isMissingNumber(p.Text()) {
			return title, nil
		}
		title = line{p.Line(), p.Text()}
	}
	if title.number == 0 {
		return title, p.file.Errorf(1, "there are no items, only comments")
	}
	return title, p.file.Errorf(1, "neither lines of numbers, nor JSON, nor a cut list with a column named size, length or weight; "+nameColumns)
}

func startsWithNumber(text string) bool {
	text = strings.TrimLeft(text, `"+-.`)
	return text != "" && text[0]-'0' <= 9
}

// isMissingNumber tells what programs write in place of a number from a title.
func isMissingNumber(text string) bool {
	text = strings.ToLower(strings.Trim(text, `"+-`))
	return slices.Contains([]string{"nan", "inf", "infinity", "na", "n/a", "null", "none"}, text) || strings.HasPrefix(text, "#")
}

func (p *parser) noteTitle(title line) {
	if title.number > 0 {
		p.notef("%s: %.40q is passed over as a title", sdk.Position{File: p.file.Path, Line: title.number}, title.text)
	}
}

func (p *parser) notef(format string, args ...any) {
	p.file.Notes = append(p.file.Notes, fmt.Sprintf(format, args...))
}

// detect tells the format from the first lines. It leaves BPP and CSP as "", for
// their first item to tell apart.
func (p *parser) detect(title line) string {
	switch key, _ := setting(p.Text()); key {
	case "n":
		return formatTube
	case "l", "m":
		return formatFiber
	}
	const enough = 1000 // bytes of a line
	var words [4]int    // on each of the first lines
	named := false
	ahead := p.fork()
	for i := range words {
		if words[i] = countWords(ahead.Text()[:min(len(ahead.Text()), enough)]); i == 1 {
			named = !startsWithNumber(ahead.Text())
		}
		ahead.Next()
	}
	switch {
	case words[0] == 1 && named && (words[2] == 2 || words[2] == 3), words == [4]int{1, 1, 3, 1}:
		return formatORLib
	case title.number > 0 && words[0] == 3 && words[1] == 1 && words[2] <= 1:
		return formatORLib // one instance, cut from a file of many
	case p.schema.Capacity != "" && !p.isCounted():
		return formatList
	}
	return ""
}

// fork returns a reader at the same line, for looking ahead.
func (p *parser) fork() *itemfile.Reader {
	r := p.schema.NewReader(p.file)
	for more := true; more && r.Line() < p.Line(); {
		more = r.Next()
	}
	return r
}

// countWords stops counting once the limit of items is passed.
func countWords(text string) int {
	n := 0
	for i := 0; i < len(text) && n <= itemfile.MaxItems; i++ {
		if text[i] > ' ' && (i == 0 || text[i-1] <= ' ') {
			n++
		}
	}
	return n
}

// expect moves to the next line, which must exist.
func (p *parser) expect(what string) error {
	if !p.Next() {
		return p.Errorf("the file ends where %s should follow", what)
	}
	return nil
}

// A claim is a count that a file states.
type claim struct {
	count, line int
	of          string
}

func (p *parser) claim(of, word string) (claim, error) {
	count, err := p.Count("the number of "+of, word)
	return claim{count: count, line: p.Line(), of: of}, err
}

func (p *parser) tooFew(c claim, found int) error {
	return p.file.Errorf(c.line, "the count says %d %s, but there are %d", c.count, c.of, found)
}

func (p *parser) tooMany(c claim, line int) error {
	return p.file.Errorf(line, "there are more %s than the count of %d on line %d", c.of, c.count, c.line)
}

// finish returns the file's one instance, after the last line that c counts.
func (p *parser) finish(c claim) (*sdk.Instance, error) {
	if p.Next() {
		return nil, p.tooMany(c, p.Line())
	}
	return p.Instance(p.file.Name)
}
