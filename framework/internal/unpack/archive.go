package unpack

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
	"unicode/utf8"

	"github.com/nwaples/rardecode/v2"
	"golang.org/x/text/encoding/charmap"
)

func (w *walker) zip(f File) error {
	archive, err := zip.NewReader(bytes.NewReader(f.Data), int64(len(f.Data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written, so no path is insecure
		return blame(f, err)
	}
	declared := uint64(w.unpacked)
	for _, entry := range archive.File {
		if declared += min(entry.UncompressedSize64, maxUnpackedBytes+1); declared > maxUnpackedBytes {
			return blame(f, errUnpackedSize)
		}
	}
	if hasPart(archive, "xl/workbook.xml") {
		return w.workbook(f, archive)
	}
	if i := capacityMember(archive); i >= 0 {
		return w.npz(f, archive.File[i], archive.File[1-i])
	}
	if kind := otherSpreadsheet(archive); kind != "" {
		return blame(f, fmt.Errorf("%s is not read; export it from the spreadsheet as .xlsx or CSV (File > Save As)", kind))
	}
	for _, entry := range archive.File {
		if err := w.zipEntry(f, entry); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) zipEntry(archive File, entry *zip.File) error {
	const encrypted = 1
	name := entry.Name
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // the format's own code page, in which every byte is valid
	}
	f, wanted, err := w.member(archive, name)
	switch {
	case !wanted || entry.Mode().IsDir() || strings.HasSuffix(name, `\`):
		return err
	case entry.Mode()&fs.ModeSymlink != 0:
		return blame(f, errLink)
	case entry.Flags&encrypted != 0:
		return blame(f, errEncrypted)
	}
	r, err := entry.Open()
	if err != nil {
		return blame(f, err)
	}
	defer r.Close()
	return w.read(f, r, int64(entry.UncompressedSize64))
}

func (w *walker) gzip(f File) error {
	unzipped, err := gzip.NewReader(bytes.NewReader(f.Data))
	if err != nil {
		return blame(f, err)
	}
	// The file ends with its unpacked size, modulo 4 GiB. A download that was cut
	// short ends with anything, which shows if deflate could not reach that size.
	const bestRatio = 1032
	size := int64(binary.LittleEndian.Uint32(f.Data[len(f.Data)-4:]))
	if size > bestRatio*int64(len(f.Data)) {
		size = 0
	}
	if ext := path.Ext(f.Name); strings.EqualFold(ext, ".gz") {
		f.Name = strings.TrimSuffix(f.Name, ext)
	}
	r := bufio.NewReader(unzipped)
	const orCut = "%w, or else it is cut short"
	head, err := r.Peek(tarHeaderBytes)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return blame(f, err)
	case !isTar(head) && size > maxFileBytes:
		return blame(f, fmt.Errorf(orCut, errFileSize))
	case !isTar(head):
		return w.read(f, r, size)
	case size > maxUnpackedBytes:
		return blame(f, fmt.Errorf(orCut, errUnpackedSize))
	}
	limited := &io.LimitedReader{R: r, N: maxUnpackedBytes + 1}
	if err = w.tar(f, limited); err == nil {
		if _, err = io.Copy(io.Discard, limited); err != nil { // the checksum comes last
			return blame(f, err)
		}
	}
	if limited.N == 0 {
		return blame(f, errUnpackedSize)
	}
	return err
}

const tarHeaderBytes = 512

func isTar(data []byte) bool {
	const magicAt = 257
	return len(data) >= tarHeaderBytes && bytes.HasPrefix(data[magicAt:], []byte("ustar")) && bytes.IndexByte(data[:tarHeaderBytes], 0) >= 0
}

func (w *walker) tar(archive File, r io.Reader) error {
	for entries := tar.NewReader(r); ; {
		entry, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return blame(archive, err)
		}
		f, wanted, err := w.member(archive, entry.Name)
		switch {
		case w.unpacked+entry.Size > maxUnpackedBytes:
			err = blame(archive, errUnpackedSize)
		case !wanted || entry.Typeflag == tar.TypeDir || entry.Typeflag == tar.TypeXGlobalHeader:
		case entry.Typeflag == tar.TypeLink || entry.Typeflag == tar.TypeSymlink:
			err = blame(f, errLink)
		default:
			err = w.read(f, entries, entry.Size)
		}
		if err != nil {
			return err
		}
	}
}

func (w *walker) rar(archive File) error {
	entries, err := rardecode.NewReader(bytes.NewReader(archive.Data), rardecode.MaxDictionarySize(maxFileBytes))
	if err != nil {
		return blame(archive, err)
	}
	for declared := w.unpacked; ; {
		entry, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return blame(archive, err)
		}
		size := entry.UnPackedSize
		if entry.UnKnownSize {
			size = 0
		}
		declared += min(max(size, 0), maxUnpackedBytes+1)
		f, wanted, err := w.member(archive, entry.Name)
		switch {
		case declared > maxUnpackedBytes:
			err = blame(archive, errUnpackedSize)
		case !wanted || entry.IsDir:
		case entry.LinkType != 0:
			err = blame(f, errLink)
		case entry.Encrypted:
			err = blame(f, errEncrypted)
		default:
			err = w.read(f, entries, size)
		}
		if err != nil {
			return err
		}
	}
}
