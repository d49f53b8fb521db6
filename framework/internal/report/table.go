package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hh/hh/internal/table"
)

func (t Table) withoutEmptyColumns() Table {
	t.Header, t.Rows = slices.Clone(t.Header), each(t.Rows, slices.Clone)
	for column := len(t.Header) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column].Text != "" }) {
			t.Header = slices.Delete(t.Header, column, column+1)
			for i, row := range t.Rows {
				t.Rows[i] = slices.Delete(row, column, column+1)
			}
		}
	}
	return t
}

// numericColumns tells which columns to align on the right. The first column names the row.
func (t Table) numericColumns() []bool {
	numeric := make([]bool, len(t.Header))
	for column := 1; column < len(numeric); column++ {
		numeric[column] = !slices.ContainsFunc(t.Rows, func(row []Cell) bool {
			return !isNumber(strings.TrimSuffix(cmp.Or(row[column].Full, row[column].Text, "0"), "%"))
		})
	}
	return numeric
}

func (t Table) csv() ([]byte, error) {
	out := table.Table{Header: t.Header}
	for _, row := range t.Rows {
		out.Add(each(row, func(c Cell) any {
			value := cmp.Or(c.Full, c.Text)
			if isNumber(value) {
				return json.Number(value) // so that a minus sign is not taken for a formula
			}
			return value
		})...)
	}
	var csv bytes.Buffer
	err := out.WriteCSV(&csv)
	return csv.Bytes(), err
}

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}

// latex returns a tabular, to which a paper gives its own float and caption.
func (t Table) latex() []byte {
	var out strings.Builder
	numeric := t.numericColumns()
	alignment := each(numeric, func(numeric bool) string {
		if numeric {
			return "r"
		}
		return "l"
	})
	writeRow := func(row []Cell) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cell.latex(numeric[i])
		}
		out.WriteString(strings.Join(cells, " & ") + ` \\` + "\n")
	}
	fmt.Fprintf(&out, "%% %s\n%% Needs \\usepackage{booktabs}.\n", escapeLaTeX(t.Caption))
	fmt.Fprintf(&out, "\\begin{tabular}{%s}\n\\toprule\n", strings.Join(alignment, ""))
	writeRow(texts(t.Header...))
	out.WriteString("\\midrule\n")
	for _, row := range t.Rows {
		writeRow(row)
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
	return []byte(out.String())
}

func (c Cell) latex(numeric bool) string {
	escaped := cmp.Or(escapeLaTeX(c.Text), "--")
	if rest, negative := strings.CutPrefix(c.Text, "-"); numeric && negative {
		escaped = "$-$" + escapeLaTeX(rest)
	}
	switch c.Mark {
	case Best:
		return `\textbf{` + escaped + "}"
	case SecondBest:
		return `\underline{` + escaped + "}"
	}
	return escaped
}

// greek names the lower-case letters from alpha on, which pdfLaTeX has only in formulas.
const greek = `\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o ` +
	`\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`

func escapeLaTeX(s string) string {
	var out strings.Builder
	var previous rune
	for _, r := range s {
		switch {
		case strings.ContainsRune(`#$%&_{}`, r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune("[*", r), strings.ContainsRune("-,'", r) && r == previous:
			// Without the braces, LaTeX could read these as options of the preceding line break, or as ligatures.
			out.WriteString("{}" + string(r))
		case 'α' <= r && r <= 'ω':
			out.WriteString("$" + strings.Fields(greek)[r-'α'] + "$")
		case unicode.IsControl(r):
			out.WriteByte(' ')
		default:
			out.WriteString(latexSymbol(r))
		}
		previous = r
	}
	return out.String()
}

func latexSymbol(r rune) string {
	switch r {
	case '\\':
		return `\textbackslash{}`
	case '^':
		return `\textasciicircum{}`
	case '~':
		return `\textasciitilde{}`
	case '`':
		return `\textasciigrave{}`
	case '<':
		return `\textless{}`
	case '>':
		return `\textgreater{}`
	case '|':
		return `\textbar{}`
	case '"':
		return `\texttt{\char34}`
	case 'µ':
		return `$\mu$`
	}
	return string(r)
}
