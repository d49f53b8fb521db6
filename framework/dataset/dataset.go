// Package dataset loads sets of instances: from files, from a domain's built-in
// sets, or by sampling.
package dataset

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/hashicorp/go-hclog"
	"golang.org/x/term"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/suggest"
	"github.com/hh/hh/sdk"
)

// Options says how instances are loaded. The zero value is ready to use.
type Options struct {
	// Format is one of the domain's formats, or "" to tell by the content.
	Format string
	// Order is one of [config.Orders]; "" keeps the file's.
	Order string
	// Seed decides a shuffled order, and the samples that have no seed of their own.
	Seed int
	// Role, such as "train" or "test", makes equal samples in different roles differ.
	Role string
	// Stdin is what the path "-" reads.
	Stdin io.Reader
	// Log receives the domain's notes on how files were read.
	Log hclog.Logger
	// Cache, if not nil, saves reading a file or a built-in set again.
	Cache *Cache
}

// Load returns the instances of the sources, in their order.
func Load(ctx context.Context, d *sdk.Domain, sources []config.Source, o Options) ([]*sdk.Instance, error) {
	if o.Log == nil {
		o.Log = hclog.NewNullLogger()
	}
	if o.Format != "" && !slices.Contains(d.Formats, o.Format) {
		return nil, sdk.Position{}.Errorf("%s", suggest.Unknown("input format", o.Format, d.Formats))
	}
	files := newReader(d, o)
	sources = withoutDocuments(sources)
	if isTyped(sources, o.Stdin) {
		ctx = progress.Hide(ctx)
	}
	task := progress.Count(ctx, "reading instances", len(sources), "")
	defer task.End()
	var all []*sdk.Instance
	for i, source := range sources {
		task.Delegate(1)
		var instances []*sdk.Instance
		var err error
		switch {
		case source.Builtin != "":
			instances, err = o.Cache.get(source, o.Format, func() ([]*sdk.Instance, error) { return builtin(d, source) })
		case source.Sample.Name != "":
			instances, err = files.sample(source, seedOf(o.Role, o.Seed, i))
		default:
			instances, err = o.Cache.get(source, o.Format, func() ([]*sdk.Instance, error) { return files.read(ctx, source) })
		}
		if err != nil {
			return nil, err
		}
		if err := check(instances, source); err != nil {
			return nil, err
		}
		all = append(all, instances...)
		task.Add(1)
	}
	return reorder(d, all, o)
}

// isTyped reports whether a person types one of the sources into a terminal.
func isTyped(sources []config.Source, stdin io.Reader) bool {
	file, isFile := stdin.(*os.File)
	return isFile && slices.ContainsFunc(sources, func(s config.Source) bool { return s.Path == "-" }) && term.IsTerminal(int(file.Fd()))
}

func builtin(d *sdk.Domain, source config.Source) ([]*sdk.Instance, error) {
	if !slices.Contains(d.Builtins, source.Builtin) {
		return nil, source.At.Errorf("%s", suggest.Unknown("built-in set", source.Builtin, d.Builtins))
	}
	instances, err := d.Builtin(source.Builtin)
	return inSet(instances, source.String()), err
}

// inSet puts the instances that have no set into the given one.
func inSet(instances []*sdk.Instance, set string) []*sdk.Instance {
	for _, in := range instances {
		in.Set = cmp.Or(in.Set, set)
	}
	return instances
}

// check refuses what a faulty domain could hand over and the rest of the host relies on.
func check(instances []*sdk.Instance, source config.Source) error {
	if len(instances) == 0 {
		return source.At.Errorf("%s: no instances", source)
	}
	for _, in := range instances {
		if in.Width < 1 || len(in.Items) == 0 || len(in.Items)%in.Width != 0 || in.Labels != nil && len(in.Labels) != in.Len() {
			return fmt.Errorf("%s: the domain returned instance %q with %d numbers in rows of %d, and %d labels",
				source, in.Name, len(in.Items), in.Width, len(in.Labels))
		}
	}
	return nil
}

// seedOf derives a seed from any values.
func seedOf(values ...any) uint64 {
	sum := sha256.Sum256(fmt.Appendln(nil, values...))
	return binary.LittleEndian.Uint64(sum[:])
}

// Digest returns a checksum of the instances' numbers and their order. Names, and
// how the files were saved, do not change it.
func Digest(instances ...*sdk.Instance) string {
	h := sha256.New()
	var encoded []byte
	for _, in := range instances {
		encoded = encoded[:0]
		for _, numbers := range [][]int{{len(in.Shared), len(in.Items), in.Width}, in.Shared, in.Items} {
			for _, n := range numbers {
				encoded = binary.AppendVarint(encoded, int64(n))
			}
		}
		h.Write(encoded)
	}
	return fmt.Sprintf("sha256:%x", h.Sum(nil))
}
