package itemfile

import (
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// maxCells limits the cells of a row, as a spreadsheet does.
const maxCells = 1 << 14

// ReadCSV reads a file in the format [CSV]. It returns one instance, or one for each
// material if the user asks for that.
func (s Schema) ReadCSV(f *sdk.File) ([]*sdk.Instance, error) {
	r := s.NewReader(f)
	t, ok := r.findTable()
	if !ok {
		var wanted, roles []string
		for _, column := range s.Columns {
			wanted, roles = append(wanted, strings.Join(column.Names, " or ")), append(roles, column.Names[0]+"=HEADING")
		}
		return nil, f.Errorf(1, "no header names the columns; want %s. Name others with %s, or with their numbers",
			strings.Join(wanted, "; "), columnsFlag(strings.Join(roles, ",")))
	}
	lines := strings.Count(r.rest, "\n") + 1
	for ahead, rows := *r, 1; lines > MaxItems && ahead.Next(); rows++ {
		if rows > MaxItems {
			return nil, r.tooManyItems(ahead.line)
		}
	}
	r.Grow(lines)
	r.notation.delimiter, r.draft.mayHaveTotals = t.delimiter, true
	if err := r.readCompanions(); err != nil {
		return nil, err
	}
	if _, err := r.addTable(t); err != nil {
		return nil, err
	}
	return r.instances(f.Name)
}

// findInText moves past the header of a table in CSV.
func (r *Reader) findInText() (*table, bool) {
	const longest = 1 << 16
	search := headerSearch{schema: r.schema, roles: r.roles}
	line, bareNumbers := 0, 0
	for rest := r.rest; rest != "" && line < maxTitleLines; {
		start := rest
		var text string
		text, rest, _ = strings.Cut(rest, "\n")
		if line++; len(text) > longest || isCommentLine(text) {
			continue
		}
		isRow := search.byPosition() > 0 || search.table != nil && strings.IndexByte(text, search.table.delimiter) >= 0
		if !isRow && IsNumber(text) {
			if bareNumbers++; search.table != nil || bareNumbers == 2 { // One number may be a title.
				break
			}
			continue
		}
		for _, delimiter := range []byte{'\t', ';', ',', ' ', 0} {
			row := Reader{file: r.file, rest: text, notation: notation{delimiter: delimiter}}
			if delimiter == ' ' && search.byPosition() < 2 {
				continue // Spaces part columns only where the user counts on that.
			}
			if _, err := row.nextRow(); err != nil || len(row.fields) == 1 && delimiter != 0 {
				continue
			}
			if !slices.ContainsFunc(row.fields, IsSize) {
				if !search.offer(row.fields, line) {
					continue
				}
				r.rest, r.line, search.table.delimiter = rest, line, delimiter
			} else if hasHeader := search.table != nil; search.offerNumbers(len(row.fields)) {
				if !hasHeader {
					r.rest, r.line, search.table.delimiter = start, line-1, delimiter
				}
				return r.withRows(search.table), true
			}
			break
		}
	}
	if !search.hasRows && search.best < exactMatch {
		return nil, false
	}
	return r.withRows(search.table), true
}

// withRows gives a table the rest of the text as its rows.
func (r *Reader) withRows(t *table) *table {
	rest, line := r.rest, r.line
	// Below a column of numbers, a # can only start a comment.
	first := t.headings[0]
	startsWithNumber := first.meaning == wordQuantity || isSide(first.meaning) ||
		slices.ContainsFunc(r.schema.Columns, func(c Column) bool { return slices.Contains(c.Names, first.key) })
	t.rows = func(visit func(sdk.Row) error) error {
		lines := Reader{file: r.file, rest: rest, line: line, notation: notation{delimiter: t.delimiter}}
		var cells []sdk.Cell
		for lines.rest != "" {
			if lines.skipComment(startsWithNumber) {
				continue
			}
			extraLines, err := lines.nextRow()
			if err != nil {
				return err
			}
			cells = cells[:0]
			for _, field := range lines.fields {
				cells = append(cells, sdk.Cell{Text: field})
			}
			if err := visit(sdk.Row{Number: lines.line, Cells: cells}); err != nil {
				return err
			}
			lines.line += extraLines
		}
		return nil
	}
	return t
}

// isCommentLine tells a comment from a header whose first column is called #.
func isCommentLine(text string) bool {
	text = strings.TrimSpace(text)
	isColumn := len(text) > 1 && text[0] == '#' && strings.IndexByte(",;\t", text[1]) >= 0
	return isComment(text) && !isColumn
}

// skipComment moves past the next line if it is a comment. A label such as #12 in
// the first column does not make one.
func (r *Reader) skipComment(startsWithNumber bool) bool {
	if c := r.rest[0]; c != '#' && c != '/' && c != ' ' {
		return false
	}
	text, rest, _ := strings.Cut(r.rest, "\n")
	if text = strings.TrimLeft(text, " "); !isComment(text) {
		return false
	}
	row := Reader{file: r.file, rest: text, notation: r.notation}
	_, err := row.nextRow()
	if err == nil && !startsWithNumber && slices.ContainsFunc(row.fields[1:], IsSize) {
		if text[0] == '#' && text[1] != ' ' {
			r.notef("%s: the line is read as an item; a comment starts with # and a space", r.at(r.line+1))
			return false
		}
		r.notef("%s: the line is passed over as a comment; put its first cell in quotes if it is an item", r.at(r.line+1))
	}
	r.rest = rest
	r.line++
	return true
}

// nextRow splits the next row into r.fields, and returns how many more lines than
// one it took. Unlike encoding/csv it allows an inch mark in a bare cell, yet refuses
// a quote that is never closed.
func (r *Reader) nextRow() (extraLines int, err error) {
	r.line++
	r.fields = r.fields[:0]
	delimiter := r.notation.delimiter
	ends := func(c byte) bool { return c == '\n' || c == delimiter && c != 0 }
	for len(r.fields) < maxCells {
		text, cell := strings.TrimLeft(r.rest, " "), ""
		isQuoted := strings.HasPrefix(text, `"`)
		if isQuoted {
			var closed bool
			if cell, text, closed = cutQuoted(text); !closed {
				return 0, r.Errorf("a quote opens here and is never closed")
			}
			extraLines += strings.Count(cell, "\n")
		}
		end := 0
		for end < len(text) && !ends(text[end]) {
			end++
		}
		if !isQuoted {
			cell = text[:end]
		} else if strings.TrimSpace(text[:end]) != "" {
			return 0, r.Errorf("%s follows a closing quote; write a quote inside a cell twice", quote(text[:end]))
		}
		r.fields, r.rest = append(r.fields, strings.TrimSpace(cell)), text[min(end+1, len(text)):]
		if end == len(text) || text[end] == '\n' {
			return extraLines, nil
		}
	}
	return 0, r.Errorf("the row has more than the limit of %d cells", maxCells)
}

// cutQuoted returns the content of the quotes that text starts with, and what follows.
func cutQuoted(text string) (cell, rest string, closed bool) {
	for i := 1; ; i += 2 {
		next := strings.IndexByte(text[i:], '"')
		if next < 0 {
			return "", "", false
		}
		if i += next; !strings.HasPrefix(text[i:], `""`) {
			return strings.ReplaceAll(text[1:i], `""`, `"`), text[i+1:], true
		}
	}
}
