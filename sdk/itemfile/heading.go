package itemfile

import (
	"fmt"
	"slices"
	"strings"
)

// A heading is one cell of a header, and what its words say about the column.
type heading struct {
	text  string
	index int
	// key is the text in lower case without its unit and qualifiers: "length" for "Cut length (mm)".
	key     string
	meaning string // one of [senses], or "" if no word is known
	match   match  // how well the text agrees with the meaning
	unit    unit
}

// A match says how surely a heading names a thing.
type match int

const (
	noMatch match = iota
	// derivedMatch is a figure about the thing, as in "Total length" and "Stock length".
	derivedMatch
	// looseMatch has words that are not known, as in "Pipe length".
	looseMatch
	exactMatch
)

func newHeadings(names []string) []heading {
	headings := make([]heading, len(names))
	for i, name := range names {
		headings[i] = newHeading(name)
		headings[i].index = i
	}
	return headings
}

func newHeading(text string) heading {
	const longest = 100
	h := heading{text: strings.Join(strings.Fields(text), " ")}
	if len(h.text) > longest {
		return h
	}
	name, aside := h.text, ""
	if i := strings.IndexAny(name, "(["); i >= 0 {
		name, aside = name[:i], name[i:]
	}
	h.key = keyOf(name)
	words, asideWords := splitWords(name), splitWords(aside)
	if last := len(words) - 1; last > 0 && unitNamed(words[last]) != noUnit {
		h.unit, words = unitNamed(words[last]), words[:last]
	}
	if u := unitNamed(strings.Trim(aside, "()[] ")); u != noUnit {
		h.unit = u
	} else if last := len(asideWords) - 1; last >= 0 && unitNamed(asideWords[last]) != noUnit {
		h.unit = unitNamed(asideWords[last])
	}
	h.meaning, h.match = meaningOf(words)
	if name == "#" {
		h.meaning, h.match = wordNumber, exactMatch
	}
	if slices.ContainsFunc(asideWords, isDeriving) {
		h.match = min(h.match, derivedMatch)
	}
	return h
}

func keyOf(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), isSeparator)
	for len(words) > 1 && slices.Contains([]string{"item", "part", "piece", "cut", "number", "no", "of"}, words[0]) {
		words = words[1:]
	}
	for len(words) > 1 && unitNamed(words[len(words)-1]) != noUnit {
		words = words[:len(words)-1]
	}
	return strings.Join(words, " ")
}

func isDeriving(word string) bool {
	return meanings()[word] == wordTotal || meanings()[word] == wordStock
}

// meaningOf returns the strongest meaning among the words of a heading.
func meaningOf(words []string) (meaning string, m match) {
	const mostUnknown = 2
	var found []string
	unknown := 0
	for i, word := range words {
		switch meaning := meanings()[word]; {
		case countsWhatFollows(words[i:]):
			found = append(found, wordQuantity)
		case meaning == wordFiller, isDeriving(word):
		case meaning == "", len(word) == 1 && len(words) > 1 && meaning != wordNumber:
			unknown++
		default:
			found = append(found, meaning)
		}
	}
	strongest := slices.IndexFunc(senses, func(s sense) bool { return slices.Contains(found, s.meaning) })
	if strongest < 0 || unknown > mostUnknown {
		return "", noMatch
	}
	meaning = senses[strongest].meaning
	isProduct := meaning == wordQuantity && slices.ContainsFunc(found, func(other string) bool { return isSide(other) || other == wordWeight })
	switch {
	case isProduct, slices.ContainsFunc(words, isDeriving):
		return meaning, derivedMatch
	case unknown > 0:
		return meaning, looseMatch
	}
	return meaning, exactMatch
}

// countsWhatFollows reports whether the words start like "No. of parts" or "No. off".
func countsWhatFollows(words []string) bool {
	isNumber := meanings()[words[0]] == wordNumber && words[0] != "numero" || words[0] == "nombre"
	return isNumber && len(words) > 1 && (slices.Contains([]string{"of", "off", "required", "req", "reqd"}, words[1]) ||
		strings.HasSuffix(words[len(words)-1], "s"))
}

// names says how surely h names the thing that a word stands for.
func (h heading) names(word string) match {
	switch {
	case h.key == word && (h.match != derivedMatch || strings.Contains(word, " ")):
		return exactMatch
	case h.meaning == word:
		return h.match
	}
	return noMatch
}

// hasWord reports whether a word of h has one of the meanings.
func (h heading) hasWord(wanted ...string) bool {
	return slices.ContainsFunc(splitWords(h.text), func(word string) bool { return slices.Contains(wanted, meanings()[word]) })
}

// String returns how messages name the column.
func (h heading) String() string {
	if h.text == "" {
		return fmt.Sprint("column ", h.index+1)
	}
	return quote(h.text)
}

// asValue returns how --columns names the column.
func (h heading) asValue() string {
	if h.text == "" || strings.ContainsAny(h.text, "='") {
		return fmt.Sprint(h.index + 1)
	}
	return h.text
}
