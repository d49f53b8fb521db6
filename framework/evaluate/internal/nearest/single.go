package nearest

import (
	"math"
	"math/bits"

	"github.com/hh/hh/framework/evaluate/internal/play"
)

// block is how many rows the single-precision kernel decides together.
const block = 32

// A singleTable is a copy of a static table in single precision, which halves the work.
//
// The squared distance from a row x to a condition w is |x|² - 2w·x + |w|². The first term
// is the same for all rules, and the rest is a plane. The kernel finds the lowest plane.
// It gives up on a block wherever rounding could have changed the answer.
type singleTable struct {
	blocks  []float32 // the whole blocks of rows; within a block, column after column
	extents []float64 // the greatest absolute value in each column
	planes  []float32 // the rules of the latest selector
}

// fillSingle is like fill for a whole static table. The kernel in double precision decides
// the blocks that the one in single precision gives up on.
func (s *Selector) fillSingle(schedule []byte, t *play.Table) {
	single, ok := t.Prepared.(*singleTable)
	if !ok {
		single = newSingleTable(t.Columns, t.Rows())
		t.Prepared = single
	}
	done, whole, features := 0, t.Rows()/block*block, len(t.Columns)
	tags, margin, inRange := single.setPlanes(s)
	for inRange && done < whole {
		done += fillBlocks(schedule[done:whole], single.blocks[done*features:], features, single.planes, tags, margin)
		if done < whole {
			s.fill(schedule[done:done+block], t.Columns, done)
			done += block
		}
	}
	s.fill(schedule[done:], t.Columns, done)
}

func newSingleTable(columns [][]float64, rows int) *singleTable {
	t := &singleTable{blocks: make([]float32, 0, rows*len(columns)), extents: make([]float64, len(columns))}
	for row := 0; row+block <= rows; row += block {
		for f, column := range columns {
			for _, x := range column[row : row+block] {
				t.blocks = append(t.blocks, float32(x))
				if size := math.Abs(x); size > t.extents[f] {
					t.extents[f] = size
				}
			}
		}
	}
	return t
}

// setPlanes writes each rule as |w|², the slopes -2w, and the bits of its heuristic. It
// returns a mask of those bits, and the margin by which a plane must be the lowest for its
// rule to be the nearest for sure. It reports false if single precision lacks the range.
func (t *singleTable) setPlanes(s *Selector) (tags uint32, margin float32, inRange bool) {
	t.planes = t.planes[:0]
	bound := 0.0 // No distance and no partial sum of a plane exceeds it.
	for _, rule := range s.rules {
		at, squares, reach := len(t.planes), 0.0, 0.0
		t.planes = append(t.planes, 0)
		for f, extent := range t.extents {
			w := rule.When[f]
			squares, reach = squares+w*w, reach+(math.Abs(w)+extent)*(math.Abs(w)+extent)
			t.planes = append(t.planes, float32(-2*w))
		}
		t.planes[at] = float32(squares)
		t.planes = append(t.planes, math.Float32frombits(uint32(rule.Use)))
		bound, tags = max(bound, reach), tags|(1<<bits.Len(uint(rule.Use))-1)
	}
	// In units of bound/2^24, a plane is off by at most 2 for its inputs, 1 for each sum, and
	// twice what the heuristic overwrites. One more covers double precision's own error.
	// Two planes may err in opposite ways, and the margin is twice as wide as that.
	units := 2 + len(t.extents) + 2*int(tags+1) + 1
	return tags, float32(4 * float64(units) * bound / (1 << 24)), bound > 1e-20 && bound < 1e30
}
