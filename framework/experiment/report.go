package experiment

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/internal/report"
	"github.com/hh/hh/framework/internal/stats"
	"github.com/hh/hh/framework/train"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/sdk"
)

// An outcome is what the folder records of one run.
type outcome struct {
	RunStatus
	// A run that is done has one of these two.
	result   *train.Result
	searched *searched
	seconds  float64
}

// A group is a variant with the outcomes of its runs.
type group struct {
	*variant
	outcomes []outcome
}

func (g group) finished() []outcome {
	return slices.DeleteFunc(slices.Clone(g.outcomes), func(o outcome) bool { return o.result == nil && o.searched == nil })
}

// Report writes runs.csv and the report from the runs that the folder holds, and returns
// the status that they show. It runs no plugin, and reads no instance.
func (f *Folder) Report(ctx context.Context) (*Status, error) {
	return f.ReportWith(ctx, ReportOptions{})
}

// ReportWith is like [Folder.Report], with other marks or labels.
func (f *Folder) ReportWith(ctx context.Context, options ReportOptions) (s *Status, err error) {
	defer progress.Start(ctx, "writing the report").End()
	err = f.inTurn(ctx, "report", func() error {
		p, err := f.plan()
		if err != nil {
			return err
		}
		s = f.status(p, p.runs(), nil)
		groups, err := f.read(ctx, p, s)
		if err != nil {
			return err
		}
		f.removeLeftovers(p)
		if p.improves() {
			return f.reportImproving(p, s, groups, options)
		}
		return f.reportTraining(p, s, groups, options)
	})
	return s, err
}

func (f *Folder) read(ctx context.Context, p *plan, s *Status) ([]group, error) {
	groups := make([]group, len(p.Variants))
	task := progress.Count(ctx, "reading", len(s.Runs), "runs")
	defer task.End()
	for i, r := range p.runs() {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		o := outcome{RunStatus: s.Runs[i]}
		if o.State == Done {
			if err := o.read(f.runDir(r), r); err != nil {
				return nil, fmt.Errorf("%w\nRemove %s and run the experiment again to have this run made anew", err, f.runDir(r))
			}
		}
		g := &groups[i/p.Runs]
		if o.searched != nil && slices.ContainsFunc(g.outcomes, func(o outcome) bool { return o.searched != nil }) {
			o.searched.instances = nil
		}
		g.variant, g.outcomes = r.variant, append(g.outcomes, o)
		task.Add(1)
	}
	return groups, nil
}

func (o *outcome) read(dir string, r run) (err error) {
	if r.Instances != nil {
		return o.readSearches(dir, r)
	}
	if o.result, err = openWhole(dir); err != nil {
		return err
	}
	if !r.had(o.result.Config) || (o.result.Test == nil) != (r.Test == nil) || (o.result.Validation == nil) != (r.Validation == nil) {
		return r.isNot(dir)
	}
	t, err := readJSON[timing](filepath.Join(dir, timingFile))
	if err == nil {
		o.seconds = t.Seconds
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// had reports whether a stored config is that of the run r. Another run may have been copied or
// trained into its folder.
func (r run) had(c config.Config) bool {
	s, err := settingsOf(c)
	// Samples and shuffled items differ by seed; the plan has only the digests of the first run.
	for _, key := range []string{"seed", "train data", "test data", "instances data"} {
		if _, set := s[key]; set && r.number > 1 {
			s[key] = r.Settings[key]
		}
	}
	return err == nil && c.Seed == r.seed() && r.withDefaults(s).equal(r.Settings)
}

func (r run) isNot(dir string) error {
	return sdk.Position{File: dir}.Errorf("this is not run %d of variant %q", r.number, r.Name)
}

// openWhole opens a run that went to its end.
func openWhole(dir string) (*train.Result, error) {
	result, err := train.Open(dir)
	switch {
	case err != nil:
		return nil, err
	case result.Stopped != "":
		return nil, sdk.Position{File: dir}.Errorf("the run was stopped before its model was measured (%s)", result.Stopped)
	case result.Config.Provenance == nil:
		return nil, sdk.Position{File: filepath.Join(dir, train.ConfigFile)}.Errorf("key %q is missing", "provenance")
	}
	return result, nil
}

// median returns the median over the runs of the model's mean measure on a set, or nil if no
// run has that set.
func (g group) median(on func(*train.Result) *train.Performance) *float64 {
	var means []float64
	for _, o := range g.finished() {
		if p := on(o.result); p != nil {
			means = append(means, p.Model)
		}
	}
	if means == nil {
		return nil
	}
	return new(stats.Median(means))
}

// removeLeftovers removes the files that killed processes left behind for work that is now
// finished. The caller holds the claim on the report.
func (f *Folder) removeLeftovers(p *plan) {
	for r := range f.finished(p) {
		_ = os.RemoveAll(f.workDir(r))
	}
	for number := 1; number <= p.number; number++ {
		_ = os.RemoveAll(f.planStage(number))
	}
	f.removeLapsedCores()
	for _, dir := range []string{".", "figures", "tables"} {
		removeDrafts(f.path(dir))
	}
}

// writeRuns writes runs.csv. Between the columns that every experiment has come those that are
// named, and results gives their cells.
func (f *Folder) writeRuns(p *plan, groups []group, named []string, results func(group, outcome) []any) error {
	own := slices.Concat([]string{"run", "seed", "status"}, named, []string{"folder", "error", "seconds"})
	t := table.Table{Header: []string{"variant"}}
	for _, key := range p.Factors {
		if slices.Contains(own, key) {
			key = "vary." + key
		}
		t.Header = append(t.Header, key)
	}
	t.Header = append(t.Header, own...)
	anySorted := slices.ContainsFunc(groups, func(g group) bool { return g.isSorted() })
	if anySorted {
		t.Header = append(t.Header, "sorted")
	}
	for _, g := range groups {
		for _, o := range g.outcomes {
			row := []any{g.Name}
			for _, level := range g.Levels {
				row = append(row, level)
			}
			row = append(append(row, o.Run, o.Seed, o.State), results(g, o)...)
			if o.State == Done {
				row = append(row, o.Folder, nil, o.seconds)
			} else {
				row = append(row, nil, o.Cause(), nil)
			}
			if anySorted {
				row = append(row, g.isSorted())
			}
			t.Add(row...)
		}
	}
	var text bytes.Buffer
	if err := t.WriteCSV(&text); err != nil {
		return err
	}
	return atomicfile.Write(f.path(RunsFile), text.Bytes())
}

// Cause returns the first line of the error, which leaves out a plugin's stack trace.
func (r RunStatus) Cause() string {
	line, _, _ := strings.Cut(r.Error, "\n")
	return line
}

// title returns the title of the report, which says if runs are missing.
func (p *plan) title(s *Status) string {
	if s.Unfinished() > 0 {
		return fmt.Sprintf("%s (unfinished: %d of %d runs are done)", p.Title, s.Done, len(s.Runs))
	}
	return p.Title
}

// configPath returns the path of the plan's config within the folder, with slashes.
func (p *plan) configPath() string { return path.Join(plansDir, strconv.Itoa(p.number), configFile) }

// reportTraining writes the files on runs that train, and sets their medians in s.
func (f *Folder) reportTraining(p *plan, s *Status, groups []group, options ReportOptions) error {
	for i, g := range groups {
		s.Variants[i].MedianTrain = g.median(func(r *train.Result) *train.Performance { return r.Train })
		s.Variants[i].MedianTest = g.median(func(r *train.Result) *train.Performance { return r.Test })
	}
	mean := func(p *train.Performance) any {
		if p == nil {
			return nil
		}
		return p.Model
	}
	columns := []string{"evaluations", "rules", "measure", "train_fitness", "validation_fitness", "test_fitness"}
	err := f.writeRuns(p, groups, columns, func(g group, o outcome) []any {
		if r := o.result; r != nil {
			return []any{r.Evaluations, len(r.Model.Rules), r.Measure, mean(r.Train), mean(r.Validation), mean(r.Test)}
		}
		return []any{nil, nil, g.Measure, nil, nil, nil}
	})
	if err != nil {
		return err
	}
	study, err := newStudy(p.title(s), p.Factors, groups, options)
	if err != nil {
		return err
	}
	study.PassedOver = p.PassedOver
	return writeStudy(f.dir, study, "experiment", p.configPath())
}

// IsRun reports whether dir is the folder of a single run, as hhctl train makes it.
func IsRun(dir string) bool { return exists(filepath.Join(dir, train.SummaryFile)) }

// ReportRun writes the report on a single run into its folder.
func ReportRun(dir string) error { return ReportRunWith(dir, ReportOptions{}) }

// ReportRunWith is like [ReportRun], with other marks or labels.
func ReportRunWith(dir string, options ReportOptions) error {
	r, err := openWhole(dir)
	if err != nil {
		return err
	}
	size := func(p *train.Performance) int {
		if p == nil {
			return 0
		}
		return p.Instances
	}
	v := newVariant(r.Config, size(r.Train), size(r.Validation), size(r.Test))
	v.Name, v.Measure, v.Maximize = r.Config.Engine.Label(), r.Measure, r.Maximize
	if v.Settings, err = settingsOf(r.Config); err != nil {
		return err
	}
	only := outcome{RunStatus: RunStatus{Run: 1, Seed: r.Config.Seed, State: Done}, result: r}
	study, err := newStudy("", nil, []group{{v, []outcome{only}}}, options)
	if err != nil {
		return err
	}
	study.Title = "A run of " + study.Variants[0].Name
	return writeStudy(dir, study, "train", train.ConfigFile)
}

// RemoveRunReport removes what [ReportRun] has written into dir, if anything.
func RemoveRunReport(dir string) error { return report.Remove(dir, solversTable, familiesTable) }

// addCommand tells how the report in dir is repeated: by the given command of hhctl, with the
// config at configPath inside dir.
func addCommand(origin *report.Origin, dir, command, configPath string) error {
	text, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(configPath)))
	origin.Config = string(text)
	origin.Command = fmt.Sprintf("hhctl %s %s --out ../again  # in the folder of this report", command, configPath)
	return err
}

// writeStudy writes the report into dir. The other arguments are those of addCommand.
func writeStudy(dir string, study *report.Study, command, configPath string) error {
	if err := addCommand(&study.Origin, dir, command, configPath); err != nil {
		return err
	}
	for _, name := range []string{solversTable, familiesTable} {
		if !slices.ContainsFunc(study.Tables, func(t report.Table) bool { return t.Name == name }) {
			_ = os.Remove(filepath.Join(dir, "tables", name+".csv")) // An earlier report may have left these.
			_ = os.Remove(filepath.Join(dir, "tables", name+".tex"))
		}
	}
	return report.Write(dir, study)
}
