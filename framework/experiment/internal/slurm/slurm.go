// Package slurm writes job scripts and calls the commands of a Slurm cluster.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// DefaultArrayLimit is how many tasks an array can have where nobody has changed it.
const DefaultArrayLimit = 1001

// ArrayLimit returns how many tasks an array can have on any of the clusters.
func ArrayLimit(ctx context.Context, on Clusters) (int, error) {
	var all string
	for _, cluster := range on.each() {
		settings, err := call(ctx, cluster, nil, "scontrol", "show", "config")
		if err != nil {
			return 0, err
		}
		all += settings
	}
	return arrayLimit(all)
}

func arrayLimit(settings string) (int, error) {
	var limits []int
	for _, match := range regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`).FindAllStringSubmatch(settings, -1) {
		limit, _ := strconv.Atoi(match[1])
		limits = append(limits, limit)
	}
	if len(limits) == 0 {
		return DefaultArrayLimit, nil
	}
	if slices.Min(limits) == 0 {
		return 0, errors.New("this cluster allows no job arrays; submit jobs of your own that use --shard")
	}
	return slices.Min(limits), nil
}

// Submit submits a job to one of the clusters. It returns the job's id, and the cluster
// that took it.
func Submit(ctx context.Context, to Clusters, j Job) (id string, cluster Clusters, err error) {
	// The options are in the script too, but there the user's SBATCH_ variables would beat
	// them. The last of two options wins, so our own follow any that abbreviate them.
	args := slices.Concat(j.further(), j.identity(), j.dependency(), j.output(), to.options(), []string{"--parsable"})
	reply, err := call(ctx, "", j.Script(), "sbatch", args...)
	if err != nil {
		return "", "", err
	}
	// A site's wrapper may print lines of its own.
	match := regexp.MustCompile(`(?m)^(\d+)(?:;(\S*))?\s*$`).FindStringSubmatch(reply)
	if match == nil {
		return "", "", fmt.Errorf("sbatch gave no job id: %q", reply)
	}
	return match[1], cmp.Or(Clusters(match[2]), to), nil
}

// A Task is a job, or one task of an array, that has not left the queue.
type Task struct {
	Name string
	// Index is its place in its array, or -1.
	Index int
	// Ending is set when the task has stopped and Slurm is still cleaning up after it.
	Ending bool
}

// Queue returns the tasks of the jobs with the given names.
func Queue(ctx context.Context, on Clusters, names []string) ([]Task, error) {
	reply, err := call(ctx, on, nil, "squeue", "--all", "--array", "--noheader", "--name="+strings.Join(names, ","), "--format=%j %K %T")
	var tasks []Task
	for line := range strings.Lines(reply) {
		fields := strings.Fields(line)
		if len(fields) != 3 || !slices.Contains(names, fields[0]) {
			continue
		}
		t := Task{Name: fields[0], Index: -1, Ending: fields[2] == "COMPLETING"}
		if index, err := strconv.Atoi(fields[1]); err == nil {
			t.Index = index
		}
		tasks = append(tasks, t)
	}
	return tasks, err
}

// Withdraw cancels the job with the given name, unless it has started.
func Withdraw(ctx context.Context, on Clusters, name string) error {
	_, err := call(ctx, on, nil, "scancel", "--state=PENDING", "--name="+name)
	return err
}

// isDisruptive reports whether an environment variable, given as NAME=value, could make a
// job impossible to follow. Variables that only ask for resources are the user's choice.
func isDisruptive(variable string) bool {
	switch name, _, _ := strings.Cut(variable, "="); name {
	case "SBATCH_CLUSTERS", "SLURM_CLUSTERS": // Each command is told its clusters by an option.
	case "SBATCH_WAIT": // sbatch would not return until the job has ended.
	case "SBATCH_ARRAY_INX": // A plain job would become an array.
	case "SBATCH_INPUT", "SBATCH_ERROR": // A job reads nothing, and its log must hold its errors.
	default: // A default filter could hide a task, and its runs would be submitted twice.
		return strings.HasPrefix(name, "SQUEUE_") || strings.HasPrefix(name, "SCANCEL_")
	}
	return true
}

func call(ctx context.Context, on Clusters, input []byte, program string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, append(on.options(), args...)...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	cmd.Env = slices.DeleteFunc(os.Environ(), isDisruptive)
	reply, err := cmd.Output()
	switch {
	case err == nil:
		return string(reply), nil
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on the PATH; is this a machine that Slurm jobs are submitted from?", program)
	}
	return "", fmt.Errorf("%s failed (%w): %s", program, err, bytes.TrimSpace(stderr.Bytes()))
}
