// Package strictyaml reads YAML without guessing. An unknown or repeated key, a
// missing value, or a value of the wrong type or range is an error with its file
// and line.
//
// It walks the nodes itself because yaml.v3 would read 1.9 as the integer 1, drop a
// null from a list and ignore a second document.
package strictyaml

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"sort"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/hh/hh/internal/textenc"
	"github.com/hh/hh/sdk"
)

const (
	maxBytes = 16 << 20
	maxNodes = 4 << 20 // with aliases expanded
	maxDepth = 64
)

// A Node is a value in a file.
type Node struct {
	node *yaml.Node
	file string
	key  string // the key that it stands under, for messages
}

// ReadFile parses the file at path. An empty file is an empty map.
func ReadFile(path string) (Node, error) {
	at := sdk.Position{File: path}
	var data []byte
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		data, err = io.ReadAll(io.LimitReader(f, maxBytes+1))
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return Node{}, at.Errorf("%v", pathErr.Err)
	}
	if len(data) > maxBytes {
		return Node{}, at.Errorf("larger than %d MiB", maxBytes>>20)
	}
	return Parse(path, data)
}

// Parse is like [ReadFile] for data already read.
func Parse(path string, data []byte) (Node, error) {
	text, err := textenc.Decode(path, data)
	if err != nil {
		return Node{}, err
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	root := &yaml.Node{Kind: yaml.MappingNode}
	for seen := false; ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return Node{}, syntaxError(path, text, err)
		}
		if content := document.Content[0]; !isNull(content) {
			if seen {
				return Node{}, sdk.Position{File: path, Line: document.Line}.Errorf("a second YAML document; a file holds one")
			}
			root, seen = content, true
		}
	}
	if budget := maxNodes; !expand(root, maxDepth, &budget) {
		return Node{}, sdk.Position{File: path}.Errorf("nested too deeply, or its aliases expand too far")
	}
	return Node{node: root, file: path}, nil
}

func syntaxError(path, text string, err error) error {
	at, cause := sdk.Position{File: path}, strings.TrimPrefix(err.Error(), "yaml: ")
	if rest, ok := strings.CutPrefix(cause, "line "); ok {
		line, after, _ := strings.Cut(rest, ": ")
		at.Line, _ = strconv.Atoi(line)
		cause = after
	}
	at.Line = lineAtFault(text, err, at.Line)
	if strings.Contains(text, "\n\t") {
		cause += "; indent with spaces, not tabs"
	}
	if before, _, found := strings.Cut(text, "\u00a0"); found {
		cause += "; line " + strconv.Itoa(1+strings.Count(before, "\n")) + " has a no-break space, which is not a space to YAML"
	}
	return at.Errorf("not valid YAML: %s", cause)
}

// lineAtFault returns the first line up to which a text gives the same error as all of it.
// yaml.v3 names the line where the enclosing map or list starts, or the one before, or none.
func lineAtFault(text string, err error, named int) int {
	ends := []int{0} // of each line, from line 1 on
	for line := range strings.Lines(text) {
		ends = append(ends, ends[len(ends)-1]+len(line))
	}
	first := min(max(named, 1), len(ends)-1)
	return first + sort.Search(len(ends)-1-first, func(i int) bool {
		decoder := yaml.NewDecoder(strings.NewReader(text[:ends[first+i]]))
		for {
			if again := decoder.Decode(new(yaml.Node)); again != nil {
				return again.Error() == err.Error()
			}
		}
	})
}

// expand replaces aliases by their targets, and reports whether the result is of a sane size.
func expand(n *yaml.Node, depth int, budget *int) bool {
	if *budget--; *budget < 0 || depth == 0 {
		return false
	}
	for i, child := range n.Content {
		if child.Kind == yaml.AliasNode {
			n.Content[i] = child.Alias
		}
		if !expand(n.Content[i], depth-1, budget) {
			return false
		}
	}
	n.Anchor = ""
	return true
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }
