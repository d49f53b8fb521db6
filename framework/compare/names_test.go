package compare

import "testing"

func TestNameStem(t *testing.T) {
	for name, want := range map[string]string{
		"GA-FF_EASY_100_028": "GA-FF_EASY_100", "u120_00": "u120", "N1C1W1_A": "N1C1W1",
		"HARD7": "HARD", "order-12": "order", "42": "42", "_x": "_x", "": "",
	} {
		if got := nameStem(name); got != want {
			t.Errorf("nameStem(%q) = %q, want %q", name, got, want)
		}
	}
}
