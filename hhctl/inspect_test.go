package main

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"

	"github.com/hh/hh/framework/config"
	"github.com/hh/hh/framework/dataset"
	"github.com/hh/hh/framework/model"
	"github.com/hh/hh/plugins/domains/domain1d"
	"github.com/hh/hh/sdk"
)

// waysToSave turns a clean text into what people's programs write.
var waysToSave = map[string]func(string) string{
	"clean":            func(text string) string { return text },
	"byte-order mark":  func(text string) string { return "\ufeff" + text },
	"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
	"CR":               strings.NewReplacer("\n", "\r").Replace,
	"blank lines":      strings.NewReplacer("\n", "\n\n").Replace,
	"trailing spaces":  strings.NewReplacer("\n", "  \n").Replace,
	"comments":         func(text string) string { return "# café\n" + strings.Replace(text, "\n", "\n# more\n", 2) },
	"no final newline": strings.TrimSpace,
	"UTF-16": func(text string) string {
		data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+text))) // numbers always encode
		return string(data)
	},
	"Windows-1252": func(text string) string {
		data, _ := charmap.Windows1252.NewEncoder().String("# café\n" + text) // the samples are all Latin
		return data
	},
}

func saved(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sample")
	must(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func loadPack1D(t testing.TB, path, capacity string) ([]*sdk.Instance, error) {
	t.Helper()
	d, err := domain1d.Components()[0].OpenDomain(sdk.Values{"capacity": capacity})
	must(t, err)
	return dataset.Load(t.Context(), d, []config.Source{{Path: path}}, dataset.Options{})
}

func TestEveryFormatAsPeopleSaveIt(t *testing.T) {
	samples := []struct{ capacity, text string }{
		{"", "3\n6000\n1200.5\n1200.5\n800\n"},
		{"", "2\n6000\n1200.5\t2\n800\t1\n"},
		{"", "1\n café\n 6000.0 3 1\n1200.5\n1200.5\n800\n"},
		{"", "L= 6000\nm= 2\n1200.5\t2\n800\t1\n"},
		{"", "n= 2\nm= 2\n5000\n6000\n1200.5\t2\t5\n800\t1\t5\n"},
		{"6000", "label,length,quantity\ncafé,1200.5,2\ndoor,800,1\n"},
		{"6000", "Size\tDemand\n1200.5\t2\n800\t1\n"},
		{"6000", "1200.5\n1200.5\n800\n"},
		{"", "{\"name\": \"café\",\n\"capacity\": 6000,\n\"items\": [1200.5, 1200.5, 800]}\n"},
	}
	for _, sample := range samples {
		texts := []string{sample.text}
		if !strings.HasPrefix(sample.text, "{") {
			texts = append(texts, "Order for the café\n"+sample.text,
				strings.NewReplacer(",", ";", ".", ",").Replace(sample.text),
				strings.NewReplacer(",", ";", "1200.5", "1.200,5").Replace(sample.text),
				strings.NewReplacer(",", "\t", "1200.5", "1,200.5").Replace(sample.text),
				strings.ReplaceAll(sample.text, "1200.5", "1\u00a0200.5"))
		}
		for _, text := range texts {
			for way, save := range waysToSave {
				instances, err := loadPack1D(t, saved(t, save(text)), sample.capacity)
				if err != nil || len(instances) != 1 {
					t.Fatalf("%q, %s: %d instances, %v", text, way, len(instances), err)
				}
				in := instances[0]
				if got := fmt.Sprint(in.Shared, in.Items, in.Decimals); got != "[60000] [12005 12005 8000] 1" ||
					in.Name != "sample" && in.Name != "café" || in.Labels != nil && in.Labels[1] != "café" {
					t.Errorf("%q, %s: got %+v", text, way, in)
				}
			}
		}
	}
}

func TestConfigsAndModelsAsPeopleSaveThem(t *testing.T) {
	for way, save := range waysToSave {
		c := config.Default("pack1d")
		if err := c.Load(saved(t, save("seed: 7\ntrain: [café]\n"))); err != nil || c.Seed != 7 || filepath.Base(c.Train[0].Path) != "café" {
			t.Errorf("config, %s: got %+v, %v", way, c, err)
		}
		m, err := model.Load(saved(t, save("format: 1\ndomain: pack1d\nfeatures: [avg]\nheuristics: [ff]\nrules:\n  - {when: [0.25], use: ff}\n")))
		if err != nil || m.NumberedRules()[0].When[0] != 0.25 {
			t.Errorf("model, %s: got %+v, %v", way, m, err)
		}
	}
}

func TestNoBreakSpaceInAConfigIsNamed(t *testing.T) {
	c := config.Default("pack1d")
	if err := c.Load(saved(t, "seed:\u00a07\nevaluations: 5\n")); !strings.Contains(fmt.Sprint(err), "line 1 has a no-break space") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLoadFolder(b *testing.B) {
	path := benchmarks(b, "authors/train")
	b.ReportAllocs()
	for b.Loop() {
		_, err := loadPack1D(b, path, "")
		must(b, err)
	}
}
