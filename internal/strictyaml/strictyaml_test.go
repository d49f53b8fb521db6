package strictyaml

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type sample struct {
	Format, Count int
	Share         float64
	On            bool
	Name          string
	Sizes         []int
}

func read(text string) (s sample, err error) {
	root, err := Parse("a.yaml", []byte(text))
	if err != nil {
		return s, err
	}
	err = Fields{
		"format": Format(&s.Format, 1),
		"count":  Int(&s.Count, 1, math.MaxInt),
		"share":  Float(&s.Share, 0, 1),
		"on":     Bool(&s.On),
		"name":   String(&s.Name),
		"sizes":  List(&s.Sizes, func(n *int) Reader { return Int(n, 0, 9) }),
	}.Read(root)
	return s, err
}

func TestReads(t *testing.T) {
	for text, want := range map[string]sample{
		"":                             {},
		"# nothing\n---\n":             {},
		"name: no\nshare: 1e-4":        {Name: "no", Share: 1e-4},
		"name: 1.10\non: True\n---\n":  {Name: "1.10", On: true},
		"count: &n 3\nsizes: [*n, *n]": {Count: 3, Sizes: []int{3, 3}},
		"\ufeffsizes: 4\r\n":           {Sizes: []int{4}},
	} {
		got, err := read(text)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}

func TestRefuses(t *testing.T) {
	bomb := "a: &a [x, x, x, x, x, x, x, x, x]\n"
	for name := 'b'; name < 'p'; name++ {
		bomb += string(name) + ": &" + string(name) + " [" + strings.Repeat("*"+string(name-1)+", ", 9) + "]\n"
	}
	for text, want := range map[string]string{
		"count: 1.9":               `a.yaml:1: count: want a whole number of at least 1, not "1.9"`,
		"count: 1e-4":              `a.yaml:1: count: want a whole number of at least 1, not "1e-4"`,
		"count: 010":               `a.yaml:1: count: want a whole number of at least 1, not "010"`,
		"count: 0":                 `a.yaml:1: count: want a whole number of at least 1, not "0"`,
		"count:":                   `a.yaml:1: count: want a whole number of at least 1, but the value is missing`,
		"count: [1]":               `a.yaml:1: count: want a whole number of at least 1, not a list`,
		"share: .nan":              `a.yaml:1: share: want a number from 0 to 1, not ".nan"`,
		"share: nan":               `a.yaml:1: share: want a number from 0 to 1, not "nan"`,
		"share: 0x1p-2":            `a.yaml:1: share: want a number from 0 to 1, not "0x1p-2"`,
		"on: no":                   `a.yaml:1: on: want true or false, not "no"`,
		"sizes:\n- 1\n- ~":         `a.yaml:3: sizes: want a whole number from 0 to 9, but the value is missing`,
		"name: a\ncuont: 1":        `a.yaml:2: unknown key "cuont"; did you mean "count"?`,
		"zzz: 1":                   `a.yaml:1: unknown key "zzz"; choose from count, format, name, on, share, sizes`,
		"name: a\nname: b":         `a.yaml:2: key "name" is already set on line 1`,
		"name: a\n---\nname: b":    `a.yaml:2: a second YAML document; a file holds one`,
		"- a":                      `a.yaml:1: want a map of keys and values, not a list`,
		"new_key: 1\nformat: 2":    `a.yaml:2: format: this hhctl reads formats up to 1; format 2 needs a newer one`,
		"name: a\nsizes:\n\t- 1\n": `a.yaml:3: not valid YAML: found character that cannot start any token; indent with spaces, not tabs`,
		"# c\nname: a\nsizes:\n  - 1\n  - 2\n count: 1\non: true": `a.yaml:6: not valid YAML: did not find expected key`,
		"name: a\ncount: 1\nsizes: [1, 2\non: true\n":             `a.yaml:3: not valid YAML: did not find expected ',' or ']'`,
		"name: a\ncount: 1\n- 2\non: true\n":                      `a.yaml:3: not valid YAML: did not find expected key`,
		"name: a: b\ncount: 1":                                    `a.yaml:1: not valid YAML: mapping values are not allowed in this context`,
		"name: a\ncount: *n\non: true":                            `a.yaml:2: not valid YAML: unknown anchor 'n' referenced`,
		"count: 1\nname: \"a\non: true\n":                         `a.yaml:2: not valid YAML: found unexpected end of stream`,
		"name: a\ncount 1\non: true\n":                            `a.yaml:2: not valid YAML: could not find expected ':'`,
		"sizes: &a [*a]":                                          `a.yaml: nested too deeply, or its aliases expand too far`,
		bomb:                                                      `a.yaml: nested too deeply, or its aliases expand too far`,
	} {
		if _, err := read(text); err == nil || err.Error() != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}
