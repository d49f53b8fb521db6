package main

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/hh/hh/framework/host"
	"github.com/hh/hh/framework/solve"
	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/internal/progress"
)

// checkSVG refuses, before any work is done, a drawing that cannot or may not be written.
func (o solveOptions) checkSVG(d *host.Domain) error {
	if o.svg == "" {
		return nil
	}
	if d.Draw == nil {
		return usagef("--svg: the domain %s draws nothing", d.Binding.Name)
	}
	switch info, err := os.Stat(o.svg); {
	case err == nil && !info.Mode().IsRegular():
		return usagef("--svg %s: not a file", o.svg)
	case err == nil && !o.force:
		return errSVGExists(o.svg)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return usagef("--svg %s: %v", o.svg, errors.Unwrap(err))
	}
	return nil
}

func errSVGExists(path string) error {
	return usagef("%s exists; name another file, or replace it with --force", path)
}

func (o solveOptions) writeSVG(ctx context.Context, r *solve.Result) error {
	defer progress.Start(ctx, "drawing").End()
	svg, err := r.SVG()
	if err != nil {
		return err
	}
	if o.force {
		return atomicfile.Write(o.svg, svg)
	}
	err = atomicfile.Create(o.svg, svg)
	if errors.Is(err, fs.ErrExist) {
		return errSVGExists(o.svg)
	}
	return err
}
