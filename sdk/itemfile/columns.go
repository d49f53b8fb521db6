package itemfile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A layout says which column of a table holds what. Nil stands for no column.
type layout struct {
	numbers                        []*profile // one for each of [Schema.Columns]
	sides                          []string   // what the header calls the numbers, if they are the sides of a box
	quantity, label, enabled, unit *profile
	// materials are the columns in which items must agree to share a bin.
	materials []*profile
}

// A chooser works out the layout of a table. It collects its questions, so that the user
// can answer all of them at once.
type chooser struct {
	layout
	schema    Schema
	columns   []profile
	given     map[string]*profile // by role; nil if the user said that there is none
	taken     map[*profile]string // the role of each column that has one
	questions []string
}

// chooseLayout decides what each column is, or returns an error that asks.
func (r *Reader) chooseLayout(t *table) (*layout, error) {
	columns, err := t.survey(r.file)
	if err != nil {
		return nil, err
	}
	c := &chooser{schema: r.schema, columns: columns, given: map[string]*profile{}, taken: map[*profile]string{}}
	if err := c.takeGiven(r.roles); err != nil {
		return nil, r.file.Errorf(t.line, "%v", err)
	}
	c.chooseNumbers()
	c.chooseOthers()
	c.chooseQuantity()
	if len(c.questions) == 0 {
		r.remarkf("%s", c.describe())
		return &c.layout, nil
	}
	varying := slices.IndexFunc(c.materials, func(p *profile) bool { return p.varies })
	if varying >= 0 && !r.splitsByMaterial() {
		c.questions = append(c.questions, materialQuestion(c.materials[varying].heading))
	}
	return nil, r.file.Errorf(t.line, "%s", strings.Join(c.questions, "\n  Also, "))
}

func (c *chooser) askf(format string, args ...any) {
	c.questions = append(c.questions, fmt.Sprintf(format, args...))
}

// askWhich asks which of some columns has a role.
func (c *chooser) askWhich(role string, rivals ...*profile) {
	for _, p := range rivals {
		c.take(role, p) // No other question is asked about it.
	}
	c.askf("%s may each be the %s; choose with %s", listOf(rivals), role, optionsFor(role, rivals))
}

func listOf(columns []*profile) string {
	names := make([]string, len(columns))
	for i, p := range columns {
		names[i] = p.String()
	}
	return joinWords(names, "and")
}

func optionsFor(role string, columns []*profile) string {
	options := make([]string, len(columns))
	for i, p := range columns {
		// Equal headings can only be told apart by their numbers.
		if value := p.asValue(); slices.ContainsFunc(columns, func(q *profile) bool { return q != p && fold(q.text) == fold(p.text) }) {
			options[i] = columnsFlag(fmt.Sprint(role, "=", p.index+1))
		} else {
			options[i] = columnsFlag(role + "=" + value)
		}
	}
	return joinWords(options, "or")
}

// columnsFlag returns the flag with its value, quoted for a shell where necessary.
func columnsFlag(value string) string {
	if strings.ContainsFunc(value, func(r rune) bool { return isSeparator(r) && !strings.ContainsRune("=,._-", r) }) {
		value = "'" + value + "'"
	}
	return "--columns " + value
}

func joinWords(words []string, conjunction string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
	}
	return strings.Join(words, "")
}

// free returns the columns without a role that satisfy a condition.
func (c *chooser) free(wanted func(*profile) bool) (columns []*profile) {
	for i := range c.columns {
		if p := &c.columns[i]; c.taken[p] == "" && wanted(p) {
			columns = append(columns, p)
		}
	}
	return columns
}

func (c *chooser) take(role string, p *profile) *profile {
	if p != nil {
		c.taken[p] = role
	}
	return p
}

// takeGiven finds the columns that the user named.
func (c *chooser) takeGiven(roles []pair) error {
	for _, role := range roles {
		found := c.free(func(p *profile) bool { return strings.EqualFold(p.text, role.value) })
		if found == nil {
			found = c.free(func(p *profile) bool { return p.isCalled(role.value) })
		}
		if found == nil {
			found = c.free(func(p *profile) bool { return p.index+1 == positionOf(role.value) })
		}
		switch {
		case role.key == roleTotals:
		case role.key == wordUnit && unitNamed(role.value) != noUnit:
			c.given[wordUnit] = nil
		case len(found) == 1:
			c.given[role.key] = c.take(role.key, found[0])
		case len(found) > 1:
			c.askWhich(role.key, found...)
			return fmt.Errorf("%s", c.questions[0])
		case role.value == noColumn:
			c.given[role.key] = nil
		default:
			return fmt.Errorf("--columns %s: no column is called %s, or it has another role; the columns are %s",
				role.key, quote(role.value), listOf(c.free(func(*profile) bool { return true })))
		}
	}
	return nil
}

// candidates returns the free columns that name a word best. Columns of numbers beat the
// others, and of columns with the same cells only the first is returned.
func (c *chooser) candidates(word string) (best []*profile, m match) {
	all := c.free(func(p *profile) bool { return p.names(word) > noMatch })
	if slices.ContainsFunc(all, func(p *profile) bool { return p.isNumeric() && p.names(word) > derivedMatch }) {
		all = slices.DeleteFunc(all, func(p *profile) bool { return !p.isNumeric() })
	}
	for _, p := range all {
		if p.names(word) > m {
			best, m = nil, p.names(word)
		}
		if p.names(word) == m && !slices.ContainsFunc(best, p.equals) {
			best = append(best, p)
		}
	}
	return best, m
}

func (p *profile) equals(other *profile) bool {
	return p.filled > 0 && p.digest == other.digest && p.unit == other.unit
}

func (c *chooser) chooseNumbers() {
	if c.schema.hasSides() {
		c.chooseSides()
		return
	}
	for _, column := range c.schema.Columns {
		role := column.Names[0]
		p := c.given[role]
		if p == nil {
			if p = c.take(role, c.chooseNumber(column.Names)); p != nil && c.schema.Lengths {
				c.confirmOneSide(role, p)
			}
		}
		c.numbers = append(c.numbers, p)
	}
}

// chooseNumber returns the column for the first of the names that has numbers below it.
func (c *chooser) chooseNumber(names []string) *profile {
	role := names[0]
	var found, fallback []*profile
	for _, name := range names {
		columns, m := c.candidates(name)
		switch {
		case m == noMatch:
		case m == derivedMatch || !columns[0].isNumeric():
			fallback = append(fallback, columns...)
		case found == nil:
			found = columns
		case name == wordLength && found[0].meaning == wordSize && !slices.ContainsFunc(columns, found[0].equals):
			found = append(found, columns...) // Beside a length, a size is often a diameter.
		}
	}
	if found == nil && fallback != nil && fallback[0].match != derivedMatch {
		found = fallback[:1] // Reading its cells will say what is wrong with them.
	}
	switch {
	case len(found) > 1:
		c.askWhich(role, found...)
	case found == nil && fallback != nil:
		c.askf("%s may not be the %s of one item; if it is, say %s", fallback[0], role, optionsFor(role, fallback[:1]))
		return fallback[0]
	case found == nil:
		c.askf("no column is named %s; name one with %s", joinWords(names, "or"), columnsFlag(role+"=HEADING"))
		if sides := c.free(func(p *profile) bool { return isSide(p.meaning) }); len(sides) > 1 && c.schema.Lengths {
			c.questions[len(c.questions)-1] = sidesQuestion(role, sides)
		}
		return nil
	}
	return found[0]
}

// confirmOneSide asks if a column that was chosen as the only size may be the wrong one.
func (c *chooser) confirmOneSide(role string, size *profile) {
	// A width that is the same in every row is that of the bars.
	sides := c.free(func(p *profile) bool {
		isOther := isSide(p.meaning) && p.meaning != size.meaning && p.meaning != wordThickness && p.meaning != wordLength
		return isOther && p.match == exactMatch && p.isNumeric() && (p.varies || p.filled == 1)
	})
	if len(sides) > 0 {
		c.questions = append(c.questions, sidesQuestion(role, append([]*profile{size}, sides...)))
		return
	}
	others := c.free(func(p *profile) bool {
		isLength := p.match == derivedMatch && p.meaning == wordLength || p.unit != noUnit && !p.unit.isWeight() && p.meaning == ""
		return p.isNumeric() && (isLength || p.meaning == "" && !p.isRunningNumber() && !p.mayCount())
	})
	if size.meaning == wordWeight && len(others) > 0 {
		c.askWhich(role, append([]*profile{size}, others...)...)
	}
}

func sidesQuestion(role string, sides []*profile) string {
	return fmt.Sprintf("%s make a list of rectangles or boxes; use --domain pack2d or pack3d, or pack one side alone with %s",
		listOf(sides), optionsFor(role, sides[:1]))
}

// chooseOne returns the column that the user gave a role, or else the first that suits it.
func (c *chooser) chooseOne(role string, suits func(*profile) bool) *profile {
	if p, isGiven := c.given[role]; isGiven {
		return p
	}
	if columns := c.free(suits); columns != nil {
		return c.take(role, columns[0])
	}
	return nil
}

// chooseOthers finds the columns that are neither a size nor the quantity.
func (c *chooser) chooseOthers() {
	c.enabled = c.chooseOne(wordEnabled, func(p *profile) bool {
		return (p.meaning == wordEnabled || p.meaning == wordDisabled) && p.on+p.off > 0 && 2*(p.on+p.off) >= p.filled
	})
	c.unit = c.chooseOne(wordUnit, func(p *profile) bool {
		return p.unitNames > 0 && 2*p.unitNames >= p.filled && p.hasWord(wordUnit, wordAmount)
	})
	for _, role := range []string{wordMaterial, wordThickness} {
		p, isGiven := c.given[role]
		if mixed, said := c.given[wordMaterial]; !c.schema.Lengths || said && mixed == nil {
			break
		}
		if p != nil && !slices.Contains(c.numbers, p) {
			c.materials = append(c.materials, p)
		}
		for _, p := range c.free(func(p *profile) bool { return !isGiven && p.names(role) > derivedMatch }) {
			c.materials = append(c.materials, c.take(role, p))
		}
	}
	for _, m := range []match{exactMatch, looseMatch} {
		for _, word := range labelWords {
			if c.label == nil {
				c.label = c.chooseOne(wordLabel, func(p *profile) bool {
					// The French word for a number is the Spanish word for a name.
					isName := word == "name" && strings.HasPrefix(p.key, "nombre") && !p.isNumeric()
					return isName || p.names(word) == m && (m == exactMatch || !p.mayCount())
				})
			}
		}
	}
}

func (c *chooser) chooseQuantity() {
	if p, isGiven := c.given[wordQuantity]; isGiven {
		c.quantity = p
		return
	}
	named, m := c.candidates(wordQuantity)
	if m == exactMatch { // "No. of holes" and other loose matches get a question below.
		// The quantity for one assembly and the total quantity are both quantities.
		named = append(named, c.free(func(p *profile) bool {
			return p.isTotalQuantity() && !slices.ContainsFunc(named, p.equals)
		})...)
		if c.quantity = c.take(wordQuantity, named[0]); len(named) > 1 {
			c.askWhich(wordQuantity, named...)
		}
		return
	}
	possible := c.free(func(p *profile) bool {
		return (p.meaning == wordAmount || p.names(wordQuantity) == looseMatch) && p.isNumeric() || p.isTotalQuantity() || !p.isNoQuantity() && p.mayCount() && !p.isRunningNumber()
	})
	switch {
	case len(possible) == 1 && c.isSurelyQuantity(possible[0]):
		c.quantity = c.take(wordQuantity, possible[0])
	case len(possible) > 0:
		c.askf("%s may be the quantity; say %s, or %s for one item a row",
			strings.Replace(listOf(possible), " and ", " or ", 1), optionsFor(wordQuantity, possible), columnsFlag(wordQuantity+"="+noColumn))
	}
}

// isNoQuantity reports whether the heading surely names something else than a quantity.
func (h heading) isNoQuantity() bool {
	isVague := slices.Contains([]string{"", wordNumber, wordUnit, wordEnabled}, h.meaning) || len(h.key) == 1
	return !isVague && h.match != looseMatch && !h.hasWord(wordQuantity, wordAmount)
}

func (p *profile) isTotalQuantity() bool {
	return p.meaning == wordQuantity && p.isNumeric() && p.hasWord(wordTotal) && !p.hasWord(wordLength, wordWidth, wordWeight)
}

// isSurelyQuantity decides on the only column that could be the quantity.
func (c *chooser) isSurelyQuantity(p *profile) bool {
	// An amount of money is never below the price of one item.
	prices := c.free(func(price *profile) bool {
		return price.meaning == wordPrice && price.isNumeric() && price.least <= p.least
	})
	return p.wholes == p.numbers && (p.isTotalQuantity() || p.meaning == wordAmount && p.match == exactMatch && prices == nil)
}

// describe says which column was taken for what.
func (c *chooser) describe() string {
	var read []string
	for _, p := range slices.SortedFunc(maps.Keys(c.taken), func(a, b *profile) int { return a.index - b.index }) {
		read = append(read, fmt.Sprintf("%s is the %s", p, strings.Replace(c.taken[p], wordEnabled, "switch", 1)))
	}
	text := "columns: " + strings.Join(read, ", ")
	if c.quantity == nil {
		text += "; each row is one item"
	}
	if unread := c.free(func(p *profile) bool { return p.text != "" || p.filled > 0 }); unread != nil {
		text += "; not read: " + listOf(unread)
	}
	return text
}
