package itemfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Check returns an error if one of the user's options in s is malformed, for
// [sdk.Params.Reject].
func (s Schema) Check() error {
	_, capacityErr := s.givenCapacity()
	_, kerfErr := s.givenKerf()
	_, rolesErr := s.givenRoles()
	return cmp.Or(capacityErr, kerfErr, rolesErr)
}

// A pair is one key=value of an option.
type pair struct{ key, value string }

var pairStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:^|[,;])\s*(\pL+)\s*=`) })

// splitPairs splits a=1,b=2. A value may hold commas. It returns nil for any other text.
func splitPairs(text string) (pairs []pair) {
	if !strings.Contains(text, "=") {
		return nil
	}
	starts := pairStart().FindAllStringSubmatchIndex(text, -1)
	if starts == nil || starts[0][0] != 0 {
		return nil
	}
	for i, at := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		pairs = append(pairs, pair{text[at[2]:at[3]], strings.TrimSpace(text[at[1]:end])})
	}
	return pairs
}

// A binSize is a capacity as it was written.
type binSize struct {
	sides []number
	names []string // of the sides, or nil if they have none
}

// givenCapacity returns the user's capacity, which has no sides if there is none.
func (s Schema) givenCapacity() (c binSize, err error) {
	if s.Capacity == "" {
		return c, nil
	}
	var words []string
	for _, p := range splitPairs(s.Capacity) {
		name := newHeading(p.key).meaning
		if s.Sides > 1 && (!isSide(name) || slices.Contains(c.names, name)) {
			return c, fmt.Errorf("capacity: %s is not a side, or is named twice; the sides are length, width, height and depth", quote(p.key))
		}
		c.names, words = append(c.names, name), append(words, p.value)
	}
	if words == nil {
		words = s.splitSides(s.Capacity)
	}
	if len(words) != s.Sides {
		return c, fmt.Errorf("capacity %s is not of the form %s", quote(s.Capacity), s.sampleCapacity())
	}
	for _, word := range words {
		n, err := s.parseSide(word)
		if err == nil {
			err = refuseDoubt(word, n)
		}
		if err != nil {
			return c, fmt.Errorf("capacity %w", err)
		}
		c.sides = append(c.sides, n)
	}
	// In 2440x1220mm the last unit is that of all the sides.
	for i := range c.sides {
		c.sides[i].unit = cmp.Or(c.sides[i].unit, c.sides[len(c.sides)-1].unit)
	}
	return c, nil
}

// parseSide reads one side of a bin. If it has too many decimals, it is rounded down.
func (s Schema) parseSide(word string) (number, error) {
	n, err := Column{HasUnit: slices.ContainsFunc(s.Columns, func(c Column) bool { return c.HasUnit })}.parse(word)
	if err == nil && n.raised {
		if n = (number{units: n.units*pow10(MaxDecimals-n.decimals) - 1, decimals: MaxDecimals, unit: n.unit}).trimmed(); n.units == 0 {
			err = errZero
		}
	}
	if err != nil {
		return n, fmt.Errorf("%s %w", quote(word), err)
	}
	return n, nil
}

// refuseDoubt refuses 2,400 in an option, where no file can show what the comma means.
func refuseDoubt(word string, n number) error {
	if n.doubtful && n.mark == ',' {
		return fmt.Errorf("%s may mean %d or %s; write one of these", word, n.asThousands().units, n)
	}
	return nil
}

func (s Schema) splitSides(text string) []string {
	if s.Sides == 1 {
		return []string{text}
	}
	return strings.Split(strings.NewReplacer("X", "x", "×", "x", "*", "x").Replace(text), "x")
}

func (s Schema) sampleCapacity() string { return "100" + strings.Repeat("x50", s.Sides-1) }

func (s Schema) givenKerf() (number, error) {
	if s.Kerf == "" {
		return number{}, nil
	}
	n, err := parseMeasure(s.Kerf)
	if err != nil {
		return n, fmt.Errorf("kerf %s %w", quote(s.Kerf), err)
	}
	if err := refuseDoubt(s.Kerf, n); err != nil {
		return n, fmt.Errorf("kerf %w", err)
	}
	return n, nil
}

// The keys of [Schema.Roles] that name no column, and the values that are no heading.
const (
	roleTotals = "totals"
	totalsKeep = "keep"
	totalsSkip = "skip"
	noColumn   = "none"
)

// givenRoles returns the user's choice of columns. Each key is one of [Schema.roleNames].
func (s Schema) givenRoles() (roles []pair, err error) {
	pairs := splitPairs(s.Roles)
	if pairs == nil && s.Roles != "" {
		return nil, fmt.Errorf("columns %s is not of the form %s=HEADING,quantity=HEADING", quote(s.Roles), s.Columns[0].Names[0])
	}
	for _, p := range pairs {
		role := s.roleNamed(p.key)
		switch {
		case role == "":
			return nil, fmt.Errorf("columns: unknown role %s; choose from %s", quote(p.key), strings.Join(s.roleNames(), ", "))
		case p.value == "":
			return nil, fmt.Errorf("columns: %s names no column", p.key)
		case valueOf(roles, role) != "":
			return nil, fmt.Errorf("columns: %s is given twice", role)
		case role == roleTotals && p.value != totalsKeep && p.value != totalsSkip:
			return nil, fmt.Errorf("columns: totals is %s or %s, not %s", totalsKeep, totalsSkip, quote(p.value))
		}
		roles = append(roles, pair{role, p.value})
	}
	return roles, nil
}

// roleNames lists what a column can be taken for.
func (s Schema) roleNames() []string {
	names := s.columnNames()
	if s.hasSides() {
		names = slices.Clone(sideWords[:namedSides])
	} else if s.Lengths {
		names = append(names, wordThickness)
	}
	if s.Lengths {
		names = append(names, wordMaterial)
	}
	return append(names, wordQuantity, wordLabel, wordEnabled, wordUnit, roleTotals)
}

// roleNamed returns the role that the user's word stands for, or "".
func (s Schema) roleNamed(word string) string {
	h := newHeading(word)
	for _, c := range s.Columns {
		if !s.hasSides() && slices.ContainsFunc(c.Names, func(name string) bool { return h.names(name) == exactMatch }) {
			return c.Names[0]
		}
	}
	for _, role := range s.roleNames() {
		if h.names(role) == exactMatch || role == wordLabel && slices.Contains(labelWords, h.meaning) {
			return role
		}
	}
	return ""
}

// namesColumn reports whether the value of a role is a heading or the number of a column.
func (p pair) namesColumn() bool {
	return p.key != roleTotals && p.value != noColumn && (p.key != wordUnit || unitNamed(p.value) == noUnit)
}

func valueOf(pairs []pair, key string) string {
	if i := slices.IndexFunc(pairs, func(p pair) bool { return p.key == key }); i >= 0 {
		return pairs[i].value
	}
	return ""
}
