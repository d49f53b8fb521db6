//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestTutorial(t *testing.T) {
	t.Parallel()
	follow(t, string(readIn(t, checkoutPath(t, "docs/tutorial.md"))))
	follow(t, string(readIn(t, checkoutPath(t, "docs/library.md"))))
}

func TestReadmeShowsWhatItsFirstCommandMakes(t *testing.T) {
	const command = "solve examples/cuts.csv --capacity 6000 --kerf 3 --svg plan.svg"
	readme, args := string(readIn(t, checkoutPath(t, "README.md"))), strings.Fields(command)
	args[1], args[len(args)-1] = checkoutPath(t, args[1]), filepath.Join(t.TempDir(), "plan.svg")
	output := strings.Split(strings.TrimSpace(string(hhctl(t, args...))), "\n")
	if !strings.Contains(readme, command) || !strings.Contains(readme, output[1]) {
		t.Errorf("the README lacks %q or its result %q", command, output[1])
	}
	if !bytes.Equal(readIn(t, args[len(args)-1]), readIn(t, checkoutPath(t, "docs/cuts.svg"))) {
		t.Errorf("docs/cuts.svg is not what hhctl %s draws", command)
	}
}

func TestPluginTutorial(t *testing.T) {
	t.Parallel()
	followSections(t, "docs/plugins.md")
}

// followSections follows each section of a page that has commands, in a folder of its own.
func followSections(t *testing.T, page string) {
	text := readIn(t, checkoutPath(t, page))
	sections := 0
	for section := range strings.SplitSeq(string(text), "\n## ") {
		if !strings.Contains(section, "```console") {
			continue
		}
		sections++
		title, _, _ := strings.Cut(section, "\n")
		t.Run(title, func(t *testing.T) {
			if t.Parallel(); strings.Contains(title, "Python") {
				hhpython(t)
			}
			follow(t, section)
		})
	}
	if sections < 2 {
		t.Errorf("found commands in %d sections, want Go and Python", sections)
	}
}

// follow does what a part of the docs says, in an empty folder. It writes each block that is
// introduced as the new content of a file, runs each command of a console block, and
// compares its output, in which ... stands for anything.
func follow(t *testing.T, text string) {
	dir := filepath.Join(t.TempDir(), "with space")
	must(t, os.Mkdir(dir, 0o777))
	if !strings.Contains(text, "```console") {
		t.Error("the text has no commands")
	}
	block := regexp.MustCompile("(?s)(?:(?:Replace|Write) `([^`]+)` (?:with|as):\n\n)?```(\\w+)\n(.*?)```")
	for _, match := range block.FindAllStringSubmatch(text, -1) {
		if file, language, content := match[1], match[2], match[3]; file != "" {
			must(t, os.WriteFile(filepath.Join(dir, file), []byte(content), 0o666))
		} else if language == "console" {
			followConsole(t, dir, content)
		}
	}
}

func followConsole(t *testing.T, dir, console string) {
	for _, exchange := range strings.Split("\n"+console, "\n$ ")[1:] {
		line, want, _ := strings.Cut(exchange, "\n")
		got := runIn(t, dir, "sh", "-c", line)
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*")
		if !regexp.MustCompile("(?s)^" + pattern + "$").MatchString(strings.TrimSpace(got)) {
			t.Errorf("$ %s\n%s\nbut the tutorial shows:\n%s", line, got, want)
		}
	}
}

// runIn runs a command that must succeed without the network, and returns its standard output.
func runIn(t *testing.T, dir string, command ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	// Without symbols, linking is quicker. The other flags stay, or the build cache would not serve.
	cmd.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS="+os.Getenv("GOFLAGS")+" -ldflags=-s")
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s%s", command, err, out, &stderr)
	}
	return string(out)
}

// TestExamplePlugins builds, checks and uses a copy of each.
func TestExamplePlugins(t *testing.T) {
	t.Parallel()
	manifests, err := filepath.Glob(checkoutPath(t, "examples/plugins/*/plugin.yaml"))
	if err != nil || len(manifests) < 5 {
		t.Fatalf("found %d examples: %v", len(manifests), err)
	}
	improvers := map[string]string{"gap-fit": "--operators close-gap", "anneal": "--strategy anneal", "greedy": "--strategy greedy"}
	for _, manifest := range manifests {
		example := filepath.Dir(manifest)
		t.Run(filepath.Base(example), func(t *testing.T) {
			t.Parallel()
			dir := copyExample(t, example)
			if scripts, _ := filepath.Glob(filepath.Join(dir, "*.py")); len(scripts) > 0 {
				skipWithoutSklearn(t, scripts)
				runIn(t, dir, hhpython(t), "-m", "unittest")
			} else {
				runIn(t, dir, "go", "test", "-vet=off")
			}
			// On a busy machine, importing scikit-learn can take longer than the usual timeout.
			runIn(t, dir, "hhctl", "plugin", "check", ".", "--timeout", "1m")
			flags, improves := improvers[filepath.Base(example)]
			if improves {
				wantImproved(t, dir, "sample:triplets:count=1 --plugin . --objective squared-usage --heuristics ff "+flags)
			}
			if _, err := os.Stat(filepath.Join(dir, "train.yaml")); err == nil || !improves {
				runIn(t, dir, "hhctl", "train", "train.yaml", "--timeout", "1m", "--evaluations", "30", "--train", "builtin:train", "--train-size", "10")
			}
		})
	}
}

// wantImproved wants solve, with the words of a line, to find another solution than it starts from.
func wantImproved(t *testing.T, dir, line string) {
	t.Helper()
	after := func(steps string) (results []map[string]any) {
		var solved struct{ Results []map[string]any }
		out := runIn(t, dir, strings.Fields("hhctl solve "+line+" --format json --steps "+steps)...)
		must(t, json.Unmarshal([]byte(out), &solved))
		for _, result := range solved.Results {
			delete(result, "steps")
		}
		return solved.Results
	}
	// Only a better solution replaces the best.
	if start := after("0"); reflect.DeepEqual(start, after("200")) {
		t.Errorf("solve %s stays at %v", line, start)
	}
}

// skipWithoutSklearn skips the test if one of the scripts needs scikit-learn, and Python lacks it.
func skipWithoutSklearn(t *testing.T, scripts []string) {
	needsIt := func(script string) bool { return bytes.Contains(readIn(t, script), []byte("from sklearn")) }
	const probe = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('sklearn'))"
	if slices.ContainsFunc(scripts, needsIt) && exec.Command(hhpython(t), "-c", probe).Run() != nil {
		t.Skip("the example needs scikit-learn, which the Python that has gRPC lacks")
	}
}

// copyExample copies the files of an example, and points them back at this checkout.
func copyExample(t *testing.T, example string) string {
	dir, checkout := t.TempDir(), checkoutPath(t, ".")
	entries, err := os.ReadDir(example)
	must(t, err)
	for _, entry := range entries {
		if entry.IsDir() {
			continue // it has been run here
		}
		data, err := os.ReadFile(filepath.Join(example, entry.Name()))
		must(t, err)
		data = regexp.MustCompile(`\.\./\.\./\.\.([\w/]*)`).ReplaceAll(data, []byte(`"`+checkout+`$1"`))
		must(t, os.WriteFile(filepath.Join(dir, entry.Name()), data, 0o666))
	}
	return dir
}
