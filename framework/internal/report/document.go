package report

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"

	"github.com/hh/hh/framework/internal/report/internal/figure"
)

//go:embed page.html
var pageTemplate string

//go:embed page.css
var pageStyle string

// A document collects the page and the files that go with it.
type document struct {
	Title    string
	Preface  string
	Findings []finding
	Sections []*section

	figures, tables int
	inGroup         bool // whether a heading belongs to the section of a group
	files           []file
	err             error
}

type section struct {
	Title  string
	Blocks []block
}

// A block is a heading, a paragraph, a listing, a figure or a table.
type block struct {
	Heading, Paragraph, Listing string

	Label, Name, Caption string // of a figure or table
	SVG                  template.HTML
	Table                *pageTable
}

type pageTable struct {
	Table
	Numeric []bool
	Folded  bool
}

// maxOpenRows is the most rows that a table can have and not be folded away.
const maxOpenRows = 24

type file struct {
	path string // with slashes, within the report's folder
	data []byte
}

func (d *document) section(title string) {
	d.Sections = append(d.Sections, &section{Title: title})
}

func (d *document) add(b block) {
	last := d.Sections[len(d.Sections)-1]
	last.Blocks = append(last.Blocks, b)
}

func (d *document) heading(title string) {
	if d.inGroup {
		d.add(block{Heading: title})
	} else {
		d.section(title)
	}
}

func (d *document) paragraph(text string) { d.add(block{Paragraph: text}) }

func (d *document) listing(introduction, text string) {
	if text != "" {
		d.paragraph(introduction)
		d.add(block{Listing: text})
	}
}

func (d *document) figure(name, caption string, f figure.Figure) {
	svg, pdf, err := figure.Render(f)
	if err != nil {
		d.err = errors.Join(d.err, fmt.Errorf("figure %s: %w", name, err))
		return
	}
	d.files = append(d.files, file{"figures/" + name + ".svg", svg}, file{"figures/" + name + ".pdf", pdf})
	d.figures++
	// Render has escaped all text. HTML takes the element without the XML prologue.
	element := template.HTML(svg[bytes.Index(svg, []byte("<svg")):])
	d.add(block{Label: fmt.Sprint("Figure ", d.figures), Name: name, Caption: caption, SVG: element})
}

// table adds a table to the page and as files, unless it has no row.
func (d *document) table(t Table) {
	if len(t.Rows) == 0 {
		return
	}
	d.data(t)
	d.files = append(d.files, file{"tables/" + t.Name + ".tex", t.latex()})
	d.tables++
	d.add(block{
		Label: fmt.Sprint("Table ", d.tables), Name: t.Name, Caption: t.Caption,
		Table: &pageTable{t, t.numericColumns(), len(t.Rows) > maxOpenRows},
	})
}

// data adds a table as a CSV file only.
func (d *document) data(t Table) {
	csv, err := t.csv()
	d.err = errors.Join(d.err, err)
	d.files = append(d.files, file{"tables/" + t.Name + ".csv", csv})
}

// render returns all files, the page last.
func (d *document) render() ([]file, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"style":      func() template.CSS { return template.CSS(pageStyle) },
		"best":       func(c Cell) bool { return c.Mark == Best },
		"secondBest": func(c Cell) bool { return c.Mark == SecondBest },
		"long":       func(c Cell) bool { return len(c.Text) > 30 },
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = page.Execute(&html, d)
	return append(d.files, file{pageFile, html.Bytes()}), errors.Join(d.err, err)
}
