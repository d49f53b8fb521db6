package slurm

import (
	"fmt"
	"slices"
	"strings"
)

// A Job is a command for the cluster to run, once or as an array of tasks.
type Job struct {
	Name string
	// Tasks is the size of the array, or 0 for a plain job.
	Tasks int
	// After is the id of a job that must end first, in whatever way. It may be empty.
	After string
	// Options holds further options of sbatch, each as --name=value on one line.
	Options []string
	// LogDir is an existing folder that gets the output.
	LogDir string
	// Command is run as it is, with no word expanded. A task of an array gets its index
	// as one more argument.
	Command []string
}

// Script returns the job script.
func (j Job) Script() []byte {
	script := []byte("#!/bin/sh\n")
	for _, option := range slices.Concat(j.identity(), j.further(), j.dependency()) {
		if name, value, _ := strings.Cut(option, "="); strings.ContainsAny(value, ` "'\#`) {
			option = name + `="` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(value) + `"`
		}
		script = fmt.Appendf(script, "#SBATCH %s\n", option)
	}
	// With exec, the signals of Slurm reach the program itself.
	script = append(script, "\nexec"...)
	for _, word := range j.Command {
		script = fmt.Appendf(script, " '%s'", strings.ReplaceAll(word, "'", `'\''`))
	}
	if j.Tasks > 0 {
		script = append(script, ` "$SLURM_ARRAY_TASK_ID"`...)
	}
	return append(script, '\n')
}

// identity returns the options by which a job and its tasks are found again.
func (j Job) identity() []string {
	options := []string{"--job-name=" + j.Name}
	if j.Tasks > 0 {
		options = append(options, fmt.Sprintf("--array=0-%d", j.Tasks-1))
	}
	return options
}

// further returns the user's options, after the defaults that they may override.
func (j Job) further() []string {
	// A task that is requeued keeps the log of its first attempt.
	return append([]string{"--open-mode=append"}, j.Options...)
}

func (j Job) dependency() []string {
	if j.After == "" {
		return nil
	}
	return []string{"--dependency=afterany:" + j.After}
}

// output returns the option that names the log. It is not in the script, because a line
// of the script cannot hold every path.
func (j Job) output() []string {
	// Slurm expands %, unless the path has a backslash, which it then takes as an escape.
	dir := strings.ReplaceAll(j.LogDir, "%", "%%")
	if strings.Contains(j.LogDir, `\`) {
		dir = strings.ReplaceAll(j.LogDir, `\`, `\\`)
	}
	if j.Tasks > 0 {
		return []string{"--output=" + dir + "/task-%a.log"}
	}
	return []string{"--output=" + dir + "/job.log"}
}
