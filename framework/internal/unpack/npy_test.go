package unpack

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hh/hh/sdk"
)

func npyOf(kind, shape string, numbers any) string {
	var order binary.ByteOrder = binary.LittleEndian
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	shape, isFortran := strings.CutSuffix(shape, "F")
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }  \n", kind, map[bool]string{true: "True", false: "False"}[isFortran], shape)
	data, _ := binary.Append(fmt.Appendf(nil, "%s\x01\x00%c\x00%s", npyMagic, len(header), header), order, numbers) // Numbers always encode.
	return string(data)
}

func arrays() map[string]string {
	rows := npyOf("|u1", "(2, 4)", []uint8{1, 2, 3, 4, 5, 6, 7, 200})
	const rowsWith = "{\"capacity\":%d,\"items\":[1,2,3,4]}\n{\"capacity\":%d,\"items\":[5,6,7,200]}\n"
	return map[string]string{
		npyOf("<i4", "(2,)", []int32{40, -7}):                                      "[40,\n-7]",
		npyOf(">i2", "(2, 2)", []int16{1, 2, 3, 300}):                              "[[1,2],\n[3,300]]",
		npyOf("<i8", "(2, 3)F", []int64{1, 4, 2, 5, 3, 6}):                         "[[1,2,3],\n[4,5,6]]",
		npyOf("<f4", "(1, 1, 1)", []float32{0.1}):                                  "[[[0.1]]]",
		npyOf("<f8", "(1,)", []float64{36.6}):                                      "[36.6]",
		zipOf("sizes.npy", rows):                                                   "[[1,2,3,4],\n[5,6,7,200]]",
		zipOf("a.npy", rows, "capacity.npy", npyOf("<i4", "()", int32(9))):         fmt.Sprintf(rowsWith, 9, 9),
		zipOf("capacities.npy", npyOf("|i1", "(2,)", []int8{8, 9}), "a.npy", rows): fmt.Sprintf(rowsWith, 8, 9),

		npyOf("<i4", "(3,)", []int32{1, 2}):          "a: the NumPy array is damaged or cut short",
		npyOf("<i4", "(99999, 99999)", []int32{1}):   "a: the NumPy array has more than the limit of 60000000 numbers",
		npyOf("<i4", "(0,)", []int32{}):              "a: the NumPy array is empty",
		npyOf("<i4", "()", int32(1)):                 "a: the NumPy array is a single number",
		npyOf("|O", "(1,)", []byte("\x80\x02.")):     "a: a NumPy array of objects is a Python pickle",
		npyOf("<U3", "(1,)", []int32{65, 66, 67}):    "a: a NumPy array of the type U3 is not read",
		"\x80\x04K\x01.":                             "a: this is a Python pickle",
		zipOf("mimetype", "", "content.xml", "<a/>"): "a: an OpenDocument file (.ods) is not read",
	}
}

func TestArraysBecomeJSON(t *testing.T) {
	for data, want := range arrays() {
		files, err := walk("a", data)
		if err != nil && !strings.HasPrefix(err.Error(), want) || err == nil && (len(files) != 1 || string(files[0].Data) != want) {
			t.Errorf("%.70q: got %v, %v; want %q", data, files, err, want)
		}
	}
}

// FuzzArrays reads two arrays alone, and together as a capacity and its items.
func FuzzArrays(f *testing.F) {
	for data := range arrays() {
		f.Add(npyOf("<i4", "(2,)", []int32{8, 9}), data)
	}
	f.Fuzz(func(t *testing.T, capacity, items string) {
		for _, data := range []string{npyMagic + strings.TrimPrefix(items, npyMagic), zipOf("capacity.npy", capacity, "items.npy", items)} {
			files, err := walk("a", data)
			if _, isInput := errors.AsType[*sdk.InputError](err); isInput == (len(files) == 1) {
				t.Fatalf("got %d files, %v", len(files), err)
			}
			if err == nil && strings.Count(string(files[0].Data), "[") != strings.Count(string(files[0].Data), "]") {
				t.Fatalf("got %s", files[0].Data)
			}
		}
	})
}
