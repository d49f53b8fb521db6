package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/hh/hh/internal/table"
)

// printJSON prints a value on one line.
func printJSON(value any) error { return json.NewEncoder(os.Stdout).Encode(value) }

// printTable prints a table as CSV or as text.
func printTable(t *table.Table, format string) error {
	if format == formatCSV {
		return t.WriteCSV(os.Stdout)
	}
	return t.WriteText(os.Stdout)
}

// count returns a number with its noun, such as "1 rule" or "4 rules".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// orNil returns the cell for a number that may be missing.
func orNil(x *float64) any {
	if x == nil {
		return nil
	}
	return *x
}
