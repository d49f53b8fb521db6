package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/plugins"
	"github.com/hh/hh/sdk/proto"
)

// stockVersion is the version of the stock plugins. Raise it when a result changes.
const stockVersion = "1.0.0"

// stockCommand returns the command of the stock plugin in a folder. The features and the
// heuristics of a domain get the same one, so that one process can play whole episodes.
func stockCommand(folder string) []string {
	if kind := path.Dir(folder); kind == "features" || kind == "heuristics" {
		suffix := strings.TrimPrefix(path.Base(folder), kind)
		return []string{"hhctl", "serve-stock", "features/features" + suffix, "heuristics/heuristics" + suffix}
	}
	return []string{"hhctl", "serve-stock", folder}
}

func TestStockManifests(t *testing.T) {
	files, err := fs.Glob(plugins.Manifests(), "*/*/"+host.ManifestName)
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d manifests: %v", len(files), err)
	}
	for _, file := range files {
		folder := path.Dir(file)
		m := host.Manifest{Name: path.Base(folder), Version: stockVersion, Protocol: proto.Version, Command: stockCommand(folder)}
		for _, c := range plugins.Components(folder) {
			m.Components = append(m.Components, host.Declare(c.Spec()))
		}
		text, err := m.Marshal()
		if err != nil {
			t.Fatal(err)
		}
		want := "# Written from the code by go generate ./plugins\n" + string(text)
		if *update {
			if err := os.WriteFile(filepath.Join("..", "plugins", file), []byte(want), 0o666); err != nil {
				t.Fatal(err)
			}
			continue
		}
		got, _ := fs.ReadFile(plugins.Manifests(), file)
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Errorf("%s is out of date; run go generate ./plugins\n%s", file, diff)
		}
	}
}

func TestStockComponentsStandInForTheManifests(t *testing.T) {
	specs := func(o host.Options) (all []any) {
		h, err := host.New(t.Context(), o)
		if err != nil {
			t.Fatal(err)
		}
		defer h.Close()
		for _, c := range h.Components() {
			all = append(all, c.Plugin.Name, c.Plugin.Version, c.Plugin.Command, c.Spec)
		}
		return all
	}
	want := specs(host.Options{Stock: plugins.Manifests()})
	got := specs(host.Options{Stock: plugins.Manifests(), StockComponents: plugins.Components})
	if diff := cmp.Diff(want, got); diff != "" || len(got) == 0 {
		t.Errorf("the %d components differ from those of the manifests:\n%s", len(got), diff)
	}
}
