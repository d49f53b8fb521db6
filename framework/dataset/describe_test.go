package dataset

import (
	"encoding/json"
	"testing"
)

func TestSpanOf(t *testing.T) {
	rows := [][]any{{9, json.Number("10.5"), "9x9", "5x5", nil}, {10, json.Number("2"), "10x1", "5x5"}}
	for column, want := range []string{"9 to 10", "2 to 10.5", "-", "5x5", "-"} {
		if got := spanOf(rows, column).String(); got != want {
			t.Errorf("column %d: got %q, want %q", column, got, want)
		}
	}
}
