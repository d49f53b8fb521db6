package itemfile

import (
	"errors"
	"math/rand/v2"
	"testing"
)

func TestParseNumber(t *testing.T) {
	for want, words := range map[string][]string{
		"1234.5":      {"1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u00a0234,50", "1'234.5", "1.2345e3", "12345E-1", "+1234.5", "01234.5"},
		"1234567":     {"1234567", "1,234,567", "1.234.567", "1\u202f234\u202f567", "1234567.", "1234567.000000000000", "1.234567e+06"},
		"0.125":       {"0.125", "0,125", ".125", "125e-3"},
		"0.000000001": {"1e-9", "0.0000000010"},
		"0":           {"0", "-0", "0.0", "0e999"},
	} {
		for _, word := range words {
			if n, err := parseNumber(word); string(Decimal(n.units, n.decimals)) != want || n.doubtful || err != nil {
				t.Errorf("%q: got %+v, %v; want %s", word, n, err, want)
			}
		}
	}
	for want, words := range map[error][]string{
		errNotNumber: {"", ".", "e5", "1e", "NaN", "inf", "0x10", "1_000", "12mm", "1,23,456", "12 34", "1.2.3", "1.234,567.8", "--1", "1/2", "１２"},
		errNegative:  {"-1", "-0.5", "-1e99"},
		errDigits:    {"1000000000000000000", "1e18", "1234567890.123456789"},
	} {
		for _, word := range words {
			if _, err := parseNumber(word); !errors.Is(err, want) {
				t.Errorf("%q: got %v, want %v", word, err, want)
			}
		}
	}
}

func TestDecimalIsReadBackExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		units, decimals := random.IntN(pow10(1+random.IntN(maxDigits))), random.IntN(MaxDecimals+1)
		n, err := parseNumber(string(Decimal(units, decimals)))
		if err != nil || n.units*pow10(decimals-n.decimals) != units {
			t.Fatalf("%d at %d places: got %+v, %v", units, decimals, n, err)
		}
	}
	if got := Decimal(-50, 3); got != "-0.05" {
		t.Errorf("got %s", got)
	}
}
