package shop

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hh/hh/plugins/internal/formats"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/itemfile"
	"github.com/hh/hh/sdk/jobshop"
)

// The limits of an instance. They keep every sum of times exact as a float64.
const (
	maxJobs       = 100_000
	maxMachines   = 10_000
	maxOperations = 1_000_000
	maxTime       = 1_000_000_000
)

func read(f *sdk.File) (instances []*sdk.Instance, err error) {
	if f.Format == itemfile.JSON || f.Format == "" && startsAsJSON(f) {
		instances, err = readJSON(f)
	} else if instances, err = readText(f); err != nil && f.Format == "" {
		_, otherProblem := formats.Identify(f, jobshop.Domain)
		err = cmp.Or(otherProblem, err)
	}
	if err != nil {
		return nil, err
	}
	for i, in := range instances {
		if len(instances) == 1 {
			in.Name = cmp.Or(in.Name, f.Name)
		}
		in.Name = cmp.Or(in.Name, fmt.Sprintf("%s_%d", f.Name, i+1))
	}
	return instances, nil
}

func startsAsJSON(f *sdk.File) bool {
	r := itemfile.Schema{}.NewReader(f)
	return r.Next() && strings.ContainsAny(r.Text()[:1], "[{")
}

// whole reads a whole number from low to high. Messages call it what.
func whole(what, word string, low, high int) (int, error) {
	if n, err := strconv.Atoi(word); err == nil && low <= n && n <= high {
		return n, nil // This is the usual case, and far quicker than the rest.
	}
	x, err := strconv.ParseFloat(word, 64)
	_, decimals, _ := strings.Cut(word, ".")
	switch {
	case err != nil || strings.TrimLeft(word, "0123456789.eE+-") != "":
		return 0, fmt.Errorf("%s %.20q is not a number", what, word)
	case decimals == "000":
		return 0, fmt.Errorf("%s %.20q could be in thousands; write it without a point", what, word)
	case x != math.Trunc(x):
		return 0, fmt.Errorf("%s %.20q is not a whole number", what, word)
	case x < float64(low) || x > float64(high):
		return 0, fmt.Errorf("%s %.20s is not between %d and %d", what, word, low, high)
	}
	return int(x), nil
}

// checkJobs returns what is wrong with an instance as a whole. Unless the user has named the
// format, it refuses one whose machines and times seem to have changed places.
func checkJobs(f *sdk.File, jobs [][]jobshop.Operation) error {
	operations := 0
	for _, job := range jobs {
		operations += len(job)
	}
	machine := func(op jobshop.Operation) int { return op.Machine }
	time := func(op jobshop.Operation) int { return op.Time }
	switch {
	case len(jobs) == 0:
		return errors.New("there are no jobs")
	case len(jobs) > maxJobs:
		return fmt.Errorf("%d jobs are over the limit of %d", len(jobs), maxJobs)
	case operations > maxOperations:
		return fmt.Errorf("%d operations are over the limit of %d", operations, maxOperations)
	case f.Format == "" && len(jobs) > 1 && areRoutes(jobs, time) && !areRoutes(jobs, machine):
		return errors.New("the times look like machines, and the machines like times; swap them, or name the format with --input-format to read them as they are")
	}
	return nil
}

// areRoutes reports whether, in each job, a number of the operations takes each value once,
// counting from 0 or 1. Jobs of one or two operations would often do so by chance.
func areRoutes(jobs [][]jobshop.Operation, number func(jobshop.Operation) int) bool {
	return !slices.ContainsFunc(jobs, func(job []jobshop.Operation) bool {
		values := make([]int, len(job))
		for i, op := range job {
			values[i] = number(op)
		}
		slices.Sort(values)
		return len(job) < 3 || values[0] > 1 || values[len(job)-1] != values[0]+len(job)-1 || len(slices.Compact(values)) < len(job)
	})
}

// write returns an instance in the standard layout.
func write(in *sdk.Instance) (string, error) {
	jobs := jobshop.Jobs(in)
	machines := jobshop.Machines(in)
	if usedMachines(jobs)[0] > 0 {
		machines-- // They count from 1.
	}
	text := fmt.Appendf(nil, "%d %d\n", len(jobs), machines)
	for _, job := range jobs {
		var pairs []string
		for _, op := range job {
			pairs = append(pairs, fmt.Sprint(op.Machine, op.Time))
		}
		if len(job) != machines {
			pairs = append(pairs, "-1 -1")
		}
		text = fmt.Appendln(text, strings.Join(pairs, " "))
	}
	return string(text), nil
}
