package experiment

import (
	"encoding/json"
	"os"

	"github.com/hh/hh/internal/atomicfile"
	"github.com/hh/hh/sdk"
)

// format is the version of the JSON files that this package writes. The plan's format
// is also the version of the folder as a whole, runs.csv included.
const format = 1

// stored holds the keys that every JSON file begins with.
type stored struct {
	Format int `json:"format"`
}

func current() stored { return stored{Format: format} }

func marshal(value any) []byte {
	data, _ := json.MarshalIndent(value, "", "  ") // the types are ours, and all can be written
	return append(data, '\n')
}

func writeJSON(path string, value any) error { return atomicfile.Write(path, marshal(value)) }

// readJSON returns an error that matches [fs.ErrNotExist] if there is no such file, and
// an input error if it is not one that this version can read.
func readJSON[T any](path string) (*T, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var head stored
	value, at := new(T), sdk.Position{File: path}
	if err = json.Unmarshal(data, &head); err == nil && head.Format == format {
		err = json.Unmarshal(data, value)
	}
	switch {
	case err != nil:
		return nil, at.Errorf("damaged: %v", err)
	case head.Format > format:
		return nil, at.Errorf("this hhctl reads formats up to %d; format %d needs a newer one", format, head.Format)
	case head.Format < 1:
		return nil, at.Errorf("damaged: it names no format")
	}
	return value, nil
}
