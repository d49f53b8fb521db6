package report

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func contains(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%.1500s", want, got)
		}
	}
}

func listed(t *testing.T, dir, pattern string) string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, pattern))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(each(paths, func(p string) string { return strings.TrimSuffix(filepath.Base(p), filepath.Ext(p)) }), " ")
}

func TestShapesOfStudy(t *testing.T) {
	t.Parallel()
	single := &Study{Title: "One run", Variants: []Variant{sampleVariant("ssmga", 1, 0.95)}, Best: sampleModel("ssmga", "a")}
	single.Variants[0].Test = nil

	sizes := &Study{Title: "Training size", Variants: []Variant{sampleVariant("120", 10, 0.948), sampleVariant("400", 10, 0.951)}}
	sizes.Variants[0].Train = *sampleSet("data/train, first 120", 0.944)
	sizes.Variants[1].Validation = sampleSet("data/validation", 0.946)

	measures := &Study{Variants: []Variant{exactVariant("a", 0.9, 0.91), exactVariant("b", 27, 26, 26), exactVariant("c", 25, 25)}}
	measures.Variants[1].Measure = Measure{"bins", true}
	measures.Variants[2].Measure = Measure{"bins", true}

	failed := &Study{Variants: []Variant{exactVariant("a", 1)}}
	failed.Variants[0].Runs[0].Failure = "out of memory"

	for _, c := range []struct {
		name            string
		study           *Study
		figures, tables string
	}{
		{"single", single, "attainment schedules", "baselines data rules runs summary times"},
		{"sizes", sizes, "attainment boxes", "baselines data rank-sum runs signed-rank summary times"},
		{"engines", engineStudy(), "attainment-panels attainment boxes schedules", "baselines data families rank-sum rules runs signed-rank summary times variants versions"},
		{"eight", factorialStudy("6", "25"), "attainment-panels boxes", "anova baselines data failures rank-sum runs signed-rank summary times variants"},
		{"sixteen", factorialStudy("4", "6", "10", "25"), "attainment-panels boxes", "anova baselines data failures rank-sum runs signed-rank summary times variants"},
		{"measures", measures, "attainment-1 attainment-2 boxes-1 boxes-2", "data rank-sum-2 runs summary-1 summary-2"},
		{"failed", failed, "", "data failures"},
		{"awkward", awkwardStudy(), "attainment-panels attainment boxes schedules", "baselines data extra failures rank-sum rules runs signed-rank summary times variants versions"},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir := write(t, c.study)
			got := []string{listed(t, dir, "figures/*.svg"), listed(t, dir, "figures/*.pdf"), listed(t, dir, "tables/*.tex")}
			if diff := cmp.Diff([]string{c.figures, c.figures, c.tables}, got); diff != "" {
				t.Errorf("files (-want +got):\n%s", diff)
			}
			for _, link := range regexp.MustCompile(`href="((?:figures|tables)/.*?)"`).FindAllStringSubmatch(read(t, dir, "report.html"), -1) {
				read(t, dir, link[1])
			}
		})
	}
}

func TestSameStudySameBytes(t *testing.T) {
	study := engineStudy()
	first, err := study.document().render()
	if err != nil {
		t.Fatal(err)
	}
	dir := write(t, study)
	for _, f := range first {
		if read(t, dir, f.path) != string(f.data) {
			t.Errorf("%s differs", f.path)
		}
	}
	contains(t, read(t, dir, "figures/boxes.pdf"), "/CreationDate (D:19700101000000", "/ModDate (D:19700101000000")
	if !reflect.DeepEqual(engineStudy(), study) {
		t.Error("Write changed the study")
	}
}

func TestNamesStayText(t *testing.T) {
	dir := write(t, awkwardStudy())
	for _, name := range []string{"attainment", "attainment-panels", "boxes"} {
		got := svgTexts(t, read(t, dir, "figures/"+name+".svg"))
		for _, want := range awkward {
			if !slices.Contains(got, want) {
				t.Errorf("%s.svg has no text %q among %q", name, want, got)
			}
		}
	}
	contains(t, read(t, dir, "tables/summary.csv"), "\n<script>,", "\nSSµGA,", "\n'=1+1,", "\n\"[x] \"\"μ\"\" (中😀)\",")
	contains(t, read(t, dir, "tables/summary.tex"),
		`\textless{}script\textgreater{} &`, `SS$\mu$GA &`, `a\_b\%c\&\{d\}\textbackslash{}\$ &`, "\n{}[x] ")
	contains(t, read(t, dir, "tables/extra.tex"), "% two lines ")
}

func svgTexts(t *testing.T, svg string) []string {
	t.Helper()
	var found []string
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(data)) > 0 {
			found = append(found, string(data))
		}
	}
}

func TestNamesStayTextInPDF(t *testing.T) {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("needs pdftotext, of Poppler")
	}
	pdf := filepath.Join(write(t, awkwardStudy()), "figures", "boxes.pdf")
	out, err := exec.CommandContext(t.Context(), "pdftotext", "-enc", "UTF-8", pdf, "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	contains(t, string(out), append(slices.Clone(awkward[:4]), `[x] "μ" (□□)`)...)
}

func TestRewritingRemovesOnlyItsOwnStaleFiles(t *testing.T) {
	dir := write(t, &Study{Variants: []Variant{exactVariant("a", 1, 2), exactVariant("b", 3, 4)}})
	for _, name := range []string{"mine.svg", "boxes-edited.svg", "boxes-2.svg", "boxes.png"} {
		if err := os.WriteFile(filepath.Join(dir, "figures", name), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := Write(dir, &Study{Variants: []Variant{exactVariant("a", 1)}}); err != nil {
		t.Fatal(err)
	}
	got := []string{listed(t, dir, "figures/*.svg"), listed(t, dir, "figures/*.png"), listed(t, dir, "tables/*.csv")}
	if diff := cmp.Diff([]string{"attainment boxes-edited mine", "boxes", "attainment data runs summary"}, got); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

func TestInconsistentStudyIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(s *Study, v *Variant){
		"no variant":                          func(s *Study, _ *Variant) { s.Variants = nil },
		`two variants are named "a"`:          func(s *Study, v *Variant) { s.Variants = append(s.Variants, *v) },
		"0 levels for 1 factor":               func(s *Study, _ *Variant) { s.Factors = []string{"engine"} },
		"test set: no digest":                 func(_ *Study, v *Variant) { v.Test.Digest = "" },
		"better than the per-instance best":   func(_ *Study, v *Variant) { v.Train.PerInstanceBest = 0 },
		`"a": run 1: no trace`:                func(_ *Study, v *Variant) { v.Runs[0].Trace = nil },
		"run 1: cannot report a value of NaN": func(_ *Study, v *Variant) { v.Runs[0].Test = math.NaN() },
		"a value of -Inf":                     func(_ *Study, v *Variant) { v.Runs[0].Trace[0] = math.Inf(-1) },
		"gets worse at evaluation 3":          func(_ *Study, v *Variant) { v.Runs[0].Trace = []float64{1, 2, 1} },
		"1 score for 120 instances":           func(_ *Study, v *Variant) { v.Runs[0].Scores = []float64{1} },
		"has no finished run 1":               func(_ *Study, v *Variant) { v.Runs[0].Failure = "killed" },
		"no validation set":                   func(s *Study, _ *Variant) { s.Best.ByValidation = true },
		"rule 1 has 3 values for 0 features":  func(s *Study, _ *Variant) { s.Best.Features = nil },
		`unknown heuristic "nf"`:              func(s *Study, _ *Variant) { s.Best.Schedules[0].Heuristics[0] = "nf" },
		"only lower-case letters":             func(s *Study, _ *Variant) { s.Tables[0].Name = "../x" },
		"keeps that name":                     func(s *Study, _ *Variant) { s.Tables[0].Name = "summary-2" },
		"two tables":                          func(s *Study, _ *Variant) { s.Tables = append(s.Tables, s.Tables[0]) },
		"row 1 has 2 cells for 1 column":      func(s *Study, _ *Variant) { s.Tables[0].Rows = [][]Cell{{{}, {}}} },
	} {
		s := &Study{Variants: []Variant{sampleVariant("a", 1, 0.95)}, Best: sampleModel("a", "x"), Tables: []Table{{Name: "t", Header: []string{"h"}}}}
		spoil(s, &s.Variants[0])
		dir := t.TempDir()
		if err := Write(dir, s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
		if written := listed(t, dir, "*"); written != "" {
			t.Errorf("%s: wrote %s", want, written)
		}
	}
}

func BenchmarkSixteenVariantsOfThirtyRuns(b *testing.B) {
	var s Study
	for i := range 16 {
		s.Variants = append(s.Variants, sampleVariant(string(rune('a'+i)), 30, 0.95+float64(i)/1e4))
	}
	for b.Loop() {
		if _, err := s.document().render(); err != nil {
			b.Fatal(err)
		}
	}
}
