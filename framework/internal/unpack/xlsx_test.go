package unpack

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
)

const (
	sheetList = `<sheets><sheet name="Old" sheetId="1" state="hidden" r:id="1"/><sheet name="Cuts" sheetId="2" r:id="2"/></sheets>`
	stale     = `<calcPr fullCalcOnLoad="1"/>`
	relations = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
		<Relationship Id="1" Target="worksheets/old.xml"/><Relationship Id="2" Target="/xl/worksheets/cuts.xml"/></Relationships>`
	styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot; mm&quot;;[Red]0\m"/><numFmt numFmtId="165" formatCode="d/m"/></numFmts>
		<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`
	sharedTexts = `<sst><si><t>Quantity_x000D_
(pcs)</t></si><si><r><t>top, </t></r><r><t>2"</t></r><rPh><t>reading aid</t></rPh></si></sst>`
	cutRows = `<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="inlineStr"><is><t>1.200</t></is></c></row>
		<row hidden="1"><c/><c><v>36.600000000000001</v></c><c s="1"/><c t="s"><v>1</v></c></row>
		<row r="5"><c r="A5" s="1"><v>46085</v></c><c s="2"><v>1.125</v></c><c s="3"><v>46085</v></c></row>
		<row r="6"><c r="A6" t="e"><v>#N/A</v></c><c t="b"><v>1</v></c></row><row r="9"><c r="Z9" s="1"/></row>`
)

func workbookOf(list, texts, styles, rows string) string {
	const space = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">`
	return zipOf(
		"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
		<Relationship Id="1" Target="xl/workbook.xml"
			Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>`,
		"xl/workbook.xml", "<workbook"+space+list+"</workbook>", "xl/_rels/workbook.xml.rels", relations,
		"xl/sharedStrings.xml", strings.Replace(texts, ">", space, 1), "xl/styles.xml", strings.Replace(styles, ">", space, 1),
		"xl/worksheets/old.xml", "<worksheet"+space+`<sheetData><row><c><v>99</v></c></row></sheetData></worksheet>`,
		"xl/worksheets/cuts.xml", "<worksheet"+space+"<sheetData>"+rows+"</sheetData></worksheet>")
}

func TestCellsKeepTheirTypesAndColumns(t *testing.T) {
	files, err := walk("job.xlsx", workbookOf(sheetList, sharedTexts, styles, cutRows))
	if err != nil || len(files) != 1 {
		t.Fatalf("got %d files, %v", len(files), err)
	}
	const want = `[{Old true [{1 false [{1 99}]}]} {Cuts false [` +
		`{2 false [{0 } {0 Quantity (pcs)} {0 } {0 1.200}]} ` +
		`{3 true [{0 } {1 36.6} {0 } {0 top, 2"}]} ` +
		`{5 false [{2 2026-03-04} {1 1.125} {2 2026-03-04}]} ` +
		`{6 false [{3 the cell shows the error #N/A} {0 true}]}]}]`
	if got := fmt.Sprint(files[0].Sheets); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
	const wantCSV = "\n,Quantity (pcs),,1.200\n,36.6,,\"top, 2\"\"\"\n\n2026-03-04,1.1250,2026-03-04\n\"the cell shows the error #N/A\",true\n"
	if got := files[0].Sheets[1].CSV(); got != wantCSV {
		t.Errorf("as CSV, got %q", got)
	}
}

func TestStaleFormulasAreNotTrusted(t *testing.T) {
	for _, c := range []struct{ settings, cells, want string }{
		{stale, `<c><f>4*5</f><v>0</v></c>`, "{1 20}"},
		{`<calcPr calcMode="manual"/>`, `<c><f>Old!A1+B1</f><v>7</v></c><c><f>0.1+0.2</f><v>7</v></c>`, "{1 99.3}"},
		{"", `<c><f>4*5</f></c>`, "{1 20}"},
		{"", `<c><f>4*5</f><v>20</v></c>`, "{1 20}"},
		{"", `<c t="str"><f>"a"&amp;"b"</f><v>ab</v></c>`, "{0 ab}"},
		{"", `<c><f>OWNMACRO(1)</f><v>20</v></c>`, "{1 20}"},
		{"", `<c><f>4*5</f><v>0</v></c>`, `{3 the formula =4*5 gives "20", but the workbook stores "0"`},
		{stale, `<c><f>OWNMACRO(1)</f><v>20</v></c>`, "{3 the formula =OWNMACRO(1) has no current value"},
		{stale, `<c><f>B1+1</f><v>21</v></c><c><f>OWNMACRO(1)</f><v>20</v></c>`, "{3 the formula =B1+1 has no current value"},
		{stale, `<c><f>SUM(B1:C1)</f><v>21</v></c><c><f>OWNMACRO(1)</f><v>20</v></c><c><v>1</v></c>`, "{3 the formula =SUM(B1:C1) has no current value"},
		{"", `<c><f>SUM(B1:C1)</f><v>21</v></c><c><f>OWNMACRO(1)</f><v>20</v></c><c><v>1</v></c>`, "{1 21}"},
		{stale, `<c><f>B1+1</f></c><c><f>RANDBETWEEN(1,9)</f></c>`, "{3 the formula =B1+1 has no current value"},
		{stale, `<c><f>1/0</f></c>`, "{3 the formula =1/0 has no current value"},
	} {
		files, err := walk("job.xlsx", workbookOf(sheetList+c.settings, sharedTexts, styles, "<row>"+c.cells+"</row>"))
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(files[0].Sheets[1].Rows[0].Cells[0]); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s\n got %s\nwant %s", c.cells, got, c.want)
		}
	}
}

func TestWorkbookRefuses(t *testing.T) {
	var wide strings.Builder
	for row := 1; row <= 1000; row++ {
		fmt.Fprintf(&wide, `<row r="%d"><c r="XFD%[1]d" s="1"/></row>`, row)
	}
	for rows, want := range map[string]string{
		`<row><c t="s"><v>7</v></c></row>`:     "damaged",
		`<row r="99999999"/>`:                  "damaged",
		`<row><c r="ZZZZZZZZZZZZZZZ1"/></row>`: "damaged",
		`<row><c>`:                             "damaged",
		`<row r="2"><c r="A2"><v>1</v></c></row><row r="1"><c r="A1"><v>2</v></c></row>`: "damaged",
		wide.String(): "over the limit of 10000000 cells",
	} {
		if files, err := walk("job.xlsx", workbookOf(sheetList, sharedTexts, styles, rows)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.90s: got %v, %v; want %q", rows, files, err, want)
		}
	}
}

// FuzzWorkbook varies the parts, since a changed archive would fail its checksums.
func FuzzWorkbook(f *testing.F) {
	f.Add(sheetList, sharedTexts, styles, cutRows)
	f.Add(sheetList+stale, sharedTexts, styles, `<row><c><f>SUM(B1:C1)*Old!A1</f><v>0</v></c><c><f>IF(C1>1,2,3)</f></c><c><v>4</v></c></row>`)
	f.Fuzz(func(t *testing.T, list, texts, styles, rows string) {
		files, err := walk("a", workbookOf(list, texts, styles, rows))
		if _, isInput := errors.AsType[*sdk.InputError](err); isInput == (len(files) == 1) {
			t.Fatalf("got %d files, %v", len(files), err)
		}
		for _, f := range files {
			for _, sheet := range f.Sheets {
				if lines := strings.Count(sheet.CSV(), "\n"); sheet.Rows != nil && lines != sheet.Rows[len(sheet.Rows)-1].Number {
					t.Fatalf("%v has %d lines as CSV", sheet, lines)
				}
			}
		}
	})
}
