package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/plugins/domains/domain1d"
	"github.com/hh/hh/plugins/domains/domain2d"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
)

// A language has the headings that people use, with a | between the choices. The last
// choices of a quantity and of a total are words that the reader does not know.
type language struct{ label, length, width, quantity, total, price, weight, note, number string }

var languages = []language{
	{"Part|Name|Description|Label", "Length|Cut length|LENGTH|Finished Length|Len|Part length|length_", "Width|Cut width|W",
		"Qty|Quantity|Qty Required|Nos|No. of pieces|Pcs|Count|QTY.|Quantity (pcs)|Amount|Copies|Repeat", "Total|TOTAL:|Sub-total|Grand total|Sum|Everything",
		"Price|Unit cost", "Weight (kg)", "Notes|Comment", "No.|#|Pos"},
	{"Bezeichnung|Teil", "Länge|Laenge|Zuschnittlänge|Fertiglänge", "Breite", "Anzahl|Menge|Stück|Stk.|Stückzahl", "Summe|Gesamt|Zwischensumme|Alles",
		"Preis", "Gewicht (kg)", "Bemerkung", "Nr.|Pos."},
	{"Nombre|Pieza|Descripción", "Longitud|Largo|Longitud de corte", "Ancho|Anchura", "Cantidad|Cant.|Uds|Unidades|Piezas", "Total|Suma|Todo",
		"Precio", "Peso (kg)", "Observaciones", "Nº"},
	{"Désignation|Nom|Repère", "Longueur|Long.|Longueur finie", "Largeur", "Quantité|Qté|Nombre|Nb", "Total|Sous-total|Somme|Ensemble",
		"Prix", "Poids (kg)", "Remarque", "N°"},
	{"Peça|Nome|Descrição", "Comprimento|Compr.", "Largura", "Quantidade|Qtd|Qtde", "Total|Soma|Total geral|Tudo",
		"Preço", "Peso (kg)", "Obs", "Nº"},
}

// A randomList is a cut list as a person might keep it. A cell is a text, an int, a float64 or nil.
type randomList struct {
	*rand.Rand
	rows     [][]any
	capacity string
	sides    int
	items    []int // in millimetres
}

func (l *randomList) oneOf(choices string) string {
	words := strings.Split(choices, "|")
	return words[l.IntN(len(words))]
}

// A piece is a row of a list. If it is a total, its sides and its quantity are sums.
type piece struct {
	number   int // 0 in a total
	label    string
	sides    [2]int
	quantity int
}

// A column is a heading, and the cell below it for each row.
type column struct {
	heading string
	cell    func(piece) any
}

func newRandomList(seed uint64) *randomList {
	l := &randomList{Rand: rand.New(rand.NewPCG(seed, 1))}
	l.sides = 1 + l.IntN(4)/3
	words, hasQuantity := languages[l.IntN(len(languages))], l.IntN(8) > 0
	columns := l.columns(words, hasQuantity)
	if l.IntN(4) == 0 {
		l.rows = append(l.rows, []any{"Order", 4711}, nil)
	}
	var header []any
	for _, c := range columns {
		header = append(header, c.heading)
	}
	l.rows = append(l.rows, header)
	for _, p := range l.pieces(words, hasQuantity) {
		var row []any
		for _, c := range columns {
			row = append(row, c.cell(p))
		}
		l.rows = append(l.rows, row)
	}
	return l
}

func (l *randomList) columns(words language, hasQuantity bool) []column {
	columns := l.sizeColumns(words)
	add := func(odds int, choices string, cell func(piece) any) {
		if l.IntN(odds) == 0 {
			columns = slices.Insert(columns, l.IntN(len(columns)+1), column{l.oneOf(choices), cell})
		}
	}
	ofItems := func(cell func(piece) any) func(piece) any {
		return func(p piece) any {
			if p.number == 0 {
				return nil
			}
			return cell(p)
		}
	}
	add(1, words.label, func(p piece) any { return p.label })
	if hasQuantity {
		add(1, words.quantity, func(p piece) any { return p.quantity })
	}
	add(3, words.number, ofItems(func(p piece) any { return p.number }))
	add(3, words.price, ofItems(func(piece) any { return float64(1+l.IntN(200)) / 2 }))
	add(4, words.weight, ofItems(func(piece) any { return float64(1+l.IntN(50)) / 2 }))
	add(4, words.note, ofItems(func(piece) any { return l.oneOf("|urgent|2 holes|see drawing 12") }))
	add(5, "Material", ofItems(func(piece) any { return "oak" }))
	add(5, "Total length|Gesamtlänge", func(p piece) any { return p.sides[0] * p.quantity })
	add(12, "Kunde|Lot", ofItems(func(piece) any { return 1 + l.IntN(9) }))
	return columns
}

// sizeColumns chooses how the sizes are written, and a capacity to go with that.
func (l *randomList) sizeColumns(words language) (columns []column) {
	const inHeading, metresInHeading, inCells, mixedInCells = 1, 2, 3, 4 // Style 0 has no units.
	style := l.IntN(5)
	l.capacity = []string{"6000", "6000x3000"}[l.sides-1]
	if style == metresInHeading || style == mixedInCells {
		l.capacity += "mm"
	}
	suffix := map[int]string{inHeading: l.oneOf(" (mm)| [mm]| mm"), metresInHeading: " (m)"}[style]
	for side, choices := range []string{words.length, words.width}[:l.sides] {
		columns = append(columns, column{l.oneOf(choices) + suffix, func(p piece) any {
			size := p.sides[side]
			switch style {
			case metresInHeading:
				return float64(size) / 1000
			case inCells:
				return fmt.Sprint(size, l.oneOf("mm| mm"))
			case mixedInCells:
				unit := l.IntN(3)
				return fmt.Sprint(itemfile.Decimal(size, []int{0, 1, 3}[unit]), []string{" mm", " cm", " m"}[unit])
			}
			return size
		}})
	}
	return columns
}

// pieces returns the rows, with totals below them or above them.
func (l *randomList) pieces(words language, hasQuantity bool) (pieces []piece) {
	totals, isWeighted, isAbove := l.oneOf("none|none|one|one|groups|both"), l.IntN(3) == 0, l.IntN(5) == 0
	totalLabel, groups := l.oneOf("|"+words.total), 1
	if totals == "groups" || totals == "both" {
		groups = 2 + l.IntN(2)
	}
	withTotal := func(rows []piece, total piece) []piece {
		if total.label = totalLabel; isAbove {
			return append([]piece{total}, rows...)
		}
		return append(rows, total)
	}
	var grand piece
	number := 0
	for range groups {
		var rows []piece
		var sum piece
		for range 2 + l.IntN(6) {
			number++
			p := piece{number: number, label: fmt.Sprint("part ", number), sides: [2]int{10 * (20 + l.IntN(250)), 10 * (10 + l.IntN(100))}, quantity: 1}
			if hasQuantity {
				p.quantity += l.IntN(6)
			}
			rows, l.items = append(rows, p), append(l.items, slices.Repeat(p.sides[:l.sides], p.quantity)...)
			for _, total := range []*piece{&sum, &grand} {
				times := map[bool]int{true: p.quantity, false: 1}[isWeighted]
				total.sides = [2]int{total.sides[0] + times*p.sides[0], total.sides[1] + times*p.sides[1]}
				total.quantity += p.quantity
			}
		}
		if groups > 1 {
			rows = withTotal(rows, sum)
		}
		pieces = append(pieces, rows...)
	}
	if totals == "one" || totals == "both" {
		return withTotal(pieces, grand)
	}
	return pieces
}

func (l *randomList) writeCSV(path string) error {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = []rune{',', ';', '\t'}[l.IntN(3)]
	for _, row := range l.rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			if cell != nil {
				cells[i] = fmt.Sprint(cell)
			}
			if _, isFloat := cell.(float64); isFloat && w.Comma == ';' {
				cells[i] = strings.Replace(cells[i], ".", ",", 1)
			}
		}
		_ = w.Write(cells) // A builder takes all.
	}
	w.Flush()
	return os.WriteFile(path, []byte(text.String()), 0o666)
}

func (l *randomList) writeWorkbook(path string) error {
	book := excelize.NewFile()
	defer book.Close()
	column := l.oneOf("A|A|C")
	for i, row := range l.rows {
		if err := book.SetSheetRow("Sheet1", column+strconv.Itoa(i+1), &row); err != nil {
			return err
		}
	}
	return book.SaveAs(path)
}

// TestRandomListsAreReadRightlyOrAsk holds the readers to their one rule.
func TestRandomListsAreReadRightlyOrAsk(t *testing.T) {
	t.Parallel()
	domains := []sdk.Component{domain1d.Components()[0], domain2d.Components()[0]}
	for _, format := range []struct {
		name  string
		lists int
		write func(*randomList, string) error
	}{{"list.csv", 1000, (*randomList).writeCSV}, {"list.xlsx", 100, (*randomList).writeWorkbook}} {
		path, asked := filepath.Join(t.TempDir(), format.name), 0
		for seed := range uint64(format.lists) {
			l := newRandomList(seed)
			must(t, format.write(l, path))
			d, err := domains[l.sides-1].OpenDomain(sdk.Values{"capacity": l.capacity})
			must(t, err)
			instances, err := dataset.Load(t.Context(), d, []config.Source{{Path: path}}, dataset.Options{})
			if question, ok := errors.AsType[*sdk.InputError](err); ok && strings.Contains(question.Cause, "--columns") {
				asked++
			} else if err != nil || len(instances) != 1 || instances[0].Decimals != 0 || !slices.Equal(instances[0].Items, l.items) {
				t.Fatalf("%s, seed %d: %v\nread %v\nwant %v\nfrom %v", format.name, seed, err, instances, l.items, l.rows)
			}
		}
		t.Logf("%s: %d of %d ask", format.name, asked, format.lists)
		if asked*10 > format.lists {
			t.Errorf("%s: more than one in ten asks", format.name)
		}
	}
}
