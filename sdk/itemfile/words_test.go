package itemfile

import (
	"strings"
	"testing"
)

func TestEveryWordForATotalIsFoundInALabel(t *testing.T) {
	for word := range strings.FieldsSeq(totalWords + " gesamtlange") {
		for _, label := range []string{word, strings.ToUpper(word) + ":", "Wall 12-" + word, "Küche " + word} {
			if contains, _ := saysTotal(label); !contains {
				t.Errorf("%q has no word for a total", label)
			}
		}
	}
	for _, label := range []string{"Part 12", "Summer house", "Küche"} {
		if contains, _ := saysTotal(label); contains {
			t.Errorf("%q has a word for a total", label)
		}
	}
}
