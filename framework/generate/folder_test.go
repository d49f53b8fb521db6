package generate

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"testing"

	"github.com/hh/hh/sdk"
)

func TestSaveGoesBesideAFolderThatWasTaken(t *testing.T) {
	t.Chdir(t.TempDir())
	f := Folder{Dir: "out", Extension: ".txt", Encode: func(in *sdk.Instance) []byte { return fmt.Append(nil, in.Items) }}
	classes := []Class{{Name: "a", Instances: []*sdk.Instance{{Items: []int{1}}, {Items: []int{2, 3}}}}}
	for _, want := range []string{"out", "out-1"} {
		if err := f.Check(); (err == nil) != (want == "out") {
			t.Errorf("before saving in %s, Check returns %v", want, err)
		}
		if dir, err := f.Save(t.Context(), classes); dir != want || err != nil {
			t.Fatalf("got %s, %v; want %s", dir, err, want)
		}
	}
	if _, err := f.Save(t.Context(), []Class{{Name: "../a"}}); err == nil {
		t.Error("a class could be saved outside the folder")
	}
	paths, _ := fs.Glob(os.DirFS("."), "*/*/*")
	if want := []string{"out/a/a_000.txt", "out/a/a_001.txt", "out-1/a/a_000.txt", "out-1/a/a_001.txt"}; !slices.Equal(paths, want) {
		t.Errorf("got %v, want %v", paths, want)
	}
	if text, _ := os.ReadFile("out/a/a_001.txt"); string(text) != "[2 3]" {
		t.Errorf("the second file holds %q", text)
	}
}
