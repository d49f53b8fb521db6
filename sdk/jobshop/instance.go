package jobshop

import (
	"slices"

	"github.com/hh/hh/sdk"
)

// An Operation needs a machine for a time, which may be 0.
type Operation struct{ Machine, Time int }

// The numbers in a row of an instance.
const (
	jobColumn = iota
	positionColumn
	machineColumn
	timeColumn
	width
)

// NewInstance returns the instance that has the given jobs. Its shared numbers are the number
// of jobs, and one more than the highest machine. Each operation is an item with four numbers:
// its job, its position in the job, its machine and its time. So the order of the items means nothing.
func NewInstance(jobs ...[]Operation) *sdk.Instance {
	total := 0
	for _, operations := range jobs {
		total += len(operations)
	}
	in, machines := &sdk.Instance{Width: width, Items: make([]int, 0, total*width)}, 0
	for job, operations := range jobs {
		for position, op := range operations {
			in.Items, machines = append(in.Items, job, position, op.Machine, op.Time), max(machines, op.Machine+1)
		}
	}
	in.Shared = []int{len(jobs), machines}
	return in
}

// Jobs returns the operations of each job of an instance, in memory of their own.
func Jobs(in *sdk.Instance) [][]Operation {
	items := in.Items
	if !isSorted(items) {
		items = slices.Concat(slices.SortedFunc(slices.Chunk(items, width), slices.Compare)...)
	}
	jobs, all := make([][]Operation, in.Shared[0]), make([]Operation, in.Len())
	for i := 0; i < len(all); {
		first, job := i, items[i*width+jobColumn]
		for ; i < len(all) && items[i*width+jobColumn] == job; i++ {
			all[i] = Operation{Machine: items[i*width+machineColumn], Time: items[i*width+timeColumn]}
		}
		jobs[job] = all[first:i:i]
	}
	return jobs
}

// isSorted reports whether the rows stand job by job, and in order within each job.
func isSorted(items []int) bool {
	job, position := 0, 0
	for ; len(items) >= width; items = items[width:] {
		if items[jobColumn] < job || items[jobColumn] == job && items[positionColumn] < position {
			return false
		}
		job, position = items[jobColumn], items[positionColumn]
	}
	return true
}

// Machines returns one more than the highest machine of an instance. Machines keep the
// numbers that a file gives them, so some may have no operation.
func Machines(in *sdk.Instance) int { return in.Shared[1] }
