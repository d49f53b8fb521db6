package schedule

import (
	"encoding/binary"
	"math/bits"
)

// sets holds a set of heuristics for each step. A set is a byte with a bit for each heuristic,
// and a word holds eight steps, the first in its lowest byte.
type sets []uint64

// setSize is how many heuristics a set can tell apart.
const setSize = 8

// of returns the sets that each hold the one heuristic of a step. It reuses the memory of s.
func (s sets) of(schedule []byte) sets {
	for s = s[:0]; len(schedule) >= 8; schedule = schedule[8:] {
		s = append(s, powersOfTwo(binary.LittleEndian.Uint64(schedule)))
	}
	var last uint64
	for i, heuristic := range schedule {
		last |= 1 << heuristic << (8 * i)
	}
	return append(s, last)
}

// powersOfTwo replaces each byte n of a word, which must be below 8, with 1<<n.
func powersOfTwo(word uint64) uint64 {
	const ones = 0x0101010101010101
	powers := ones + word&ones
	powers += 3 * (powers & (word >> 1 & ones * 0xff))
	return powers + 15*(powers&(word>>2&ones*0xff))
}

// contain returns for how many steps, from the first, the sets of s contain those of other,
// which must not be shorter.
func (s sets) contain(other sets) int {
	other = other[:len(s)]
	for i, word := range s {
		if missing := other[i] &^ word; missing != 0 {
			return 8*i + bits.TrailingZeros64(missing)/8
		}
	}
	return 8 * len(s)
}

// add returns s with the sets of other added to those of its first steps.
func (s sets) add(other sets, steps int) sets {
	whole := steps / 8
	for len(s) <= whole {
		s = append(s, 0)
	}
	for i, word := range other[:whole] {
		s[i] |= word
	}
	s[whole] |= other[whole] & (1<<(steps%8*8) - 1)
	return s
}
