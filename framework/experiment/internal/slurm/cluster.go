package slurm

import (
	"cmp"
	"os"
	"strings"
)

// Clusters names the clusters that a command addresses, as the option --clusters does: one
// name, several with commas, or "all". The empty value is the local cluster.
type Clusters string

// Requested returns the clusters that sbatch would choose from, given further options of
// it and the environment.
func Requested(options []string) Clusters {
	names := cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS"))
	for _, option := range options {
		if name, value, _ := strings.Cut(option, "="); name == "--cluster" || name == "--clusters" {
			names = value
		}
	}
	return Clusters(names)
}

// options returns the options that send a command to the clusters.
func (c Clusters) options() []string {
	if c == "" {
		return nil
	}
	return []string{"--clusters=" + string(c)}
}

// each splits a list for scontrol, which takes only one cluster. The local one stands for "all".
func (c Clusters) each() []Clusters {
	if strings.EqualFold(string(c), "all") {
		c = ""
	}
	var each []Clusters
	for name := range strings.SplitSeq(string(c), ",") {
		each = append(each, Clusters(name))
	}
	return each
}
