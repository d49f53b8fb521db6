package itemfile_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/packing"
)

// A list is a file with the user's options, as "capacity|columns|kerf", and what it gives.
// The outcome is the instances, then each warning; or else "error" and the error. It must
// hold each part of want that stands between two "...".
type list struct{ options, text, want string }

// lengths returns a schema like that of a stock packing domain.
func lengths(sides int, options string) itemfile.Schema {
	s := itemfile.Schema{Sides: sides, Lengths: true, Fits: func(bin, item []int) bool {
		return slices.EqualFunc(item, bin, func(side, room int) bool { return side <= room })
	}}
	names := [][]string{{"width"}, {"height"}, {"depth", "length"}}[:sides]
	if sides == 1 {
		names = [][]string{{"size", "length", "x", "weight"}}
	}
	for _, n := range names {
		s.Columns = append(s.Columns, itemfile.Column{Names: n, HasUnit: true})
	}
	parts := strings.Split(options+"||", "|")
	s.Capacity, s.Roles, s.Kerf = parts[0], parts[1], parts[2]
	return s
}

func readList(s itemfile.Schema, f *sdk.File) ([]*sdk.Instance, error) {
	if err := cmp.Or(s.Check(), s.ChooseSheet(f)); err != nil {
		return nil, err
	}
	if s.Detect(f) == itemfile.JSON {
		return s.ReadJSON(f)
	}
	return s.ReadCSV(f)
}

func outcome(s itemfile.Schema, f *sdk.File) string {
	instances, err := readList(s, f)
	if err != nil {
		return "error " + err.Error()
	}
	var parts []string
	for _, in := range instances {
		text := fmt.Sprintf("%s%s %v %v", in.Set, strings.TrimPrefix(in.Name, "n"), in.Shared, in.Items)
		if in.Decimals > 0 {
			text += fmt.Sprint("/", in.Decimals)
		}
		parts = append(parts, strings.TrimSpace(text))
	}
	return strings.Join(append(parts, f.Notes...), " | ")
}

func matches(got, want string) bool {
	parts := strings.Split(want, "...")
	rest, ok := strings.CutPrefix(got, parts[0])
	for _, part := range parts[1:] {
		_, after, found := strings.Cut(rest, part)
		rest, ok = after, ok && found
	}
	return ok && (len(parts) > 1 || rest == "")
}

func checkLists(t *testing.T, sides int, lists []list) {
	t.Helper()
	for _, l := range lists {
		if got := outcome(lengths(sides, l.options), &sdk.File{Path: "f", Name: "n", Text: l.text}); !matches(got, l.want) {
			t.Errorf("%q with %q\n got %s\nwant %s", l.text, l.options, got, l.want)
		}
	}
}

const (
	five      = "[6000] [1200 1200 800 800 800]"
	fiveRows  = "a,1200,2\nb,800,3\n"
	fiveTotal = five + " | f:...a row of totals is passed over..."
)

var headerLists = []list{
	{"6000", "Pieza,Longitud (mm),Cantidad\n" + fiveRows, five},
	{"6000", "Nombre,Largo,Nº de piezas\n" + fiveRows, five},
	{"6000", "Désignation,Longueur de coupe,Nombre\n" + fiveRows, five},
	{"6000", "Peça,COMPRIMENTO,Qtde.\n" + fiveRows, five},
	{"6000", "Bezeichnung,Zuschnittlänge in mm,Stückzahl\n" + fiveRows, five},
	{"6000", "part_name,CutLength,No. off\n" + fiveRows, five},
	{"6000", "Part,Pipe length,Amount\n" + fiveRows, five},
	{"6000", "No.,Length,Total length,Stock length,Qty,Angle\n1,1200,2400,6000,2,45\n2,800,2400,6000,3,90", five},
	{"6000", "Length,Width,Qty\n1200,45,2\n800,45,3", five},
	{"6000", "Length,Qty\n1200,2 pcs\n800,3x", five},
	{"6000", "No.,Length\n1,1200\n2,800", "[6000] [1200 800]"},
	{"6000", "Bar length,Kerf\n6000,3\n\nPart,Length,Qty\n" + fiveRows, five + " | f:4: the header is taken to be here..."},
	{"6000", "Part,Length,Qty\nKitchen,,\na,1200,2\nPart,Length,Qty\nb,800,3", five + " | f:2: the row is passed over... | f:4: the row is the header again..."},
	{"6000", "Part,Length,Qty\n" + fiveRows + "c,,0\n,0,", five},

	{"6000", "Length,Times\n1200,2\n800,3", `error f:1: "Times" may be the quantity; say --columns quantity=Times, or --columns quantity=none...`},
	{"6000", "Length,No. of holes\n1200,2\n800,3", `error f:1: "No. of holes" may be the quantity...`},
	{"6000", "Length,No\n1200,2\n800,3", `error f:1: "No" may be the quantity...`},
	{"6000", "Length,Qty per room\n1200,2\n800,3", `error f:1: "Qty per room" may be the quantity; say --columns 'quantity=Qty per room'...`},
	{"6000", "Length,Price,Amount\n1200,4,8\n800,3,9", `error f:1: "Amount" may be the quantity...`},
	{"6000", "Length,Qty,Total qty\n1200,1,2\n800,3,6", `error f:1: "Qty" and "Total qty" may each be the quantity...`},
	{"6000", "Total length,Qty\n2400,2", `error f:1: "Total length" may not be the size of one item...`},
	{"6000", "Rough length,Finished length\n1210,1200", `error f:1: "Rough length" and "Finished length" may each be the size...`},
	{"6000", "Weight,Pituus\n3.5,1200", `error f:1: "Weight" and "Pituus" may each be the size...`},
	{"6000", "Length,Width\n1200,600\n800,300", `error f:1: "Length" and "Width" make a list of rectangles or boxes; use --domain pack2d...`},
	{"6000", "Width,Height\n1200,600", `error f:1: "Width" and "Height" make a list of rectangles...`},

	{"6000|size=Długość,qty=Ilość", "Job 12\nNazwa,Długość (mm),Ilość\n" + fiveRows, five},
	{"6000|length=a, b,quantity=C", "x;a, b;\nu;1200;2\nv;800;3", five},
	{"6000|size=2,quantity=3", fiveRows, five},
	{"6000|size=1,quantity=2", "1200 2\n800 3", five},
	{"6000|size=Length,quantity=none", "Length,Width,Qty\n1200,600,2\n800,300,3", "[6000] [1200 800]"},
	{"6000|size=Span", "Length,Qty\n1,2", `error f:1: --columns size: no column is called "Span"...the columns are "Length" and "Qty"`},
	{"6000|colour=A", "", `error columns: unknown role "colour"; choose from size,...`},
	{"6000|Length", "", `error columns "Length" is not of the form size=HEADING...`},
}

func TestHeaders(t *testing.T) { checkLists(t, 1, headerLists) }

var totalLists = []list{
	{"6000", "Part,Length,Qty\n" + fiveRows + "Razem,2000,5", fiveTotal},
	{"6000", "Part,Length,Qty\n" + fiveRows + "c,4800,5", fiveTotal},
	{"6000", "Part,Length,Qty\nKitchen,2000,5\n" + fiveRows, fiveTotal},
	{"6000", "Part,Length,Qty\n" + fiveRows + ",2000,", fiveTotal},
	{"6000", "Length,Qty\n1200,2\n800,3\nTotal pieces:,5", fiveTotal},
	{"6000", "Part;Length;Qty\na;1.200,0;2\nb;800;3\n;2.000;5", fiveTotal},
	{"6000", "Part,Length,Qty\na,1.2 m,2\nb,800 mm,3\n,2 m,5", fiveTotal},
	{"6000", "Part,Length,Qty,Use\na,1200,2,yes\nb,800,3,yes\nc,500,1,no\n,2000,5,", five + " | f:4: the row is switched off... | f:5: a row of totals..."},
	{"99", "Part,Length,Qty\na,10,1\nb,20,2\nX,30,3\nc,5,1\nY,5,1\nd,1,1\ne,3,1\nZ,4,2\nAll,39,6", "[99] [10 20 20 5 1 3] | f:4:... | f:6:... | f:9:... | f:10:..."},
	{"99", "Part,Length,Qty\nX,30,3\na,10,1\nb,20,2\nY,4,2\nd,1,1\ne,3,1", "[99] [10 20 20 1 3] | f:2:... | f:5:..."},
	{"99", "Part,Length,Qty\nAll,34,5\na,10,1\nb,20,2\nX,30,3\nd,1,1\ne,3,1\nY,4,2", "[99] [10 20 20 1 3] | f:2:... | f:5:... | f:8:..."},
	{"99", "Length\n1\n2\n4\n8\n16\n31", "[99] [1 2 4 8 16] | f:7: a row of totals..."},

	// Items whose numbers happen to agree.
	{"99", "Length\n10\n10\n20\n5\n5", "[99] [10 10 20 5 5]"},
	{"99", "Part,Length,Qty\na,10,2\nb,10,2", "[99] [10 10 10 10]"},
	{"99", "Part,Length,Qty\na,10,1\nb,20,1\nc,30,1", "[99] [10 20 30]"},
	{"99", "Length\n40\n30\n70", "[99] [40 30 70] | f:4: the row is read as an item, though it is the sum of the others..."},
	{"99", "Length,Qty,Note\n10,1,a\n21,1,b\n40,2,\n11,1,c\n22,1,d\n50,2,", "[99] [10 21 40 40 11 22 50 50]"},
	{"99|totals=keep", "Part,Length,Qty\na,10,1\nb,20,1\nTotal,30,2", "[99] [10 20 30 30]"},
	{"99|totals=skip", "Part,Length\na,40\nb,30\nc,70", "[99] [40 30] | f:4: a row of totals..."},

	{"99", "Part,Length\na,40\nb,30\nc,70", "error f:4: the row holds sums of other rows, so it may be a total or an item; say --columns totals=skip..."},
	{"99", "Part,Length,Qty\na,10,1\nb,20,1\nc,30,2\nd,7,1", "error f:4: the row holds sums..."},
	{"6000", "Part,Length,Qty\n" + fiveRows + ",4.8,5", "error f:4: the row holds sums..."},
	{"6000", "Part,Length,Qty\n" + fiveRows + "Total oak,1999,4", "error f:4: the row has a word for a total in its label..."},
	{"6000", "Part,Length,Qty\n" + fiveRows + "c,,4", `error f:4: "Length" is empty`},
}

func TestTotals(t *testing.T) { checkLists(t, 1, totalLists) }

var unitLists = []list{
	{"6000", "Length,Qty\n1.2 m,2\n800mm,3", five},
	{"6m", "Length,Qty\n1200 mm,2\n800,3", five},
	{"6000mm", "Length (m),Qty\n1.2,2\n0.8,3", five},
	{"6000mm", "Length,Qty\nm,pcs\n1.2,2\n0.8,3", five},
	{"6000", "Length,Unit,Qty\n1.2,m,2\n800,mm,3", five},
	{"6000|unit=mm", "Length,Qty\n1.2 m,2\n800,3", five},
	{"6", "Length (m)\n1.2\n0.8", "[60] [12 8]/1"},
	{"96", "Length\n3' 6\"\n3'-6 1/2\"\n2 ft 3 in\n47-1/4\"\n½\"\n4'", "[9600] [4200 4250 2700 4725 50 4800]/2"},
	{"8'", "Length\n47 1/2\"\n30", "[960] [475 300]/1"},
	{"6000mm", "Length\n1200 mm\n10\"", "[6000] [1200 254]"},
	{"10kg", "Weight\n500 g\n1 lb", "[1000000000] [50000000 45359237]/5"},
	{"1", "Length\n1/3", "[1000000000] [333333334]/9 | f:2: \"1/3\" is rounded to 0.333333334..."},
	{"1", "Length\n0.30000000000000004\n0.09999999999999432", "[10] [3 1]/1 | f:2:...is rounded to 0.3..."},
	{"0.6666666666666", "Length\n0.5", "[666666666] [500000000]/9"},

	{"6000", "Length,Qty\n1.2 m,2\n800,3", "error f:3: a size has no unit, but the one on line 2 has; write the unit, or give it as in --columns unit=m"},
	{"6000", "Length (m)\n1.2", "error f: the sizes have units, but the capacity has none; say --capacity 6000m or --capacity 6000mm"},
	{"600", "Length\n120 cm\n30 in", "error f: the sizes have units, but the capacity has none..."},
	{"96", "Length\n3'\n4'", "error f: the sizes have units, but the capacity has none..."},
	{"6m", "Length\n1.200 mm", "error f:2: 1.200 may mean 1200 or 1.2..."},
	{"6m", "Weight\n5 kg", "error f: the sizes, the capacity and the kerf mix lengths with weights"},
	{"6m", "Length\nmm\n5\ncm\n5", `error f:4: the unit of "Length" changes to cm here...`},
	{"96", "Length\n3/2", `error f:2: size "3/2" is not a number`},
}

func TestUnits(t *testing.T) { checkLists(t, 1, unitLists) }

var stockLists = []list{
	{"99", "Length,Aktiv\n10,WAHR\n20,falsch\n30,nein", "[99] [10] | f: 2 rows (3, 4) are switched off, and left out"},
	{"99", "Length,Include\n10,x\n20,", "[99] [10] | f:3:..."},
	{"99", "Length,Skip\n10,x\n20,", "[99] [20] | f:2:..."},
	{"99", "Length,Use\n10,shelf\n20,door", "[99] [10 20]"},
	{"99", "Length,Enabled\n10,yes\n20,no\n35,maybe", `error f:4: "Enabled" is "maybe", which says neither yes nor no...`},
	{"99", "Length,Material\n10,Oak\n20,oak", "[99] [10 20]"},
	{"99", "Length,Espesor\n10,18\n20,22", `error f:3: "Espesor" differs between items...--columns material=Espesor to pack each apart...`},
	{"99|material=none", "Length,Material\n10,oak\n20,ash", "[99] [10 20]"},
	{"99|material=Wood", "Length,Wood,Thickness\n10,oak,18\n20,ash,18\n35,oak,18\n5,oak,22", "(oak 18) [99] [10 35] | (ash 18) [99] [20] | (oak 22) [99] [5]"},
	{"99|material=Wood", "Length,Wood\n10,oak\n20,\n35,ash", `error f:3: "Wood" is empty...`},
	{"99", "Part,Length\na,100\nb,5\nc,200", "error f:2: size 100 is over the capacity 99 (\"a\")\n  so is size 200 on line 4 (\"c\")"},

	{"100||2.5", "Length\n100\n10", "[1025 25 1] [1025 125]/1"},
	{"96||1/8\"", "Length\n10", "[96125 125 1] [10125]/3"},
	{"6m||3mm", "Length (m)\n1.2", "[6003 3 1] [1203]"},
	{"100||-1", "", `error kerf "-1" is negative`},

	{"", `{"u": {"a": {"capacity": 9, "num_items": 2, "items": [4, 7]}, "b": {"capacity": 8, "items": [1]}}}`, "ua [9] [4 7] | ub [8] [1]"},
	{"", `{"a": {"capacity": 9, "num_items": 3, "items": [4, 7]}}`, "error f:1: num_items says 3, but there are 2 items"},
	{"9", "[[1, 2, 3, 4], [5, 6, 7, 8]]", "_1 [9] [1 2 3 4] | _2 [9] [5 6 7 8]"},
	{"9", "[[4, 2], [7, 1]]", "error f:1: an item has 2 numbers here, but needs 1: size"},
	{"9", `[{"Länge": 4, "Nos": 2}, 7, {"size": "5"}]`, "[9] [4 4 7 5]"},
	{"9", `[{"size": 4, "n": 1}, {"size": 5, "n": 3}]`, `error f:1: "n" may be the quantity...`},
	{"", `{"Objects": [{"Length": 9}, {"Length": 8}], "Items": [{"Length": 4}]}`, "error f:1: this is OR-Datasets' layout with several bin types..."},
}

func TestMaterialsSwitchesKerfAndJSON(t *testing.T) { checkLists(t, 1, stockLists) }

var rectangleLists = []list{
	{"90x50", "Largo,Ancho\n80,40", "[90 50] [80 40]"},
	{"90x50", "L,B,Dicke\n80,40,2", "[90 50] [80 40]"},
	{"90x50", "Length,Height\n80,40", "[90 50] [80 40]"},
	{"90x50", "Length,Width,Height\n80,40,2\n70,30,2", "[90 50] [80 40 70 30]"},
	{"90x50", "X,Y,Width,Height\n0,0,80,40", "[90 50] [80 40]"},
	{"50x90", "Width,Length\n40,80", "[90 50] [80 40]"},
	{"width=50,length=90", "Length,Width\n80,40", "[90 50] [80 40]"},
	{"length=90,width=50", "[[80, 40]]", "[90 50] [80 40]"},
	{"height=50,width=90", "[[80, 40]]", "[90 50] [80 40]"},
	{"0.9x0.5m", "Length (cm),Width (mm)\n80,400", "[900 500] [800 400]"},
	{"90x50|length=A,width=Höhe", "A,Breite,Höhe\n80,3,40", "[90 50] [80 40]"},
	{"90x50", "Height,Width\n40,80", "[90 50] [80 40] | the capacity 90x50 is read as width=90,height=50, which the header does not confirm..."},
	{"50x90", "Length,Width\n40,30", "[50 90] [40 30] | the capacity 50x90 is read as length=50,width=90...--capacity length=90,width=50"},
	{"90x50", "Length,Width,Qty\n10,20,1\n30,5,2\n,,3", "[90 50] [10 20 30 5 30 5] | f:4: a row of totals..."},
	{"", `{"Objects": [{"Length": 9, "Height": 8, "Stock": null}], "Items": [{"Length": 4, "Height": 2, "Demand": 2, "DemandMax": null, "Value": 8}]}`, "[9 8] [4 2 4 2]"},
	{"", `{"capacity": {"height": 8, "width": 9}, "items": [[4, 2]]}`, "[9 8] [4 2]"},

	{"90x50", "Length,Width,Height\n40,30,20", `error f:1: an item has 2 sides here, but the header names 3...--columns length=Length,width=Width...`},
	{"90x50", "Length,Width,Height\n80,40,2\n70,30,3", `error f:3: "Height" differs between items...`},
	{"colour=1,width=2", "", `error capacity: "colour" is not a side...`},
	{"", `{"Objects": [{"Length": 9, "Height": 8}], "Items": [{"Length": 4, "Height": 2, "Value": 17}]}`, "error f:1: this is OR-Datasets' layout with a value for each item..."},
}

func TestRectangles(t *testing.T) { checkLists(t, 2, rectangleLists) }

var boxLists = []list{
	{"length=120,width=80,height=100", "Length,Width,Height\n60,40,20", "[80 100 120] [40 20 60]"},
	{"Höhe=100,Länge=120,Breite=80", "[[40, 20, 60]]", "[80 100 120] [40 20 60]"},
	{"80x100x120", "Width,Height,Length\n40,20,60", "[80 100 120] [40 20 60]"},
	{"80x100x120", "X,Y,Z\n40,20,60", "[80 100 120] [40 20 60]"},
	{"120x80x100", "L,W,H\n60,40,20", "[120 80 100] [40 20 60] | ...as in --capacity length=120,width=80,height=100"},
	// Sixteenths stay exact, as multiples of 0.0625.
	{"96x48x48", "w,h,d,qty\n3.0625,2,2,21", "[1536 768 768 0 625] [49 32 32 ...]/4"},
	{"589.8x235.2x239.3001", "w,h,d\n39.3701,19.685,19.685", "[589800 235200 239300] [39371 19685 19685]/3 | f: sizes are rounded up, and the capacity down..."},
	{"589.8001x235.2x239.3", "w,h,d\n589.8001,1,1", "error f: 1 items with the capacity 589.8001x235.2x239.3 and 4 decimal places are over the limit..."},
}

func TestBoxes(t *testing.T) { checkLists(t, 3, boxLists) }

// sheetOf makes a sheet from lines with a | between the cells. A cell that starts with an
// apostrophe is a text, one with @ a date, and one with ! an error.
func sheetOf(name, text string) sdk.Sheet {
	sheet := sdk.Sheet{Name: name, Hidden: strings.HasPrefix(name, "_")}
	for i, line := range strings.Split(text, "\n") {
		row := sdk.Row{Number: i + 1}
		line, row.Hidden = strings.CutPrefix(line, "_")
		for word := range strings.SplitSeq(line, "|") {
			c := sdk.Cell{Text: strings.TrimLeft(word, "'@!")}
			if _, err := strconv.ParseFloat(word, 64); err == nil {
				c.Kind = sdk.CellNumber
			} else if c.Text != "" {
				c.Kind = map[byte]sdk.CellKind{'@': sdk.CellDate, '!': sdk.CellError}[word[0]]
			}
			row.Cells = append(row.Cells, c)
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

func TestWorkbooks(t *testing.T) {
	cuts, cover := sheetOf("Cuts", "|Length|Qty\n|12|2"), sheetOf("Cover", "Job|4711")
	for _, c := range []struct {
		sheet  string
		sheets []sdk.Sheet
		want   string
	}{
		{"", []sdk.Sheet{cover, sheetOf("_Old", "Length\n1"), sheetOf("Blank", "Length|Qty"), cuts}, "[99] [12 12]"},
		{"", []sdk.Sheet{cuts, sheetOf("Stock", "Length\n99")}, `error f: the sheets "Cuts" and "Stock" each hold a list; choose one, as in --sheet "Cuts"`},
		{"_old", []sdk.Sheet{cuts, sheetOf("_Old", "Length\n1")}, "[99] [1]"},
		{"Cut", []sdk.Sheet{cover, cuts}, `error f: --sheet: no sheet is called "Cut"; the sheets are "Cover" and "Cuts"`},
		{"", []sdk.Sheet{sheetOf("A", "Length\n1.125\n'2,5")}, "[99000] [1125 2500]/3"},
		{"", []sdk.Sheet{sheetOf("A", "Length\n2.5\n'0,075\n'1.000,0")}, "error f:4: size 1000 is over..."},
		{"", []sdk.Sheet{sheetOf("A", "Length\n5\n_7")}, "[99] [5 7] | f:3: the row is hidden, but read..."},
		{"", []sdk.Sheet{sheetOf("A", "Length\n5|2\n7|3")}, "error f:1: column 2 may be the quantity; say --columns quantity=2..."},
		{"", []sdk.Sheet{cover, sheetOf("A", "Part|Length\na|@2026-03-04")}, "error f/A:2: cell B2: the size is the date or time 2026-03-04..."},
		{"", []sdk.Sheet{sheetOf("A", "Length|Qty|Price\n5|!it is stale|!so is this")}, "error f:2: cell B2: it is stale"},
	} {
		schema := lengths(1, "99")
		schema.Sheet = c.sheet
		if got := outcome(schema, &sdk.File{Path: "f", Name: "n", Sheets: c.sheets}); !matches(got, c.want) {
			t.Errorf("%v\n got %s\nwant %s", c.sheets, got, c.want)
		}
	}
}

func TestCompanions(t *testing.T) {
	const oneBin = "ID,WIDTH,HEIGHT\n0,9,8\n"
	for _, c := range []struct{ capacity, name, text, want string }{
		{"", "bins", oneBin + "1,9,8\n", "[9 8] [4 2]"},
		{"", "bins", oneBin + "1,9,7\n", "error bins:3: this is PackingSolver's layout with several bin types..."},
		{"5x5", "bins", oneBin + "1,9,7\n", "[5 5] [4 2]"},
		{"", "parameters", "NAME,VALUE\nobjective,knapsack\n", `error parameters:2: this is PackingSolver's layout with the objective "knapsack"...`},
		{"", "defects", "ID,BIN,X,Y\n0,0,1,1\n", "error defects:2: this is PackingSolver's layout for bins with defects..."},
	} {
		f := &sdk.File{Text: "ID,WIDTH,HEIGHT\n0,4,2\n", Companions: []*sdk.File{{Path: c.name, Name: c.name, Text: c.text}}}
		if got := outcome(lengths(2, c.capacity), f); !matches(got, c.want) {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestRemarksSayWhatWasTakenForWhat(t *testing.T) {
	f := &sdk.File{Text: "Name,Largo (cm),Ancho (cm),Uds,Precio\na,80,40,2,9.5"}
	_, err := readList(lengths(2, "90x50"), f)
	want := []string{
		`columns: "Name" is the label, "Largo (cm)" is the length, "Ancho (cm)" is the width, "Uds" is the quantity; not read: "Precio"`,
		"capacity: length=90,width=50", "unit of all sizes: cm",
	}
	if err != nil || !slices.Equal(f.Remarks, want) || f.Notes != nil {
		t.Errorf("got %q and %q, %v", f.Remarks, f.Notes, err)
	}
}

// FuzzLists covers headers, totals, units, options, sheets, companions and the layouts in JSON.
func FuzzLists(f *testing.F) {
	for sides, lists := range [][]list{slices.Concat(headerLists, totalLists, unitLists, stockLists), rectangleLists, boxLists} {
		for _, l := range lists {
			f.Add(uint8(sides), l.options, l.text)
			f.Add(uint8(sides+3), l.options, strings.ReplaceAll(l.text, ",", "|"))
		}
	}
	f.Add(uint8(7), "", "ID,WIDTH,HEIGHT\n0,9,8")
	f.Fuzz(func(t *testing.T, kind uint8, options, text string) {
		schema, file := lengths(1+int(kind%3), options), &sdk.File{Path: "f", Text: text}
		switch kind / 3 % 3 {
		case 1:
			file.Sheets = []sdk.Sheet{sheetOf("A", text)}
		case 2:
			file.Companions = []*sdk.File{{Path: "bins", Name: "bins", Text: text}}
		}
		if schema.Check() != nil {
			return
		}
		instances, err := readList(schema, file)
		if _, isInput := errors.AsType[*sdk.InputError](err); isInput == (len(instances) > 0) {
			t.Fatalf("got %d instances and the error %v", len(instances), err)
		}
		for _, in := range instances {
			bin, room := in.Shared[:in.Width], packing.MaxVolume/max(in.Len(), 1)
			for _, side := range bin {
				room /= max(side, 1)
			}
			if in.Len() == 0 || slices.Min(in.Items) < 1 || room == 0 || in.Labels != nil && len(in.Labels) != in.Len() {
				t.Fatalf("got %+v", in)
			}
			for item := range slices.Chunk(in.Items, in.Width) {
				if !schema.Fits(bin, item) {
					t.Fatalf("%v does not fit in %v", item, bin)
				}
			}
		}
	})
}
