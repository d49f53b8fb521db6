// Bench times hhctl as a whole process, each piece of work in turn with what it is compared
// to, and prints the table of docs/performance.md. Run it from the root of the checkout:
//
//	go run ./hhctl/internal/bench [-train FOLDER] [-only PATTERN] [-repeat N] [-beside HHCTL]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hh/hh/internal/table"
)

func main() {
	if len(os.Args) == 2 && os.Args[1] == "serve" {
		serveOther()
		return
	}
	b := &bench{inputs: map[string][]byte{}}
	flag.StringVar(&b.train, "train", "builtin:train", "the training `instances` of pack1d")
	flag.IntVar(&b.repeat, "repeat", 5, "how many runs to take the median of, each with another seed")
	flag.StringVar(&b.beside, "beside", "", "an older `hhctl` to compare with")
	only := flag.String("only", "", "measure only the rows whose names match this `pattern`")
	flag.Parse()
	if err := b.run(*only); err != nil {
		log.Fatal(err)
	}
}

type bench struct {
	train  string
	beside string
	repeat int
	dir    string            // It holds the program, its inputs and its results.
	inputs map[string][]byte // These are the files that the rows need, by path.
}

func (b *bench) run(only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "hhctl-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	rows, err := b.prepare()
	if err != nil {
		return err
	}
	t := &table.Table{Header: []string{"work", "seconds", "cores", "MB", "compared"}}
	for _, r := range rows {
		if !wanted.MatchString(r.name) {
			continue
		}
		log.Print(r.name)
		c, comparisons, err := b.median(r)
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		t.Add(r.name, c.wall.Seconds(), rounded(c.cpu.Seconds()/c.wall.Seconds()), c.megabytes, strings.Join(comparisons, "; "))
	}
	return t.WriteText(os.Stdout)
}

// prepare builds hhctl, and returns the rows with their inputs written.
func (b *bench) prepare() ([]row, error) {
	if out, err := exec.Command("go", "build", "-o", b.dir, "./hhctl").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w: %s", err, out)
	}
	training, err := b.trainingRows()
	if err != nil {
		return nil, err
	}
	shops, err := b.jobShopRows()
	if err != nil {
		return nil, err
	}
	python, err := b.pythonRows()
	if err != nil {
		return nil, err
	}
	rows := slices.Concat(training, python, b.refereeRows(), b.pack1dRows(), b.boxRows(), shops, searchRows(), b.studyRows())
	for path, data := range b.inputs {
		if err := os.WriteFile(path, data, 0o666); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

// input returns the path of a file that will hold the data when the rows are measured.
func (b *bench) input(name string, data []byte) string {
	b.inputs[b.path(name)] = data
	return b.path(name)
}
