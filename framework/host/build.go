package host

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/hh/hh/framework/internal/process"
	"github.com/hh/hh/framework/internal/sources"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/progress"
)

// stateFolder is where the host notes what a plugin was last built from, inside the plugin's folder.
const stateFolder = ".hhctl"

// buildIfStale builds the plugin unless its program is that of its sources.
func (h *Host) buildIfStale(ctx context.Context, p *Plugin) error {
	if current, err := p.takeIfBuilt(); current || err != nil {
		return err
	}
	if h.options.NoBuild {
		return fmt.Errorf("it has changed since it was last built, and may not be built here; first run hhctl plugin list --plugin %s", p.Dir)
	}
	defer progress.Start(ctx, "building "+p.Name).End()
	unlock, err := p.lock(ctx)
	if err != nil {
		return err
	}
	defer unlock()
	// Another hhctl may have built it meanwhile, and an editor or the build itself may
	// change the sources during a build.
	const attempts = 3
	for builds := 0; ; builds++ {
		if current, err := p.takeIfBuilt(); current || err != nil {
			return err
		} else if builds == attempts {
			return fmt.Errorf("its sources changed during each of %d builds", attempts)
		}
		h.options.Log.Named(p.Name).Info("building", "command", strings.Join(p.Build, " "))
		if err := p.build(ctx); err != nil {
			return err
		}
	}
}

// takeIfBuilt notes the plugin's sources and program, and reports whether the last
// build made that program from those sources.
func (p *Plugin) takeIfBuilt() (bool, error) {
	// What the command names is the build's output, even where the build names it too.
	bare := func(word string) string { return filepath.Clean(strings.TrimSuffix(word, ".exe")) }
	files, err := p.sources(slices.DeleteFunc(slices.Clone(p.Build), func(word string) bool {
		return slices.ContainsFunc(p.Command, func(run string) bool { return bare(run) == bare(word) })
	}))
	if err != nil {
		return false, err
	}
	program, missing := p.readProgram()
	p.digest, p.loaded = sources.Digest(files), []sources.File{program}
	written, _ := os.ReadFile(p.stampPath())
	return missing == nil && string(written) == stamp(p.digest, program), nil
}

func (p *Plugin) build(ctx context.Context) error {
	if err := process.Build(ctx, append([]string{p.executable(p.Build[0])}, p.Build[1:]...), p.Dir); err != nil {
		return err
	}
	program, err := p.readProgram()
	if err != nil {
		return fmt.Errorf("the build did not make %s, which is the plugin's command", p.Command[0])
	}
	return atomicfile.Write(p.stampPath(), []byte(stamp(p.digest, program)))
}

// stamp ties sources to a program. Contents decide, not times, since a checkout, a
// copy or a deletion leaves no newer file behind.
func stamp(digest string, program sources.File) string {
	return fmt.Sprintf("format: 1\nsources: %s\nprogram: %s\n", digest, program.Sum)
}

func (p *Plugin) stampPath() string { return filepath.Join(p.Dir, stateFolder, "built.yaml") }

// lock keeps other processes from building the plugin, and ends with this one.
func (p *Plugin) lock(ctx context.Context) (unlock func(), err error) {
	folder := filepath.Join(p.Dir, stateFolder)
	if err := atomicfile.Write(filepath.Join(folder, ".gitignore"), []byte("*\n")); err != nil {
		return nil, fmt.Errorf("it needs building, but its folder is not writable: %w", err)
	}
	lock := flock.New(filepath.Join(folder, "lock"), flock.SetPermissions(0o666))
	if _, err := lock.TryLockContext(ctx, 50*time.Millisecond); ctx.Err() != nil {
		return nil, context.Cause(ctx)
	} else if err != nil {
		return nil, fmt.Errorf("locking %s: %w", lock.Path(), err)
	}
	return func() { _ = lock.Unlock() }, nil
}
