package host

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/hh/hh/framework/internal/sources"
	"github.com/hh/hh/internal/strictyaml"
	"github.com/hh/hh/sdk"
	"github.com/hh/hh/sdk/proto"
)

// ManifestName is the name of the file that describes a plugin, in its folder.
const ManifestName = "plugin.yaml"

// A Plugin is a program that serves components.
type Plugin struct {
	Manifest
	// Dir is the plugin's folder, or "" for a stock plugin.
	Dir string

	// peers lists the stock plugins that have the same command, this one included. One
	// process serves them all. It is nil for a plugin that has a process to itself.
	peers []*Plugin

	attachAt   string // the address of a plugin that is already running
	digest     string
	unreadable error          // why the digest is not whole
	loaded     []sources.File // what a process reads as it starts

	interpreter atomic.Value // the string that its latest process has announced
}

// Origin says where the plugin comes from: its folder, or "stock".
func (p *Plugin) Origin() string {
	if p.Dir == "" {
		return "stock"
	}
	return p.Dir
}

// SharesProcess reports whether one process serves the components of both plugins.
func (p *Plugin) SharesProcess(other *Plugin) bool { return p.owner() == other.owner() }

// owner returns the plugin under which the host keeps the processes that serve p.
func (p *Plugin) owner() *Plugin {
	if p.peers == nil {
		return p
	}
	return p.peers[0]
}

// processName returns what logs and profiles call a process that serves p.
func (p *Plugin) processName() string {
	names := []string{p.owner().Name}
	for _, peer := range p.peers[min(1, len(p.peers)):] {
		names = append(names, peer.Name)
	}
	return strings.Join(names, "+")
}

// findPeers finds the stock plugins that share a process. Only a plugin that lists its
// components can do so, since the process cannot say which of them are whose.
func findPeers(stock []*Plugin) {
	for _, p := range stock {
		peers := slices.DeleteFunc(slices.Clone(stock), func(q *Plugin) bool { return q.Components == nil || !slices.Equal(p.Command, q.Command) })
		if p.Components != nil && len(peers) > 1 {
			p.peers = peers
		}
	}
}

// discover reads the manifests. A folder that is named twice counts once.
func discover(o Options) ([]*Plugin, error) {
	plugins, err := stockPlugins(o)
	if err != nil {
		return nil, err
	}
	var seen []fs.FileInfo
	for _, dir := range slices.Concat(o.Dirs, searchPath(o.Path)) {
		file := filepath.Join(dir, ManifestName)
		info, err := os.Stat(file)
		if err != nil {
			return nil, sdk.Position{File: dir}.Errorf("no %s there; a plugin is a folder that has one", ManifestName)
		}
		if slices.ContainsFunc(seen, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
			continue
		}
		seen = append(seen, info)
		root, err := strictyaml.ReadFile(file)
		if err != nil {
			return nil, err
		}
		p := &Plugin{Dir: filepath.Clean(dir)}
		if err := p.read(root); err != nil {
			return nil, err
		}
		plugins = append(plugins, p)
	}
	return plugins, markAttached(plugins, o.Reattach)
}

// markAttached notes the address of the plugin that reattach names, if any. A plugin
// under a debugger knows only its folder, so the name of that will do too.
func markAttached(plugins []*Plugin, reattach string) error {
	if reattach == "" {
		return nil
	}
	name, address, _ := strings.Cut(reattach, "=")
	for _, p := range plugins {
		if dir, _ := filepath.Abs(p.Dir); address != "" && p.Dir != "" && (p.Name == name || filepath.Base(dir) == name) {
			p.attachAt = address
			return nil
		}
	}
	return sdk.Position{}.Errorf("%s is %q, which is not NAME=ADDRESS for a plugin of this command; add --plugin DIR, or unset it", proto.EnvReattach, reattach)
}

func stockPlugins(o Options) (plugins []*Plugin, err error) {
	if o.Stock == nil {
		return nil, nil
	}
	err = fs.WalkDir(o.Stock, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Name() != ManifestName {
			return err
		}
		p, err := readStock(o, file)
		plugins = append(plugins, p)
		return err
	})
	if err != nil {
		return nil, err
	}
	findPeers(plugins)
	return plugins, nil
}

// readStock reads the manifest of a stock plugin.
func readStock(o Options, file string) (*Plugin, error) {
	text, err := fs.ReadFile(o.Stock, file)
	if err != nil {
		return nil, err
	}
	p := new(Plugin)
	if o.StockComponents != nil {
		text, _, _ = bytes.Cut(text, []byte("\ncomponents:"))
		for _, c := range o.StockComponents(path.Dir(file)) {
			p.Components = append(p.Components, Declare(c.Spec()))
		}
	}
	root, err := strictyaml.Parse(file, text)
	if err != nil {
		return nil, err
	}
	return p, p.read(root)
}

// searchPath returns the plugin folders on a path. An empty entry is not the current folder.
func searchPath(roots []string) (dirs []string) {
	isPlugin := func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, ManifestName))
		return err == nil
	}
	for _, root := range roots {
		if root == "" {
			continue
		}
		if isPlugin(root) {
			dirs = append(dirs, root)
			continue
		}
		entries, _ := os.ReadDir(root) // as with PATH, a missing folder is no error
		for _, entry := range entries {
			if dir := filepath.Join(root, entry.Name()); isPlugin(dir) {
				dirs = append(dirs, dir)
			}
		}
	}
	return dirs
}
