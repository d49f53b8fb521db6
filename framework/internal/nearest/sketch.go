package nearest

import (
	"math"
	"math/bits"
)

// block is how many rows of a sketch are decided together.
const block = 32

// A Sketch makes [Selector.Fill] quick for rows that never change, with the same result.
//
// Of the squared distance |x|² - 2w·x + |w|² from a row x to a condition w, the first
// term is the same for all rules, and the rest is a plane. The sketch finds the lowest
// plane in single precision. Wherever rounding could have mattered, Fill decides.
type Sketch struct {
	columns    [][]float64
	from, rows int

	blocks  []float32 // the whole blocks of the rows, each a column at a time; made at first need
	extents []float64 // the greatest size of a value in each column
}

// NewSketch returns a sketch of so many rows of the columns, starting at from.
func NewSketch(columns [][]float64, from, rows int) Sketch {
	return Sketch{columns: columns, from: from, rows: rows}
}

// Fill writes to schedule the heuristic that s selects for each row of the sketch.
func (k *Sketch) Fill(s *Selector, schedule []byte) {
	done, whole := 0, k.rows/block*block
	if canGuess() && whole > 0 && !s.UsesOne() {
		k.draw()
		features := len(k.columns)
		tags, margin, ok := s.layPlanes(k.extents)
		for ok && done < whole {
			done += guessBlocks(schedule[done:whole], k.blocks[done*features:], features, s.planes, tags, margin)
			if done < whole {
				s.Fill(schedule[done:done+block], k.columns, k.from+done)
				done += block
			}
		}
	}
	s.Fill(schedule[done:k.rows], k.columns, k.from+done)
}

func (k *Sketch) draw() {
	if k.blocks != nil {
		return
	}
	k.blocks, k.extents = make([]float32, 0, k.rows*len(k.columns)), make([]float64, len(k.columns))
	for row := k.from; row+block <= k.from+k.rows; row += block {
		for f, column := range k.columns {
			for _, x := range column[row : row+block] {
				k.blocks = append(k.blocks, float32(x))
				if size := math.Abs(x); size > k.extents[f] {
					k.extents[f] = size
				}
			}
		}
	}
}

// layPlanes writes each rule as |w|², the slopes -2w, and the bits of its heuristic. It
// returns a mask of those bits, and the margin by which a plane must be the lowest for its
// rule to be the nearest for sure. It reports false if single precision lacks the range.
func (s *Selector) layPlanes(extents []float64) (tags uint32, margin float32, ok bool) {
	s.planes = s.planes[:0]
	bound := 0.0 // on every distance, and on every partial sum of a plane
	for _, rule := range s.rules {
		at, squares, reach := len(s.planes), 0.0, 0.0
		s.planes = append(s.planes, 0)
		for f, extent := range extents {
			w := rule.When[f]
			squares, reach = squares+w*w, reach+(math.Abs(w)+extent)*(math.Abs(w)+extent)
			s.planes = append(s.planes, float32(-2*w))
		}
		s.planes[at] = float32(squares)
		s.planes = append(s.planes, math.Float32frombits(uint32(rule.Use)))
		bound, tags = max(bound, reach), tags|(1<<bits.Len(uint(rule.Use))-1)
	}
	// In units of bound/2^24, a plane is off by at most 2 for its inputs, 1 for each sum, and
	// twice what the heuristic overwrites. One more covers double precision's own error.
	// Two planes may err in opposite ways, and the margin is twice as wide as that.
	units := 2 + len(extents) + 2*int(tags+1) + 1
	return tags, float32(4 * float64(units) * bound / (1 << 24)), bound > 1e-20 && bound < 1e30
}
