package packing

import (
	"math/bits"
	"slices"
)

const wordBits = 64

// A bitTree is a set of small numbers. It has a bit for each, and above those a bitTree of the
// words that are not zero, so that a search passes over any gap in a few steps.
type bitTree struct {
	words []uint64
	above *bitTree // nil if there is only one word
}

// fill makes t the set of the numbers below n.
func (t *bitTree) fill(n int) {
	t.words = zeros(t.words, (n+wordBits-1)/wordBits)
	for i := range t.words {
		t.words[i] = 1<<min(n-i*wordBits, wordBits) - 1
	}
	if len(t.words) == 1 {
		t.above = nil
		return
	}
	if t.above == nil {
		t.above = new(bitTree)
	}
	t.above.fill(len(t.words))
}

func (t *bitTree) has(i uint) bool { return t.words[i/wordBits]>>(i%wordBits)&1 == 1 }

func (t *bitTree) remove(i uint) {
	word := &t.words[i/wordBits]
	if *word &^= 1 << (i % wordBits); *word == 0 && t.above != nil {
		t.above.remove(i / wordBits)
	}
}

// next returns the least member from i on. There must be one.
func (t *bitTree) next(i uint) uint {
	if rest := t.words[i/wordBits] >> (i % wordBits); rest != 0 {
		return i + uint(bits.TrailingZeros64(rest))
	}
	word := t.above.next(i/wordBits + 1)
	return word*wordBits + uint(bits.TrailingZeros64(t.words[word]))
}

// previous returns the greatest member up to i. There must be one.
func (t *bitTree) previous(i uint) uint {
	if rest := t.words[i/wordBits] << (wordBits - 1 - i%wordBits); rest != 0 {
		return i - uint(bits.LeadingZeros64(rest))
	}
	word := t.above.previous(i/wordBits - 1)
	return word*wordBits + uint(bits.Len64(t.words[word])) - 1
}

// A bitCounter is a set of small numbers that counts its members below any number.
type bitCounter struct {
	words []uint64
	sums  []int32 // a Fenwick tree of the members in each word
}

// clear makes c an empty set with room for the numbers below n.
func (c *bitCounter) clear(n int) {
	c.words, c.sums = zeros(c.words, n/wordBits+1), zeros(c.sums, n/wordBits+1)
}

func (c *bitCounter) add(i uint) {
	c.words[i/wordBits] |= 1 << (i % wordBits)
	for word := i/wordBits + 1; word < uint(len(c.sums)); word += word & -word {
		c.sums[word]++
	}
}

func (c *bitCounter) below(i uint) int {
	count := bits.OnesCount64(c.words[i/wordBits] & (1<<(i%wordBits) - 1))
	for word := i / wordBits; word > 0; word -= word & -word {
		count += int(c.sums[word])
	}
	return count
}

// zeros returns n zeros in the memory of buffer.
func zeros[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
