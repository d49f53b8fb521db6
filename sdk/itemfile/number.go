package itemfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Decimal returns a scaled number in the user's units: Decimal(366, 1) is 36.6.
func Decimal(n, decimals int) json.Number {
	digits := strconv.Itoa(n)
	if decimals <= 0 {
		return json.Number(digits)
	}
	sign := ""
	if n < 0 {
		sign, digits = "-", digits[1:]
	}
	digits = strings.Repeat("0", max(0, decimals+1-len(digits))) + digits
	whole, fraction := digits[:len(digits)-decimals], strings.TrimRight(digits[len(digits)-decimals:], "0")
	if fraction == "" {
		return json.Number(sign + whole)
	}
	return json.Number(sign + whole + "." + fraction)
}

// A number is units / 10^decimals.
type number struct {
	units, decimals int
	// mark is the decimal mark that the spelling implies, or 0.
	mark byte
	// doubtful says that the mark may as well separate thousands, as in 1,200.
	doubtful bool
	unit     unit
	// rounded says that the number was written with too many decimals. If it is raised
	// too, it is more than was written, and not just cleaned of floating-point noise.
	rounded, raised bool
	approximate     bool // written with a ~
}

func (n number) String() string { return string(Decimal(n.units, n.decimals)) }

func (n number) float() float64 { return float64(n.units) / math.Pow10(n.decimals) }

// inBaseUnits returns a value by which numbers with different units can be compared.
func (n number) inBaseUnits() float64 { return n.float() * float64(n.unit.size()) }

// trimmed returns n with as few decimals as it needs.
func (n number) trimmed() number {
	for n.decimals > 0 && n.units%10 == 0 {
		n.units, n.decimals = n.units/10, n.decimals-1
	}
	return n
}

// times returns the product of two numbers, and reports whether it has few enough digits.
func (n number) times(factor number) (number, bool) {
	n = n.trimmed()
	product := number{units: n.units * factor.units, decimals: n.decimals + factor.decimals}
	return product.trimmed(), n.units <= maxUnits/factor.units
}

func spellNumbers(sides []number) string {
	words := make([]string, len(sides))
	for i, side := range sides {
		words[i] = side.String()
	}
	return strings.Join(words, "x")
}

const maxUnits = 1e18 - 1

var (
	errNotNumber = errors.New("is not a number")
	errNegative  = errors.New("is negative")
	errZero      = errors.New("is zero")
	errDigits    = fmt.Errorf("has more than %d digits", maxDigits)
)

// asThousands returns the other reading of a doubtful number.
func (n number) asThousands() number { return number{units: n.units * pow10(3-n.decimals)} }

func pow10(exponent int) int {
	power := 1
	for range exponent {
		power *= 10
	}
	return power
}

// parseNumber reads a number that is not negative, as people write it: 1234.5,
// 1,234.5, 1.234,5, 1 234,5 or 1.2345e3. An error completes a sentence about the word.
func parseNumber(word string) (number, error) {
	units := 0
	for i := range len(word) {
		digit := word[i] - '0'
		if digit > 9 || i == maxDigits {
			return parseSpelled(word)
		}
		units = units*10 + int(digit)
	}
	if word == "" {
		return number{}, errNotNumber
	}
	return number{units: units}, nil
}

// startsWithLetter is a quick test for the labels of a long list, none of which is a number.
func startsWithLetter(word string) bool { return word != "" && (word[0]|0x20)-'a' < 26 }

func parseSpelled(word string) (number, error) {
	if startsWithLetter(word) {
		return number{}, errNotNumber
	}
	word, negative := strings.CutPrefix(strings.TrimSpace(word), "-")
	if !negative {
		word = strings.TrimPrefix(word, "+")
	}
	exponent, scientific := int64(0), strings.IndexAny(word, "eE")
	if scientific >= 0 {
		var err error
		if exponent, err = strconv.ParseInt(word[scientific+1:], 10, 16); err != nil {
			return number{}, errNotNumber
		}
		word = word[:scientific]
	}
	whole, fraction, mark := splitAtMark(word)
	digits, ok := ungroup(whole)
	if !ok || !allDigits(fraction) || digits == "" && fraction == "" {
		return number{}, errNotNumber
	}
	doubtful := scientific < 0 && len(fraction) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0'
	n, err := newNumber(digits, fraction, int(exponent))
	if negative && (n.units != 0 || err != nil) {
		return number{}, errNegative
	}
	n.mark, n.doubtful = mark, doubtful
	return n, err
}

// splitAtMark cuts a number at its decimal mark: the last point or comma, unless
// that sign repeats, which makes the other one the mark.
func splitAtMark(word string) (whole, fraction string, mark byte) {
	i := strings.LastIndexAny(word, ".,")
	switch {
	case i < 0:
		return word, "", 0
	case strings.IndexByte(word, word[i]) < i:
		return word, "", otherMark(word[i])
	}
	return word[:i], word[i+1:], word[i]
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

// ungroup removes the separators of thousands, if they stand where they should.
func ungroup(whole string) (digits string, ok bool) {
	if allDigits(whole) {
		return whole, true
	}
	if len(whole) > 4*maxDigits {
		return "", false // a list, and not worth splitting
	}
	for _, separator := range []string{",", ".", " ", "\u00a0", "\u202f", "\u2009", "'", "’"} {
		groups := strings.Split(whole, separator)
		ok = len(groups[0]) >= 1 && len(groups[0]) <= 3 && groups[0][0] != '0'
		for i, group := range groups {
			ok = ok && allDigits(group) && (i == 0 || len(group) == 3)
		}
		if ok {
			return strings.Join(groups, ""), true
		}
	}
	return "", false
}

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// newNumber returns whole.fraction x 10^exponent with as few decimals as it needs.
func newNumber(whole, fraction string, exponent int) (number, error) {
	const mostWritten = 100 // digits that are worth rounding
	if fraction = strings.TrimRight(fraction, "0"); fraction == "" {
		trimmed := strings.TrimRight(whole, "0")
		whole, exponent = trimmed, exponent+len(whole)-len(trimmed)
	}
	exponent -= len(fraction)
	if whole = strings.TrimLeft(whole, "0"); whole == "" {
		fraction = strings.TrimLeft(fraction, "0")
	}
	switch length := len(whole) + len(fraction); {
	case length == 0:
		return number{}, nil
	case exponent < -MaxDecimals && exponent > -mostWritten && length < mostWritten:
		exact, _ := new(big.Rat).SetString(fmt.Sprint(whole, fraction, "e", exponent)) // All are digits.
		return roundedUp(exact)
	case exponent < -MaxDecimals, length+max(exponent, 0) > maxDigits:
		return number{}, errDigits
	}
	units := 0
	for _, part := range []string{whole, fraction} {
		for i := range len(part) {
			units = units*10 + int(part[i]-'0')
		}
	}
	return number{units: units * pow10(exponent), decimals: max(-exponent, 0)}, nil
}

// roundedUp returns x with at most [MaxDecimals] decimal places. Programs write 0.1 as
// 0.09999999999999432 or 0.10000000000000009, so what is that close to a number with
// six places is taken for that number.
func roundedUp(x *big.Rat) (number, error) {
	const places, noise = MaxDecimals + 1, 10_000
	digits, rest := new(big.Int).QuoRem(new(big.Int).Mul(x.Num(), big.NewInt(int64(pow10(places)))), x.Denom(), new(big.Int))
	if !digits.IsInt64() || digits.Int64() > maxUnits {
		return number{}, errDigits
	}
	n := number{units: int(digits.Int64()), decimals: places}
	switch {
	case rest.Sign() == 0 && n.units%10 == 0:
	case n.units > 1 && (n.units+1)%noise <= 2:
		n.units, n.rounded = (n.units+1)/noise*noise, true
	default:
		n.units, n.rounded, n.raised = (n.units/10+1)*10, true, true
	}
	return n.trimmed(), nil
}

// IsNumber reports whether a word is written as a number, be it negative or past a limit.
func IsNumber(word string) bool {
	_, err := parseNumber(word)
	return !errors.Is(err, errNotNumber)
}

// quote quotes the user's text for a message, cut short if it is long.
func quote(text string) string {
	const most = 40
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "..."
	}
	return strconv.Quote(text)
}
