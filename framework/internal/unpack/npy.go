package unpack

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hh/hh/internal/textenc"
)

const npyMagic = "\x93NUMPY"

var (
	errPickle = errors.New("this is a Python pickle, which is not read because it could run code; write it as JSON, as in: " +
		`python3 -c "import json, pickle, sys; json.dump(pickle.load(sys.stdin.buffer), sys.stdout, default=lambda a: a.tolist())" < FILE > FILE.json`)
	errNPY = errors.New("the NumPy array is damaged or cut short")
)

// isPickle looks for the mark of protocols 2 to 5, and for the stop at the end.
func isPickle(data []byte) bool {
	return len(data) > 2 && data[0] == 0x80 && 2 <= data[1] && data[1] <= 5 && data[len(data)-1] == '.'
}

// An array is the content of a NumPy file.
type array struct {
	shape   []int
	strides []int // the bytes from one element to the next along each axis
	kind    byte  // i, u or f
	size    int   // of an element, in bytes
	order   binary.ByteOrder
	data    []byte
}

// npy visits a NumPy array as JSON, with a line for each element of its first axis.
func (w *walker) npy(f File) error {
	a, err := parseNPY(f.Data)
	if err != nil {
		return blame(f, err)
	}
	if len(a.shape) == 0 {
		return blame(f, errors.New("the NumPy array is a single number, not items"))
	}
	f.Data = a.appendJSON(nil, 0, 0)
	return w.Visit(f)
}

// capacityMember returns the index of the capacity in an npz file that has it and one more
// array, or else -1.
func capacityMember(archive *zip.Reader) int {
	if len(archive.File) != 2 || !strings.HasSuffix(archive.File[0].Name, ".npy") || !strings.HasSuffix(archive.File[1].Name, ".npy") {
		return -1
	}
	return slices.IndexFunc(archive.File, func(f *zip.File) bool { return strings.HasPrefix(strings.ToLower(f.Name), "capacit") })
}

// npz visits a capacity and an array of items as JSON. The first axis may count instances.
func (w *walker) npz(f File, capacityFile, itemsFile *zip.File) error {
	const widestItem = 3
	var arrays []*array
	for _, member := range []*zip.File{capacityFile, itemsFile} {
		a, err := readNPY(member)
		if err != nil {
			return blame(f, fmt.Errorf("%s: %w", textenc.Name(member.Name), err))
		}
		arrays = append(arrays, a)
	}
	capacity, items := arrays[0], arrays[1]
	instances, itemsAxis, capacityAxis := 1, 0, 0
	if len(items.shape) == 3 || len(items.shape) == 2 && items.shape[1] > widestItem {
		instances, itemsAxis = items.shape[0], 1
		// A capacity has one axis less than its items, or is a plain number.
		if len(capacity.shape) == 2 || len(capacity.shape) == 1 && (len(items.shape) == 2 || capacity.shape[0] > widestItem) {
			capacityAxis = 1
		}
	}
	if capacityAxis == 1 && capacity.shape[0] != instances && capacity.shape[0] != 1 {
		return blame(f, fmt.Errorf("there are %d capacities for %d instances", capacity.shape[0], instances))
	}
	f.Data = nil
	for i := range instances {
		f.Data = capacity.appendPart(append(f.Data, `{"capacity":`...), capacityAxis, i)
		f.Data = items.appendPart(append(f.Data, `,"items":`...), itemsAxis, i)
		if f.Data = append(f.Data, "}\n"...); len(f.Data) > maxUnpackedBytes {
			return blame(f, errUnpackedSize)
		}
	}
	return w.Visit(f)
}

func readNPY(member *zip.File) (*array, error) {
	r, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := readAll(r, int64(member.UncompressedSize64))
	if err != nil {
		return nil, err
	}
	return parseNPY(data)
}

// appendPart appends the whole array for the axis 0, and one element of its first axis for
// the axis 1. A single element serves for every index.
func (a *array) appendPart(out []byte, axis, index int) []byte {
	if axis == 0 {
		return a.appendJSON(out, 0, 0)
	}
	return a.appendJSON(out, 1, index%a.shape[0]*a.strides[0])
}

var npyHeader = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`'descr': *'([<>|=]?)([a-zA-Z])(\d*)', *'fortran_order': *(True|False), *'shape': *\(([\d, L]*)\)`)
})

func parseNPY(data []byte) (*array, error) {
	const mostAxes, mostElements = 3, 60_000_000
	header, data, _ := bytes.Cut(data[min(len(data), len(npyMagic)+4):], []byte{'\n'})
	parts := npyHeader().FindStringSubmatch(string(header))
	if parts == nil && bytes.Contains(header, []byte("'descr': [")) {
		return nil, errors.New("a NumPy array of records is not read; save a plain array of numbers, or CSV")
	} else if parts == nil {
		return nil, errNPY
	}
	a := &array{kind: parts[2][0], order: binary.LittleEndian, data: data}
	if a.size, _ = strconv.Atoi(parts[3]); parts[1] == ">" {
		a.order = binary.BigEndian
	}
	if a.kind == 'O' {
		return nil, errors.New("a NumPy array of objects is a Python pickle, which is not read; save a plain array of numbers, or JSON")
	} else if !strings.Contains(" i1 i2 i4 i8 u1 u2 u4 u8 f4 f8 ", " "+parts[2]+parts[3]+" ") {
		return nil, fmt.Errorf("a NumPy array of the type %s%s is not read; save integers or floats", parts[2], parts[3])
	}
	elements := 1
	for word := range strings.FieldsFuncSeq(parts[5], func(r rune) bool { return r < '0' || r > '9' }) {
		length, err := strconv.Atoi(word)
		if length == 0 {
			return nil, errors.New("the NumPy array is empty")
		} else if err != nil || length > mostElements/elements {
			return nil, fmt.Errorf("the NumPy array has more than the limit of %d numbers", mostElements)
		}
		a.shape, elements = append(a.shape, length), elements*length
	}
	switch {
	case len(a.shape) > mostAxes:
		return nil, fmt.Errorf("the NumPy array has more than the limit of %d axes", mostAxes)
	case elements*a.size != len(data):
		return nil, errNPY
	}
	a.strides = make([]int, len(a.shape))
	for i, stride := 0, a.size; i < len(a.shape); i++ {
		axis := len(a.shape) - 1 - i
		if isFortranOrder := parts[4] == "True"; isFortranOrder {
			axis = i
		}
		a.strides[axis], stride = stride, stride*a.shape[axis]
	}
	return a, nil
}

// appendJSON appends the part of the array that starts at an offset, from an axis on.
func (a *array) appendJSON(out []byte, axis, offset int) []byte {
	if axis == len(a.shape) {
		return a.appendNumber(out, a.data[offset:][:a.size])
	}
	out = append(out, '[')
	for i := range a.shape[axis] {
		if i > 0 && axis == 0 {
			out = append(out, ",\n"...)
		} else if i > 0 {
			out = append(out, ',')
		}
		out = a.appendJSON(out, axis+1, offset+i*a.strides[axis])
	}
	return append(out, ']')
}

func (a *array) appendNumber(out, element []byte) []byte {
	bits := uint64(element[0])
	switch a.size {
	case 2:
		bits = uint64(a.order.Uint16(element))
	case 4:
		bits = uint64(a.order.Uint32(element))
	case 8:
		bits = a.order.Uint64(element)
	}
	switch unused := 64 - 8*a.size; {
	case a.kind == 'u':
		return strconv.AppendUint(out, bits, 10)
	case a.kind == 'i':
		return strconv.AppendInt(out, int64(bits<<unused)>>unused, 10)
	case a.size == 4:
		return strconv.AppendFloat(out, float64(math.Float32frombits(uint32(bits))), 'g', -1, 32)
	}
	return strconv.AppendFloat(out, math.Float64frombits(bits), 'g', -1, 64)
}
