package server

import (
	"hash/fnv"
	"math/rand/v2"
)

// NewRand returns one of the many independent sources of chance that a seed gives.
func NewRand(seed, number uint64) *rand.Rand { return rand.New(rand.NewPCG(mix(seed), mix(number))) }

// mix is the SplitMix64 step, which turns neighbouring seeds into unrelated ones.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// hashNumbers continues a hash, which starts at 0, with more numbers.
func hashNumbers(hash uint64, numbers []int) uint64 {
	for _, n := range numbers {
		hash = mix(hash ^ uint64(n))
	}
	return hash
}

func hashName(name string) uint64 {
	h := fnv.New64a()
	h.Write([]byte(name))
	return h.Sum64()
}
