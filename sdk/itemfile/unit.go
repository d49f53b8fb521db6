package itemfile

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A unit is an index into [units].
type unit uint8

const (
	noUnit unit = iota
	millimetre
	centimetre
	metre
	inch
	foot
	gram
	kilogram
	tonne
	pound
)

// units gives lengths in tenths of a millimetre and weights in 10 micrograms, so that
// every size is a whole number.
var units = [...]struct {
	size  int
	names []string
}{
	noUnit:     {1, []string{""}},
	millimetre: {10, []string{"mm", "millimeter", "millimeters", "millimetre", "millimetres", "milimetros"}},
	centimetre: {100, []string{"cm", "centimeter", "centimeters", "centimetre", "centimetres", "centimetros", "zentimeter"}},
	metre:      {10_000, []string{"m", "meter", "meters", "metre", "metres", "metro", "metros", "mtr", "mts"}},
	inch:       {254, []string{"inch", `"`, "''", "″", "”", "in", "inches", "zoll", "pulgadas", "pulg", "pouces", "polegadas"}},
	foot:       {3048, []string{"ft", "'", "′", "’", "foot", "feet"}},
	gram:       {1e5, []string{"g", "gr", "gram", "grams", "gramm"}},
	kilogram:   {1e8, []string{"kg", "kgs", "kilo", "kilos"}},
	tonne:      {1e11, []string{"t", "tonne", "tonnes"}},
	pound:      {45_359_237, []string{"lb", "lbs", "pound", "pounds"}},
}

func (u unit) String() string { return units[u].names[0] }
func (u unit) size() int      { return units[u].size }
func (u unit) isWeight() bool { return u >= gram }
func (u unit) isMetric() bool { return u != inch && u != foot && u != pound }

func unitNamed(name string) unit {
	name = fold(strings.TrimSuffix(name, "."))
	for u := range units {
		if slices.Contains(units[u].names, name) {
			return unit(u)
		}
	}
	return noUnit
}

// IsSize reports whether a word is written as a number, with or without a unit or a
// fraction: 1200, 1200 mm, 47 1/2" or 3' 6".
func IsSize(word string) bool {
	_, err := parseMeasure(word)
	return !errors.Is(err, errNotNumber)
}

// parseMeasure is like [parseNumber] for all that [IsSize] allows.
func parseMeasure(word string) (number, error) {
	const longest = 50
	n, err := parseNumber(word)
	if err == nil || startsWithLetter(word) || !errors.Is(err, errNotNumber) || len(word) > longest || !strings.ContainsAny(word, "0123456789"+fractionSigns) {
		return n, err
	}
	word = strings.TrimSpace(word)
	exact := strings.TrimLeft(word, "~≈ ")
	n, err = parseWithUnit(spellFractions().Replace(exact))
	n.approximate = exact != word
	return n, err
}

const fractionSigns = "½¼¾⅛⅜⅝⅞"

var (
	spellFractions = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8", "⁄", "/")
	})
	feetAndInches = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^(\d{1,6}) *(?:'|′|’|ft\.?|feet|foot)[ -]*(\d.*)$`)
	})
	fraction = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:(\d{1,9})[ \x{a0}-]+)?(\d{1,3})/([1-9]\d{0,2})$`)
	})
)

func parseWithUnit(word string) (number, error) {
	end := strings.LastIndexAny(word, "0123456789") + 1
	digits, name := strings.TrimSpace(word[:end]), strings.TrimSpace(word[end:])
	u := unitNamed(name)
	if u == noUnit && name != "" {
		return number{}, errNotNumber
	}
	n, err := parseFraction(digits)
	if n.unit = u; !errors.Is(err, errNotNumber) || u != inch && u != noUnit {
		return n, err
	}
	parts := feetAndInches().FindStringSubmatch(digits)
	if parts == nil {
		return n, err
	}
	feet, _ := parseNumber(parts[1]) // The pattern allows only digits.
	if n, err = parseFraction(parts[2]); err != nil || n.units/pow10(n.decimals) >= 12 {
		return number{}, errNotNumber
	}
	n.units += 12 * feet.units * pow10(n.decimals)
	n.unit, n.doubtful = inch, false
	return n, nil
}

// parseFraction reads 47 1/2, 47-1/2 and 1/2, and any plain number.
func parseFraction(word string) (number, error) {
	if !strings.Contains(word, "/") {
		return parseNumber(word)
	}
	parts := fraction().FindStringSubmatch(word)
	if parts == nil {
		return number{}, errNotNumber
	}
	var whole, above, below int64
	for i, into := range []*int64{&whole, &above, &below} {
		n, _ := parseNumber("0" + parts[i+1]) // The pattern allows only digits.
		*into = int64(n.units)
	}
	if above >= below {
		return number{}, errNotNumber
	}
	return roundedUp(big.NewRat(whole*below+above, below))
}

// parseQuantity is like [parseNumber], but allows "2 pcs" and "2x".
func parseQuantity(word string) (number, error) {
	n, err := parseNumber(word)
	if !errors.Is(err, errNotNumber) || startsWithLetter(word) && word[0] != 'x' {
		return n, err
	}
	end := strings.LastIndexAny(word, "0123456789") + 1
	if suffix := strings.TrimSpace(word[end:]); suffix != "" && !countsPieces(suffix) {
		return n, err
	}
	return parseNumber(strings.TrimLeft(word[:end], "x× "))
}

// countsPieces reports whether a word is the unit of a quantity.
func countsPieces(word string) bool {
	word = fold(strings.TrimSuffix(word, "."))
	return meanings()[word] == wordQuantity || slices.Contains([]string{"x", "×", "pc", "ea", "each", "off", "no", "st", "u", "ud", "un", "pz", "units"}, word)
}
