package provenance

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/model"
)

func TestChangesLeavesOutTheParametersOfAReplacedComponent(t *testing.T) {
	before := map[string]string{"engine": "ga", "engine.bits": "4", "domain": "d", "domain.size": "1", "test data": "x"}
	now := map[string]string{"engine": "es", "engine.sigma": "1", "domain": "d", "domain.size": "2"}
	want := []string{"domain.size was 1, and is now 2", "engine was ga, and is now es", "test data was x, and is now not set"}
	if got := Changes(before, now); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWarningsAboutTheModelsPlugins(t *testing.T) {
	servedBy := func(name, dir string) host.Binding {
		plugin := &host.Plugin{Manifest: host.Manifest{Name: name, Version: "2"}, Dir: dir}
		return host.Binding{Component: &host.Component{Plugin: plugin}}
	}
	pool := evaluate.Pool{Domain: &host.Domain{Binding: servedBy("stock", "")}, Heuristics: []host.Binding{servedBy("mine", "mine")}}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "config.yaml"), []byte("provenance: {plugins: {mine: 0, stock: 0, engines: 0}}"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		file    string
		plugins map[string]string
		want    []string
	}{
		{"model.yaml", map[string]string{"mine": "2"}, nil},
		{"model.yaml", map[string]string{"mine": "1"}, []string{"plugin mine was 1, and is now 2"}},
		{"model.yaml", map[string]string{"other": "2"}, []string{"plugin mine was not set", "plugin other was 2"}},
		{"model.yaml", nil, []string{"plugin mine was 0, and is now 2"}},
		{"by-hand.yaml", nil, nil},
	} {
		m, log := &model.Model{Plugins: test.plugins}, new(strings.Builder)
		m.Domain.At.File = filepath.Join(dir, test.file)
		WarnOfChangedPlugins(hclog.New(&hclog.LoggerOptions{Output: log}), m, pool)
		if !slices.EqualFunc(slices.Collect(strings.Lines(log.String())), test.want, strings.Contains) {
			t.Errorf("%s with %v: the log is %q, want %q", test.file, test.plugins, log, test.want)
		}
	}
}
