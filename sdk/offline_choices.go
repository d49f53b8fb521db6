package sdk

import (
	"math"

	"github.com/hh/hh/sdk/formula"
	"github.com/hh/hh/sdk/internal/server"
	"github.com/hh/hh/sdk/internal/spec"
)

// OfflineFormulaHeuristic returns the heuristic "offline-formula" of a problem. It is like that of
// [FormulaHeuristic], but scores the choices of several items, and so chooses the item too.
//
// The function items makes each item that is worth a try the current one, by [Episode.Pick], and
// calls try with it. The first item wins a tie.
func OfflineFormulaHeuristic[S, M, C any](p *Problem[S, M], build func(*Params) Choices[S, C], items func(s *S, try func(item int)), options ...Option) Component {
	declared := p.spec(KindHeuristic, "offline-formula")
	declared.Help = "the item and the choice that a formula scores highest"
	declared.Attributes = build(new(Params)).attributes()
	declared = spec.With(spec.With(declared, options), []Option{spec.Offline{}, LookaheadFull})
	return newComponent(declared, nil, func(params *Params) server.Built {
		c := build(params)
		score := params.formula("score", c.Score, "the score of a choice", declared.Attributes)
		list, scoresOf := c.narrowed(score).List, c.scorer(score)
		var choices []C
		built := p.served().OfflineMover(func(s *S, move []int) (item int) {
			item, highest := -1, math.Inf(-1)
			items(s, func(current int) {
				choices = list(s, choices[:0])
				scores := scoresOf(s, choices)
				best := formula.Best(scores)
				if scores[best] > highest {
					highest = scores[best]
				} else if item >= 0 {
					return
				}
				item = current
				c.Encode(s, choices[best], move)
			})
			return item
		})
		built.List = func(names []string) server.Built {
			lister := c.lister(names, items)
			lister.Offline = true
			return p.served().Listing(lister, len(names))
		}
		return built
	})
}
