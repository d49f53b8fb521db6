// Package provenance records what a result was made with, and says what has changed since.
package provenance

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/go-hclog"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/evaluate"
	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/model"
)

// Versions returns the version of each plugin by its name. That of a local plugin is
// followed by its digest.
func Versions(plugins []*host.Plugin) (map[string]string, error) {
	versions := map[string]string{}
	for _, plugin := range plugins {
		digest, err := plugin.Digest()
		if err != nil {
			return nil, err
		}
		versions[plugin.Name] = strings.TrimSpace(plugin.Version + " " + digest)
	}
	return versions, nil
}

// ModelPlugins returns the plugins that a model of the pool has to record. Stock plugins
// are left out, because their results never change.
func ModelPlugins(pool evaluate.Pool) []*host.Plugin {
	return slices.DeleteFunc(append(pool.Plugins(), pool.Domain.Binding.Plugin), func(p *host.Plugin) bool { return p.Dir == "" })
}

// WarnOfChangedPlugins logs how the plugins of the pool differ from those that the model
// was trained with, if those are on record.
func WarnOfChangedPlugins(log hclog.Logger, m *model.Model, pool evaluate.Pool) {
	path, plugins, before := m.Domain.At.File, ModelPlugins(pool), m.Plugins
	if len(before) == 0 && len(plugins) > 0 {
		before = recordedBeside(path, plugins)
	}
	if len(before) == 0 {
		return
	}
	now, err := Versions(plugins)
	if err != nil {
		log.Warn("cannot tell whether the model's plugins have changed", "model", path, "error", err)
		return
	}
	for _, change := range Changes(Flatten(&config.Provenance{Plugins: before}), Flatten(&config.Provenance{Plugins: now})) {
		log.Warn("since the model was trained, "+change, "model", path)
	}
}

// recordedBeside returns the versions of the plugins from the config of a model's run. An
// older model records no plugins itself, but it often still lies in the run's folder.
func recordedBeside(modelPath string, plugins []*host.Plugin) map[string]string {
	var c config.Config
	dir, name := filepath.Split(modelPath)
	if name != "model.yaml" || c.Load(filepath.Join(dir, "config.yaml")) != nil || c.Provenance == nil {
		return nil
	}
	maps.DeleteFunc(c.Provenance.Plugins, func(name, _ string) bool {
		return !slices.ContainsFunc(plugins, func(p *host.Plugin) bool { return p.Name == name })
	})
	return c.Provenance.Plugins
}

// Flatten returns the entries of a provenance under keys that can stand in a sentence,
// such as "train data".
func Flatten(p *config.Provenance) map[string]string {
	s := map[string]string{"hhctl": p.Hhctl}
	for role, digest := range p.Data {
		s[role+" data"] = digest
	}
	for name, version := range p.Plugins {
		s["plugin "+name] = version
	}
	return s
}

// Changes returns a line for each key whose value is different now. A dotted key, such as
// "engine.population", is left out if the value of its first part has changed too.
func Changes(before, now map[string]string) []string {
	keys := slices.Concat(slices.Collect(maps.Keys(before)), slices.Collect(maps.Keys(now)))
	slices.Sort(keys)
	var lines []string
	for _, key := range slices.Compact(keys) {
		if whole, _, dotted := strings.Cut(key, "."); before[key] == now[key] || dotted && before[whole] != now[whole] {
			continue
		}
		lines = append(lines, fmt.Sprintf("%s was %s, and is now %s", key, cmp.Or(before[key], "not set"), cmp.Or(now[key], "not set")))
	}
	return lines
}
