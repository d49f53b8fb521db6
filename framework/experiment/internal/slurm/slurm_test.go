package slurm

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestScript(t *testing.T) {
	j := Job{Name: "n", Tasks: 3, After: "7", Options: []string{"--exclusive", `--comment=a "b" #\`}, Command: []string{"/bin/x", "it's $(y)"}}
	const want = `#!/bin/sh
#SBATCH --job-name=n
#SBATCH --array=0-2
#SBATCH --open-mode=append
#SBATCH --exclusive
#SBATCH --comment="a \"b\" #\\"
#SBATCH --dependency=afterany:7

exec '/bin/x' 'it'\''s $(y)' "$SLURM_ARRAY_TASK_ID"
`
	if diff := cmp.Diff(want, string(j.Script())); diff != "" {
		t.Error(diff)
	}
}

func TestLogPathIsNoPattern(t *testing.T) {
	for dir, want := range map[string]string{"/a%j": "--output=/a%%j/job.log", `/a\b%j`: `--output=/a\\b%j/job.log`} {
		if got := (Job{LogDir: dir}).output()[0]; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestArrayLimit(t *testing.T) {
	for settings, want := range map[string]int{
		"MaxArraySize   = 40\nMaxJobCount = 9\n":                                    40,
		"MaxArraySize   = 4000\nSchedulerParameters = a=1,max_array_tasks=50,b=2\n": 50,
		"MaxArraySize   = 0\n":                                                      0,
		"":                                                                          DefaultArrayLimit,
	} {
		if got, err := arrayLimit(settings); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: %d, %v; want %d", settings, got, err, want)
		}
	}
}
