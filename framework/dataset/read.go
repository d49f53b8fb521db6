package dataset

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/hashicorp/go-hclog"
	"golang.org/x/text/unicode/norm"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/internal/unpack"
	"github.com/hh/hh/internal/progress"
	"github.com/hh/hh/internal/table"
	"github.com/hh/hh/internal/textenc"
	"github.com/hh/hh/sdk"
)

const (
	// maxItems limits the items of all the files and samples that one call of Load reads.
	maxItems = 30_000_000
	// maxReaders bounds the memory that files being read take at once.
	maxReaders = 8
	maxNotes   = 20
)

const guessedNote = "the file is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if that is wrong"

// A reader reads instance files through a domain.
type reader struct {
	domain  *sdk.Domain
	options Options
	items   atomic.Int64
	said    map[hclog.Level][]string
}

func newReader(d *sdk.Domain, o Options) *reader {
	return &reader{domain: d, options: o, said: map[hclog.Level][]string{}}
}

// parsed is what one text gave.
type parsed struct {
	path      string
	instances []*sdk.Instance
	notes     []string
	remarks   []string
}

// read returns the instances of all the files that a path stands for.
func (r *reader) read(ctx context.Context, source config.Source) ([]*sdk.Instance, error) {
	files, err := r.find(ctx, source)
	if err != nil {
		return nil, err
	}
	results, err := r.readAll(ctx, files)
	if r.items.Load() > maxItems {
		return nil, source.At.Errorf("%s: the files hold more than the limit of %d items in all", source, maxItems)
	}
	if err != nil {
		return nil, err
	}
	var all []*sdk.Instance
	for _, p := range results {
		all = append(all, p.instances...)
		r.say(hclog.Info, p.remarks)
		r.say(hclog.Warn, p.notes)
	}
	return all, nil
}

// readAll reads files side by side. Files are begun in order and always finished, so
// the error is that of the first bad one, however they were shared out.
func (r *reader) readAll(ctx context.Context, files []unpack.File) ([]parsed, error) {
	results, errs := make([][]parsed, len(files)), make([]error, len(files))
	task := progress.Count(ctx, "reading files", len(files), "")
	defer task.End()
	var next atomic.Int64
	var readers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), maxReaders, len(files)) {
		readers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(files); i = int(next.Add(1)) - 1 {
				if results[i], errs[i] = r.readFile(ctx, files[i]); errs[i] != nil {
					next.Store(int64(len(files)))
				}
				task.Add(1)
			}
		})
	}
	readers.Wait()
	return slices.Concat(results...), cmp.Or(errs...)
}

// readFile reads a file, which may be an archive of many.
func (r *reader) readFile(ctx context.Context, f unpack.File) ([]parsed, error) {
	content, size := r.options.Stdin, int64(0)
	if f.Path != stdinPath {
		file, err := open(f)
		if err != nil {
			return nil, cannotRead(sdk.Position{}, f.Path, err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
		content = file
	} else if content != nil {
		content = interruptible(ctx, content)
	} else {
		return nil, sdk.Position{}.Errorf("standard input cannot be read here; name a file")
	}
	var results []parsed
	var held []unpack.File // They may have companions, which an archive can list later.
	parse := func(f unpack.File, companions ...unpack.File) error {
		p, err := r.parse(f, companions)
		results = append(results, p)
		return cmp.Or(err, ctx.Err())
	}
	err := unpack.Walk(f, content, size, unpack.Visitor{Skip: r.passOver, Visit: func(f unpack.File) error {
		if _, ending := companionStem(f.Path); ending < 0 {
			return parse(f)
		}
		held = append(held, f)
		return nil
	}})
	files := membersOf(held)
	if len(held) == 1 && held[0].Path == f.Path {
		files = onDisk
	}
	for i := 0; err == nil && i < len(held); i++ {
		if companions, isMain := files.companionsOf(held[i]); isMain {
			err = parse(held[i], companions...)
		} else {
			r.options.Log.Debug("read with its items", "file", held[i].Path)
		}
	}
	slices.SortStableFunc(results, func(a, b parsed) int { return comparePaths(a.path, b.path) })
	return results, cmp.Or(context.Cause(ctx), err)
}

// open opens a file on disk. O_NONBLOCK means nothing to a regular file, but saves the four
// system calls by which [os.Open] would set and clear it.
func open(f unpack.File) (*os.File, error) {
	if f.IsRegular {
		return os.OpenFile(f.Path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	}
	return os.Open(f.Path)
}

// interruptible returns a reader that stops waiting for r when ctx ends.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	out, in := io.Pipe()
	stop := context.AfterFunc(ctx, func() { in.CloseWithError(ctx.Err()) })
	go func() {
		defer stop()
		_, err := io.Copy(in, r)
		in.CloseWithError(err)
	}()
	return out
}

// decode returns a file as a domain gets it.
func (r *reader) decode(from unpack.File, companions []unpack.File) (f *sdk.File, err error) {
	f = &sdk.File{Path: textenc.Name(from.Path), Name: textenc.Name(from.Stem()), Format: r.options.Format}
	if from.Sheets != nil {
		return f, r.setSheets(f, from.Sheets)
	}
	if f.Text, err = textenc.Decode(f.Path, from.Data); err != nil {
		return nil, err
	}
	if strings.TrimSpace(f.Text) == "" {
		return nil, f.Errorf(1, "the file is empty")
	}
	f.Companions = make([]*sdk.File, len(companions))
	for i := 0; err == nil && i < len(companions); i++ {
		f.Companions[i], err = r.decode(companions[i], nil)
	}
	return f, err
}

// parse hands a file to the domain.
func (r *reader) parse(from unpack.File, companions []unpack.File) (parsed, error) {
	f, err := r.decode(from, companions)
	if err != nil {
		return parsed{}, err
	}
	if listsInstances(f.Text) {
		return parsed{path: from.Path, notes: []string{f.Path + ": passed over, as a table of results whose rows name instance files"}}, nil
	}
	guessed := textenc.Guessed(from.Data)
	instances, err := r.domain.Read(f)
	if err != nil && hasTellingName(from.Name) && isProse(f.Text) {
		r.options.Log.Debug("passed over", "file", f.Path)
		return parsed{}, nil
	}
	if cause, isInput := errors.AsType[*sdk.InputError](err); isInput && guessed {
		return parsed{}, cause.Position.Errorf("%s (%s)", cause.Cause, guessedNote)
	} else if err != nil {
		return parsed{}, err
	}
	if len(instances) == 0 {
		return parsed{}, f.Errorf(0, "no instances")
	}
	for _, in := range instances {
		for i, label := range in.Labels {
			in.Labels[i] = cleanName(label)
		}
		if in.Name = cleanName(in.Name); r.items.Add(int64(len(in.Items)/max(in.Width, 1))) > maxItems {
			return parsed{}, f.Errorf(0, "too many items")
		}
	}
	if guessed {
		f.Notes = append(f.Notes, f.Path+": "+guessedNote)
	}
	return parsed{path: from.Path, instances: inSet(instances, cleanName(from.Folder)), notes: f.Notes, remarks: f.Remarks}, nil
}

// cleanName spells a name alike whichever system stored it.
func cleanName(name string) string { return norm.NFC.String(textenc.Name(name)) }

// say logs each message once. Past a limit for each level, it logs them for debugging only.
func (r *reader) say(level hclog.Level, messages []string) {
	for _, message := range messages {
		switch said := r.said[level]; {
		case slices.Contains(said, message):
		case len(said) < maxNotes:
			r.options.Log.Log(level, table.Printable(message))
			if r.said[level] = append(said, message); len(said)+1 == maxNotes {
				r.options.Log.Log(level, "--log-level debug shows any more notes on the files")
			}
		default:
			r.options.Log.Debug(table.Printable(message))
		}
	}
}
