package itemfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// A Reader walks the lines of a file and gathers instances from them, one at a time.
// Its errors are each an [*sdk.InputError], at the current line unless the cause
// lies elsewhere.
type Reader struct {
	schema Schema
	roles  []pair // the schema's, parsed
	file   *sdk.File
	// defaultUnit is the user's unit for sizes that have none.
	defaultUnit unit

	rest   string // the text after the current line
	line   int
	text   string
	fields []string

	notation  notation
	draft     draft
	fileItems int // in the instances returned so far
}

// longLine is the length from which a search pays before a line is read byte by byte.
const longLine = 1 << 12

// NewReader returns a reader that stands before the first line of f.
func (s Schema) NewReader(f *sdk.File) *Reader {
	roles, _ := s.givenRoles() // [Schema.Check] reports a mistake in them.
	return &Reader{schema: s, roles: roles, file: f, rest: f.Text, defaultUnit: unitNamed(valueOf(roles, wordUnit)), draft: draft{width: len(s.Columns)}}
}

// Next moves to the next line that holds more than blanks and a comment, and reports
// whether there is one. A comment runs from # or // to the end of the line, and
// follows a blank if it does not start the line.
func (r *Reader) Next() bool {
	for r.rest != "" {
		r.line++
		// Most lines are a few digits, which one look settles.
		end := 0
		for end < len(r.rest) && r.rest[end]-'0' <= 9 {
			end++
		}
		if end > 0 && end < len(r.rest) && r.rest[end] == '\n' {
			r.text, r.rest = r.rest[:end], r.rest[end+1:]
			return true
		}
		r.text, r.rest, _ = strings.Cut(r.rest, "\n")
		if r.text = strings.TrimSpace(r.text[:commentAt(r.text)]); r.text != "" {
			return true
		}
	}
	r.text = ""
	return false
}

func commentAt(line string) int {
	if len(line) > longLine && !strings.Contains(line, "#") && !strings.Contains(line, "/") {
		return len(line)
	}
	for i := range len(line) {
		if c := line[i]; (c == '#' || c == '/') && (i == 0 || isBlank(line[i-1])) && isComment(line[i:]) {
			return i
		}
	}
	return len(line)
}

// isComment does not take a spreadsheet's error value for one, which would lose an item.
func isComment(text string) bool {
	for _, value := range []string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"} {
		if strings.HasPrefix(text, value) {
			return false
		}
	}
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//")
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// Line returns the number of the current line, from 1.
func (r *Reader) Line() int { return r.line }

// Text returns the current line without its comment and surrounding blanks.
func (r *Reader) Text() string { return r.text }

// Fields returns the words of the current line, split at spaces and tabs. The slice
// is valid until the next call. Words past [MaxItems] + 1 are left out.
func (r *Reader) Fields() []string {
	r.fields = r.fields[:0]
	text := r.text
	if len(text) > longLine {
		r.fields = slices.Grow(r.fields, min(strings.Count(text, " ")+strings.Count(text, "\t"), MaxItems)+1)
	}
	for i := 0; i < len(text) && len(r.fields) <= MaxItems; i++ {
		start := i
		for i < len(text) && !isBlank(text[i]) {
			i++
		}
		if i > start {
			r.fields = append(r.fields, text[start:i])
		}
	}
	return r.fields
}

// Errorf returns an error at the current line.
func (r *Reader) Errorf(format string, args ...any) error {
	return r.file.Errorf(r.line, format, args...)
}

// Count reads a whole number from 1 to [MaxItems], such as the number of lines that
// follow. Messages call it what.
func (r *Reader) Count(what, word string) (int, error) {
	n, err := Column{}.parse(word)
	if n.doubtful && (n.mark == ',' || n.decimals > 0) {
		n = n.asThousands()
	}
	switch {
	case err != nil:
		return 0, r.Errorf("%s %s %v", what, quote(word), err)
	case n.decimals > 0:
		return 0, r.Errorf("%s %s is not a whole number", what, quote(word))
	case n.units > MaxItems:
		return 0, r.Errorf("%s %d is over the limit of %d", what, n.units, MaxItems)
	}
	return n.units, nil
}

// notef warns the user of how the file was read.
func (r *Reader) notef(format string, args ...any) { sayOnce(&r.file.Notes, format, args...) }

// remarkf tells the user how the file was read, where there is no cause for worry.
func (r *Reader) remarkf(format string, args ...any) { sayOnce(&r.file.Remarks, format, args...) }

// sayOnce adds a message to a list, unless the list has it already or is long.
func sayOnce(said *[]string, format string, args ...any) {
	const most = 20
	if len(*said) >= most {
		return
	}
	if message := fmt.Sprintf(format, args...); !slices.Contains(*said, message) {
		*said = append(*said, message)
	}
}

func (r *Reader) at(line int) sdk.Position { return sdk.Position{File: r.file.Path, Line: line} }
