//go:build unix

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/hh/hh/framework/experiment"
)

// fakeSlurm plays the commands of a site with several clusters, which a real Slurm can only
// do with a database. Each cluster has a file with its queue, and no job ever starts.
const fakeSlurm = `#!/bin/sh
command=${0##*/} dir=${0%/*} clusters=$SLURM_CLUSTERS tasks=
if [ $command = sbatch ]; then
	clusters=${clusters:-$SBATCH_CLUSTERS} tasks=$SBATCH_ARRAY_INX
fi
for option; do
	case $option in
	--cluster=* | --clusters=*) clusters=${option#*=} ;;
	--job-name=* | --job-n=*) name=${option#*=} ;;
	--array=*) tasks=${option#*=} ;;
	esac
done
case $command in
sbatch)
	cat >/dev/null
	[ -z "$SBATCH_WAIT$SBATCH_ERROR" ] || { echo "it would wait, or log elsewhere" >&2; exit 1; }
	cluster=${clusters##*,}
	first=${tasks%-*}
	echo "$name ${first:-N/A} PENDING" >>"$dir/queue.${cluster:-local}"
	echo "7${cluster:+;$cluster}"
	;;
squeue)
	for cluster in $(echo "${clusters:-local}" | tr , ' '); do
		[ -z "$clusters" ] || echo "CLUSTER: $cluster"
		cat "$dir/queue.$cluster" 2>/dev/null || true
	done
	;;
scontrol)
	case $clusters in *,*) echo "only one cluster can be used at a time" >&2; exit 1 ;; esac
	;;
esac
`

func TestJobsAreFollowedToTheirCluster(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		env              []string
		options, cluster string
	}{
		"SBATCH_CLUSTERS": {env: []string{"SBATCH_CLUSTERS=near,far"}, cluster: "far"},
		"SLURM_CLUSTERS":  {env: []string{"SLURM_CLUSTERS=far"}, cluster: "far"},
		"--cluster":       {env: []string{"SBATCH_CLUSTERS=near"}, options: "--cluster=far", cluster: "far"},
		"overrides":       {env: []string{"SBATCH_WAIT=1", "SBATCH_ERROR=/dev/null", "SBATCH_ARRAY_INX=1-9"}, options: "--job-n=mine", cluster: "local"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStudy(t, "features: [avg]\nheuristics: [ff]\nslurm: {options: ["+test.options+"]}")
			s.installFakeSlurm()
			submit := s.args("out", "--slurm", "--detach")
			s.withFakeSlurm(test.env, submit...)

			// A later shell may have other variables.
			later := []string{"SLURM_CLUSTERS=other"}
			var status experiment.Status
			must(t, json.Unmarshal(s.withFakeSlurm(later, "status", s.path("out"), "--format", "json"), &status))
			if status.Queued != 1 {
				t.Errorf("the status is %+v, want the run queued", status.Tally)
			}
			s.withFakeSlurm(later, submit...)

			// This is what a kill just after sbatch leaves: the batch does not know its cluster.
			s.write("out/slurm/1/batch.json", strings.Replace(s.contents("out")["slurm/1/batch.json"], `"cluster": "far"`, `"cluster": ""`, 1))
			s.withFakeSlurm(test.env, submit...)

			queues := s.contents("bin", "s")
			if jobs := strings.Fields(queues["queue."+test.cluster]); len(queues) != 2 || len(jobs) != 6 || jobs[1] != "0" || jobs[4] != "N/A" {
				t.Errorf("want one task and one report job on %s, but the queues are %q", test.cluster, queues)
			}
		})
	}
}

func (s study) installFakeSlurm() {
	must(s, os.Mkdir(s.path("bin"), 0o777))
	// A shell writes the file, because a file that this process has open while it forks cannot be run.
	install := exec.CommandContext(s.Context(), "sh", "-c", "cat >sbatch && chmod +x sbatch && ln sbatch squeue && ln sbatch scontrol")
	install.Dir, install.Stdin = s.path("bin"), strings.NewReader(fakeSlurm)
	must(s, install.Run())
}

// withFakeSlurm runs an hhctl command that must succeed, and returns its standard output.
func (s study) withFakeSlurm(env []string, args ...string) []byte {
	s.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(s.Context(), "hhctl", args...)
	// With another TMPDIR, hhctl does not take itself for a temporary program to be copied.
	cmd.Env = append([]string{"PATH=" + s.path("bin") + ":" + os.Getenv("PATH"), "TMPDIR=" + s.path("none"), "GORACE=" + os.Getenv("GORACE")}, env...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		s.Fatalf("hhctl %q: %v\n%s", args, err, &stderr)
	}
	return out
}
