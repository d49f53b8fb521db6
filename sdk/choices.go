package sdk

import (
	"cmp"
	"slices"

	"github.com/hh/hh/sdk/formula"
	"github.com/hh/hh/sdk/internal/server"
	"github.com/hh/hh/sdk/internal/spec"
)

// Choices describes the legal choices of a step in a state S. A choice C is whatever suits the
// domain, such as the index of a bin. With it, [FormulaHeuristic] lets users write heuristics
// as formulas or as Python functions of the columns, and engines tune and evolve formulas.
type Choices[S, C any] struct {
	// List appends the choices to dst. There must be at least one. The first wins a tie.
	List func(s *S, dst []C) []C
	// First returns the first choice of List, more quickly. It takes the place of List for a
	// formula that can never prefer a later choice; see [Column.Rising]. Optional.
	First func(s *S) C
	// Encode writes a choice as the numbers of a move.
	Encode func(s *S, choice C, move []int)
	// Columns holds the attributes of the choices.
	Columns []Column[S, C]
	// Score is the default formula.
	Score string
}

// A Column is an attribute with the way to compute it: either Values or Shared. It is computed
// after [Choices.List], and only if it is read.
type Column[S, C any] struct {
	// Name is a letter followed by letters, digits and _.
	Name, Help string
	// Lookahead is what the attribute knows of the items to come. The default is [LookaheadNone].
	Lookahead Lookahead
	// Values sets the value for each of the choices. [Each] makes one from a plainer function.
	Values func(s *S, choices []C, values []float64)
	// Shared returns the value of an attribute that is the same for all the choices of a step.
	Shared func(s *S) float64
	// Rising promises that the Values lie between 0 and 1, and never fall from one choice to the
	// next. They are then also asked of [Choices.First] alone. Optional.
	Rising bool
}

// Each returns a [Column.Values] that calls value for each choice.
func Each[S, C any](value func(s *S, choice C) float64) func(*S, []C, []float64) {
	return func(s *S, choices []C, values []float64) {
		for i, choice := range choices {
			values[i] = value(s, choice)
		}
	}
}

// FormulaHeuristic returns the heuristic "formula" of a problem. It makes the choice to which its
// parameter "score" gives the highest value.
//
// The function build may declare more parameters, but must always return the same attributes.
// A [Lookahead] among the options is what listing the choices takes. The attributes that a
// formula reads add to that.
func FormulaHeuristic[S, M, C any](p *Problem[S, M], build func(*Params) Choices[S, C], options ...Option) Component {
	declared := p.spec(KindHeuristic, "formula")
	declared.Help = "the choice that a formula scores highest"
	declared.Attributes = build(new(Params)).attributes()
	declared = spec.With(declared, options)
	return newComponent(declared, nil, func(params *Params) server.Built {
		choices := build(params)
		score := params.formula("score", choices.Score, "the score of a choice", declared.Attributes)
		built := p.served().Mover(choices.mover(score))
		built.Lookahead = score.Lookahead(declared.Attributes, declared.Lookahead)
		built.List = func(names []string) server.Built {
			listing := p.served().Listing(choices.lister(names, func(_ *S, try func(int)) { try(0) }), len(names))
			listing.Lookahead = choices.lookahead(names, declared.Lookahead)
			return listing
		}
		return built
	})
}

func (c Choices[S, C]) attributes() []Attribute {
	return convert(c.Columns, func(column Column[S, C]) Attribute {
		return Attribute{Name: column.Name, Help: column.Help, Lookahead: cmp.Or(column.Lookahead, LookaheadNone)}
	})
}

func (c Choices[S, C]) column(name string) Column[S, C] {
	return c.Columns[slices.IndexFunc(c.Columns, func(column Column[S, C]) bool { return column.Name == name })]
}

// lookahead returns the least one that includes both least and those of the named attributes.
func (c Choices[S, C]) lookahead(names []string, least Lookahead) Lookahead {
	for _, column := range convert(names, c.column) {
		if column.Lookahead.Includes(least) {
			least = column.Lookahead
		}
	}
	return least
}

// list returns the choices in the memory of old ones.
func (c Choices[S, C]) list(s *S, old []C) []C {
	choices := c.List(s, old[:0])
	if len(choices) == 0 {
		panic("Choices.List gave no choice, though the episode is not over")
	}
	return choices
}

// lister shows the host the named columns, for the choices of each item that items tries.
func (c Choices[S, C]) lister(names []string, items func(s *S, try func(item int))) server.Lister[S] {
	columns := convert(names, c.column)
	var choices []C
	list := func(s *S, values [][]float64) (n int) {
		items(s, func(int) {
			choices = c.list(s, choices)
			for i, column := range columns {
				values[i] = slices.Grow(values[i], len(choices))[:n+len(choices)]
				column.fill(s, choices, values[i][n:])
			}
			n += len(choices)
		})
		return n
	}
	// Other episodes have been listed meanwhile, so take lists the choices again.
	take := func(s *S, choice int, move []int) (item int) {
		items(s, func(current int) {
			if choice < 0 {
				return
			}
			if choices = c.list(s, choices); choice < len(choices) {
				item = current
				c.Encode(s, choices[choice], move)
			}
			choice -= len(choices)
		})
		return item
	}
	return server.Lister[S]{List: list, Take: take}
}

// fill sets the value for each of the choices, even if it is shared.
func (c Column[S, C]) fill(s *S, choices []C, values []float64) {
	if c.Shared == nil {
		c.Values(s, choices, values)
		return
	}
	for i, shared := 0, c.Shared(s); i < len(values); i++ {
		values[i] = shared
	}
}

// mover returns a function that writes the move of the choice with the highest score.
func (c Choices[S, C]) mover(score *formula.Expr) func(*S, []int) {
	c = c.narrowed(score)
	scoresOf := c.scorer(score)
	var choices []C
	return func(s *S, move []int) {
		choices = c.list(s, choices)
		best := 0
		if len(choices) > 1 {
			best = formula.Best(scoresOf(s, choices))
		}
		c.Encode(s, choices[best], move)
	}
}

// narrowed returns c with only its first choice, if the score can prefer no other.
func (c Choices[S, C]) narrowed(score *formula.Expr) Choices[S, C] {
	if first := c.First; first != nil && score.NeverRises(c.isShared, func(name string) bool { return c.column(name).Rising }) {
		c.List = func(s *S, dst []C) []C { return append(dst, first(s)) }
	}
	return c
}

func (c Choices[S, C]) isShared(name string) bool { return c.column(name).Shared != nil }

// scorer returns a function for the score of each choice. Its next call overwrites the result.
func (c Choices[S, C]) scorer(score *formula.Expr) func(*S, []C) []float64 {
	program := formula.Compile(score, c.isShared)
	columns := convert(program.Attributes(), c.column)
	return func(s *S, choices []C) []float64 {
		return program.Run(len(choices), func(i int, values []float64) {
			if column := &columns[i]; column.Shared != nil {
				values[0] = column.Shared(s)
			} else {
				column.Values(s, choices, values)
			}
		})
	}
}
