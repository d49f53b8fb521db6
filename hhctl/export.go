package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hh/hh/framework/export"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

const formatASlib = "aslib"

type exportOptions struct {
	export.Options
	given  overrides
	jobs   *int
	format choice
	out    string
}

func exportCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export PATH...",
		Short: "Write the features and every heuristic's score, for other programs to learn from",
		Long: `Write the features and every heuristic's score, for other programs to learn from.

A row is an instance before any move. With --steps, it is a state drawn from an episode in
which one of the heuristics has made every move. A heuristic's score is that of the whole
solution, when it makes all the moves that are left.`,
		Example: `  hhctl export builtin:train > train.csv
  hhctl export data/ --features avg,std --heuristics ff,bf,nf --measure bins --out bins.csv
  hhctl export builtin:train --steps 20 --out steps.csv
  hhctl export builtin:train --format aslib --out scenario`,
		Args: cobra.MinimumNArgs(1),
	}
	o := exportOptions{
		given: addOverrides(cmd, hostFlags, dataFlags, []string{"features", "heuristics"}), jobs: addJobs(cmd),
		format: newChoice("format", formatCSV, formatJSON, formatTable, formatASlib),
	}
	flags := cmd.Flags()
	o.format.addTo(cmd, flags, "format", "how to write the rows")
	flags.StringSliceVar(&o.Measures, "measure", nil, "score by this `MEASURE` (repeatable; default: the domain's first)")
	flags.Func("steps", "sample `N` states of each instance (default: only its first)", func(text string) (err error) {
		o.Steps, err = parseIntBetween(text, 1, export.MaxRows)
		return err
	})
	flags.StringVar(&o.out, "out", "", "write to the new file at `PATH`, or for aslib the new folder (default: standard output)")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if err := o.checkOut(); err != nil {
			return err
		}
		t, err := a.export(cmd.Context(), paths, o)
		if err != nil {
			return err
		}
		return o.write(cmd.Context(), t)
	}
	return cmd
}

// checkOut refuses an --out that cannot be written, before the work is done.
func (o exportOptions) checkOut() error {
	if o.out == "" {
		if o.format.value == formatASlib {
			return usagef("an ASlib scenario is a folder; name a new one with --out")
		}
		return nil
	}
	at := sdk.Position{File: o.out}
	entries, err := os.ReadDir(o.out)
	isEmptyFolder := err == nil && len(entries) == 0
	if _, err := os.Lstat(o.out); err == nil && (!isEmptyFolder || o.format.value != formatASlib) {
		return at.Errorf("already exists; remove it, or choose another --out")
	}
	if err := atomicfile.Probe(filepath.Dir(filepath.Clean(o.out))); err != nil {
		return at.Errorf("cannot write there: %v", err)
	}
	return nil
}

func (a *app) export(ctx context.Context, paths []string, o exportOptions) (*export.Table, error) {
	c, err := o.given.config()
	if err != nil {
		return nil, err
	}
	h, d, err := a.hostAndDomain(ctx, c)
	if err != nil {
		return nil, err
	}
	instances, err := a.load(ctx, d, paths, c)
	if err != nil {
		return nil, err
	}
	o.Features, o.Heuristics, o.Seed, o.Jobs = c.Features, c.Heuristics, c.Seed, *o.jobs
	return export.Collect(ctx, h, d, instances, o.Options)
}

func (o exportOptions) write(ctx context.Context, t *export.Table) error {
	if o.out == "" {
		defer startPrinting(ctx).End()
		return writeRows(os.Stdout, t, o.format.value)
	}
	defer progress.Start(ctx, "writing").End()
	if o.format.value == formatASlib {
		files, err := t.ASlib()
		if err != nil {
			return err
		}
		return atomicfile.WriteDir(o.out, files)
	}
	var text bytes.Buffer
	if err := writeRows(&text, t, o.format.value); err != nil {
		return err
	}
	return atomicfile.Create(o.out, text.Bytes())
}

func writeRows(w io.Writer, t *export.Table, format string) error {
	rows := table.Table{Header: t.Columns()}
	for _, r := range t.Rows {
		rows.Add(t.Cells(r)...)
	}
	switch format {
	case formatCSV:
		return rows.WriteCSV(w)
	case formatTable:
		return rows.WriteText(w)
	}
	var maximize sdk.Record
	for _, m := range t.Measures {
		maximize = append(maximize, sdk.Field{Name: m.Name, Value: m.Maximize})
	}
	results := make([]sdk.Record, len(rows.Rows))
	for i, cells := range rows.Rows {
		for column, cell := range cells {
			results[i] = append(results[i], sdk.Field{Name: rows.Header[column], Value: cell})
		}
	}
	return json.NewEncoder(w).Encode(struct {
		Features   []string     `json:"features"`
		Heuristics []string     `json:"heuristics"`
		Maximize   sdk.Record   `json:"maximize"`
		Results    []sdk.Record `json:"results"`
	}{t.Features, t.Heuristics, maximize, results})
}
