package train

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/sdk"
)

// The files of a run's folder.
const (
	ModelFile   = "model.yaml"
	TraceFile   = "trace.csv"
	ConfigFile  = "config.yaml"
	SummaryFile = "summary.json"
)

// SummaryFormat is the version of the summary that this package writes. It is the
// version of the folder as a whole, the trace included.
const SummaryFormat = 1

// A Result is all that a run produced.
type Result struct {
	Summary
	// Config is the config as resolved, with its provenance.
	Config config.Config
	Model  *model.Model

	trace []byte
}

// A Summary holds the figures of a run.
type Summary struct {
	Format int `json:"format"`
	// Fitness names what the engine optimised, and Measure the domain's measure behind
	// it. They differ when the fitness is "balanced".
	Fitness   string        `json:"fitness"`
	Measure   string        `json:"measure"`
	Maximize  bool          `json:"maximize"`
	Lookahead sdk.Lookahead `json:"lookahead"`
	// Sorted is whether the items were sorted first, which takes knowledge of all of them
	// whatever the lookahead.
	Sorted bool `json:"sorted,omitempty"`
	// Evaluations is how many the engine used.
	Evaluations int `json:"evaluations"`
	// TrainFitness is the model's fitness as the engine saw it.
	TrainFitness float64 `json:"train_fitness"`
	// TestFitness is the model's plain mean measure on the test set, if there is one.
	TestFitness *float64 `json:"test_fitness,omitempty"`
	// Stopped says why the run ended early, if it did. Train may then be nil too.
	Stopped    string       `json:"stopped,omitempty"`
	Train      *Performance `json:"train,omitempty"`
	Validation *Performance `json:"validation,omitempty"`
	Test       *Performance `json:"test,omitempty"`
}

// Trace returns a row for each evaluation.
func (r *Result) Trace() []Evaluation {
	rows, _ := ParseTrace(TraceFile, r.trace) // written or checked by this package
	return rows
}

// Files returns the content of the run's folder by file name, for a folder at dir.
func (r *Result) Files(dir string) (map[string][]byte, error) {
	modelText, modelErr := r.Model.Marshal()
	configText, configErr := r.Config.Marshal(dir)
	stored := r.Summary
	stored.Train, stored.Validation = r.Train.withoutBaselineScores(), r.Validation.withoutBaselineScores()
	summary, summaryErr := json.Marshal(stored)
	files := map[string][]byte{ModelFile: modelText, ConfigFile: configText, SummaryFile: append(summary, '\n'), TraceFile: r.trace}
	return files, errors.Join(modelErr, configErr, summaryErr)
}

// Open reads the run that was saved in the folder dir.
func Open(dir string) (*Result, error) {
	r := new(Result)
	at := sdk.Position{File: filepath.Join(dir, SummaryFile)}
	summary, err := readFile(at.File)
	if err != nil {
		return nil, err
	}
	err = json.Unmarshal(summary, &r.Summary)
	switch {
	case r.Format > SummaryFormat:
		return nil, at.Errorf("this hhctl reads formats up to %d; format %d needs a newer one", SummaryFormat, r.Format)
	case err != nil:
		return nil, at.Errorf("not the summary of a run: %v", err)
	case r.Format < 1 || r.Train == nil && r.Stopped == "":
		return nil, at.Errorf("not the summary of a run")
	}
	if err := r.Config.Load(filepath.Join(dir, ConfigFile)); err != nil {
		return nil, err
	}
	if r.Model, err = model.Load(filepath.Join(dir, ModelFile)); err != nil {
		return nil, err
	}
	if r.Train != nil && len(r.Train.Fired) != len(r.Model.Rules) {
		return nil, at.Errorf("it counts %d rules, but %s has %d", len(r.Train.Fired), ModelFile, len(r.Model.Rules))
	}
	if rules := len(r.Model.Rules); !r.Train.isSound(rules) || !r.Validation.isSound(rules) || !r.Test.isSound(rules) {
		return nil, at.Errorf("its lists do not fit its counts of instances and rules")
	}
	at.File = filepath.Join(dir, TraceFile)
	if r.trace, err = readFile(at.File); err != nil {
		return nil, err
	}
	rows, err := ParseTrace(at.File, r.trace)
	if err == nil && len(rows) != r.Evaluations {
		err = at.Errorf("%d rows, but the run made %d evaluations", len(rows), r.Evaluations)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func readFile(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, sdk.Position{File: path}.Errorf("%v", pathErr.Err)
	}
	return data, err
}
