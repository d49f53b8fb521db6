package main

import (
	_ "embed"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
)

//go:embed plugin.py
var pythonSource []byte

// pythonRows are training runs with a component in Python. Each hhctl runs it with its own SDK.
func (b *bench) pythonRows() ([]row, error) {
	// The folders are hidden, or they would count among the sources of the plugin in b.dir.
	ours, theirs := b.path(".python"), b.path(".python-before")
	if err := b.newPythonPlugin(b.path("hhctl"), ours); err != nil {
		return nil, err
	}
	if b.beside != "" {
		if err := b.newPythonPlugin(b.beside, theirs); err != nil {
			return nil, err
		}
	}
	training := func(name string, flags ...string) row {
		with := func(plugin string) work {
			return b.training(slices.Concat([]string{"--train", b.train, "--plugin", plugin, "--evaluations", "500"}, flags)...)
		}
		return row{name: name + ", 500 evaluations", work: with(ours), against: b.older("before", with(theirs))}
	}
	return []row{
		training("train, a dynamic feature in Python", "--features", paperFeatures+",python-room"),
		training("train, ff in Python", "--heuristics", "python-ff,bf,wf,awf"),
	}, nil
}

// newPythonPlugin has a program write a plugin, whose script will be plugin.py of this folder.
func (b *bench) newPythonPlugin(program, dir string) error {
	// The release does not carry its SDK, so that comes from the history. The command runs
	// outside this checkout, because the release would take the SDK that it finds there.
	const script = `(cd / && "$0" plugin new "$1" --lang python) || {
		mkdir "$1-sdk" && git archive "$(cat .ci/released)" go.mod sdk | tar -x -C "$1-sdk" &&
		"$0" plugin new "$1" --lang python --sdk "$1-sdk"
	}`
	program, err := exec.LookPath(program)
	if err == nil {
		program, err = filepath.Abs(program)
	}
	if err != nil {
		return err
	}
	if out, err := exec.Command("sh", "-c", script, program, dir).CombinedOutput(); err != nil {
		return fmt.Errorf("making a Python plugin with %s: %w: %s", program, err, out)
	}
	b.inputs[filepath.Join(dir, "plugin.py")] = pythonSource
	return nil
}

// refereeRows are training runs in domains that plugins serve, on two cores and on one.
func (b *bench) refereeRows() []row {
	onTwoCores := func(name string, args ...string) row {
		with := func(jobs string) work { return b.training(slices.Concat(args, []string{"--jobs", jobs})...) }
		return row{name: name, work: with("2"), against: b.own("one core", with("1"))}
	}
	return []row{
		onTwoCores("train, jobshop on two cores", "--domain", "jobshop"),
		onTwoCores("train, colouring in Python on two cores", "--plugin", filepath.Join("examples", "plugins", "colouring"), "--domain", "colouring",
			"--train", "sample:gnp:count=200", "--evaluations", "300"),
	}
}
