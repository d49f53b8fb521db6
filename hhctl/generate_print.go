package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

// checkNewFolder tells the user before any work is done that it could not be saved.
func checkNewFolder(dir string) error {
	if dir == "" {
		return usagef("--out: the path is empty")
	}
	at := sdk.Position{File: dir}
	if info, err := os.Lstat(dir); err == nil {
		entries, _ := os.ReadDir(dir)
		if current, err := os.Stat("."); !info.IsDir() || len(entries) > 0 || err == nil && os.SameFile(info, current) {
			return at.Errorf("already exists; choose a new folder for --out")
		}
	}
	if err := atomicfile.Probe(filepath.Dir(filepath.Clean(dir))); err != nil {
		return at.Errorf("cannot write there: %v", err)
	}
	return nil
}

// checkClassName refuses a label that would not do as the name of a folder.
func checkClassName(name string) error {
	odd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_' }
	if strings.ContainsFunc(name, odd) {
		return usagef("%q cannot name a folder of instances; use letters, digits, - and _", name)
	}
	return nil
}

// saveClasses writes a folder of files for each class, all or none. It returns the folder
// that holds them: a numbered one beside dir if that has been taken since the check.
func saveClasses(dir string, classes []class) (string, error) {
	files := map[string][]byte{}
	for _, c := range classes {
		digits := max(3, len(strconv.Itoa(len(c.instances)-1)))
		for i, in := range c.instances {
			files[fmt.Sprintf("%s/%[1]s_%0*d.bpp", c.name, digits, i)] = formatBPP(in)
		}
	}
	for n, stem := 1, filepath.Clean(dir); ; n++ {
		err := atomicfile.WriteDir(dir, files)
		if _, statErr := os.Lstat(dir); !errors.Is(err, fs.ErrExist) || statErr != nil {
			return dir, err
		}
		dir = fmt.Sprintf("%s-%d", stem, n)
	}
}

// formatBPP returns the number of items, the capacity and the sizes, one on a line.
func formatBPP(in *sdk.Instance) []byte {
	text := fmt.Appendf(nil, "%d\n%d\n", in.Len(), in.Shared[0])
	for _, size := range in.Items {
		text = append(strconv.AppendInt(text, int64(size), 10), '\n')
	}
	return text
}

func printClasses(classes []class, dir, format string) error {
	var rows []sdk.Record
	for _, c := range classes {
		row := sdk.Record{{Name: "class", Value: c.name}, {Name: "instances", Value: len(c.instances)}}
		if c.leads != nil {
			row = append(row, sdk.Field{Name: "mean_lead", Value: evaluate.Mean(c.leads)}, sdk.Field{Name: "least_lead", Value: slices.Min(c.leads)})
		}
		rows = append(rows, row)
	}
	if format == formatJSON {
		return printJSON(sdk.Record{{Name: "folder", Value: dir}, {Name: "classes", Value: rows}})
	}
	if err := printTable(table.FromRecords(rows), format); err != nil || format == formatCSV {
		return err
	}
	fmt.Println()
	if classes[0].leads != nil {
		fmt.Println("A lead is the margin in abu between a class's heuristic and the nearest of the others.")
	}
	_, err := fmt.Printf("The instances are saved in %s. To compare the stock heuristics on them:\n\n  %s\n", dir, commandLine("compare", dir))
	return err
}
