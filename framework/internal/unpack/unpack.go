// Package unpack takes the files out of zip, tar, gzip and rar archives, the cells
// out of xlsx workbooks and the numbers out of NumPy arrays, all in memory and within limits.
package unpack

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/hh/hh/internal/textenc"
	"github.com/hh/hh/sdk"
)

const (
	maxFileBytes     = 256 << 20 // of any one file, packed or not
	maxUnpackedBytes = 1 << 30   // of all the files in an archive
	maxEntries       = 500_000
	maxDepth         = 4 // archives inside archives
)

var (
	errFileSize     = fmt.Errorf("the file is over the limit of %d MiB", maxFileBytes>>20)
	errUnpackedSize = fmt.Errorf("the archive unpacks to more than the limit of %d GiB", maxUnpackedBytes>>30)
	errEntries      = fmt.Errorf("the archive has more than the limit of %d files", maxEntries)
	errDepth        = fmt.Errorf("archives are nested deeper than the limit of %d", maxDepth)
	errEncrypted    = errors.New("the file is encrypted; unpack the archive first")
	errLink         = errors.New("a link in an archive is not followed; unpack the archive first")
)

// A File is a file on disk or in an archive.
type File struct {
	// Path is how messages name the file. That of a member continues its archive's.
	Path string
	// Name is the last element of the path, less the extension of any compression.
	Name string
	// Folder names the folder that holds the file, or the archive if it lies at the top.
	Folder string
	// IsRegular says that the file is known to be on disk, and no pipe or device.
	IsRegular bool
	Data      []byte
	// Sheets takes the place of Data in a workbook.
	Sheets []sdk.Sheet
}

// Stem returns the name without its extension. The end of u120_0.5 is none.
func (f File) Stem() string {
	ext := path.Ext(f.Name)
	if strings.Trim(ext, "._-0123456789") == "" || strings.ContainsAny(ext, "_- ") || ext == f.Name {
		return f.Name
	}
	return strings.TrimSuffix(f.Name, ext)
}

// A Visitor receives what [Walk] finds.
type Visitor struct {
	// Skip is asked about each member of an archive before it is unpacked. The path
	// is the one inside the archive, with slashes.
	Skip func(path string) bool
	// Visit is given each file that is not a container.
	Visit func(File) error
}

// Walk reads f from r and visits it or, if its content makes it a container, all that
// is in it. The size is that of f, or 0 if unknown. An error is one of Visit's, or an
// [*sdk.InputError].
func Walk(f File, r io.Reader, size int64, v Visitor) error {
	return (&walker{Visitor: v}).read(f, r, size)
}

type walker struct {
	Visitor
	depth, entries int
	unpacked       int64
}

func (w *walker) read(f File, r io.Reader, size int64) (err error) {
	if f.Data, err = readAll(r, size); err != nil {
		return blame(f, err)
	}
	if w.depth > 0 {
		if w.unpacked += int64(len(f.Data)); w.unpacked > maxUnpackedBytes {
			return blame(f, errUnpackedSize)
		}
	}
	var open func(File) error
	switch starts := func(magic string) bool { return bytes.HasPrefix(f.Data, []byte(magic)) }; {
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		open = w.zip
	case starts("\x1f\x8b"):
		open = w.gzip
	case starts("Rar!\x1a\x07"):
		open = w.rar
	case isTar(f.Data):
		open = func(f File) error { return w.tar(f, bytes.NewReader(f.Data)) }
	case starts("\xd0\xcf\x11\xe0"):
		return blame(f, errors.New("an .xls or encrypted workbook is not read; save it as .xlsx or CSV"))
	case starts("7z\xbc\xaf"), starts("\xfd7zXZ"), starts("\x28\xb5\x2f\xfd"), starts("BZh91AY"):
		return blame(f, errors.New("this kind of archive is not read; unpack it, or use zip, tar, gzip or rar"))
	case starts(npyMagic):
		return w.npy(f)
	case isPickle(f.Data):
		return blame(f, errPickle)
	default:
		return w.Visit(f)
	}
	if w.depth == maxDepth {
		return blame(f, errDepth)
	}
	w.depth++
	defer func() { w.depth-- }()
	return open(f)
}

// member names a file of an archive, and reports whether it is wanted.
func (w *walker) member(archive File, name string) (f File, wanted bool, err error) {
	if w.entries++; w.entries > maxEntries {
		return f, false, blame(archive, errEntries)
	}
	name = path.Clean("/" + strings.ReplaceAll(textenc.Name(name), `\`, "/"))[1:]
	folder := strings.TrimPrefix(path.Base(path.Dir("/"+name)), "/")
	f = File{Path: archive.Path + "/" + name, Name: path.Base(name), Folder: cmp.Or(folder, archive.Stem())}
	return f, !w.Skip(name), nil
}

// readAll reads a file whose size is known or 0, and may be misstated.
func readAll(r io.Reader, size int64) ([]byte, error) {
	if size < 0 || size > maxFileBytes {
		return nil, errFileSize
	}
	// Pieces are joined only at the end, so that a refusal costs no copy.
	var pieces [][]byte
	for total, next := 0, int(size)+1; total <= maxFileBytes; next = min(max(total, 4<<10), 4<<20) {
		piece, err := fill(r, make([]byte, next))
		pieces, total = append(pieces, piece), total+len(piece)
		switch {
		case err == nil || total > maxFileBytes:
		case !errors.Is(err, io.EOF):
			return nil, err
		case len(pieces) == 1:
			return piece, nil
		default:
			return bytes.Join(pieces, nil), nil
		}
	}
	return nil, errFileSize
}

// fill is like [io.ReadFull], but keeps the end of a file apart from a cut-off archive.
func fill(r io.Reader, buffer []byte) (filled []byte, err error) {
	n := 0
	for n < len(buffer) && err == nil {
		var more int
		more, err = r.Read(buffer[n:])
		n += more
	}
	return buffer[:n], err
}

func blame(f File, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		err = errors.New("the archive is cut short; fetch it again")
	}
	return sdk.Position{File: f.Path}.Errorf("%v", err)
}
