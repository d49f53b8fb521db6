package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const (
	bars   = "--capacity 6000 --heuristic ff"
	panels = "--domain pack2d --capacity 2440x1220 --heuristic area"
	boxes  = "--domain pack3d --heuristic contact"

	// The list is two pieces of 1200 and three of 800.
	theList   = `,1,1,4800,1200,2 x 1200( \(a\))? \+ 3 x 800( \(b\))?\n$`
	twoPanels = `turned\n(.*,1200,600,false\n){2}$`
	aTotal    = `WARN.*:4: a row of totals is passed over`
)

// TestSamples solves files as people write them. Each must give the right plan, or be
// refused with exit status 2. A file gets no warning unless its case expects one.
func TestSamples(t *testing.T) {
	cases := []struct{ file, flags, plan, stderr string }{
		{"totals-row-no-label.csv", bars, theList, aTotal},
		{"totals-row-sub-total.csv", bars, theList, aTotal},
		{"totals-autosum-no-label.xlsx", bars, theList, aTotal},
		{"totals-row-empty-length.csv", bars, theList, aTotal},
		{"template-zero-rows.xlsx", bars, theList, ""},
		{"size-beats-length.csv", bars, "", `:1: "Size" and "Length" may each be the size.*--columns size=Length`},
		{"size-beats-length.csv", bars + " --columns size=Length", theList, ""},
		{"size-2x4-beats-length.csv", bars, theList, ""},
		{"weight-beats-finished-length.csv", bars, theList, `"Finished Length" is the size.*not read: "Weight \(kg\)"`},
		{"x-and-weight.csv", "--capacity 100 --heuristic ff", `cuts\n.*,1,3,60,40,60 \(0\)\n$`, ""},
		{"qty-required-ignored.csv", bars, theList, ""},
		{"amount-price-read-as-quantity.csv", bars, theList, `"Nos" is the quantity`},
		{"german-header.csv", bars, theList, ""},
		{"units-in-cells.csv", bars, theList, ""},
		{"cover-sheet-first.xlsx", bars, theList, `sheet: "Cuts"`},
		{"libreoffice.ods", bars, "", `OpenDocument.*export it.*xlsx or CSV`},
		{"inch-fraction.csv", "--capacity 96 --heuristic ff", `,2 x 47.5\n.*,3 x 30\n$`, ""},
		{"raw-and-finished.csv", bars, "", `"Length - raw" and "Length".*--columns size=Length\n.*"Material name".*cannot share a bin.*--columns material=none`},
		{"raw-and-finished.csv", bars + " --columns size=7 --columns material=J", `\(oak 20 mm 18 mm\),.*2 x 700 \(rail\)\n.*\(ash .*,400 \(post\)\n$`, `WARN.*"~ 400 mm"`},
		{"hidden-row.xlsx", bars, `3 x 800 \(b\) \+ 2 x 500 \(c\)\n.*,7 x 500 \(c\)\n$`, `WARN.*:4: the row is hidden`},
		{"formula-qty.xlsx", bars, `,1,2,5600,400,7 x 800 \(shelf\)\n.*,2,1,6000,0,1200 \(door\) \+ 6 x 800 \(shelf\)\n.*,3,1,1200,`, ""},
		{"nohead3.xlsx", bars, "", `3 columns without a header.*--columns size=2,quantity=3`},
		{"nohead3.xlsx", bars + " --columns size=2,quantity=3", `,3 x 1200 \+ 2 x 800\n$`, ""},
		{"mixed.xlsx", bars, `,2.5 \(b\) \+ 1.125 \(a\)\n$`, ""},
		{"date.xlsx", "--capacity 100000 --heuristic ff", "", `cell B2: the size is the date`},
		{"three-decimals.xlsx", bars, `,2.375 \(b\) \+ 2 x 1.125 \(a\)\n$`, ""},
		{"noise.xlsx", bars, `,3600.4,.* 0.3 \(b\) \+ 0.1 \(d\)\n$`, `WARN.*is rounded to 0.1`},
		{"computed-length-15-digits.xlsx", bars, `3 x 800 \(b\) \+ 2 x 47.244094489 \(a\)\n$`, `WARN.*"47.244094488189" is rounded`},
		{"header-with-line-break.xlsx", bars, `,5 x 800 \(a\)\n$`, ""},
		{"2d-length-width.csv", panels, twoPanels, "capacity: length=2440,width=1220"},
		{"2d-length-width-height.csv", panels, twoPanels, `"Height" is the thickness`},
		{"panel-list-length-width.csv", panels, `turned\n(.*,side,.*,600,400,false\n){2}$`, `WARN.*:3: the row is switched off`},
		{"3d-length-width-height.csv", boxes + " --capacity 120x80x100", `height,3,39,`,
			`WARN.*read as width=120,height=80,length=100.*--capacity length=120,width=80,height=100`},
		{"3d-length-width-height.csv", boxes + " --capacity length=120,width=80,height=100", `height,1,39,.*\n$`, "capacity: width=80,height=100,length=120"},
		{"container-4-decimals-limit.json", boxes, `turned\n.*limit,0,0,0,0,0,39.371,19.685,19.685,false\n$`, `WARN.*sizes are rounded up`},
		{"inch-sixteenths-limit.json", boxes, `turned\n(.*limit,0,.*,3.0625,2,2,false\n){21}$`, ""},
		{"oversize-first-only.json", "--domain pack2d --heuristic area", "", `11x3.*"b"; turning it does not help.*\n.*12x2.*"c"; turning`},
		{"kp-weight-profit-3-decimals.kp", "--domain knapsack --heuristic first", `,0,7,4,6\n.*,1,9,5,1\n$`, ""},
		{"funsearch-dict-layout.json", "--heuristic ff", `cuts\nsamples,a,1,1,4,6,4\nsamples,a,2,1,7,3,7\n$`, ""},
		{"small.pkl", bars, "", `Python pickle.*write it as JSON`},
	}
	files, err := os.ReadDir(filepath.Join("testdata", "samples"))
	must(t, err)
	unused := map[string]bool{}
	for _, f := range files {
		unused[f.Name()] = true
	}
	for _, c := range cases {
		delete(unused, c.file)
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			args := append([]string{"solve", filepath.Join("testdata", "samples", c.file), "--plan", "--format", "csv"}, strings.Fields(c.flags)...)
			var stdout, stderr bytes.Buffer
			cmd := exec.CommandContext(t.Context(), "hhctl", args...)
			cmd.Stdout, cmd.Stderr = &stdout, &stderr
			err := cmd.Run()
			if (c.plan == "") != (cmd.ProcessState.ExitCode() == 2) || c.plan != "" && err != nil ||
				!regexp.MustCompile(c.plan).Match(stdout.Bytes()) || !regexp.MustCompile(c.stderr).Match(stderr.Bytes()) ||
				strings.Contains(stderr.String(), "WARN") != strings.Contains(c.stderr, "WARN") {
				t.Errorf("%s: %v\n%s%s", c.flags, err, &stderr, &stdout)
			}
		})
	}
	if len(unused) > 0 {
		t.Errorf("these samples have no case: %v", unused)
	}
}
