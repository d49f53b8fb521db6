package formats

import "github.com/hh/hh/sdk/itemfile"

// NextLine moves to the next line and returns its words; what names it in the error at
// the end of the file.
func NextLine(r *itemfile.Reader, what string) ([]string, error) {
	if !r.Next() {
		return nil, r.Errorf("the file ends where %s should follow", what)
	}
	return r.Fields(), nil
}

// ReadRows calls add on each of the next count lines.
func ReadRows(r *itemfile.Reader, count int, add func() error) error {
	r.Grow(count)
	for row := range count {
		if !r.Next() {
			return r.Errorf("the file ends after %d of the %d items that it announces", row, count)
		}
		if err := add(); err != nil {
			return err
		}
	}
	return nil
}
