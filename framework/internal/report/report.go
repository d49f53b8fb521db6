// Package report writes up a study: a page that needs no network, and its
// figures and tables as files for a paper. docs/statistics.md states the methods.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hh/hh/internal/atomicfile"
)

// Write writes report.html, figures/*.svg, figures/*.pdf, tables/*.csv and
// tables/*.tex into dir, which it makes if need be. The same study gives the
// same bytes. Each file is replaced atomically, and the report's own figures
// and tables are removed if the study no longer has them. If the study is
// inconsistent, Write says where and writes nothing.
func Write(dir string, s *Study) error {
	if err := s.check(); err != nil {
		return fmt.Errorf("report: %w", err)
	}
	return s.document().write(dir, isOwnName)
}

// Remove removes what [Write] has put in dir, and leaves all other files. Tables names the further tables of the study.
func Remove(dir string, tables ...string) error {
	if err := os.Remove(filepath.Join(dir, pageFile)); errors.Is(err, os.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	err := removeAllStale(dir, func(name string) bool { return isOwnName(name) || slices.Contains(tables, name) }, nil)
	_, _ = os.Remove(filepath.Join(dir, "figures")), os.Remove(filepath.Join(dir, "tables")) // This fails unless they are empty.
	return err
}

const pageFile = "report.html"

// write writes the document into dir, and removes other figures and tables whose names are its own.
func (d *document) write(dir string, isOwn func(name string) bool) error {
	files, err := d.render()
	if err != nil {
		return fmt.Errorf("report: %w", err)
	}
	for _, f := range files {
		if err := atomicfile.Write(filepath.Join(dir, filepath.FromSlash(f.path)), f.data); err != nil {
			return err
		}
	}
	return removeAllStale(dir, isOwn, files)
}

func removeAllStale(dir string, isOwn func(name string) bool, current []file) error {
	return errors.Join(removeStale(dir, "figures", isOwn, current, ".svg", ".pdf"), removeStale(dir, "tables", isOwn, current, ".csv", ".tex"))
}

func (s *Study) document() *document {
	groups := s.groups()
	d := &document{Title: cmp.Or(s.Title, "Report"), inGroup: len(groups) > 1}
	if d.inGroup {
		d.Preface = fmt.Sprintf("The variants differ in measure, budget or data. They form %d groups, and are compared only within a group.", len(groups))
	}
	for _, g := range groups {
		a := s.analyse(g)
		d.Findings = append(d.Findings, a.finding())
		if d.inGroup && len(g.variants) > 0 {
			d.section(g.title())
		}
		a.addResults(d)
		a.addTests(d)
	}
	s.addModel(d, groups)
	if len(s.Tables) > 0 {
		d.section("Further tables")
		for _, t := range s.Tables {
			d.table(t)
		}
	}
	s.addRuns(d, groups)
	s.addOrigin(d)
	return d
}

// The names of the report's own figures and tables.
const (
	anovaName      = "anova"
	attainmentName = "attainment"
	baselinesName  = "baselines"
	boxesName      = "boxes"
	dataName       = "data"
	failuresName   = "failures"
	panelsName     = "attainment-panels"
	rankSumName    = "rank-sum"
	movesName      = "moves"
	rulesName      = "rules"
	runsName       = "runs"
	schedulesName  = "schedules"
	signedRankName = "signed-rank"
	summaryName    = "summary"
	timesName      = "times"
	variantsName   = "variants"
	versionsName   = "versions"
)

// isOwnName reports whether a name is one of the names above, with or without a group's number.
func isOwnName(name string) bool {
	if stem := strings.TrimRight(name, "0123456789"); stem != name && strings.HasSuffix(stem, "-") {
		name = strings.TrimSuffix(stem, "-")
	}
	return slices.Contains([]string{
		anovaName, attainmentName, baselinesName, boxesName, dataName, failuresName, panelsName, rankSumName,
		movesName, rulesName, runsName, schedulesName, signedRankName, summaryName, timesName, variantsName, versionsName,
	}, name)
}

// removeStale removes what an earlier report left in a folder, so that nobody takes its
// numbers for current ones.
func removeStale(dir, folder string, isOwn func(name string) bool, current []file, extensions ...string) error {
	entries, err := os.ReadDir(filepath.Join(dir, folder))
	if errors.Is(err, os.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		name, extension := entry.Name(), path.Ext(entry.Name())
		isCurrent := slices.ContainsFunc(current, func(f file) bool { return f.path == folder+"/"+name })
		if !isCurrent && slices.Contains(extensions, extension) && isOwn(strings.TrimSuffix(name, extension)) {
			err = errors.Join(err, os.Remove(filepath.Join(dir, folder, name)))
		}
	}
	return err
}
